/* Passes a capture's edges, chunk by chunk, to the analyser of its bus. It measures the reset line
 * itself, and keeps the noise around a reset out of the tally. */
#pragma once

#include "station/timing/decoder.h"
#include "station/timing/parallel.h"
#include "station/timing/spi.h"

typedef struct {
    Tally tally;
    uint64_t noise_cycles, reset_edges;

    /* The other fields are private. */
    Bus bus;
    ParallelBus parallel;
    SpiBus spi;
    Decoder *decoder;
    TransferLog *log;
    /* Transfers after `log_settled` may still turn out to be noise. */
    unsigned log_room, log_settled;
    uint16_t selects; /* those that were captured */
    uint16_t inverted, assumed_high, used;
    uint16_t state;
    bool started;
    Tally settled; /* the tally at the start of the latest reset */
    struct {
        int64_t shortest_release;
        int64_t fell, rose;
        int64_t from, to; /* the longest complete pulse of this reset, which may bounce */
        bool cut;         /* the reset began before the capture did */
    } reset;
} Analyser;

/* `empty` is a tally with its limits set and nothing measured. `decoder` is borrowed. */
void analyser_init(Analyser *self, const DisplaySetup *display, const EdgeSource *source,
                   const Tally *empty, Decoder *decoder);

/* Makes `self` continue from the state of `original`, which is a copy by value of an analyser.
 * `self` has the tally `empty`, no decoder, and chip selects of the opposite polarity. */
void analyser_init_inverted(Analyser *self, const Analyser *original, const Tally *empty);

void analyser_feed(Analyser *self, const Edge *edges, int count);
void analyser_finish(Analyser *self);

/* It also accepts an Analyser that is all zeros. */
void analyser_clear(Analyser *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Analyser, analyser_clear)
