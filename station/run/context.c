#include "station/run/context.h"

#include "station/run/bench_monitor.h"
#include "station/run/failures.h"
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
    /* After Stop, the teardown's prompts must not make the operator wait. */
    question.notice |= run->stopped;
    question.deadline = run->waits_are_timed ? run->deadline : 0;
    bool within_series = question.number > 1; /* its action goes back by itself */
    question.may_go_back = going_back_is_possible(run, &question) || within_series;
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
    if (answered && answer->back > 0 && !within_series)
        return going_back_start(run, error);
    run->back.answered |= answer->revocable;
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
    if (!going_back_wait(run, seconds, error))
        return false;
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
    if (run->action && !measurement.of_fixture) {
        measurement.paths = action_paths(run->action);
        measurement.limit = conditions_on_record(run->request->procedure, measurement.limit,
                                                 plugs_conditions(run->plugs));
    }
    if (measurement.own_gauge)
        traceability_set_marginal(&measurement);
    else if (run->request->bench_file && !measurement.of_fixture)
        traceability_set_uncertainty(run->request->bench_file, run->bench, &measurement);
    measurement.limit = run_limit(run, measurement.limit);
    measurement.detail = measurement.detail && *measurement.detail
                             ? g_utf8_make_valid(measurement.detail, -1)
                             : NULL;
    if (measurement.outcome == OUTCOME_FAIL)
        return failures_add(run, measurement, error);
    g_array_append_val(run->step->measurements, measurement);
    return true;
}

bool run_note_faults(Run *run, const Call *call, GError **error)
{
    const Limit *limit = part_limit(run->part, run->action->counts);
    Measurement fault = {limit ? limit : &FUNCTION_LIMIT, call->reading,
                         .detail = (char *)call->detail, .rule_class = call->defect_class,
                         .paths = action_paths(run->action)};

    /* A module need not work outside its operating range, where an engineer may seek its margin. */
    return !conditions_are_specified(run->part, plugs_conditions(run->plugs)) ||
           failures_note(run, fault, error);
}
