/* Measures the 4-line SPI bus. The chip reads SI at each rise of SCL, and A0 at the eighth rise of
 * a byte. In the states that it is given, the chip select is active high. */
#pragma once

#include "station/timing/tally.h"
#include "station/timing/transfer.h"

typedef struct {
    TransferLog *log;
    int64_t address_changed, data_changed;
    /* The clock edge that read those lines, while they have not changed since. */
    int64_t address_held, data_held;
    int64_t selected;   /* when the chip was selected, until the next clock */
    int64_t rose, fell; /* the last edges of SCL while the chip was selected */
    unsigned bits, shifted;
    bool framed; /* a select or a reset has shown where bytes start */
} SpiBus;

void spi_init(SpiBus *self, TransferLog *log);

/* After a reset: forgets every clock so far, and starts a byte. */
void spi_restart(SpiBus *self);

/* `before` is the state before the first edge. */
void spi_feed(SpiBus *self, Tally *tally, uint16_t before, const Edge *edges, int count);
