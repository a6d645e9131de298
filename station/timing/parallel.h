/* Measures the cycles of the 6800 and 8080 buses, which differ in how a strobe is made. In the
 * states that it is given, chip selects are active high. */
#pragma once

#include "fixtures/display/module.h"
#include "station/timing/tally.h"
#include "station/timing/transfer.h"

typedef struct {
    Bus bus;
    TransferLog *log;
    uint8_t chips_of[4]; /* for each state of CS1 and CS2 */
    uint16_t address_lines;
    int64_t address_changed, data_changed;
    /* The end of the last strobe, while those lines have not changed since. */
    int64_t address_held, data_held;
    int64_t unclaimed; /* 8080: when WR or RD fell, if the chip has not been selected since */

    /* The strobe that is in progress, or else the last one. */
    struct {
        int64_t start, end;
        int64_t previous_start, previous_end;
        Interval idle_before;
        bool reading;
        uint16_t selects;                  /* the signals that have been active */
        int64_t address_set;               /* the last change of address up to the start */
        int64_t first_change, last_change; /* changes of address during the strobe */
        int64_t answered;                  /* a read's last change of data */
        bool pulled_low;
    } strobe;
} ParallelBus;

void parallel_init(ParallelBus *self, const DisplaySetup *display, TransferLog *log);

/* Forgets every strobe so far, including one that is in progress. */
void parallel_restart(ParallelBus *self);

/* Treats a strobe in progress as if the chip selects had been as in `state` from its start. */
void parallel_reselect(ParallelBus *self, uint16_t state);

/* `before` is the state before the first edge. */
void parallel_feed(ParallelBus *self, Tally *tally, uint16_t before, const Edge *edges, int count);
