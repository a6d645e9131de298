#include "station/inspection/camera/response.h"

#include <math.h>

/* The first point that has come `share` of the way; `time` is interpolated. */
static guint crossing(const ResponsePoint *points, guint count, double share, double *time)
{
    double start = points[0].level, way = points[count - 1].level - start;
    guint i = 1;
    while (i < count - 1 && (points[i].level - start) / way < share)
        i++;
    const ResponsePoint *before = &points[i - 1], *after = &points[i];
    *time = before->time + (after->time - before->time) * (start + share * way - before->level) /
                               (after->level - before->level);
    return i;
}

static double milliseconds(double seconds, double (*rounding)(double))
{
    return rounding(decimal_round(seconds * 1000)) / 1000;
}

Reading response_time(const ResponsePoint *points, guint count)
{
    if (count < 2 || points[0].level == points[count - 1].level)
        return (Reading){NAN, 0, INFINITY, UNIT_SECOND};
    double from, to, shortest = INFINITY, longest = 0;
    guint first = crossing(points, count, 0.1, &from), last = crossing(points, count, 0.9, &to);
    for (guint i = 1; i <= last; i++) {
        shortest = fmin(shortest, points[i].time - points[i - 1].time);
        longest = fmax(longest, points[i].time - points[i - 1].time);
    }
    double jitter = longest - shortest;
    return (Reading){
        last - first >= 2 ? milliseconds(to - from, round) : NAN,
        milliseconds(fmax(points[last - 1].time - points[first].time - jitter, 0), floor),
        milliseconds(points[last].time - points[first - 1].time + jitter, ceil),
        UNIT_SECOND,
    };
}

Reading response_combine(Reading earlier, int count, Reading latest)
{
    Reading both = {NAN, fmax(earlier.low, latest.low), fmin(earlier.high, latest.high),
                    UNIT_SECOND};
    if (both.low > both.high) {
        both.low = fmin(earlier.low, latest.low);
        both.high = fmax(earlier.high, latest.high);
    }
    double mean = (count * earlier.value + latest.value) / (count + 1);
    if (isnan(mean))
        mean = fmax(earlier.value, latest.value);
    if (!isnan(mean))
        both.value = milliseconds(CLAMP(mean, both.low, both.high), round);
    return both;
}
