/* A nest is a place where modules are tested, one after another: a bench session with a job. The
 * command line and the window both test through here. A program may have several nests, each with
 * its own Db. One thread at a time may use each. */
#pragma once

#include "station/lot/admission.h"
#include "station/run/run.h"
#include "station/session/bench_session.h"
#include "station/session/job.h"
#include "station/session/nest_group.h"

typedef struct {
    BenchSession *session;
    Job *job;     /* NULL until a lot or a trial is taken */
    int unjudged; /* modules in a row that this bench could not test or judge */

    /* These are zero unless nest_join() has made it one of several. */
    NestGroup *group;
    int number; /* from 1 */
    ChamberPlace *chamber_place;
} Nest;

/* As bench_session_new(). */
Nest *nest_new(Db *db, const char *bench_path, const char *const *folders, GError **error);
void nest_free(Nest *nest); /* powers off */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Nest, nest_free)

/* As nest_group_join(). The group must outlive the nest. */
bool nest_join(Nest *nest, NestGroup *group, int number, GError **error);

/* These replace the job, after which earlier results are no longer valid. A failure leaves the job
 * as it was. ERROR_BENCH if a calibration is overdue, or the analyser cannot resolve what the lot
 * requires. */
bool nest_take_lot(Nest *nest, const char *name, GError **error);
bool nest_take_trial(Nest *nest, const char *part, const char *procedure, const char *only_step,
                     GError **error);
bool nest_take_tray(Nest *nest, const char *lot, const char *procedure, GError **error);

/* The nest gets no more modules until its next job, so a shared chamber need not wait for it. */
void nest_retire(Nest *nest);

/* A broken nest ends each run quickly, and would take nearly every module from the sound ones. */
bool nest_is_broken(const Nest *nest);

/* Waits until a module may be loaded, which a shared chamber can delay. */
bool nest_await_loading(Nest *nest, GCancellable *cancellable, GError **error);

/* The serial as it would be stored, or ERROR_INPUT if it may not be tested in this job. ERROR_BENCH
 * if a calibration or the reference check is due. The reference module is accepted whatever the job
 * is, even none, and its runs count for no lot. */
char *nest_check_serial(Nest *nest, const char *serial, GError **error);

/* As admission_next() for the job's lot. It counts the modules that the other nests have. */
NextModule *nest_next_module(Nest *nest, GError **error);

/* The first thing to do with each module: job_reload(), so that edited files take effect, and then
 * nest_check_serial(). If the files are the reason for a refusal, the job has a `mistake`. No other
 * nest can admit the module until nest_test() or nest_release() has returned. */
char *nest_admit(Nest *nest, const char *serial, bool *files_changed, GError **error);

/* The same for the lot's next module without a serial. No two nests get one number. */
NextModule *nest_admit_next(Nest *nest, bool *files_changed, GError **error);

/* The module that was admitted will not be tested after all. */
void nest_release(Nest *nest);

/* What a module that has been admitted is tested by. The reference module has its own procedure. */
const Procedure *nest_procedure_for(const Nest *nest, const char *serial);

typedef struct {
    const char *serial;
    const char *operator_name;

    /* Answers every question, unless the bench file names a handler. */
    Operator *person;
    bool by_eye; /* the handler only loads modules and sets the chamber */
    bool seated; /* the person need not be asked to seat this module */

    GCancellable *cancellable;
    RunListener listener;
    const struct TrayRun *tray; /* only tray_inspect() sets it */
} TestRequest;

/* Puts a question to a person, once it is this nest's turn. */
bool nest_ask(Nest *nest, Operator *person, const Question *question, Answer *answer,
              GCancellable *cancellable, GError **error);

/* Checks the serial once more and tests the module. NULL if it was refused (ERROR_INPUT), was never
 * loaded, or its run could not be stored. */
RunResult *nest_test(Nest *nest, const TestRequest *request, GError **error);
