/* The scales, axes and legends that the charts share. */
#pragma once

#include "base/quantity.h"
#include "ui/report/canvas.h"

extern const Type SMALL_TYPE;

/* Maps values from `low` to `high` onto positions from `from` to `to`. */
typedef struct {
    double low, high, from, to;
} Scale;

double scale_at(Scale scale, double value);

typedef struct {
    double values[32];
    int count;
} Ticks;

/* Round values whose positions are at least `apart`. `least` is the smallest step between them: 1
 * for counts, and infinite for no ticks. */
Ticks ticks_of(Scale scale, double apart, double least);

/* Each `least` is as for ticks_of(). */
void axes_draw(const Canvas *canvas, Scale x, Unit x_unit, double x_least, Scale y, Unit y_unit,
               double y_least);

/* Writes an entry of a legend beside its sign at `x`, and returns where the next entry starts. */
double axes_draw_key(const Canvas *canvas, const char *text, double x, double y);
