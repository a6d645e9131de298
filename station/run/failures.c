#include "station/run/failures.h"

#include "db/runs.h"

#include <math.h>

const Limit FUNCTION_LIMIT = {
    .name = "function",
    .min = NAN,
    .typical = NAN,
    .max = 0,
    .floor = NAN,
    .ceiling = NAN,
    .condition = "the module answers whenever it is powered",
    .origin = "house",
    .defect_class = DEFECT_MAJOR,
};

/* A fault that was seen in this attempt. Its limit is the part's, not yet that of the stage. */
struct NotedFault {
    Measurement fault;
    guint position; /* the number of measurements that the step had when it was first seen */
    NotedFault *next;
};

static bool store(Run *run, const char *name, const Measurement *failure, GError **error)
{
    FailureRecord record = {run->step->name, name, defect_class_name(measurement_class(failure)),
                            failure->detail};
    return db_add_failure(run->request->db, &run->result->uuid, &record, error);
}

static bool store_withdrawal(Run *run, const char *name, GError **error)
{
    return db_withdraw_failure(run->request->db, &run->result->uuid, name, error);
}

/* Sets `withdrawn` if the failure rests on a path that is already known to be faulty. */
static bool prove(Run *run, Measurement *failure, GError **error)
{
    failure->withdrawn = !failure->of_fixture && (failure->paths & run->faulty_paths) != 0;
    return failure->withdrawn || plugs_prove(run->plugs, error);
}

bool failures_add(Run *run, Measurement failure, GError **error)
{
    if (!prove(run, &failure, error)) {
        g_free(failure.detail);
        return false;
    }
    g_array_append_val(run->step->measurements, failure);

    /* A bus that is driven out of specification can make a good module fail whatever uses it. */
    if (failure.of_fixture) {
        run->faulty_paths |= PATH_BUS;
        return failures_withdraw(run, PATH_BUS, error);
    }
    return failure.withdrawn || store(run, failure.limit->name, &failure, error);
}

bool failures_note(Run *run, Measurement fault, GError **error)
{
    fault.outcome = limit_judge(fault.limit, fault.reading);
    fault.required = true;
    if (fault.outcome != OUTCOME_FAIL)
        return true;

    NotedFault **place = &run->noted;
    while (*place && (*place)->fault.limit != fault.limit)
        place = &(*place)->next;
    const Measurement *known = *place ? &(*place)->fault : NULL;
    bool is_worse = !known || measurement_class(&fault) > measurement_class(known);
    if (!is_worse && (measurement_class(&fault) < measurement_class(known) ||
                      fault.reading.value <= known->reading.value))
        return true;
    if (!prove(run, &fault, error))
        return false;

    if (!*place) {
        *place = g_new0(NotedFault, 1);
        (*place)->position = run->step->measurements->len;
    }
    g_free((*place)->fault.detail);
    fault.detail = fault.detail && *fault.detail ? g_utf8_make_valid(fault.detail, -1) : NULL;
    (*place)->fault = fault;
    return !is_worse || fault.withdrawn ||
           store(run, run_limit(run, fault.limit)->name, &fault, error);
}

/* Whether `made` is the procedure's own measurement of the fault. It is if it fails as gravely, or
 * if it holds the same count against a limit, which may be of another class or allow that many. A
 * larger count that fails is taken for a sum, unless the fault has a class of its own. */
static bool accounts_for(const Measurement *made, const Measurement *fault)
{
    if (made->of_fixture || (made->withdrawn && !fault->withdrawn))
        return false;
    if (measurement_class(made) >= measurement_class(fault))
        return true;
    if (!made->required || made->reading.unit != UNIT_NONE || !isfinite(made->limit->max))
        return false;
    double count = made->reading.value, seen = fault->reading.value;
    if (made->outcome != OUTCOME_FAIL)
        return count == seen && fault->limit != &FUNCTION_LIMIT;
    return count == seen || (count > seen && !fault->rule_class);
}

static bool was_measured(const Run *run, const NotedFault *noted)
{
    const GArray *made = run->step->measurements;
    for (guint i = noted->position; i < made->len; i++)
        if (accounts_for(&g_array_index(made, Measurement, i), &noted->fault))
            return true;
    return false;
}

