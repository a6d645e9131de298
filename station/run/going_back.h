/* Lets the operator take back an answer. The step that asked for it is taken again, so a step that
 * passed on an answer is not stored until the next one has ended.
 *
 * There is no going back over a failure, a long wait, or a change of the conditions. Thus nothing
 * that counts against a module is ever dropped, and no soak is repeated. */
#pragma once

#include "station/run/conditions.h"
#include "station/run/run.h"

typedef struct {
    bool answered;         /* the step has had an answer that may be taken back */
    bool answered_earlier; /* it had one before the question that is now being asked */
    double waited;         /* by the step, in s */
    Conditions at_start;

    bool holding; /* the step before this one has not been stored */
    guint held;   /* its index */
    Conditions held_start, held_end;

    guint steps_back; /* 1 to take this step again, 2 for the one before; else 0 */
} GoingBack;

/* `revocable` is false for a step that must not be repeated. */
void going_back_begin_step(Run *run, bool revocable);

/* Before a question: whether there is an earlier answer that can be taken back. */
bool going_back_is_possible(Run *run, const Question *question);

/* Ends the attempt with ERROR_ABORTED, so that the step of that answer is taken again. */
bool going_back_start(Run *run, GError **error);

/* Removes the steps that are to be taken again from the result, and returns their number. */
guint going_back_drop_steps(Run *run);

/* Before a wait. After a long one, the steps so far are final. */
bool going_back_wait(Run *run, double seconds, GError **error);

/* Stores the step that has just ended, or holds it while its answer may be taken back. */
bool going_back_end_step(Run *run, GError **error);

/* Stores the step that is being held, if there is one. */
bool going_back_settle(Run *run, GError **error);
