#include "station/run/going_back.h"

#include "station/run/context.h"
#include "station/run/store.h"

#include <math.h>

#define LONG_WAIT 10.0 /* s */

void going_back_begin_step(Run *run, bool revocable)
{
    GoingBack *back = &run->back;
    if (back->steps_back > 0)
        step_result_note(run->step, "the operator took an answer back, and this step was repeated");
    back->steps_back = 0;
    back->answered = back->answered_earlier = false;
    back->waited = revocable ? 0 : INFINITY;
    back->at_start = plugs_conditions(run->plugs);
}

static bool same(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

/* Whether a step that began under `then` would begin under the same now. It may itself have
 * switched on what was off. */
static bool can_begin_again(Conditions then, Conditions now)
{
    return (isnan(then.vdd) || then.vdd == now.vdd) && same(then.celsius, now.celsius) &&
           (isnan(then.led_current) || then.led_current == now.led_current);
}

static bool has_failure(const Run *run)
{
    const GArray *made = run->step->measurements;
    for (guint i = 0; i < made->len; i++)
        if (g_array_index(made, Measurement, i).outcome == OUTCOME_FAIL)
            return true;
    return run->noted != NULL;
}

bool going_back_is_possible(Run *run, const Question *question)
{
    GoingBack *back = &run->back;
    if (!question->continues)
        back->answered_earlier = back->answered;
    bool is_task = question->kind == ASK_INSTRUCT || question->kind == ASK_CHAMBER;
    if (is_task || !run->step || back->waited > LONG_WAIT || has_failure(run))
        return false;
    Conditions now = plugs_conditions(run->plugs);
    if (back->answered_earlier)
        return can_begin_again(back->at_start, now);
    return back->holding && can_begin_again(back->held_start, now) &&
           can_begin_again(back->held_end, now);
}

bool going_back_start(Run *run, GError **error)
{
    run->back.steps_back = run->back.answered_earlier ? 1 : 2;
    return fail(error, ERROR_ABORTED, "an answer was taken back");
}

guint going_back_drop_steps(Run *run)
{
    GoingBack *back = &run->back;
    GPtrArray *steps = run->result->steps;
    g_ptr_array_set_size(steps, (int)(steps->len - back->steps_back));
    run->step = NULL;
    back->holding &= back->steps_back == 1;
    return back->steps_back;
}

static bool store(Run *run, guint index, GError **error)
{
    const RunListener *listener = &run->request->listener;
    if (!store_step(run->request->db, run->result, index, error))
        return false;
    if (listener->step_stored)
        listener->step_stored((int)index, run->result->steps->pdata[index], listener->data);
    return true;
}

bool going_back_settle(Run *run, GError **error)
{
    if (run->back.holding && !store(run, run->back.held, error))
        return false;
    run->back.holding = false;
    return true;
}

bool going_back_wait(Run *run, double seconds, GError **error)
{
    run->back.waited += seconds;
    return run->back.waited <= LONG_WAIT || going_back_settle(run, error);
}

bool going_back_end_step(Run *run, GError **error)
{
    GoingBack *back = &run->back;
    if (!going_back_settle(run, error))
        return false;
    back->held = run->result->steps->len - 1;
    back->held_start = back->at_start;
    back->held_end = plugs_conditions(run->plugs);
    back->holding =
        back->answered && back->waited <= LONG_WAIT && run->step->verdict == VERDICT_PASS;
    return back->holding || store(run, back->held, error);
}
