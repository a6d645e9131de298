/* How long the glass takes from 10 % to 90 % of a change, as far as separate pictures can tell. */
#pragma once

#include "station/part/limit.h"

typedef struct {
    double time;  /* s, at which the picture arrived */
    double level; /* in any unit */
} ResponsePoint;

/* The first of `points` is from before the change and the last is nearly at rest. The span allows
 * for where each crossing may lie between two pictures, and for their arriving unevenly. `value` is
 * NAN unless at least two pictures fall within the change. */
Reading response_time(const ResponsePoint *points, guint count);

/* Joins one more timing of the same change to the result of `count` earlier ones. The truth lies
 * in every span, so the result is their overlap; if they have none, it covers both. */
Reading response_combine(Reading earlier, int count, Reading latest);
