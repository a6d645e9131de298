#include "station/analysis/statistics/drift.h"

#include "base/quantity.h"
#include "station/analysis/statistics/statistics.h"

#include <math.h>

/* Student's t at 0.9995, for 3 or more degrees of freedom. Between two rows, the stricter is
 * used. */
static double critical_t(size_t freedom)
{
    static const struct {
        size_t freedom;
        double t;
    } TABLE[] = {{60, 3.460}, {30, 3.646}, {20, 3.850}, {15, 4.073}, {12, 4.318},
                 {10, 4.587}, {9, 4.781},  {8, 5.041},  {7, 5.408},  {6, 5.959},
                 {5, 6.869},  {4, 8.610},  {3, 12.924}};
    size_t row = 0;
    while (row + 1 < G_N_ELEMENTS(TABLE) && TABLE[row].freedom > freedom)
        row++;
    return TABLE[row].t;
}

static void fit_line(const double *values, size_t count, Drift *drift)
{
    double mean = summarise(values, count).mean, middle = (double)(count - 1) / 2;
    double xx = 0, xy = 0, residuals = 0;
    for (size_t i = 0; i < count; i++) {
        xx += pow((double)i - middle, 2);
        xy += ((double)i - middle) * (values[i] - mean);
    }
    drift->slope = xy / xx;
    for (size_t i = 0; i < count; i++)
        residuals += pow(values[i] - mean - drift->slope * ((double)i - middle), 2);
    double error = sqrt(residuals / (double)(count - 2) / xx);
    drift->drifting = fabs(drift->slope) > critical_t(count - 2) * error;
}

Drift drift_find(const double *values, size_t count)
{
    g_autofree double *kept = g_new(double, count);
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]))
            kept[length++] = decimal_round(values[i]);
    Drift it = {.slope = NAN};
    if (length < DRIFT_MIN_VALUES)
        return it;

    fit_line(kept, length, &it);
    Summary before = summarise(kept, length - 1);
    double reach = critical_t(length - 2) * before.sigma * sqrt(1 + 1 / (double)before.count);
    it.jumped = fabs(kept[length - 1] - before.mean) > reach;
    return it;
}
