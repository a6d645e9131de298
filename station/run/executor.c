#include "station/run/executor.h"

#include "station/run/curves.h"
#include "station/run/failures.h"
#include "station/run/tray_run.h"
#include "station/run/waiver.h"

#include <math.h>

void executor_begin_attempt(Run *run)
{
    Dependencies *dependencies = &run->dependencies;
    dependencies->earlier |= dependencies->quantities | dependencies->others;
    dependencies->quantities = dependencies->others = 0;
    dependencies->conditions = conditions_none();
    dependencies->fresh = dependencies->used_gauge = dependencies->used_meter = false;
}

static void add_dependencies(Run *run, const Action *action, const Call *call)
{
    Dependencies *dependencies = &run->dependencies;
    Conditions now = plugs_conditions(run->plugs);
    *(call->reading.unit == UNIT_NONE ? &dependencies->others : &dependencies->quantities) |=
        action_paths(action);
    dependencies->conditions =
        dependencies->fresh ? conditions_common(dependencies->conditions, now) : now;
    dependencies->fresh = true;
    dependencies->used_gauge |= action->own_gauge;
    dependencies->used_meter |= action->unit != UNIT_NONE;
    if (action->own_gauge && action->gives == GIVES_READING)
        dependencies->gauge_readings[dependencies->gauge_count++ %
                                     G_N_ELEMENTS(dependencies->gauge_readings)] =
            (GaugeReading){{call->reading.value, call->reading.unit}, call->uncertainty};
}

/* A gauge's reading keeps its own uncertainty. None is known of what is computed from one. */
static void find_gauge(const Dependencies *dependencies, Measurement *measurement)
{
    measurement->own_gauge = dependencies->used_gauge && !dependencies->used_meter;
    for (size_t i = 0;
         i < MIN(dependencies->gauge_count, G_N_ELEMENTS(dependencies->gauge_readings)); i++) {
        const GaugeReading *it = &dependencies->gauge_readings[i];
        if (it->value.value == measurement->reading.value &&
            it->value.unit == measurement->reading.unit) {
            measurement->own_gauge = true;
            measurement->uncertainty = fmax(measurement->uncertainty, it->uncertainty);
        }
    }
}

/* Lua does not say where a value came from. So it is assumed to depend on every reading of this
 * attempt, or on those of the whole run if this attempt has none. */
static BenchPaths paths_of_value(const Dependencies *dependencies, Unit unit)
{
    BenchPaths all = dependencies->quantities | dependencies->others;
    if (unit != UNIT_NONE && dependencies->quantities)
        return dependencies->quantities;
    return all ? all : dependencies->earlier;
}

/* Faults that an action counted before Stop or a time-out are real, so they are kept. */
static bool note_count(Run *run, const Call *call, GError **error)
{
    return !run->action->counts || plugs_have_tripped(run->plugs) ||
           run_note_faults(run, call, error);
}

static bool check_possible(const Run *run, const Action *action, GError **error)
{
    const TrayRun *tray = run->request->tray;
    if (run->bench || action->benchless)
        return true;
    if (!tray_run_is_exposure(tray))
        return fail(error, ERROR_INPUT, "%s() needs a bench", action->name);
    return (tray->bench && action->on_tray) ||
           fail(error, ERROR_INPUT, "%s() cannot be used in this exposure of a tray", action->name);
}

static bool perform(Run *run, const Action *action, Call *call, GError **error)
{
    if (!check_possible(run, action, error) || !run_may_go_on(run, error))
        return false;

    run->action = action;
    bool done = action->run(run, call, error);
    if (error_is(*error, ERROR_MODULE)) {
        run->dependencies.fault = action_paths(action);
        run->dependencies.fault_is_excused =
            !plugs_have_tripped(run->plugs) &&
            !conditions_are_specified(run->part, plugs_conditions(run->plugs));
    } else if (done && action->gives != GIVES_NOTHING) {
        add_dependencies(run, action, call);
    }
    done &= note_count(run, call, done ? error : NULL);
    run->action = NULL;
    return done;
}

static bool measure(Run *run, const Limit *limit, Reading reading, const char *detail,
                    DefectClass rule_class, Outcome *outcome, GError **error)
{
    *outcome = limit_judge(limit, reading);
    Measurement measurement = {
        conditions_on_record(run->request->procedure, limit, run->dependencies.conditions),
        reading,
        *outcome,
        .required = true,
        .detail = (char *)detail,
        .rule_class = rule_class,
        .paths = paths_of_value(&run->dependencies, limit->unit),
    };
    find_gauge(&run->dependencies, &measurement);
    waiver_apply(run, &measurement);
    run->dependencies.fresh = false;
    return run_record(run, measurement, error);
}

/* The next point depends only on its own readings. */
static void describe_point(Run *run, CurvePoint *point)
{
    Conditions it =
        run->dependencies.fresh ? run->dependencies.conditions : plugs_conditions(run->plugs);
    point->vdd = it.vdd;
    point->celsius = it.celsius;
    point->led_current = it.led_current;
    run->dependencies.fresh = false;
}

static bool measure_curve(Run *run, const Limit *limit, Curve *curve, const char *detail,
                          DefectClass rule_class, Outcome *outcome, GError **error)
{
    const CurvePoint *chosen = curve_judge(curve, run->part, limit);
    g_autofree char *summary = curve_summary(curve, run->part, chosen);
    g_autofree char *all = g_strjoin(". ", summary, detail, NULL);
    run->dependencies.conditions = curve_point_conditions(chosen);

    /* With no point inside the operating range, a limit can be neither met nor broken. */
    Reading reading = chosen->y;
    if (!conditions_are_specified(run->part, run->dependencies.conditions) &&
        limit_judge(limit, reading) != OUTCOME_RECORDED)
        reading = reading_exact(NAN, reading.unit);
    if (!measure(run, limit, reading, all, rule_class, outcome, error))
        return false;
    g_autofree char *name = g_strconcat(run_limit(run, limit)->name, CURVE_SUFFIX, NULL);
    step_result_attach(run->step, name, curve_pack(curve));
    return true;
}

static const Reading *find_reading(const Run *run, const char *name)
{
    const Measurement *measurement = run_result_find(run->result, name);
    if (measurement)
        return &measurement->reading;
    const TrayRun *tray = run->request->tray;
    return tray && tray->earlier ? g_hash_table_lookup(tray->earlier, name) : NULL;
}

bool executor_blame_module(Run *run, GError *fault, GError **error)
{
    g_autoptr(GError) cause = fault;
    if (run->dependencies.fault_is_excused)
        return fail(error, ERROR_INPUT,
                    "%s. VDD was outside the operating range, where the module need not work: to "
                    "look for its margin, make that call through responds()",
                    cause->message);
    Measurement silence = {&FUNCTION_LIMIT, reading_exact(1, UNIT_NONE), .detail = cause->message,
                           .paths = run->dependencies.fault};
    return failures_note(run, silence, error);
}

/* A procedure may choose which measurement a fault fails, but cannot ignore the fault, unless it is
 * looking for the module's margin. */
static bool catch_fault(Run *run, GError *fault, GError **error)
{
    run->dependencies.others |= run->dependencies.fault;
    if (run->dependencies.fault_is_excused) {
        g_error_free(fault);
        return true;
    }
    run->caught = true;
    return executor_blame_module(run, fault, error);
}

Executor executor_for(Run *run)
{
    return (Executor){run,
                      run->request->cancellable,
                      perform,
                      measure,
                      find_reading,
                      catch_fault,
                      describe_point,
                      measure_curve};
}
