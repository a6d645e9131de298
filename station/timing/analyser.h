/* Takes a capture's edges, chunk by chunk, to the analyser of its bus. It measures the reset line
 * itself, and keeps what happens around a reset out of the tally. */
#pragma once

#include "station/timing/decoder.h"
#include "station/timing/parallel.h"
#include "station/timing/spi.h"

typedef struct {
    Tally tally;
    uint64_t noise_cycles, reset_edges;

    /* Private. */
    Bus bus;
    ParallelBus parallel;
    SpiBus spi;
    Decoder *decoder;
    TransferLog *log;
    unsigned log_room, log_settled; /* transfers past `log_settled` may yet prove to be noise */
    uint16_t selects;               /* those that were captured */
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

/* `empty` holds the thresholds. `decoder` is borrowed. */
void analyser_init(Analyser *self, const DisplaySetup *display, const EdgeSource *source,
                   const Tally *empty, Decoder *decoder);

/* Makes `self` go on from where `original` stood, which is a copy by value of an analyser, but with
 * an `empty` tally, no decoder and chip selects of the other polarity. */
void analyser_init_contrary(Analyser *self, const Analyser *original, const Tally *empty);

void analyser_feed(Analyser *self, const Edge *edges, int count);
void analyser_finish(Analyser *self);

/* Also takes one that is all zeros. */
void analyser_clear(Analyser *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Analyser, analyser_clear)
