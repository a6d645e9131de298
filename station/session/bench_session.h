/* A bench in use: its file, its instruments, its handler and its reference module. It knows of
 * no lot. A program may have several, and one thread at a time may use each. */
#pragma once

#include "station/run/operator/operator.h"
#include "station/session/readiness.h"
#include "station/session/self_test.h"

/* Anyone may read the fields. All but the first three are replaced when the file is read again. */
typedef struct {
    Db *db;
    const char *const *folders;
    char *path;

    BenchFile *file;
    Bench *bench;
    Operator *handler;    /* or NULL */
    Reference *reference; /* or NULL */
    bool unfit;           /* by what the file said, so it may have been corrected since */
    char *last_serial;    /* of the module that was tested last (seating.h), or NULL */
} BenchSession;

/* Reads the bench file and touches no instrument. Borrows `db`, which may be NULL if no module is
 * to be tested, and `folders`. */
BenchSession *bench_session_new(Db *db, const char *path, const char *const *folders,
                                GError **error);
void bench_session_free(BenchSession *session); /* powers off */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BenchSession, bench_session_free)

/* Connects the instruments, and is false unless all can do their jobs and are in calibration. After
 * a failure, the next call reads the bench file again. */
bool bench_session_connect(BenchSession *session, GError **error);

/* Readiness, faults first. The caller frees it, before the session is next used. */
GArray *bench_session_readiness(const BenchSession *session);

/* Reads the bench file again if the bench was found unfit. */
bool bench_session_refresh(BenchSession *session, GError **error);

/* ERROR_BENCH if a calibration is overdue, or if the analyser cannot resolve what `procedure`
 * measures. `procedure` may be NULL. It touches no instrument. */
bool bench_session_is_fit(BenchSession *session, const Procedure *procedure, GError **error);

/* False, with what to do, while a check with the reference module is due. */
bool bench_session_reference_holds(const BenchSession *session, GError **error);

/* The reference module if it has this serial, and otherwise NULL. */
const Reference *bench_session_reference(const BenchSession *session, const char *serial);

/* As self_test_run() and controller_flash(). */
SelfTest *bench_session_self_test(BenchSession *session, GError **error);
char *bench_session_flash(BenchSession *session, GError **error);
