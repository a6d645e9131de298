/* A curve is one measurement that has a value at each of several points, such as IDD against VDD.
 * It is stored as a CSV file beside that measurement. */
#pragma once

#include "station/part/limit.h"

#define CURVE_SUFFIX ".curve.csv" /* after the measurement's name, that of its attachment */

enum {
    CURVE_MOST_POINTS = 500
};

typedef struct {
    double x;
    Reading y;
    double vdd, celsius, led_current; /* as they were applied; NAN where nothing was */
    Outcome outcome;                  /* OUTCOME_RECORDED for a point that is not judged */
} CurvePoint;

typedef struct {
    char axis[41]; /* what `x` is: "VDD" */
    Unit x_unit, y_unit;
    unsigned count;
    CurvePoint points[]; /* in the order in which they were taken */
} Curve;

GBytes *curve_pack(const Curve *curve);

/* For g_free(). NULL if `bytes` is not from curve_pack(). */
Curve *curve_unpack(GBytes *bytes);
