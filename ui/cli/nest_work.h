/* What one nest does in `lcdqa test`: it takes modules, tests them and prints their verdicts. */
#pragma once

#include "station/session/module_queue.h"
#include "ui/cli/cli.h"
#include "ui/cli/nest_terminal.h"

typedef enum {
    MODULES_SCANNED,
    MODULES_LISTED,
    MODULES_NUMBERED,
} ModuleSource;

/* The caller sets the first group of fields, and the rest start as zeros. */
typedef struct {
    Nest *nest;
    ModuleQueue *queue; /* of its lot; NULL for the reference check */
    ModuleSource source;
    const char *operator_name;
    bool by_eye, brief;
    GCancellable *interrupt;

    ExitStatus status; /* the highest so far */
    GError *error;     /* that ended the testing of its lot */
    bool has_tested;
    GStrvBuilder *unjudged; /* NULL, or where it notes each module that got no pass or fail */
} NestWork;

/* Tests modules until its queue is finished or the nest is broken. `data` is the NestWork. */
void *nest_work_run(void *data);

/* Tests one module that is seated. False if it was refused or its run was not stored. */
bool nest_work_test_seated(NestWork *work, const char *serial, GError **error);
