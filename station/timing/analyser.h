/* Takes a capture's edges, chunk by chunk, to the analyser of its bus. It measures the reset line
 * itself, and keeps what happens around a reset out of the tally. */
#pragma once

#include "station/timing/parallel.h"
#include "station/timing/spi.h"

typedef struct {
    Tally tally;
    uint64_t noise_cycles, reset_edges;

    /* Private. */
    Bus bus;
    ParallelBus parallel;
    SpiBus spi;
    uint16_t inverted, assumed_high, used;
    uint16_t state;
    bool started;
    Tally settled; /* as it was when the present or last reset began */
    struct {
        int64_t shortest_release;
        int64_t fell, rose;
        int64_t from, to; /* the longest whole pulse of this reset, which may chatter */
        bool cut;         /* the reset began before the capture did */
    } reset;
} Analyser;

/* `empty` holds the thresholds. */
void analyser_init(Analyser *self, const DisplaySetup *display, const EdgeSource *source,
                   const Tally *empty);
void analyser_feed(Analyser *self, const Edge *edges, int count);
void analyser_finish(Analyser *self);
