/* A run on a tray takes only some of a procedure's steps:
 *
 *   - a module's first inspection takes those before the first stage;
 *   - an exposure takes the step of its stage that is marked `tray = "exposure"`, once for the
 * whole tray and with no module in the fixture;
 *   - a later inspection takes the steps of its stage that have no such mark. */
#pragma once

#include "db/history.h"
#include "fixtures/bench/tray_bench.h"
#include "station/procedure/interpreter.h"

typedef struct TrayRun {
    TrayLink link; /* its `test` is the stage */

    /* Of an inspection: by name, the Reading of each measurement of the module's earlier ones. */
    GHashTable *earlier;

    /* Of an exposure. */
    TrayBench *bench;            /* NULL if the operator does the test elsewhere */
    const StoredRun *unfinished; /* the one to go on from, or NULL */
} TrayRun;

/* `tray` may be NULL. */
static inline bool tray_run_is_exposure(const TrayRun *tray)
{
    return tray && tray->link.modules;
}

static inline bool tray_run_takes(const TrayRun *tray, const Step *step)
{
    return g_strcmp0(step->stage, tray->link.test) == 0 &&
           step->on_tray == (tray_run_is_exposure(tray) ? STEP_EXPOSURE : STEP_INSPECTION);
}
