#include "station/session/reference.h"

#include "db/reference.h"
#include "station/actions/language.h"

#include <math.h>

static bool add_limit(Reference *reference, int index, GError **error)
{
    const ReferenceValue *it = &reference->setup->recorded.values[index];
    const Procedure *procedure = reference->procedure;
    const Limit *own = part_limit(reference->part, it->name);
    if (!own || !g_ptr_array_find(procedure->measures, own, NULL))
        return fail(error, ERROR_INPUT, "values: the procedure %s does not measure \"%s\" on %s",
                    procedure->name, it->name, reference->part->full_name);
    if (own->unit != it->value.unit)
        return fail(error, ERROR_INPUT, "values: \"%s\" is in %s", it->name,
                    own->unit ? unit_symbol(own->unit) : "plain numbers");
    reference->limits[index] = (Limit){
        .name = g_strconcat("reference_", it->name, NULL),
        .unit = own->unit,
        .min = decimal_round(it->value.value - it->tolerance),
        .typical = it->value.value,
        .max = decimal_round(it->value.value + it->tolerance),
        .floor = NAN,
        .ceiling = NAN,
        .condition = own->condition,
        .origin = "bench file",
        .defect_class = DEFECT_MAJOR,
    };
    return true;
}

/* Returns the field that is wrong, or NULL. */
static const void *fill(Reference *it, const char *const *folders, GError **error)
{
    const ReferenceSetup *setup = it->setup;
    if (!(it->part = part_load(folders, setup->part, error)))
        return &setup->part;
    if (!(it->procedure = procedure_load(folders, setup->procedure, it->part, error)))
        return &setup->procedure;
    for (int i = 0; i < setup->recorded.count; i++)
        if (!add_limit(it, i, error))
            return &setup->recorded;
    return NULL;
}

Reference *reference_load(const BenchFile *file, const char *const *folders, GError **error)
{
    g_autoptr(Reference) reference = g_new0(Reference, 1);
    g_autoptr(GError) cause = NULL;
    reference->setup = bench_file_reference(file);
    const void *wrong = fill(reference, folders, &cause);
    if (!wrong)
        return g_steal_pointer(&reference);
    fail_at(error, bench_file_path(file), bench_file_line(file, wrong), "%s", cause->message);
    return NULL;
}

void reference_free(Reference *reference)
{
    for (size_t i = 0; i < G_N_ELEMENTS(reference->limits); i++)
        g_free(reference->limits[i].name);
    g_clear_pointer(&reference->procedure, procedure_free);
    g_clear_pointer(&reference->part, part_free);
    g_free(reference);
}

StepResult *reference_compare(const Reference *reference, RunResult *result)
{
    StepResult *step = step_result_new(REFERENCE_STEP);
    for (int i = 0; i < reference->setup->recorded.count; i++) {
        const Limit *limit = &reference->limits[i];
        const Measurement *made =
            run_result_find(result, reference->setup->recorded.values[i].name);
        Measurement it = {limit, reading_exact(NAN, limit->unit), OUTCOME_NOT_MEASURED,
                          .required = true};
        if (made && made->outcome != OUTCOME_NOT_MEASURED) {
            it.reading = made->reading;
            it.outcome = limit_judge(limit, it.reading);
        }
        g_array_append_val(step->measurements, it);
    }
    step->attempts = 1;
    step->verdict = step_result_judge(step);
    g_ptr_array_add(result->steps, step);
    return step;
}

bool reference_holds(const BenchFile *file, Db *db, GError **error)
{
    const ReferenceSetup *setup = bench_file_reference(file);
    ReferenceRecord latest = {0};
    if (!setup)
        return true;
    if (db && !db_latest_reference(db, bench_file_name(file), bench_file_simulated(file),
                                   setup->serial, &latest, error))
        return false;
    if (latest.passed && latest.age >= 0 && latest.age < setup->every)
        return true;
    bool failed = latest.made && !latest.passed;
    return fail(error, ERROR_BENCH, "%s seat the reference module %s (%s) and scan it",
                failed ? "the last reference check failed: have an engineer check the bench, then"
                       : "the reference check is due:",
                setup->serial, setup->part);
}
