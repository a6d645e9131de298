/* Gathers each measurement across the lot, and gives it its statistics. */
#include "station/analysis/report/findings.h"
#include "station/analysis/report/passes.h"

#include "station/timing/timing.h"

#include <math.h>
#include <string.h>

bool report_is_fixture_time(const char *name)
{
    g_autofree char *without_stage = g_strndup(name, strcspn(name, "@"));
    return timing_judges_fixture(without_stage);
}

SeriesKind report_series_kind(const LimitRecord *limit)
{
    if (report_is_fixture_time(limit->name))
        return SERIES_FIXTURE;
    return !*limit->unit && limit->max == 0 ? SERIES_COUNT : SERIES_QUANTITY;
}

static bool same_bound(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool belongs(const Series *series, const char *step, const LimitRecord *b)
{
    const LimitRecord *a = series->limit;
    return g_str_equal(a->name, b->name) && g_str_equal(series->step, step) &&
           g_str_equal(a->unit, b->unit) && same_bound(a->min, b->min) &&
           same_bound(a->max, b->max) && same_bound(a->floor, b->floor) &&
           same_bound(a->ceiling, b->ceiling) && g_str_equal(a->condition, b->condition) &&
           g_str_equal(a->origin, b->origin) && g_str_equal(a->defect_class, b->defect_class);
}

static void free_series(void *data)
{
    Series *series = data;
    g_array_unref(series->values);
    g_array_unref(series->failed);
    g_ptr_array_unref(series->serials);
    g_free(series);
}

/* A new series goes behind the last of its name, so that a changed limit is listed next to the old
 * one. */
static Series *find_series(GPtrArray *all, const char *step, const LimitRecord *limit)
{
    int place = -1;
    for (guint i = 0; i < all->len; i++) {
        Series *series = all->pdata[i];
        if (belongs(series, step, limit))
            return series;
        if (g_str_equal(series->limit->name, limit->name))
            place = (int)i + 1;
    }
    Series *series = g_new(Series, 1);
    *series = (Series){
        .step = step,
        .limit = limit,
        .unit = unit_from_symbol(limit->unit),
        .kind = report_series_kind(limit),
        .values = g_array_new(FALSE, FALSE, sizeof(double)),
        .failed = g_array_new(FALSE, FALSE, sizeof(bool)),
        .serials = g_ptr_array_new(),
    };
    g_ptr_array_insert(all, place, series);
    return series;
}

static void add_step(Report *report, const char *serial, const StepRecord *step)
{
    EACH(MeasurementRecord, measurement, step->measurements)
    {
        Series *series = find_series(report->series, step->name, &measurement->limit);
        bool withdrawn = measurement_is_withdrawn(measurement);
        Outcome outcome = withdrawn ? OUTCOME_UNRESOLVED : report_outcome(measurement);
        bool failed = outcome == OUTCOME_FAIL;
        series->outcomes[outcome]++;
        if (isfinite(measurement->value) && !withdrawn) {
            g_array_append_val(series->values, measurement->value);
            g_array_append_val(series->failed, failed);
            g_ptr_array_add(series->serials, (char *)serial);
        }
    }
}

static void add_statistics(Series *series)
{
    const double *values = (const double *)series->values->data;
    size_t count = series->values->len;
    double min = series->limit->min, max = series->limit->max;
    series->summary = summarise(values, count);
    series->capability = capability(&series->summary, min, max);
    series->control = control_limits(&series->summary);
    series->beyond_control = (int)control_count_beyond(&series->control, values, count);
    series->histogram = histogram(values, count, min, max);
    if (series->kind != SERIES_QUANTITY)
        series->capability = (Capability){
            NAN, NAN, NAN, NAN, series->kind == SERIES_COUNT ? "a count" : "the fixture's"};
}

static void add_title(Report *report, Series *series)
{
    int versions = 0, version = 0;
    bool in_other_steps = false;
    for (guint i = 0; i < report->series->len; i++) {
        const Series *other = report->series->pdata[i];
        if (!g_str_equal(other->limit->name, series->limit->name))
            continue;
        if (g_str_equal(other->step, series->step))
            versions++;
        else
            in_other_steps = true;
        version = other == series ? versions : version;
    }
    series->version = version;
    series->versions = versions;
    series->in_other_steps = in_other_steps;
    series->title = series->limit->name;
    if (in_other_steps)
        series->title = report_text(report, "%s in %s", series->title, series->step);
    if (versions > 1)
        series->title = report_text(report, "%s (limit %d)", series->title, version);
}

void report_add_series(Report *report)
{
    report->series = g_ptr_array_new_with_free_func(free_series);
    EACH(ReportRun, run, report->runs)
    if (run->stands)
        EACH(StepRecord, step, run->stored->steps)
    add_step(report, run->stored->serial, step);
    for (guint i = 0; i < report->series->len; i++) {
        add_statistics(report->series->pdata[i]);
        add_title(report, report->series->pdata[i]);
    }
}
