/* A run in progress, as the functions of the procedure language see it. */
#pragma once

#include "station/run/run.h"

typedef struct {
    const RunRequest *request;
    const Part *part;
    Bench *bench;
    RunResult *result;

    StepResult *step;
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
    double set_point;   /* of the chamber, or NAN */
    double temperature; /* the thermometer's latest reading, or NAN */
} Run;

/* Fails if the run was aborted or the step is out of time. */
bool run_may_go_on(Run *run, GError **error);

bool run_ask(Run *run, Question question, Answer *answer, GError **error);
bool run_wait(Run *run, double seconds, GError **error);

/* Adds a judged measurement, whose `detail` is copied, to the step. A failure is only believed
 * once the bench has been found sound. */
bool run_record(Run *run, Measurement measurement, GError **error);

/* The display, or an error if the module is unpowered. */
Display *run_display(Run *run, GError **error);