/* The limit under its own name if that is free, and otherwise as "ram_unmeasured". */
static const Limit *limit_for(const Run *run, const Limit *limit)
{
    const Procedure *procedure = run->request->procedure;
    bool for_another_step = g_ptr_array_find(procedure->measures, limit, NULL) &&
                            !g_ptr_array_find(run->declared->measures, limit, NULL);
    const Limit *staged = run_limit(run, limit);
    if (limit == &FUNCTION_LIMIT ||
        (!for_another_step && !run_result_find(run->result, staged->name)))
        return staged;
    g_autofree char *name = g_strconcat(limit->name, "_unmeasured", NULL);
    Limit renamed = *limit;
    renamed.name = name;
    return run_limit(run, procedure_keep_limit(procedure, &renamed));
}

/* A module that has failed `function` once does not get that measurement again. */
static void add_unmeasured(Run *run, Measurement *fault)
{
    bool is_function = fault->limit == &FUNCTION_LIMIT;
    fault->limit = limit_for(run, fault->limit);
    const Measurement *earlier = run_result_find(run->result, fault->limit->name);
    if (is_function)
        step_result_note(run->step, "%s", fault->detail);
    else
        step_result_note(run->step, "the procedure did not measure %s, so the station recorded it",
                         fault->limit->name);
    if (is_function && earlier && earlier->withdrawn == fault->withdrawn)
        return;
    g_array_append_val(run->step->measurements, *fault);
    fault->detail = NULL;
}

/* A noted fault was stored under its limit's name. That record is taken back unless the run now
 * has a failure of this name, as the count may have been allowed or measured under another. */
static bool settle_stored(Run *run, const Measurement *fault, GError **error)
{
    const char *name = run_limit(run, fault->limit)->name;
    const Measurement *made = run_result_find(run->result, name);
    return fault->withdrawn || (made && made->outcome == OUTCOME_FAIL) ||
           store_withdrawal(run, name, error);
}

bool failures_settle(Run *run, bool silent, GError **error)
{
    bool added = false;
    while (run->noted) {
        g_autofree NotedFault *noted = run->noted;
        Measurement *fault = &noted->fault, seen = *fault;
        run->noted = noted->next;

        /* With give_up(), a procedure may say that a silent module cannot be judged. */
        bool is_function = fault->limit == &FUNCTION_LIMIT;
        bool excused = is_function && run->gave_up;
        if ((is_function && silent) || !(excused || was_measured(run, noted))) {
            add_unmeasured(run, fault);
            added |= !fault->withdrawn;
            if (!fault->withdrawn && fault->limit != run_limit(run, seen.limit))
                store(run, fault->limit->name, fault, *error ? NULL : error);
        }
        settle_stored(run, &seen, *error ? NULL : error);
        g_free(fault->detail);
    }
    return added;
}

/* Withdraws those that rest on one of `paths`, from the step with the index `first` on. */
static bool withdraw(Run *run, guint first, BenchPaths paths, GError **error)
{
    bool stored = true;
    for (NotedFault *noted = run->noted; noted; noted = noted->next) {
        Measurement *fault = &noted->fault;
        if (fault->withdrawn || !(fault->paths & paths))
            continue;
        fault->withdrawn = true;
        stored = stored && store_withdrawal(run, run_limit(run, fault->limit)->name, error);
    }
    for (guint s = first; s < run->result->steps->len; s++) {
        const StepResult *step = run->result->steps->pdata[s];
        for (guint i = 0; i < step->measurements->len; i++) {
            Measurement *it = &g_array_index(step->measurements, Measurement, i);
            if (it->outcome != OUTCOME_FAIL || it->of_fixture || it->withdrawn ||
                !(it->paths & paths))
                continue;
            it->withdrawn = true;
            stored = stored && store_withdrawal(run, it->limit->name, error);
        }
    }
    return stored;
}

bool failures_withdraw(Run *run, BenchPaths paths, GError **error)
{
    return withdraw(run, 0, paths, error);
}

bool failures_withdraw_step(Run *run, GError **error)
{
    return withdraw(run, run->result->steps->len - 1, PATH_ALL, error);
}
