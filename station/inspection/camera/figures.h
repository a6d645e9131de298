/* The optical figures that only a camera can give: contrast ratio, response times and evenness. */
#pragma once

#include "station/run/context.h"

/* Records each that the part has a limit for. None is required: what the camera cannot resolve is
 * recorded as such, with the reason. */
bool figures_measure(Run *run, GError **error);
