/* The edges around a parameter's worst interval. They are enough to draw it, and small enough to
 * keep with every run. An Excerpt can be copied by assignment. */
#pragma once

#include "station/timing/timing.h"

enum {
    EXCERPT_EDGES = 32
};

/* Times are in samples from the edge at which the interval begins. Levels are those on the wires.
 */
typedef struct {
    char name[24]; /* of the parameter */
    Outcome outcome;
    double bound; /* the nearer end of its limit, in s */
    bool bound_is_max;
    int64_t length; /* may be negative */
    double at;      /* when it begins in the capture, in s, or NAN */

    Bus bus;
    double rate;
    uint16_t signals; /* a bit for each Signal that was captured */
    uint16_t blurred; /* those that changed more often within the interval than `edges` shows */
    int64_t end;
    int count;
    Edge edges[EXCERPT_EDGES]; /* the first is the state at the start */
} Excerpt;

/* Reads `source` only as far as the worst interval of `parameter`. The parameter must have a
 * margin, and `source` must be a new reader of the capture from which it was judged. */
bool excerpt_cut(Excerpt *excerpt, Bus bus, const TimingParameter *parameter, EdgeSource *source,
                 GError **error);

/* As timing_relative_margin(). */
double excerpt_relative_margin(const Excerpt *excerpt);

/* At most 420 bytes, for the database. */
GBytes *excerpt_pack(const Excerpt *excerpt);

/* False if `packed` is NULL or not a valid excerpt. */
bool excerpt_unpack(Excerpt *excerpt, GBytes *packed);
