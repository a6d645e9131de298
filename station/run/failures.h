/* Decides which failures of a run are the module's, and keeps those from being lost.
 *
 * A failure is accepted only after the bench has passed its check. It is then written to the disk
 * at once, so that it outlives a crash. From then on only one thing withdraws it: a fault of the
 * bench's circuit that is found later in a path on which the failure depends. */
#pragma once

#include "station/run/context.h"

/* The limit that a module fails when it does not answer. */
extern const Limit FUNCTION_LIMIT;

/* Adds a failed measurement to the step, and takes its `detail`. If the bench fails its check, that
 * is the error and nothing is added. */
bool failures_add(Run *run, Measurement failure, GError **error);

/* Takes note of faults that the station has seen and the procedure has yet to measure. `fault` has
 * a count as its reading and a `detail` that is copied. A later call for the same limit updates it.
 * A count that is within its limit is ignored. */
bool failures_note(Run *run, Measurement fault, GError **error);

/* At the end of an attempt: adds to the step each noted fault that the procedure did not measure.
 * `silent` says that a fault of the module ended the attempt. Returns whether the step has failed
 * for such a fault. `*error` may hold what ended the attempt, and is otherwise set if the result
 * cannot be stored. */
bool failures_settle(Run *run, bool silent, GError **error);

/* Withdraws each failure that rests on one of `paths`, in which the bench has been found faulty. */
bool failures_withdraw(Run *run, BenchPaths paths, GError **error);

/* Withdraws the failures that the bench has measured in this step, whose conditions were not met.
 */
bool failures_withdraw_step(Run *run, GError **error);
