/* Judges the backlight, and the contrast of the dots in its light alone. */
#pragma once

#include "station/inspection/camera/watch.h"
#include "station/inspection/image/grid.h"

/* The glass must show settled stripes (stripes_pattern()). The backlight goes off for a moment, and
 * is left as it was. `room` gets the share of the glass's light that is not the backlight's. */
bool light_measure(Watch *watch, const Grid *grid, double *room, GError **error);

/* Whether it records a measurement of this name. */
bool light_is_figure(const char *name);
