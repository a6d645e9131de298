/* What crossed the bus. The analysers only note each transfer, in room that is made for them
 * beforehand; what it means is worked out between chunks (decoder.h). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    TRANSFER_COMMAND,
    TRANSFER_WRITE,
    TRANSFER_STATUS,
    TRANSFER_READ,
    TRANSFER_CUT,   /* SPI: the selection ended within a byte, after `byte` clocks */
    TRANSFER_RESET, /* RST was released */
} TransferKind;

enum {
    TRANSFER_NOISE = 1 << 0,        /* during a reset or its chatter */
    TRANSFER_SLIPPED = 1 << 1,      /* the address changed during the strobe */
    TRANSFER_BOTH_STROBES = 1 << 2, /* 8080: WR and RD were low together */
    TRANSFER_UNFRAMED = 1 << 3,     /* SPI: nothing has shown yet where bytes start */
};

typedef struct {
    int64_t time; /* of the edge that took it, in samples */
    uint8_t kind; /* TransferKind */
    uint8_t byte;
    uint8_t chips; /* bit 0 for CS1, bit 1 for CS2 */
    uint8_t flags;
} Transfer;

typedef struct {
    Transfer *items;
    unsigned count;
} TransferLog;

static inline void transfer_note(TransferLog *log, int64_t time, TransferKind kind, unsigned byte,
                                 unsigned chips, unsigned flags)
{
    log->items[log->count++] =
        (Transfer){time, (uint8_t)kind, (uint8_t)byte, (uint8_t)chips, (uint8_t)flags};
}
