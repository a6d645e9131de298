/* Judges a curve, point by point. */
#pragma once

#include "station/procedure/curve.h"
#include "station/run/conditions.h"

static inline Conditions curve_point_conditions(const CurvePoint *point)
{
    return (Conditions){
        .vdd = point->vdd, .celsius = point->celsius, .led_current = point->led_current};
}

/* Sets the outcome of each point, and returns the one that stands for them all: the worst, or the
 * nearest to a bound, or with no bound the largest. A point that was taken outside the part's
 * operating range is not judged, and is returned only if all are so. `curve` has a point. */
const CurvePoint *curve_judge(Curve *curve, const Part *part, const Limit *limit);

/* A sentence on the curve and on that point, for the caller to free. */
char *curve_summary(const Curve *curve, const Part *part, const CurvePoint *chosen);
