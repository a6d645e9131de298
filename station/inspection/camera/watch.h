/* Shows patterns, and gets pictures that are certain to show them. A picture is taken only after
 * the change has been seen to start, however late, and to end. */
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

/* How quickly the glass and the camera have followed the patterns of one Watch. */
typedef struct {
    int changes; /* that were seen from start to end; the rest holds only if there was one */

    /* The fewest pictures that still showed the old pattern after a write, and the time that they
     * took to arrive. */
    int old_pictures;
    double old_seconds;

    double readable; /* the longest time from a write until the new pattern could be read, in s */
} GlassPace;

/* Starts with `run` set and the rest zero, and lasts for one action: it must know of every pattern
 * that is written meanwhile. */
typedef struct {
    Run *run;
    Image *picture; /* the latest */
    int64_t time;   /* of its arrival */

    /* If set, this is called with each picture during the wait. */
    bool (*each)(const Image *picture, double time, void *data, GError **error);
    void *data;

    /* May be set before waiting for dots that were written earlier: the size of their change, if
     * its start is no longer in the camera's pictures. */
    double expected_swing;

    bool showing;
    Dots shown;
    int64_t written_at; /* of `shown` */
    bool changes;       /* `shown` is known to differ from the picture before it */
    bool unfinished;    /* the glass was not given time to come to rest on it */

    Settled settled;     /* how far the latest change was waited for */
    double noise, swing; /* in grey levels: between pictures at rest, and of the latest change */
    double delay;        /* the longest seen, in s */
    double slowest;      /* the longest that a change took to end, in s */
    GlassPace pace;
} Watch;

void watch_clear(Watch *watch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Watch, watch_clear)

/* Leaves the picture in `watch`. A glass that does not change is pictured once no change can be on
 * its way. Dots that are on the display already are not written again, and the wait counts from
 * the last change of the pattern, the power, the light or the drive. ERROR_BENCH if the pictures
 * are frozen, very late, or never at rest. */
bool watch_show(Watch *watch, const Dots *dots, Settled settled, GError **error);

/* The two halves of watch_show(). The glass settles during any work that is done between them, and
 * the camera keeps the pictures of about the last half second. */
bool watch_write(Watch *watch, const Dots *dots, GError **error);
bool watch_await(Watch *watch, Settled settled, GError **error);

/* Shows `count` patterns at the `pace` of the earlier ones, and writes each before the picture of
 * the last one has arrived. `take` is given the index and the picture of each, in order. Such a
 * picture is only probably of its pattern, so it must never be used to blame the module. */
typedef bool PictureTaker(int index, const Image *picture, void *data, GError **error);
bool watch_show_quickly(Watch *watch, const Dots *const *patterns, int count, PictureTaker *take,
                        void *data, GError **error);

/* The time from the glass to the station that was last measured, or else the longest allowed. */
double watch_delay(const Watch *watch);

/* Waits for a later picture. If many dots change quickly and a few slowly, the picture looks steady
 * before those few have settled. */
bool watch_linger(Watch *watch, GError **error);

/* Call this before the module is blamed. It fails with ERROR_BENCH unless the picture stays the
 * same for longer than any change can take to arrive. */
bool watch_confirm(Watch *watch, GError **error);

/* The ERROR_BENCH for a picture that proves to be of an earlier pattern. */
bool watch_fail_late(Watch *watch, GError **error);

/* If `error` is a fault of the bench, keeps the latest picture with the step as REFUSED_ATTACHMENT,
 * so that the operator can see what the camera saw. */
void watch_keep_refused(const Watch *watch, const GError *error);
