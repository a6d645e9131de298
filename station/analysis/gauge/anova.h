/* Gauge repeatability and reproducibility (R&R) by analysis of variance, as in the AIAG MSA manual:
 * every appraiser measures every module the same number of times. */
#pragma once

#include "station/analysis/gauge/fitness.h"

#include <stdbool.h>

typedef enum {
    SOURCE_MODULES,
    SOURCE_APPRAISERS,
    SOURCE_INTERACTION,
    SOURCE_REPEATS,
    SOURCE_COUNT,
} VarianceSource;

typedef struct {
    int freedom;
    double squares, mean_square;
    double f, p; /* NAN where there is no test */
} AnovaRow;

typedef struct {
    int modules, appraisers, trials;
    AnovaRow rows[SOURCE_COUNT];
    bool pooled; /* the interaction is not significant, and is counted with the repeats */

    /* Standard deviations, in the measurement's unit. */
    double repeatability, reproducibility, grr, part_variation, total;

    double grr_percent;       /* of the total */
    double tolerance_percent; /* six times `grr`, of the tolerance; NAN without one */
    double ndc;               /* the number of distinct categories, a whole number */
    Fitness fitness;          /* by the tolerance if there is one, and otherwise by the total */
} GaugeRR;

/* `values` is [module][appraiser][trial], with at least two modules and two trials. `tolerance` is
 * the distance between the limits, or NAN. */
GaugeRR gauge_rr(const double *values, int modules, int appraisers, int trials, double tolerance);
