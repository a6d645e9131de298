/* A picture in floating point, to compute with. */
#pragma once

#include "base/image.h"

typedef struct {
    int width, height;
    int factor; /* how many of the camera's pixels a value spans each way */
    float *values;
} Plane;

/* Its values are not set. */
Plane *plane_new(int width, int height);
void plane_free(Plane *plane);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plane, plane_free)

static inline float *plane_row(const Plane *plane, int y)
{
    return plane->values + (ptrdiff_t)y * plane->width;
}

/* The mean of each square of `factor` pixels. */
Plane *plane_reduce(const Image *image, int factor);

/* `weight` × `plane` + `other_weight` × `other` */
Plane *plane_mix(const Plane *plane, double weight, const Plane *other, double other_weight);

/* The mean of each value and its eight neighbours. */
Plane *plane_smooth(const Plane *plane);

/* The value that `share` of them lie below; NAN if there are none. These reorder `values`. */
float quantile(float *values, int count, double share);
float median(float *values, int count);

/* The standard deviation about 0, ignoring outliers. Overwrites `values`. */
float robust_spread(float *values, int count);
