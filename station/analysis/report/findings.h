/* What failed in a run, one thing at a time, and those things counted across modules. */
#pragma once

#include "station/analysis/report/report.h"

/* A failed measurement, a harmful defect behind a failed count, or a step that failed with neither.
 * It borrows from the run. */
typedef struct {
    const char *name; /* of the defect's kind, the measurement or the step */
    const char *defect_class;
    const StoredRun *run;
    const StepRecord *step;               /* NULL if the run ended before the step was stored */
    const MeasurementRecord *measurement; /* or NULL */
    const DefectRecord *defect;           /* or NULL */
} RunFinding;

/* RunFinding, in the order found; at least one if the run failed, and otherwise none. A failure
 * that the bench may have caused is left out. */
GArray *findings_of_run(const StoredRun *run);

/* Adds the counts of `one` to the Cause of that name, or appends it. */
void causes_add(GArray *causes, const Cause *one);

/* Adds a module: each of its causes once, under its worst class. */
void causes_add_run(GArray *causes, const StoredRun *run);

/* The commonest first. */
void causes_sort(GArray *causes);

/* Whether a measurement failed, but does not count, because the bench may have caused that. */
bool measurement_is_withdrawn(const MeasurementRecord *measurement);
