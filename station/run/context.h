/* A run in progress, as the functions of the procedure language see it. */
#pragma once

#include "db/temperatures.h"
#include "station/run/run.h"

#define NO_DEADLINE (INT64_MAX / 2) /* with room to be moved */

/* For climate.h. A temperature that is not known is NAN. */
typedef struct {
    double set_point;
    bool told;               /* the chamber has that set point */
    bool away;               /* the module may not be at room temperature */
    double temperature, air; /* the thermometer's latest reading, and the chamber's own */
    double logged;           /* when, on the procedure's clock */
    int soaks;               /* begun in this attempt */
    SoakProgress progress;   /* of this step, with what an earlier attempt or run has done */
} Climate;

typedef struct Survey Survey; /* station/inspection/camera/survey.h */

typedef struct {
    const RunRequest *request;
    const Part *part;
    Bench *bench;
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

    double vdd; /* 0 while the module is unpowered */
    int drive;  /* the position of the drive voltage (drive.h), or -1 before the first */
    bool backlight;
    Survey *survey; /* what the camera saw at this drive, or NULL */
    Climate climate;
} Run;

/* VDD or the backlight is on. */
static inline bool run_is_powered(const Run *run)
{
    return run->vdd > 0 || run->backlight;
}

/* Fails if the run was aborted or the step is out of time. */
bool run_may_go_on(Run *run, GError **error);

/* While these wait on a powered module they keep checking the bench, and its fault ends the wait.
 */
bool run_ask(Run *run, Question question, Answer *answer, GError **error);
bool run_wait(Run *run, double seconds, GError **error);

/* Seconds of the wall clock, which count against the deadline. */
bool run_sleep(Run *run, double seconds, GError **error);

/* The limit under the name that it has in the step's stage. */
const Limit *run_limit(const Run *run, const Limit *limit);

/* Adds a judged measurement, whose `detail` is copied, to the step. A failure is only believed
 * once the bench has been found sound. */
bool run_record(Run *run, Measurement measurement, GError **error);

/* The display, or an error if the module is unpowered. */
Display *run_display(Run *run, GError **error);
