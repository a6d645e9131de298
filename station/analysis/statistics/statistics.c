#include "station/analysis/statistics/statistics.h"

#include "base/quantity.h"

#include <math.h>

#define D2 1.128 /* the mean range of two normal values, in sigmas */

/* Welford's method, which stays accurate when the spread is very small compared with the mean. */
static Summary summarise_overall(const double *values, size_t count)
{
    Summary it = {0, 0, NAN, NAN, NAN, NAN};
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            continue;
        double step = values[i] - it.mean;
        it.mean += step / (double)++it.count;
        squares += step * (values[i] - it.mean);
        it.min = fmin(it.min, values[i]);
        it.max = fmax(it.max, values[i]);
    }
    if (it.count == 0)
        it.mean = NAN;
    if (it.count > 1)
        it.sigma = sqrt(squares / (double)(it.count - 1));
    return it;
}

Summary summarise(const double *values, size_t count)
{
    Summary it = summarise_overall(values, count);
    double ranges = 0, previous = NAN;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            continue;
        ranges += isnan(previous) ? 0 : fabs(values[i] - previous);
        previous = values[i];
    }
    if (it.count > 1)
        it.sigma_within = ranges / (double)(it.count - 1) / D2;
    return it;
}

/* Values that differ only by rounding error have no spread. */
static bool has_spread(const Summary *summary)
{
    return summary->sigma_within > 0 && decimal_round(summary->min) < decimal_round(summary->max);
}

Capability capability(const Summary *summary, double min, double max)
{
    const char *why_not = isnan(min) && isnan(max)                 ? "no limit"
                          : summary->count < CAPABILITY_MIN_VALUES ? "too few values"
                          : !has_spread(summary)                   ? "no spread"
                                                                   : NULL;
    if (why_not)
        return (Capability){NAN, NAN, NAN, NAN, why_not};
    double margin = fmin(max - summary->mean, summary->mean - min);
    return (Capability){
        .cp = (max - min) / (6 * summary->sigma_within),
        .cpk = margin / (3 * summary->sigma_within),
        .pp = (max - min) / (6 * summary->sigma),
        .ppk = margin / (3 * summary->sigma),
    };
}

ControlLimits control_limits(const Summary *summary)
{
    double reach = has_spread(summary) ? 3 * summary->sigma_within : NAN;
    return (ControlLimits){summary->mean - reach, summary->mean, summary->mean + reach};
}

bool control_is_beyond(const ControlLimits *limits, double value)
{
    return isfinite(value) && (value < limits->low || value > limits->high);
}

size_t control_count_beyond(const ControlLimits *limits, const double *values, size_t count)
{
    size_t beyond = 0;
    for (size_t i = 0; i < count; i++)
        beyond += control_is_beyond(limits, values[i]);
    return beyond;
}

static double round_width(double least)
{
    double power = pow(10, floor(log10(least)));
    double times = decimal_round(least / power);
    return decimal_round(power * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10));
}

/* This rounds in decimal, so that 0.3 falls in the bin that starts at 3 × 0.1. */
static double widths_below(double value, double width)
{
    return floor(decimal_round(value / width));
}

Histogram histogram(const double *values, size_t count, double from, double to)
{
    Histogram it = {0};
    Summary summary = summarise_overall(values, count);
    if (summary.count == 0)
        return it;
    double low = fmin(summary.min, fmin(from, to)), high = fmax(summary.max, fmax(from, to));
    double size = fmax(fabs(low), fabs(high));

    /* Twice the number of bins of the square-root rule, because rounding the width up may remove
     * more than half of them. */
    double most = CLAMP(2 * sqrt((double)summary.count), 10, HISTOGRAM_MAX_BINS - 2);
    double least = high / most - low / most;
    it.width = round_width(least > size * 1e-11 ? least : size > 1e-300 ? size / 100 : 1);

    double first = widths_below(low, it.width);
    it.start = decimal_round(first * it.width);
    it.bins = (int)(widths_below(high, it.width) - first) + 1;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            continue;
        int filled = ++it.counts[(int)(widths_below(values[i], it.width) - first)];
        it.tallest = MAX(it.tallest, filled);
    }
    return it;
}

double histogram_edge(const Histogram *histogram, int edge)
{
    return decimal_round((round(histogram->start / histogram->width) + edge) * histogram->width);
}
