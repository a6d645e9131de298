/* What a gauge study shows: R&R for each measurement, and the agreement of each appraiser. */
#pragma once

#include "base/quantity.h"
#include "db/gauge.h"
#include "station/analysis/gauge/agreement.h"
#include "station/analysis/gauge/anova.h"

typedef struct {
    const char *name;
    Unit unit;
    double tolerance;
    char *why_not; /* NULL, or the reason why there is no `rr` */
    GaugeRR rr;
} GaugeMeasurement;

/* It borrows from the study. */
typedef struct {
    const GaugeStudy *study;
    GArray *measurements; /* GaugeMeasurement */
    GArray *agreements;   /* Agreement */
    bool simulated;       /* some observations are from a simulated bench */
} GaugeResults;

GaugeResults *gauge_results_new(const GaugeStudy *study);
void gauge_results_free(GaugeResults *results);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GaugeResults, gauge_results_free)
