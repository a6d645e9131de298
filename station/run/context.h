/* A run in progress, as actions and plugs see it. It holds the state of the sequence alone: what
 * is powered, and how warm it is, belongs to the plugs (plug.h). */
#pragma once

#include "station/run/plug.h"
#include "station/run/run.h"

#define NO_DEADLINE (INT64_MAX / 2) /* with room to be moved */

struct Run {
    const RunRequest *request;
    const Part *part;
    Bench *bench; /* NULL for a procedure that uses no instrument */
    Plugs *plugs;
    RunResult *result;

    StepResult *step;
    const char *stage;    /* of the step, or NULL */
    char *resumption;     /* a note for the first step after a restart, or NULL */
    double timeout;       /* of the step, in s */
    int64_t deadline;     /* in monotonic time */
    bool waits_are_timed; /* else waiting, for the operator or the clock, moves the deadline */
    bool stopped;         /* the run was aborted, and this is its teardown */
    bool gave_up;         /* the procedure, not the bench, ended the attempt */
    GError *caught;       /* the first fault of the module that responds() caught in the attempt */
    bool blamed;          /* the module has failed for not answering */
};

/* This run's state of a plug. */
static inline void *run_plug(const Run *run, const Plug *plug)
{
    return plugs_state(run->plugs, plug);
}

/* Fails if the run was aborted or the step is out of time. */
bool run_may_go_on(Run *run, GError **error);

/* These wait for the operator and for the procedure's clock. While the module is powered they keep
 * checking the bench, and its fault ends the wait. */
bool run_ask(Run *run, Question question, Answer *answer, GError **error);
bool run_wait(Run *run, double seconds, GError **error);

/* As run_wait(), but for seconds of the wall clock, which count against the deadline. */
bool run_sleep(Run *run, double seconds, GError **error);

/* The limit under the name that it has in the step's stage. */
const Limit *run_limit(const Run *run, const Limit *limit);

/* Adds a judged measurement, whose `detail` is copied, to the step. A failure is only believed
 * once the bench has been found sound. ERROR_INPUT if it has been made already. */
bool run_record(Run *run, Measurement measurement, GError **error);

/* What the interpreter needs to run a procedure for real. */
Executor run_executor(Run *run);
