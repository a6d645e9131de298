/* A run in progress, as actions and plugs see it. It holds the state of the sequence alone: what
 * is powered, and how warm it is, belongs to the plugs (plug.h). */
#pragma once

#include "station/run/going_back.h"
#include "station/run/plug.h"
#include "station/run/run.h"

#define NO_DEADLINE (INT64_MAX / 2) /* leaves room to add to it without overflow */

/* A reading that did not come from the bench's meter. */
typedef struct {
    Quantity value;
    double uncertainty;
} GaugeReading;

/* The bench paths and the conditions on which a procedure's values depend (executor.c). */
typedef struct {
    BenchPaths quantities, others; /* of the readings of this attempt, with and without a unit */
    BenchPaths earlier;            /* of those of earlier attempts and steps */
    BenchPaths fault;              /* of the latest ERROR_MODULE */
    Conditions conditions;         /* common to the latest readings */
    bool fresh;                    /* there has been a reading since the last measure() */
    bool fault_is_excused;         /* that ERROR_MODULE came at a VDD outside the operating range */

    /* The run's latest such readings, in a ring, and what this attempt has taken readings with. */
    GaugeReading gauge_readings[CURVE_MOST_POINTS];
    unsigned gauge_count;
    bool used_gauge, used_meter;
} Dependencies;

typedef struct NotedFault NotedFault; /* failures.c */

struct Run {
    const RunRequest *request;
    const Part *part;
    Bench *bench; /* NULL for a procedure that uses no instrument */
    Plugs *plugs;
    RunResult *result;

    const Step *declared; /* the step that is being taken, as the procedure declares it */
    StepResult *step;
    const char *stage; /* of the step, or NULL */
    char *resumption;  /* a note for the first step after a restart, or NULL */
    double timeout;    /* of the step, in s */
    int64_t deadline;  /* in monotonic time */
    /* If false, each wait for the operator or the clock extends the deadline. */
    bool waits_are_timed;
    bool stopped; /* the run was aborted, and this is its teardown */
    bool gave_up; /* the procedure, not the bench, ended the attempt */
    bool skipped; /* a script had no answer to a `skippable` question */
    bool caught;  /* responds() has caught a fault of the module in this attempt */

    const Action *action; /* the one that is being performed, or NULL */
    Dependencies dependencies;
    GoingBack back;
    NotedFault *noted;       /* a list of the faults that the procedure has yet to measure */
    BenchPaths faulty_paths; /* those that the run has itself measured to be out of specification */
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

/* Adds a judged measurement to the step, and copies its `detail`. A failure is accepted only after
 * the bench has passed its check. It is ERROR_INPUT if the measurement has been made already. */
bool run_record(Run *run, Measurement measurement, GError **error);

/* For an action that `counts` faults: takes note of the count that `call` holds so far. This is
 * done when the action returns. One that waits or asks after it has found a fault calls it first.
 */
bool run_note_faults(Run *run, const Call *call, GError **error);
