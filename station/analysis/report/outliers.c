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
} UsualRange;

static UsualRange usual_range_of(const Series *series)
{
    size_t count = series->values->len;
    g_autofree double *values = g_memdup2(series->values->data, count * sizeof(double));
    double median = median_of(values, count);
    for (size_t i = 0; i < count; i++)
        values[i] = fabs(values[i] - median);
    double sigma = SIGMA_PER_DEVIATION * median_of(values, count);
    return (UsualRange){series, median, fmax(SIGMAS * sigma, LEAST_SHARE * fabs(median))};
}

/* A difference that the instrument cannot resolve does not count. */
static bool is_far(const UsualRange *range, const MeasurementRecord *measurement)
{
    double doubt = fmax(measurement->high - measurement->low, 0) + 2 * measurement->uncertainty;
    return range->reach > 0 &&
           decimal_round(fabs(measurement->value - range->median)) > range->reach + doubt;
}

static bool is_of_series(const Series *series, const StepRecord *step, const LimitRecord *limit)
{
    const LimitRecord *own = series->limit;
    return g_str_equal(series->step, step->name) && g_str_equal(own->name, limit->name) &&
           g_str_equal(own->condition, limit->condition) &&
           g_str_equal(bounds_text(own->min, own->max, series->unit).text,
                       bounds_text(limit->min, limit->max, series->unit).text);
}

static void add_run(Report *report, const GArray *ranges, const StoredRun *run)
{
    EACH(StepRecord, step, run->steps)
    EACH(MeasurementRecord, measurement, step->measurements)
    EACH(UsualRange, range, ranges)
    if (is_far(range, measurement) && is_of_series(range->series, step, &measurement->limit))
        g_array_append_vals(
            report->outliers,
            &(Outlier){run->serial, range->series, measurement->value, range->median}, 1);
}

void report_add_outliers(Report *report)
{
    report->outliers = g_array_new(FALSE, FALSE, sizeof(Outlier));
    g_autoptr(GArray) ranges = g_array_new(FALSE, FALSE, sizeof(UsualRange));
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        bool of_the_room = series->unit == UNIT_CELSIUS;
        if (series->kind != SERIES_QUANTITY || of_the_room || series->values->len < FEWEST_VALUES)
            continue;
        UsualRange range = usual_range_of(series);
        g_array_append_val(ranges, range);
    }
    EACH(ReportRun, run, report->runs)
    if (run->stands && !run->failed)
        add_run(report, ranges, run->stored);
}
