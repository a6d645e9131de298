/* Connected patches of high values in a plane. */
#pragma once

#include "station/inspection/image/mapping.h"

/* Finds the next patch of values above `floor`, searching on from index `*from`, and marks it in
 * `taken`, which has a byte for each value. Fills `members` (int) with its indices; false if there
 * are no more. */
bool blob_next(const Plane *plane, float floor, uint8_t *taken, int *from, GArray *members);

/* Lengths are in the plane's own steps, times the `scale` of each axis. */
typedef struct {
    double peak, sum;

    /* Of the part above half the peak: */
    double area;
    ImagePoint centre;
    double long_spread, short_spread; /* standard deviations along its own axes */
    int left, top, right, bottom;     /* not scaled */
} Blob;

Blob blob_measure(const Plane *plane, const GArray *members, ImagePoint scale);
