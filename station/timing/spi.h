/* Measures the 4-line SPI bus, which takes SI on each rise of SCL and A0 on a byte's eighth. States
 * come with the chip select active high. */
#pragma once

#include "station/timing/tally.h"
#include "station/timing/transfer.h"

typedef struct {
    TransferLog *log;
    int64_t address_changed, data_changed;
    int64_t address_held, data_held; /* since the clock that took them, until they next change */
    int64_t selected;                /* until the first clock after it */
    int64_t rose, fell;              /* SCL, while selected */
    unsigned bits, shifted;
    bool framed; /* a select or a reset has shown where bytes start */
} SpiBus;

void spi_init(SpiBus *self, TransferLog *log);

/* After a reset: forgets every clock so far, and starts a byte. */
void spi_restart(SpiBus *self);

/* `before` is the state ahead of the first edge. */
void spi_feed(SpiBus *self, Tally *tally, uint16_t before, const Edge *edges, int count);
