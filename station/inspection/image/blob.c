#include "station/inspection/image/blob.h"

#include <math.h>

bool blob_next(const Plane *plane, float floor, uint8_t *taken, int *from, GArray *members)
{
    int width = plane->width, count = width * plane->height, seed = *from;
    while (seed < count && (!(plane->values[seed] > floor) || taken[seed]))
        seed++;
    *from = seed;
    g_array_set_size(members, 0);
    if (seed == count)
        return false;

    taken[seed] = true;
    g_array_append_val(members, seed);
    for (guint i = 0; i < members->len; i++) {
        int at = g_array_index(members, int, i), x = at % width;
        int around[] = {x > 0 ? at - 1 : -1, x < width - 1 ? at + 1 : -1, at - width, at + width};
        for (size_t k = 0; k < G_N_ELEMENTS(around); k++) {
            int next = around[k];
            if (next >= 0 && next < count && !taken[next] && plane->values[next] > floor) {
                taken[next] = true;
                g_array_append_val(members, next);
            }
        }
    }
    return true;
}

Blob blob_measure(const Plane *plane, const GArray *members, ImagePoint scale)
{
    Blob blob = {.left = plane->width, .top = plane->height};
    for (guint i = 0; i < members->len; i++) {
        float value = plane->values[g_array_index(members, int, i)];
        blob.peak = fmax(blob.peak, value);
        blob.sum += value * scale.x * scale.y;
    }
    double n = 0, sx = 0, sy = 0, sxx = 0, syy = 0, sxy = 0;
    for (guint i = 0; i < members->len; i++) {
        int at = g_array_index(members, int, i);
        int column = at % plane->width, row = at / plane->width;
        if (plane->values[at] < blob.peak / 2)
            continue;
        double x = (column + 0.5) * scale.x, y = (row + 0.5) * scale.y;
        n++, sx += x, sy += y, sxx += x * x, syy += y * y, sxy += x * y;
        blob.left = MIN(blob.left, column);
        blob.right = MAX(blob.right, column);
        blob.top = MIN(blob.top, row);
        blob.bottom = MAX(blob.bottom, row);
    }
    blob.area = n * scale.x * scale.y;
    ImagePoint centre = blob.centre = (ImagePoint){sx / n, sy / n};
    double xx = sxx / n - centre.x * centre.x + scale.x * scale.x / 12;
    double yy = syy / n - centre.y * centre.y + scale.y * scale.y / 12;
    double apart = hypot((xx - yy) / 2, sxy / n - centre.x * centre.y);
    blob.long_spread = sqrt((xx + yy) / 2 + apart);
    blob.short_spread = sqrt(fmax((xx + yy) / 2 - apart, 0));
    return blob;
}
