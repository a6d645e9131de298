#include "station/run/executor.h"
#include "station/run/failures.h"
#include "station/run/resume.h"
#include "station/run/store.h"
#include "station/run/tray_run.h"

#include <math.h>

#define DEFAULT_TIMEOUT 60.0

static bool is_taken(const RunRequest *request, const Step *step)
{
    if (request->tray)
        return tray_run_takes(request->tray, step);
    return !request->only_step || g_str_equal(request->only_step, step->name);
}

static bool is_last(const RunRequest *request, const Interpreter *interpreter, const Step *step)
{
    guint end = interpreter->steps->len;
    while (end > 1 && request->tray && !is_taken(request, interpreter->steps->pdata[end - 1]))
        end--;
    return step == interpreter->steps->pdata[end - 1];
}

static void list_missing(Run *run, const Step *step)
{
    for (guint i = 0; i < step->measures->len; i++) {
        const Limit *limit = run_limit(run, step->measures->pdata[i]);
        Measurement missing = {limit, reading_exact(NAN, limit->unit), OUTCOME_NOT_MEASURED,
                               .required = true};
        if (!run_result_find(run->result, limit->name))
            g_array_append_val(run->step->measurements, missing);
    }
}

/* Replaces a fault of the bench with its deeper cause, if a plug knows one. */
static void diagnose(Run *run, GError **error)
{
    GError *fault = plugs_diagnose(run->plugs);
    if (!fault)
        return;
    g_error_free(*error);
    *error = fault;
    run->gave_up = false;
}

/* After a fault of the bench, withdraws the failures that it may have caused. If that cannot be
 * stored, neither can the step or the verdict, which is then reported. */
static void review_failures(Run *run)
{
    failures_withdraw(run, plugs_suspect_paths(run->plugs), NULL);
}

/* Makes one attempt at a step. `error` receives what ended it early, unless that was a fault of the
 * module. */
static void attempt(Run *run, Interpreter *interpreter, const Step *step, GError **error)
{
    run->step->attempts++;
    run->gave_up = false;
    plugs_begin_attempt(run->plugs, step, run->step->attempts == 1);
    run->caught = false;
    executor_begin_attempt(run);
    run->waits_are_timed = step->timeout > 0;
    run->timeout = run->waits_are_timed ? step->timeout : DEFAULT_TIMEOUT;
    run->deadline = g_get_monotonic_time() + (int64_t)(run->timeout * G_USEC_PER_SEC);

    /* A step's results count only if the bench worked throughout. So the bench is checked after the
     * last step, to find any fault that no reading showed. */
    if (interpreter_call(interpreter, step, error) && run_may_go_on(run, error) &&
        is_last(run->request, interpreter, step) && plugs_are_live(run->plugs))
        plugs_verify(run->plugs, error);

    bool silent = error_is(*error, ERROR_MODULE);
    if (silent)
        executor_blame_module(run, g_steal_pointer(error), error);
    if (error_is(*error, ERROR_BENCH)) {
        diagnose(run, error);
        review_failures(run);
    }
    bool blamed = failures_settle(run, silent, error);
    guint made = run->step->measurements->len;
    list_missing(run, step);
    bool forgot = !*error && !blamed && run->step->measurements->len > made;
    run->result->procedure_at_fault |= error_is(*error, ERROR_INPUT) ||
                                       error_is(*error, ERROR_RATING) ||
                                       (forgot && step->retries == 0);

    run->step->verdict = blamed ? VERDICT_FAIL : step_result_judge(run->step);
    if (*error && run->step->verdict != VERDICT_FAIL)
        run->step->verdict = error_is(*error, ERROR_ABORTED) ? VERDICT_ABORTED : VERDICT_ERROR;

    /* If a fault of the bench has left the glass blank, every dot looks missing. */
    if (error_is(*error, ERROR_BENCH) && run->step->verdict != VERDICT_FAIL)
        g_array_set_size(run->step->defects, 0);
}

/* A failure is never retried, because a bad module might pass by chance. */
static bool worth_retrying(const Run *run, const Step *step, const GError *error)
{
    for (guint i = 0; i < run->step->measurements->len; i++)
        if (g_array_index(run->step->measurements, Measurement, i).outcome == OUTCOME_FAIL)
            return false;
    if (run->caught && run->gave_up)
        return false;
    return run->step->verdict == VERDICT_ERROR && run->step->attempts <= step->retries &&
           (!error || error_is(error, ERROR_BENCH));
}

static void run_step(Run *run, Interpreter *interpreter, const Step *step, GError **error)
{
    attempt(run, interpreter, step, error);
    while (worth_retrying(run, step, *error)) {
        step_result_note(run->step, "attempt %d: %s", run->step->attempts,
                         *error ? (*error)->message
                                : "a measurement was unresolved or was not made");
        bool bench_failed = *error && !run->gave_up;
        if (bench_failed && !plugs_recover(run->plugs, NULL)) {
            review_failures(run);
            break;
        }
        g_clear_error(error);
        g_array_set_size(run->step->measurements, 0);
        g_array_set_size(run->step->defects, 0);
        g_array_set_size(run->step->attachments, 0);
        attempt(run, interpreter, step, error);
    }
    if (*error) {
        step_result_note(run->step, "%s", (*error)->message);
        g_prefix_error(error, "%s: ", run->step->name);
    }
}

