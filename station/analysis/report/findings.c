#include "station/analysis/report/findings.h"

#include "station/analysis/report/passes.h"

#include <math.h>

bool measurement_is_withdrawn(const MeasurementRecord *measurement)
{
    return measurement->withdrawn && report_series_kind(&measurement->limit) != SERIES_FIXTURE;
}

/* Whether the step has failed measurements, and all of them are withdrawn. */
static bool is_withdrawn(const StepRecord *step)
{
    bool any = false;
    EACH(MeasurementRecord, measurement, step->measurements)
    {
        if (report_outcome(measurement) == OUTCOME_FAIL && !measurement->withdrawn)
            return false;
        any |= measurement->withdrawn;
    }
    return any;
}

bool report_defect_is_harmful(const StepRecord *step, const DefectRecord *defect)
{
    bool on_dots = !isnan(defect->x) || !isnan(defect->y);
    return (defect->rule || (on_dots && g_str_equal(step->outcome, "fail"))) && !is_withdrawn(step);
}

/* Whether the step ended with a fault that is already among the findings. A module that does not
 * answer fails every later step in the same words, and that is one defect. */
static bool repeats_fault(const GArray *findings, const StepRecord *step)
{
    EACH(RunFinding, it, findings)
    if (it->measurement && it->measurement->detail && step->notes &&
        g_str_has_suffix(step->notes, it->measurement->detail))
        return true;
    return false;
}

/* A count of faults is reported as the defects that it counted, if those are known. */
static void add_step(GArray *findings, const StoredRun *run, const StepRecord *step)
{
    guint before = findings->len;
    bool defects_taken = false;
    EACH(MeasurementRecord, measurement, step->measurements)
    {
        SeriesKind kind = report_series_kind(&measurement->limit);
        if (report_outcome(measurement) != OUTCOME_FAIL || kind == SERIES_FIXTURE ||
            measurement->withdrawn)
            continue;
        RunFinding finding = {
            measurement->limit.name, measurement->defect_class, run, step, measurement, NULL};
        bool takes_defects = kind == SERIES_COUNT && !defects_taken;
        EACH(DefectRecord, defect, step->defects)
        {
            if (!takes_defects || !report_defect_is_harmful(step, defect))
                continue;
            finding.name = defect->kind;
            finding.defect = defect;
            g_array_append_val(findings, finding);
            defects_taken = true;
        }
        if (!finding.defect)
            g_array_append_val(findings, finding);
    }
    if (findings->len == before && g_str_equal(step->outcome, "fail") && !is_withdrawn(step) &&
        !repeats_fault(findings, step))
        g_array_append_vals(findings,
                            &(RunFinding){step->name, run->defect_class, run, .step = step}, 1);
}

GArray *findings_of_run(const StoredRun *run)
{
    GArray *findings = g_array_new(FALSE, FALSE, sizeof(RunFinding));
    if (!run->failed)
        return findings;
    EACH(StepRecord, step, run->steps)
    add_step(findings, run, step);
    if (findings->len == 0)
        g_array_append_vals(findings, &(RunFinding){"other", run->defect_class, .run = run}, 1);
    return findings;
}

static Cause *find_cause(GArray *causes, const char *name)
{
    EACH(Cause, cause, causes)
    if (g_str_equal(cause->name, name))
        return cause;
    g_array_append_vals(causes, &(Cause){.name = name}, 1);
    return &g_array_index(causes, Cause, causes->len - 1);
}

void causes_add(GArray *causes, const Cause *one)
{
    Cause *cause = find_cause(causes, one->name);
    cause->critical += one->critical;
    cause->major += one->major;
    cause->minor += one->minor;
}

void causes_add_run(GArray *causes, const StoredRun *run)
{
    g_autoptr(GArray) findings = findings_of_run(run);
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(Cause));
    EACH(RunFinding, finding, findings)
    {
        Cause *cause = find_cause(own, finding->name);
        cause->critical |= g_strcmp0(finding->defect_class, "critical") == 0;
        cause->major =
            !cause->critical && (cause->major || g_strcmp0(finding->defect_class, "minor") != 0);
        cause->minor = !cause->critical && !cause->major;
    }
    EACH(Cause, cause, own)
    causes_add(causes, cause);
}

static int commonest_first(const void *one, const void *other)
{
    const Cause *a = one, *b = other;
    const int differences[] = {cause_modules(b) - cause_modules(a), b->critical - a->critical,
                               b->major - a->major};
    for (size_t i = 0; i < G_N_ELEMENTS(differences); i++)
        if (differences[i] != 0)
            return differences[i];
    return g_strcmp0(a->name, b->name);
}

void causes_sort(GArray *causes)
{
    g_array_sort(causes, commonest_first);
}
