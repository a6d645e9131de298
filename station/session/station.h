/* A bench at work on a lot. The command line and the screen both test through here. One thread at a
 * time may call. */
#pragma once

#include "station/lot/standing.h"
#include "station/run/run.h"
#include "station/session/readiness.h"
#include "station/session/self_test.h"

typedef struct Station Station;

/* Reads the bench file and touches no instrument. Borrows `db` and `folders`. Without a `db` it
 * can only look after the bench. */
Station *station_new(Db *db, const char *bench_path, const char *const *folders, GError **error);
void station_free(Station *station); /* powers off */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Station, station_free)

const BenchFile *station_bench_file(const Station *station);
Db *station_db(const Station *station);

/* Connects the instruments, and is false unless all answer and are in calibration. After a failure,
 * the next call reads the bench file again. */
bool station_check_bench(Station *station, GError **error);

/* Readiness, faults first. The caller frees it, before the next check or test. */
GArray *station_readiness(const Station *station);

/* As self_test_run() and controller_flash(). */
SelfTest *station_self_test(Station *station, GError **error);
char *station_flash(Station *station, GError **error);

/* False, with what to do, while a check with the reference module is due. */
bool station_reference_holds(const Station *station, GError **error);

/* What a module that has been admitted is tested by: the reference module has its own. */
const Procedure *station_procedure_for(const Station *station, const char *serial);

/* Loads the lot with its part and procedure. Results made before this are no longer valid.
 * ERROR_BENCH if a calibration is overdue, or the analyser cannot resolve what the lot requires. */
bool station_take_lot(Station *station, const char *name, GError **error);

/* As station_take_lot(), for runs that count for no lot: the lot and the standing are then NULL.
 * `step` is NULL, or the only step to run (run.h). */
bool station_take_trial(Station *station, const char *part, const char *procedure, const char *step,
                        GError **error);

/* Reads the part and the procedure again, and says whether their text has `changed`. After a
 * mistake in them, which the error places, no module is admitted until a reload succeeds. Results
 * made before this are no longer valid. */
bool station_reload(Station *station, bool *changed, GError **error);

const LotRecord *station_lot(const Station *station);
const Procedure *station_procedure(const Station *station);

/* As of the latest call of station_take_lot(), station_admit() or station_test(). */
const Standing *station_standing(const Station *station);

/* The serial as it would be stored, or ERROR_INPUT if it may not be tested in this lot.
 * ERROR_BENCH if a calibration or the reference check is due. The reference module is admitted
 * whatever the work in hand, even none, and its runs count for no lot. */
char *station_admit(Station *station, const char *serial, GError **error);

typedef struct {
    const char *serial;
    const char *operator_name;

    /* Answers every question, unless the bench file names a handler. */
    Operator *person;
    bool by_eye; /* the handler only loads modules and sets the chamber */
    bool seated; /* the person need not be asked to seat this module */

    GCancellable *cancellable;
    RunListener listener;
} TestRequest;

/* NULL if the module was refused (ERROR_INPUT), was never loaded, or its run could not be stored.
 */
RunResult *station_test(Station *station, const TestRequest *request, GError **error);
