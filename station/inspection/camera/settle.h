/* Tells from a camera's pictures when the glass has responded to a command and stopped changing. It
 * knows no response time: a glass that took ten times as long to start slowing down is given ten
 * times as long to finish. Times are in seconds, on any clock. */
#pragma once

#include "base/image.h"

#include <stdbool.h>

/* The r.m.s. difference, in grey levels, of two pictures of one size. Each row of `one` is first
 * brought to the brightness of the other's, so that bands of flicker do not count. */
double picture_distance(const Image *one, const Image *other);

typedef struct {
    double noise;     /* the distance between two pictures of a glass at rest */
    double threshold; /* a picture that has moved less than this still shows the old state */
    double tolerance; /* the share of the change that may fall in the last third of the time */

    double began;   /* the last moment at which nothing was seen to have changed */
    GArray *points; /* those since */
    double moved;   /* by the latest picture, less the noise */

    /* For a change that was under way before `began`: for how long, and how far it had moved. */
    double lead_time, lead_moved;
} Settling;

/* With a `threshold` below 0, it does not wait for a change, but only for the picture to be steady
 * after `began`. */
Settling settling_begin(double began, double noise, double threshold, double tolerance);
void settling_clear(Settling *settling);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settling, settling_clear)

/* Takes a picture's `distance` from the one before the command. True if it is fit to judge. */
bool settling_add(Settling *settling, double time, double distance);

/* After the change has started: when it had come this `share` of the way that it has come now. */
double settling_time_of(const Settling *settling, double share);

static inline bool settling_started(const Settling *settling)
{
    return settling->points->len > 0;
}
