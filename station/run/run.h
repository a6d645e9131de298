/* The sequencer. It runs a procedure against one module, and knows no action and no plug by name.
 * In order:
 *
 *   1. the plugs are opened and the run is stored as started
 *   2. each step runs, and is stored as it ends; after an interruption the rest are skipped
 *   3. after an interruption, the power is cut
 *   4. the teardown runs, and the power is cut
 *   5. the verdict is stored, flushed to the disk, and only then returned */
#pragma once

#include "db/db.h"
#include "fixtures/bench/bench.h"
#include "station/procedure/procedure.h"
#include "station/run/operator/operator.h"
#include "station/run/result.h"

/* A reading of the module's temperature, in °C, while the run waits for the chamber. */
typedef struct {
    enum {
        CHAMBER_RAMP, /* it ends or pauses a soak */
        CHAMBER_SOAK,
        CHAMBER_RETURN,
        CHAMBER_OTHER_NESTS, /* it cannot move until they are ready */
    } phase;
    double module, set_point;
} TemperatureReading;

/* Called on the thread of the run; any may be NULL. */
typedef struct {
    void (*step_started)(int step, const char *name, void *data);
    void (*step_stored)(int step, const StepResult *result, void *data);
    void (*waiting)(double seconds, void *data);
    void (*temperature_read)(const TemperatureReading *reading, void *data);
    void *data;
} RunListener;

/* Adds one last step to a result, judged from the steps that it already has. */
typedef struct {
    void (*add_step)(const void *data, RunResult *result);
    const void *data;
} RunReview;

typedef struct {
    Db *db;
    const Uuid *lot; /* NULL for a trial */
    const char *serial;
    const Procedure *procedure;

    /* In a trial, the one step to run before the teardown; or NULL. Unless it is the first, it
     * finds the module powered at its nominal VDD and the display started. */
    const char *only_step;

    const struct TrayRun *tray; /* NULL unless the run is for a tray (tray_run.h) */

    RunReview review; /* optional */

    /* All NULL for a procedure that uses no instrument. */
    const BenchFile *bench_file;
    Bench *bench;
    const struct Plug *const *plugs;    /* those that the procedure's actions use (plug.h) */
    struct ChamberPlace *chamber_place; /* NULL unless other nests share the chamber */

    Operator *attendant;
    const char *operator_name;
    GCancellable *cancellable;
    RunListener listener;
} RunRequest;

/* NULL only if the run could not be stored; testing must then stop. */
RunResult *run_module(const RunRequest *request, GError **error);
