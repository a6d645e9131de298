/* What the starter bench cannot measure is waived: it is recorded as not measured, does not keep a
 * module from passing, and is named with the verdict and in the report. */
#pragma once

#include "db/runs.h"
#include "fixtures/bench/abilities.h"
#include "station/run/context.h"

/* For an action. If the bench lacks `ability`, it makes the call's reading one that says nothing,
 * with the reason as its detail, and returns true. */
bool waiver_replaces(const Run *run, Ability ability, Call *call);

/* Waives a measurement that was made from such a reading, and leaves any other as it is. */
void waiver_apply(Run *run, Measurement *measurement);

/* Names in `result`, and adds to `records` as WaiverRecord, all that the bench waives of what the
 * procedure can measure. `texts` comes to own what the records point to. */
void waiver_list(const RunRequest *request, RunResult *result, GArray *records, GPtrArray *texts);
