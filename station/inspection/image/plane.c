#include "station/inspection/image/plane.h"

#include <math.h>
#include <string.h>

Plane *plane_new(int width, int height)
{
    Plane *plane = g_new(Plane, 1);
    *plane = (Plane){width, height, 1, g_malloc_n((size_t)width * (size_t)height, sizeof(float))};
    return plane;
}

void plane_free(Plane *plane)
{
    if (plane)
        g_free(plane->values);
    g_free(plane);
}

static inline void add_runs(const int *restrict sums, int factor, float *restrict row, int width)
{
    float share = 1 / (float)(factor * factor);
    for (int x = 0; x < width; x++) {
        int sum = 0;
        for (int i = 0; i < factor; i++)
            sum += sums[x * factor + i];
        row[x] = share * (float)sum;
    }
}

Plane *plane_reduce(const Image *image, int factor)
{
    Plane *plane = plane_new(image->width / factor, image->height / factor);
    plane->factor = factor;
    int width = image->width;
    g_autofree int *sums = g_new(int, (size_t)width);
    for (int y = 0; y < plane->height; y++) {
        memset(sums, 0, (size_t)width * sizeof *sums);
        for (int i = 0; i < factor; i++) {
            const uint8_t *pixels = image_row(image, y * factor + i);
            for (int x = 0; x < width; x++)
                sums[x] += pixels[x];
        }
        /* The usual factors are written as constants, so that the compiler can vectorise the
         * loop. */
        if (factor == 1)
            add_runs(sums, 1, plane_row(plane, y), plane->width);
        else if (factor == 2)
            add_runs(sums, 2, plane_row(plane, y), plane->width);
        else
            add_runs(sums, factor, plane_row(plane, y), plane->width);
    }
    return plane;
}

Plane *plane_mix(const Plane *plane, double weight, const Plane *other, double other_weight)
{
    Plane *mixed = plane_new(plane->width, plane->height);
    mixed->factor = plane->factor;
    for (int i = 0; i < plane->width * plane->height; i++)
        mixed->values[i] =
            (float)weight * plane->values[i] + (float)other_weight * other->values[i];
    return mixed;
}

Plane *plane_smooth(const Plane *plane)
{
    Plane *smooth = plane_new(plane->width, plane->height);
    smooth->factor = plane->factor;
    int width = plane->width;
    g_autofree float *sums = g_new0(float, (size_t)width + 2);
    for (int y = 0; y < plane->height; y++) {
        const float *above = plane_row(plane, MAX(y - 1, 0)), *middle = plane_row(plane, y);
        const float *below = plane_row(plane, MIN(y + 1, plane->height - 1));
        for (int x = 0; x < width; x++)
            sums[x + 1] = above[x] + middle[x] + below[x];
        sums[0] = sums[1];
        sums[width + 1] = sums[width];
        float *row = plane_row(smooth, y);
        for (int x = 0; x < width; x++)
            row[x] = (sums[x] + sums[x + 1] + sums[x + 2]) * (1.0F / 9);
    }
    return smooth;
}

/* Hoare's selection. */
float quantile(float *values, int count, double share)
{
    if (count <= 0)
        return NAN;
    int wanted = (int)lround(share * (count - 1));
    for (int low = 0, high = count - 1; low < high;) {
        float pivot = values[wanted];
        int i = low, j = high;
        while (i <= j) {
            while (values[i] < pivot)
                i++;
            while (pivot < values[j])
                j--;
            if (i <= j) {
                float kept = values[i];
                values[i++] = values[j];
                values[j--] = kept;
            }
        }
        low = j < wanted ? i : low;
        high = wanted < i ? j : high;
    }
    return values[wanted];
}

float median(float *values, int count)
{
    return quantile(values, count, 0.5);
}

float robust_spread(float *values, int count)
{
    for (int i = 0; i < count; i++)
        values[i] = fabsf(values[i]);
    return count > 0 ? 1.4826F * median(values, count) : 0;
}
