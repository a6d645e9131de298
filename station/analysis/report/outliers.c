/* Modules that passed, but lie far from the rest of their lot. The median and the median absolute
 * deviation are used, as an outlier would itself widen a standard deviation. */
#include "station/analysis/report/passes.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEWEST_VALUES = 5
};

static const double SIGMAS = 6;
static const double SIGMA_PER_DEVIATION = 1.4826; /* for a normal distribution */
static const double LEAST_SHARE = 0.05; /* of the median, for a lot whose values hardly differ */

static int compare(const void *one, const void *other)
{
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

/* Sorts `values`. */
static double median_of(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

/* The middle of a series, and how far from it a value may lie. */
typedef struct {
    const Series *series;
    double median, reach;
} Crowd;

static Crowd crowd_of(const Series *series)
{
    size_t count = series->values->len;
    g_autofree double *values = g_memdup2(series->values->data, count * sizeof(double));
    double median = median_of(values, count);
    for (size_t i = 0; i < count; i++)
        values[i] = fabs(values[i] - median);
    double sigma = SIGMA_PER_DEVIATION * median_of(values, count);
    return (Crowd){series, median, fmax(SIGMAS * sigma, LEAST_SHARE * fabs(median))};
}

/* What the instrument cannot resolve is no difference. */
static bool is_far(const Crowd *crowd, const MeasurementRecord *measurement)
{
    double blur = fmax(measurement->high - measurement->low, 0) + 2 * measurement->uncertainty;
    return crowd->reach > 0 &&
           decimal_round(fabs(measurement->value - crowd->median)) > crowd->reach + blur;
}

static bool is_of_series(const Series *series, const StepRecord *step, const LimitRecord *limit)
{
    const LimitRecord *own = series->limit;
    return g_str_equal(series->step, step->name) && g_str_equal(own->name, limit->name) &&
           g_str_equal(own->condition, limit->condition) &&
           g_str_equal(bounds_text(own->min, own->max, series->unit).text,
                       bounds_text(limit->min, limit->max, series->unit).text);
}

static void add_run(Report *report, const GArray *crowds, const StoredRun *run)
{
    EACH(StepRecord, step, run->steps)
    EACH(MeasurementRecord, measurement, step->measurements)
    EACH(Crowd, crowd, crowds)
    if (is_far(crowd, measurement) && is_of_series(crowd->series, step, &measurement->limit))
        g_array_append_vals(
            report->outliers,
            &(Outlier){run->serial, crowd->series, measurement->value, crowd->median}, 1);
}

void report_add_outliers(Report *report)
{
    report->outliers = g_array_new(FALSE, FALSE, sizeof(Outlier));
    g_autoptr(GArray) crowds = g_array_new(FALSE, FALSE, sizeof(Crowd));
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        bool of_the_room = series->unit == UNIT_CELSIUS;
        if (series->kind != SERIES_QUANTITY || of_the_room || series->values->len < FEWEST_VALUES)
            continue;
        Crowd crowd = crowd_of(series);
        g_array_append_val(crowds, crowd);
    }
    EACH(ReportRun, run, report->runs)
    if (run->stands && !run->failed)
        add_run(report, crowds, run->stored);
}
