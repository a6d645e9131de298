#include "station/run/executor.h"

#include "station/run/failures.h"

void executor_begin_attempt(Run *run)
{
    Evidence *evidence = &run->evidence;
    evidence->earlier |= evidence->quantities | evidence->others;
    evidence->quantities = evidence->others = 0;
    evidence->conditions = conditions_none();
    evidence->fresh = false;
}

static void add_evidence(Run *run, const Action *action)
{
    Evidence *evidence = &run->evidence;
    Conditions now = plugs_conditions(run->plugs);
    *(action->unit == UNIT_NONE ? &evidence->others : &evidence->quantities) |=
        action_paths(action);
    evidence->conditions = evidence->fresh ? conditions_common(evidence->conditions, now) : now;
    evidence->fresh = true;
}

/* Lua does not say where a value came from, so it is taken to rest on all that it could have come
 * from: the readings of this attempt, or else those of the run. */
static BenchPaths paths_behind(const Evidence *evidence, Unit unit)
{
    BenchPaths all = evidence->quantities | evidence->others;
    if (unit != UNIT_NONE && evidence->quantities)
        return evidence->quantities;
    return all ? all : evidence->earlier;
}

/* What an action has counted before Stop or a time-out is as true as a whole count. */
static bool note_count(Run *run, const Call *call, GError **error)
{
    return !run->action->counts || plugs_have_tripped(run->plugs) ||
           run_note_faults(run, call, error);
}

static bool perform(Run *run, const Action *action, Call *call, GError **error)
{
    if (!run->bench && !action->benchless)
        return fail(error, ERROR_INPUT, "%s() needs a bench", action->name);
    if (!run_may_go_on(run, error))
        return false;

    run->action = action;
    bool done = action->run(run, call, error);
    if (error_is(*error, ERROR_MODULE))
        run->evidence.fault = action_paths(action);
    else if (done && action->gives != GIVES_NOTHING)
        add_evidence(run, action);
    done &= note_count(run, call, done ? error : NULL);
    run->action = NULL;
    return done;
}

static bool measure(Run *run, const Limit *limit, Reading reading, const char *detail,
                    DefectClass rule_class, Outcome *outcome, GError **error)
{
    *outcome = limit_judge(limit, reading);
    Measurement measurement = {
        conditions_on_record(run->request->procedure, limit, run->evidence.conditions),
        reading,
        *outcome,
        .required = true,
        .detail = (char *)detail,
        .rule_class = rule_class,
        .paths = paths_behind(&run->evidence, limit->unit),
    };
    run->evidence.fresh = false;
    return run_record(run, measurement, error);
}

static const Reading *find_reading(const Run *run, const char *name)
{
    const Measurement *measurement = run_result_find(run->result, name);
    return measurement ? &measurement->reading : NULL;
}

bool executor_blame_module(Run *run, GError *fault, GError **error)
{
    g_autoptr(GError) cause = fault;
    Measurement silence = {&FUNCTION_LIMIT, reading_exact(1, UNIT_NONE), .detail = cause->message,
                           .paths = run->evidence.fault};
    return failures_note(run, silence, error);
}

/* A procedure may choose which measurement a fault fails, but cannot let it go. */
static bool catch_fault(Run *run, GError *fault, GError **error)
{
    run->evidence.others |= run->evidence.fault;
    run->caught = true;
    return executor_blame_module(run, fault, error);
}

Executor executor_for(Run *run)
{
    return (Executor){run, run->request->cancellable, perform, measure, find_reading, catch_fault};
}