/* Runs the step unless `skip` is set, and stores it. Only the first interruption of a run is
 * kept. */
static bool take_step(Run *run, Interpreter *interpreter, const Step *step, bool skip,
                      GError **interruption, GError **error)
{
    const RunListener *listener = &run->request->listener;
    int index = (int)run->result->steps->len;
    if (step->stage != run->stage && !going_back_settle(run, error))
        return false;
    run->declared = step;
    run->step = step_result_new(step->name);
    g_ptr_array_add(run->result->steps, run->step);
    if (step->stage != run->stage)
        plugs_begin_stage(run->plugs);
    run->stage = step->stage;
    going_back_begin_step(run, !run->resumption && step != interpreter->teardown);
    if (run->resumption)
        step_result_note(run->step, "%s", run->resumption);
    g_clear_pointer(&run->resumption, g_free);

    if (skip) {
        list_missing(run, step);
    } else {
        if (listener->step_started)
            listener->step_started(index, run->step->name, listener->data);
        int64_t start = g_get_monotonic_time();
        g_autoptr(GError) cause = NULL;
        run_step(run, interpreter, step, &cause);
        if (run->back.steps_back > 0 && error_is(cause, ERROR_ABORTED) &&
            run->step->verdict == VERDICT_ABORTED)
            return true;
        run->back.steps_back = 0;
        run->result->cut_short |= cause && step != interpreter->teardown;
        if (cause)
            plugs_cut_power(run->plugs, NULL);
        if (!*interruption)
            *interruption = g_steal_pointer(&cause);
        run->step->seconds = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    }

    plugs_end_step(run->plugs);
    return going_back_end_step(run, error);
}

static bool all_passed(const RunResult *result)
{
    for (guint i = 0; i < result->steps->len; i++)
        if (((const StepResult *)result->steps->pdata[i])->verdict != VERDICT_PASS)
            return false;
    return true;
}

static bool take_steps(Run *run, Interpreter *interpreter, GError **interruption, GError **error)
{
    if (!*interruption)
        resume_run(run, interpreter, interruption);
    bool stored = true, halted = !all_passed(run->result);
    for (guint i = run->result->steps->len; i < interpreter->steps->len && stored; i++) {
        const Step *step = interpreter->steps->pdata[i];
        if (!is_taken(run->request, step))
            continue;
        if (run->request->only_step && i > 0 && !*interruption)
            plugs_prepare(run->plugs, interruption);
        halted |= step->stage != run->stage && !all_passed(run->result);
        stored = take_step(run, interpreter, step, halted || *interruption, interruption, error);
        if (stored && run->back.steps_back > 0) {
            i -= going_back_drop_steps(run);
            continue;
        }
        halted |= plugs_have_tripped(run->plugs) ||
                  (step->stop_on_fail && run->step->verdict == VERDICT_FAIL);
    }

    stored = stored && going_back_settle(run, error);

    /* The teardown may tell the operator to take the module out. */
    plugs_release(run->plugs, interruption);
    if (interpreter->teardown && !tray_run_is_exposure(run->request->tray)) {
        run->stopped = g_cancellable_is_cancelled(run->request->cancellable) ||
                       error_is(*interruption, ERROR_ABORTED);
        sandbox_watch(interpreter->sandbox, run->stopped ? NULL : run->request->cancellable);
        stored &= take_step(run, interpreter, interpreter->teardown, false, interruption,
                            stored ? error : NULL);
    }
    return stored;
}

static bool review(const RunRequest *request, RunResult *result, GError **error)
{
    const RunListener *listener = &request->listener;
    request->review.add_step(request->review.data, result);
    const StepResult *step = result->steps->pdata[result->steps->len - 1];
    if (!store_step(request->db, result, result->steps->len - 1, error))
        return false;
    if (listener->step_stored)
        listener->step_stored((int)result->steps->len - 1, step, listener->data);
    return true;
}

RunResult *run_module(const RunRequest *request, GError **error)
{
    g_autoptr(RunResult) result = run_result_new(request->serial);
    g_autoptr(Plugs) plugs = plugs_new(request->plugs);
    Run run = {
        .request = request,
        .part = request->procedure->part,
        .bench = request->bench,
        .plugs = plugs,
        .result = result,
        .deadline = NO_DEADLINE,
    };

    g_autoptr(GError) interruption = NULL;
    plugs_open(plugs, &run, &interruption);
    if (!store_start(request, result, error))
        return NULL;

    g_autoptr(Interpreter) interpreter = interpreter_load(request->procedure, executor_for(&run),
                                                          interruption ? NULL : &interruption);
    bool stored = !interpreter || take_steps(&run, interpreter, &interruption, error);
    plugs_cut_power(plugs, interruption ? NULL : &interruption);
    plugs_release(plugs, &interruption);
    if (error_is(interruption, ERROR_BENCH))
        review_failures(&run);
    g_free(run.resumption);
    if (stored && request->review.add_step)
        stored = review(request, result, error);
    result->one_step = request->only_step != NULL;
    result->exposure = tray_run_is_exposure(request->tray);
    run_result_decide(result, interruption);
    return stored && store_verdict(request->db, result, error) ? g_steal_pointer(&result) : NULL;
}
