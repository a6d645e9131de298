/* What the bus analysers have measured so far, in samples. A Tally can be copied by assignment, so
 * an earlier copy can be restored to discard noise. */
#pragma once

#include "fixtures/capture/edges.h"

/* The kinds of interval. Each bus has some of them, under its own names. */
typedef enum {
    INTERVAL_CYCLE,
    INTERVAL_ACTIVE, /* E high, WR low, SCL high */
    INTERVAL_IDLE,   /* E low, WR high, SCL low */
    INTERVAL_READ_ACTIVE,
    INTERVAL_READ_IDLE,
    INTERVAL_ADDRESS_SETUP,
    INTERVAL_ADDRESS_HOLD,
    INTERVAL_DATA_SETUP,
    INTERVAL_DATA_HOLD,
    INTERVAL_SELECT_SETUP,
    INTERVAL_SELECT_HOLD,
    INTERVAL_READ_DELAY,
    INTERVAL_RESET,
    INTERVAL_COUNT,
    INTERVAL_INVISIBLE = INTERVAL_COUNT,
} Interval;

/* The time of an edge that was not seen. */
#define NEVER INT64_MIN

typedef struct {
    int64_t fails_below, fails_above; /* lengths beyond these certainly break the limit */
    int64_t shortest, longest;
    int64_t shortest_from, longest_from; /* the start of the first such interval */
    uint64_t count, violations;
    int64_t first_violation;
} Lengths;

typedef struct {
    Lengths lengths[INTERVAL_COUNT];
    uint64_t writes, reads;
    uint64_t unselected; /* strobes or clocks while no chip select was active */

    /* A bit for each chip: those that were read, and those seen to pull a line low. */
    uint16_t chips_read, chips_answered;
} Tally;

/* Nothing is measured unless both ends were seen. `to` may come before `from`. */
static inline void tally_add(Tally *tally, Interval interval, int64_t from, int64_t to)
{
    if (from == NEVER || to == NEVER)
        return;
    Lengths *lengths = &tally->lengths[interval];
    int64_t length = to - from;
    lengths->count++;
    if (G_UNLIKELY(length < lengths->shortest)) {
        lengths->shortest = length;
        lengths->shortest_from = from;
    }
    if (G_UNLIKELY(length > lengths->longest)) {
        lengths->longest = length;
        lengths->longest_from = from;
    }
    if ((length < lengths->fails_below || length > lengths->fails_above) &&
        lengths->violations++ == 0)
        lengths->first_violation = MIN(from, to);
}

/* Ends the interval that began at `*from`, if one did. */
static inline void tally_end(Tally *tally, Interval interval, int64_t *from, int64_t to)
{
    tally_add(tally, interval, *from, to);
    *from = NEVER;
}
