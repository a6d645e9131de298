#include "station/inspection/camera/response.h"

#include <math.h>

/* The most of a change that is taken to be still to come after the last point. */
static const double MOST_UNSEEN = 0.08;

/* How far a level may be from the truth, as a share of the change. */
static const double LEVEL_ERROR = 0.01;

typedef struct {
    const ResponsePoint *points;
    guint count;
    double start, way; /* the level before the change, and what the change adds to it */
} Change;

/* Returns the first point that has made `share` of the change. `time` is interpolated. */
static guint crossing(const Change *change, double share, double *time)
{
    const ResponsePoint *points = change->points;
    guint i = 1;
    while (i < change->count - 1 && (points[i].level - change->start) / change->way < share)
        i++;
    const ResponsePoint *before = &points[i - 1], *after = &points[i];
    *time = before->time + (after->time - before->time) *
                               (change->start + share * change->way - before->level) /
                               (after->level - before->level);
    return i;
}

static double level_at(const Change *change, double time)
{
    const ResponsePoint *after = change->points + 1;
    while (after < change->points + change->count - 1 && after->time <= time)
        after++;
    return after[-1].level + (after->level - after[-1].level) * (time - after[-1].time) /
                                 (after->time - after[-1].time);
}

/* The dots may still be finishing an earlier change in the first points, and have not quite
 * finished this one in the last. Either would make the time too short. So the change starts at the
 * furthest level, and its tail is continued as a geometric series. */
static Change find_change(const ResponsePoint *points, guint count)
{
    const ResponsePoint *last = &points[count - 1], *first = points;
    for (const ResponsePoint *it = points; it < last; it++)
        if ((it->level - first->level) * (last->level - first->level) < 0)
            first = it;
    Change change = {first, (guint)(last - first) + 1, first->level, last->level - first->level};
    double from;
    const ResponsePoint *half = &first[crossing(&change, 0.5, &from)];
    double middle = level_at(&change, (half->time + last->time) / 2);
    double earlier = (middle - half->level) / change.way,
           later = (last->level - middle) / change.way;
    if (later > 0 && later < earlier)
        change.way *= 1 + fmin(later * later / (earlier - later), MOST_UNSEEN);
    return change;
}

static double milliseconds(double seconds, double (*rounding)(double))
{
    return rounding(decimal_round(seconds * 1000)) / 1000;
}

Reading response_time(const ResponsePoint *points, guint count)
{
    if (count < 2 || points[0].level == points[count - 1].level)
        return (Reading){NAN, 0, INFINITY, UNIT_SECOND};
    Change change = find_change(points, count);
    double from, to, half, latest, shortest = INFINITY, longest = 0;
    guint first = crossing(&change, 0.1, &from), last = crossing(&change, 0.9, &to);
    for (const ResponsePoint *it = points + 1; it <= change.points + last; it++) {
        shortest = fmin(shortest, it->time - it[-1].time);
        longest = fmax(longest, it->time - it[-1].time);
    }
    double jitter = longest - shortest;

    /* In its second half a change slows down, so it is ahead of a line between two of its points.
     */
    points = change.points;
    crossing(&change, 0.9 + LEVEL_ERROR, &latest);
    if (crossing(&change, 0.5, &half) >= last || !(latest < points[last].time))
        latest = points[last].time;
    return (Reading){
        last - first >= 2 ? milliseconds(to - from, round) : NAN,
        milliseconds(fmax(points[last - 1].time - points[first].time - jitter, 0), floor),
        milliseconds(latest - points[first - 1].time + jitter, ceil),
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
