/* The drive of best contrast, by the camera. */
#pragma once

#include "station/run/context.h"

/* Leaves the drive there, or at the end of its range toward which the contrast still improves. The
 * curve goes into the step's notes. The glass is left with every dot on. */
bool contrast_search(Run *run, GError **error);
