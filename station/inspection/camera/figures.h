/* The optical figures that only a camera can give: contrast ratio, response times, and the
 * backlight's brightness, colour and evenness. */
#pragma once

#include "station/run/context.h"

/* Records each that the part has a limit for. What the camera cannot resolve is recorded as such,
 * with the reason. */
bool figures_measure(Run *run, GError **error);

/* Whether it records a measurement of this name. */
bool figures_include(const char *name);
