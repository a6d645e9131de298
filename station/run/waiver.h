/* What the starter bench cannot measure is waived: it is recorded as not measured, does not keep a
 * module from passing, and is named with the verdict and in the report. */
#pragma once

#include "db/runs.h"
#include "fixtures/bench/abilities.h"
#include "station/run/context.h"

/* For an action. If the bench lacks `ability`, this gives the call an empty reading, with the
 * reason as its detail, and returns true. */
bool waiver_replaces(const Run *run, Ability ability, Call *call);

/* For an action whose question was `skipped`: gives the call an empty reading too. */
void waiver_skip(Run *run, Call *call);

/* Waives a measurement that was made from such a reading, and leaves any other as it is. */
void waiver_apply(Run *run, Measurement *measurement);

/* Lists every measurement of the procedure that the bench waives. It names them in `result`, and
 * adds a WaiverRecord for each to `records`. `texts` takes ownership of the records' strings. */
void waiver_list(const RunRequest *request, RunResult *result, GArray *records, GPtrArray *texts);
