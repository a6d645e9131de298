/* What was waived, not tested, not measured, unresolved, marginal, or judged by no datasheet's
 * limit. */
#include "station/analysis/report/passes.h"

#include "station/run/result.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const REMARK_NAMES[] = {"waived",      "not_measured", "unresolved",    "marginal",
                                    "house_limit", "no_limit",     "changed_limit", "not_tested"};

static void free_remark(void *remark)
{
    g_ptr_array_unref(((Remark *)remark)->serials);
    g_free(remark);
}

static void note(Report *report, Remark wanted, const char *serial)
{
    Remark *remark = NULL;
    for (guint i = 0; i < report->remarks->len && !remark; i++) {
        Remark *known = report->remarks->pdata[i];
        if (known->kind == wanted.kind && g_str_equal(known->subject, wanted.subject) &&
            g_str_equal(known->detail, wanted.detail))
            remark = known;
    }
    if (!remark) {
        wanted.detail = report_text(report, "%s", wanted.detail);
        wanted.serials = g_ptr_array_new();
        remark = g_memdup2(&wanted, sizeof wanted);
        g_ptr_array_add(report->remarks, remark);
    }
    GPtrArray *serials = remark->serials;
    if (serials->len == 0 || serials->pdata[serials->len - 1] != serial)
        g_ptr_array_add(serials, (char *)serial);
}

static void note_house_limit(Report *report, const LimitRecord *limit, const char *serial)
{
    bool whole = g_str_equal(limit->origin, "house") && !(isnan(limit->min) && isnan(limit->max));
    double min = whole && !isnan(limit->min) ? limit->min : limit->floor;
    double max = whole && !isnan(limit->max) ? limit->max : limit->ceiling;
    if (isnan(min) && isnan(max))
        return;
    ShortText bounds = bounds_text(min, max, unit_from_symbol(limit->unit));
    const char *why =
        whole ? limit->condition : N_("a value beyond this means that the module is broken");
    g_autofree char *detail =
        g_strjoin(": ", report_series_kind(limit) == SERIES_COUNT ? "none allowed" : bounds.text,
                  *why ? why : NULL, NULL);
    note(report, (Remark){REMARK_HOUSE_LIMIT, limit->name, .detail = detail}, serial);
}

static void note_marginal(Report *report, const MeasurementRecord *measurement, const char *serial)
{
    Judged it = report_judged(measurement);
    Unit unit = unit_from_symbol(measurement->limit.unit);
    g_autofree char *reading =
        g_strdup_printf(it.outcome == OUTCOME_FAIL ? N_("fail at %s ± %s") : N_("pass at %s ± %s"),
                        it.value.text, quantity_text(measurement->uncertainty, unit).text);
    g_autofree char *detail =
        *it.bounds.text ? g_strdup_printf(N_("%s; the limit is %s"), reading, it.bounds.text)
                        : g_strdup(reading);
    note(report, (Remark){REMARK_MARGINAL, measurement->limit.name, .detail = detail}, serial);
}

static void note_step(Report *report, const StepRecord *step, const char *serial)
{
    if (g_str_equal(step->outcome, "skipped")) {
        note(report,
             (Remark){REMARK_NOT_MEASURED, step->name, .detail = N_("the whole step was skipped")},
             serial);
        return;
    }
    EACH(MeasurementRecord, measurement, step->measurements)
    {
        const LimitRecord *limit = &measurement->limit;
        Remark remark = {.subject = limit->name,
                         .detail = measurement->detail ? measurement->detail : ""};
        Outcome outcome = report_outcome(measurement);
        if (outcome != OUTCOME_NOT_MEASURED)
            note_house_limit(report, limit, serial);
        if (measurement->marginal)
            note_marginal(report, measurement, serial);
        if (outcome == OUTCOME_PASS || outcome == OUTCOME_FAIL)
            continue;
        remark.kind = outcome == OUTCOME_NOT_MEASURED ? REMARK_NOT_MEASURED
                      : outcome == OUTCOME_UNRESOLVED ? REMARK_UNRESOLVED
                                                      : REMARK_NO_LIMIT;
        if (remark.kind == REMARK_NO_LIMIT)
            remark.detail = limit->condition;
        note(report, remark, serial);
    }
}

static int by_kind(const void *a, const void *b)
{
    return (int)(*(Remark *const *)a)->kind - (int)(*(Remark *const *)b)->kind;
}

void report_add_remarks(Report *report)
{
    report->remarks = g_ptr_array_new_with_free_func(free_remark);
    EACH(ReportRun, run, report->runs)
    {
        if (!run->stands)
            continue;
        EACH(WaiverRecord, waiver, run->stored->setup->waivers)
        note(report, (Remark){REMARK_WAIVED, waiver->subject, .detail = waiver->reason},
             run->stored->serial);
        EACH(SetupNoteRecord, it, run->stored->setup->notes)
        {
            if (g_str_equal(it->kind, REQUIREMENT_NOTE))
                continue;
            bool changed = g_str_equal(it->kind, REMARK_NAMES[REMARK_CHANGED_LIMIT]);
            note(report,
                 (Remark){changed ? REMARK_CHANGED_LIMIT : REMARK_NOT_TESTED, it->subject,
                          .detail = it->detail},
                 run->stored->serial);
        }
        EACH(StepRecord, step, run->stored->steps)
        note_step(report, step, run->stored->serial);
    }
    g_ptr_array_sort(report->remarks, by_kind);
}
