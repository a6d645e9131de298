#include "station/inspection/camera/settle.h"

#include <math.h>

/* In s. No glass is quicker than this, even if pictures that arrive in a burst suggest so. */
#define SHORTEST 0.12

typedef struct {
    double time, moved;
} SettlingPoint;

double picture_distance(const Image *one, const Image *other)
{
    /* About 50,000 pixels give the same result as the whole picture. An odd stride avoids aliasing
     * with the dots. */
    int stride = (int)sqrt((double)image_area(one) / 50000) | 1, count = 0;
    double sum = 0;
    for (int y = 0; y < one->height; y += stride) {
        const uint8_t *these = image_row(one, y), *those = image_row(other, y);
        int64_t own = 0, mixed = 0, others = 0;
        for (int x = y / stride % stride; x < one->width; x += stride, count++) {
            own += (int64_t)these[x] * these[x];
            mixed += (int64_t)these[x] * those[x];
            others += (int64_t)those[x] * those[x];
        }
        sum += (double)others - (double)mixed * (double)mixed / (double)MAX(own, 1);
    }
    return sqrt(fmax(sum, 0) / MAX(count, 1));
}

Settling settling_begin(double began, double noise, double threshold, double tolerance)
{
    return (Settling){noise, threshold, tolerance, began,
                      .points = g_array_new(FALSE, FALSE, sizeof(SettlingPoint))};
}

void settling_clear(Settling *settling)
{
    g_array_unref(settling->points);
}

bool settling_add(Settling *settling, double time, double distance)
{
    double moved = sqrt(fmax(distance * distance - settling->noise * settling->noise, 0));
    settling->moved = moved;
    if (moved <= settling->threshold || time <= settling->began) {
        settling->began = fmax(settling->began, time);
        g_array_set_size(settling->points, 0);
        return false;
    }
    g_array_append_vals(settling->points, &(SettlingPoint){time, moved}, 1);
    if (time - settling->began < SHORTEST)
        return false;

    double since = time - (time - settling->began + settling->lead_time) / 3, low = moved,
           high = moved;
    for (guint i = settling->points->len - 1; i-- > 0;) {
        const SettlingPoint *point = &g_array_index(settling->points, SettlingPoint, i);
        low = fmin(low, point->moved);
        high = fmax(high, point->moved);
        if (point->time <= since)
            return high - low <=
                   fmax(settling->tolerance * (moved + settling->lead_moved), settling->noise / 3);
    }
    return false;
}

double settling_time_of(const Settling *settling, double share)
{
    SettlingPoint before = {settling->began, 0};
    double level = share * settling->moved;
    for (guint i = 0; i < settling->points->len; i++) {
        SettlingPoint point = g_array_index(settling->points, SettlingPoint, i);
        if (point.moved > level)
            return before.time + (point.time - before.time) * (level - before.moved) /
                                     (point.moved - before.moved);
        before = point;
    }
    return before.time;
}
