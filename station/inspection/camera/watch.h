/* Shows patterns and gets pictures that are sure to be of them: each is taken only after the change
 * has been seen to arrive, however late, and to end. */
#pragma once

#include "station/plugs/module.h"

#define LONGEST_DELAY 1.0 /* s, from the glass to the station */

#define REFUSED_ATTACHMENT "refused.jpg"

/* How much of the change may be still to come. */
typedef enum {
    SETTLED_TO_TELL,    /* about 12 %, which is enough to tell each dot's state */
    SETTLED_TO_SEE,     /* about 3 % */
    SETTLED_TO_MEASURE, /* about 0.5 % */
} Settled;

/* Starts with `run` set and the rest zero, and lasts for one action: it must know of everything
 * that changes the glass. */
typedef struct {
    Run *run;
    Image *picture; /* the latest */
    int64_t time;   /* of its arrival */

    /* If set, is given each picture on the way. */
    bool (*each)(const Image *picture, double time, void *data, GError **error);
    void *data;

    bool showing;
    Dots shown;
    Settled settled;     /* how far that was waited for */
    double noise, swing; /* in grey levels: between pictures at rest, and of the latest change */
    double delay;        /* the longest seen, in s */
    double slowest;      /* the longest that a change took to end, in s */
} Watch;

void watch_clear(Watch *watch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Watch, watch_clear)

/* Leaves the picture in `watch`. A glass that does not change is pictured once no change can be on
 * its way. ERROR_BENCH if the pictures are frozen, very late, or never at rest. */
bool watch_show(Watch *watch, const Dots *dots, Settled settled, GError **error);

/* The time from the glass to the station that was last measured, or else the longest allowed. */
double watch_delay(const Watch *watch);

/* Leaves a later picture. Where many dots change quickly one way and a few slowly the other, the
 * picture looks at rest before those few are. */
bool watch_linger(Watch *watch, GError **error);

/* Before the module is blamed: ERROR_BENCH unless the picture stays as it is for longer than any
 * change can take to arrive. */
bool watch_confirm(Watch *watch, GError **error);

/* The ERROR_BENCH for a picture that proves to be of an earlier pattern. */
bool watch_fail_late(Watch *watch, GError **error);

/* If `error` is a fault of the bench, keeps the latest picture with the step as REFUSED_ATTACHMENT,
 * so that the operator can see what the camera saw. */
void watch_keep_refused(const Watch *watch, const GError *error);
