#include "station/run/context.h"

#include "station/run/bench_monitor.h"
#include "station/run/traceability.h"

static bool fail_timed_out(const Run *run, GError **error)
{
    return fail(error, ERROR_BENCH, "not finished within its time-out of %s",
                quantity_text(run->timeout, UNIT_SECOND).text);
}

static GCancellable *cancellable(const Run *run)
{
    return run->stopped ? NULL : run->request->cancellable;
}

bool run_may_go_on(Run *run, GError **error)
{
    if (g_cancellable_is_cancelled(cancellable(run)))
        return fail_stopped(error);
    return g_get_monotonic_time() < run->deadline || fail_timed_out(run, error);
}

bool run_ask(Run *run, Question question, Answer *answer, GError **error)
{
    /* Whoever pressed Stop is not to be held up by the teardown's prompts. */
    question.notice |= run->stopped;
    question.deadline = run->waits_are_timed ? run->deadline : 0;
    *answer = (Answer){0};

    Operator *attendant = run->request->attendant;
    int64_t start = g_get_monotonic_time();
    bool answered =
        plugs_are_live(run->plugs)
            ? bench_monitor_ask(run->plugs, attendant, &question, answer, cancellable(run), error)
            : attendant->ask(attendant, &question, answer, cancellable(run), error);
    if (!run->waits_are_timed)
        run->deadline += g_get_monotonic_time() - start;
    if (!answered && !error_is(*error, ERROR_ABORTED) && g_get_monotonic_time() >= run->deadline) {
        g_clear_error(error);
        return fail_timed_out(run, error);
    }
    return answered;
}

bool run_wait(Run *run, double seconds, GError **error)
{
    const RunRequest *request = run->request;
    if (run->stopped)
        return true;
    if (request->bench_file)
        seconds /= bench_file_time_scale(request->bench_file);
    if (request->listener.waiting)
        request->listener.waiting(seconds, request->listener.data);

    if (!run->waits_are_timed)
        run->deadline += (int64_t)(seconds * G_USEC_PER_SEC);
    return run_sleep(run, seconds, error);
}

bool run_sleep(Run *run, double seconds, GError **error)
{
    int64_t now = g_get_monotonic_time(), end = now + (int64_t)(seconds * G_USEC_PER_SEC);
    for (int64_t due = now + BENCH_MONITOR_PERIOD; now < end; now = g_get_monotonic_time()) {
        if (now < due)
            g_usleep((gulong)MIN(end - now, 20000));
        else if (plugs_are_live(run->plugs) && !plugs_verify(run->plugs, error))
            return false;
        else
            due = g_get_monotonic_time() + BENCH_MONITOR_PERIOD;
        if (!run_may_go_on(run, error))
            return false;
    }
    return true;
}

const Limit *run_limit(const Run *run, const Limit *limit)
{
    return procedure_stage_limit(run->request->procedure, run->stage, limit);
}

bool run_record(Run *run, Measurement measurement, GError **error)
{
    if (run_result_find(run->result, run_limit(run, measurement.limit)->name))
        return fail(error, ERROR_INPUT, "\"%s\" has been measured already",
                    measurement.limit->name);
    if (measurement.outcome == OUTCOME_FAIL && !plugs_verify(run->plugs, error))
        return false;
    if (run->request->bench_file && !measurement.of_fixture)
        traceability_weigh(run->request->bench_file, &measurement);
    measurement.limit = run_limit(run, measurement.limit);
    measurement.detail = measurement.detail && *measurement.detail
                             ? g_utf8_make_valid(measurement.detail, -1)
                             : NULL;
    g_array_append_val(run->step->measurements, measurement);
    return true;
}

static bool perform(Run *run, const Action *action, Call *call, GError **error)
{
    if (!run->bench && !action->benchless)
        return fail(error, ERROR_INPUT, "%s() needs a bench", action->name);
    return run_may_go_on(run, error) && action->run(run, call, error);
}

static bool measure(Run *run, const Limit *limit, Reading reading, const char *detail,
                    DefectClass rule_class, Outcome *outcome, GError **error)
{
    *outcome = limit_judge(limit, reading);
    Measurement measurement = {limit,
                               reading,
                               *outcome,
                               .required = true,
                               .detail = (char *)detail,
                               .rule_class = rule_class};
    return run_record(run, measurement, error);
}

static const Reading *find_reading(const Run *run, const char *name)
{
    const Measurement *measurement = run_result_find(run->result, name);
    return measurement ? &measurement->reading : NULL;
}

static void keep_caught(Run *run, GError *fault)
{
    if (run->caught)
        g_error_free(fault);
    else
        run->caught = fault;
}

Executor run_executor(Run *run)
{
    return (Executor){run, run->request->cancellable, perform, measure, find_reading, keep_caught};
}
