/* The transfers on the bus. The analysers only log each transfer, in memory that was reserved
 * beforehand. The decoder (decoder.h) interprets them between chunks. */
#pragma once

#include "fixtures/capture/capture.h"

typedef enum {
    TRANSFER_COMMAND,
    TRANSFER_WRITE,
    TRANSFER_STATUS,
    TRANSFER_READ,
    TRANSFER_CUT,   /* SPI: the selection ended within a byte, after `byte` clocks */
    TRANSFER_RESET, /* RST was released */
} TransferKind;

enum {
    TRANSFER_NOISE = 1 << 0,           /* during a reset, or while the reset line bounces */
    TRANSFER_ADDRESS_CHANGED = 1 << 1, /* the address changed during the strobe */
    TRANSFER_BOTH_STROBES = 1 << 2,    /* 8080: WR and RD were low together */
    TRANSFER_UNFRAMED = 1 << 3,        /* SPI: nothing has shown yet where bytes start */
};

typedef struct {
    int64_t time; /* of the edge that latched it, in samples */
    uint8_t kind; /* TransferKind */
    uint8_t byte;
    uint8_t chips; /* that were selected, with the leftmost in bit 0 */
    uint8_t flags;
} Transfer;

typedef struct {
    Transfer *items;
    unsigned count;
} TransferLog;

/* The signals of select lines that are given with CS1 in bit 0, and the other way round.
 * CS3 has no signal: it is not captured. */
static inline uint16_t select_signals(unsigned lines)
{
    return (uint16_t)(lines << SIGNAL_CS1 & SELECT_LINES);
}

static inline unsigned select_lines(unsigned signals)
{
    return (signals & SELECT_LINES) >> SIGNAL_CS1;
}

static inline void transfer_note(TransferLog *log, int64_t time, TransferKind kind, unsigned byte,
                                 unsigned chips, unsigned flags)
{
    log->items[log->count++] =
        (Transfer){time, (uint8_t)kind, (uint8_t)byte, (uint8_t)chips, (uint8_t)flags};
}
