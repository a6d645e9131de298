/* The drive of best contrast, by the camera. */
#pragma once

#include "station/run/context.h"

/* Leaves the drive there, or at the end of its range toward which the contrast still improves. The
 * curve goes into the step's notes. The glass is left with every dot on. */
bool contrast_search(Run *run, GError **error);

/* Gives the contrast at the position `upper` of the drive over that at `lower`, and leaves the
 * drive at `upper`. */
bool contrast_compare(Run *run, int lower, int upper, double *gain, GError **error);
