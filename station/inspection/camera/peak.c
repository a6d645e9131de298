#include "station/inspection/camera/peak.h"

#include <glib.h>
#include <math.h>

void peak_add(Peak *peak, int position, double height)
{
    g_assert(peak->count < MOST_PEAK_POINTS);
    int i = peak->count++;
    for (; i > 0 && peak->points[i - 1].position > position; i--)
        peak->points[i] = peak->points[i - 1];
    peak->points[i] = (PeakPoint){position, height};
}

/* Returns the position of the top of the parabola through `best` and its neighbours. */
static int vertex(const PeakPoint *best)
{
    double left = best->position - best[-1].position, right = best[1].position - best->position;
    double up = (best->height - best[-1].height) / left;
    double down = (best->height - best[1].height) / right;
    double offset = up + down > 0 ? (up * right - down * left) / (up + down) / 2 : 0;
    return CLAMP(best->position + (int)lround(offset), best[-1].position + 1, best[1].position - 1);
}

static int choose(const Peak *peak, const PeakPoint *best, bool *found)
{
    int at = best->position;
    int left = best > peak->points ? at - best[-1].position : 0;
    int right = best < peak->points + peak->count - 1 ? best[1].position - at : 0;
    int wide = MAX(left, right), toward_wide = left > right ? -1 : 1;

    /* While the contrast keeps rising, the steps are longer. */
    int step = peak->stride * (peak->count > 2 ? 2 : 1);
    if (!left && at > 0)
        return MAX(at - step, 0);
    if (!right && at < peak->top)
        return MIN(at + step, peak->top);
    if (2 * wide > 3 * peak->stride)
        return at + toward_wide * MIN(peak->stride, wide / 2);

    /* At an end of the range, the peak may still lie just inside. */
    if (!(left && right) && wide > 1)
        return at + toward_wide * (wide / 2);
    *found = true;
    return left && right ? vertex(best) : at;
}

bool peak_next(const Peak *peak, int *position)
{
    const PeakPoint *best = peak->points;
    for (int i = 1; i < peak->count; i++)
        if (peak->points[i].height > best->height)
            best = &peak->points[i];
    bool found = false;
    *position = choose(peak, best, &found);
    return !found;
}
