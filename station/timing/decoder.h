/* Works out what transfers meant to the display controller: its instructions, the picture that they
 * drew, and mistakes in the protocol. */
#pragma once

#include "base/quantity.h"
#include "fixtures/capture/edges.h"
#include "station/timing/shadow.h"
#include "station/timing/transfer.h"

typedef enum {
    MISTAKE_WHILE_BUSY,
    MISTAKE_ADDRESS_SLIP,
    MISTAKE_BOTH_STROBES,
    MISTAKE_BOTH_CHIPS_READ,
    MISTAKE_NO_DUMMY_READ,
    MISTAKE_WRONG_READ,
    MISTAKE_UNKNOWN_INSTRUCTION,
    MISTAKE_NO_OPERAND,
    MISTAKE_OUTSIDE_RAM,
    MISTAKE_CUT_BYTE,
    MISTAKE_COUNT,
} ProtocolMistake;

typedef struct {
    const char *name, *text; /* for machines, and for people */
} MistakeName;

extern const MistakeName MISTAKE_NAMES[MISTAKE_COUNT];

/* One transfer, with what it meant to the first chip that it selected. */
typedef struct {
    Transfer transfer;
    const Chip *chip;
    double time; /* in s */
    const Instruction *instruction;
    bool is_operand;   /* it is the second byte of `instruction` */
    int page, column;  /* that a write went to or a read came from, or UNKNOWN */
    bool is_dummy;     /* the first read after an address or a write */
    unsigned mistakes; /* a bit for each ProtocolMistake */
} Decoded;

/* "command", "write", "status", "read", "cut" or "reset". Without RS, commands are writes and
 * the status is a read. `missing` is that of the BusTraffic. */
const char *decoded_kind(const Decoded *decoded, unsigned missing);

/* "set page 3", "busy", "dummy read", or "" where there is nothing to say. */
ShortText decoded_meaning(const Decoded *decoded, unsigned missing);

typedef struct {
    void (*hear)(void *data, const Decoded *decoded); /* each transfer, in order */
    void *data;
} Listener;

typedef struct {
    /* A bit for each Signal that was not captured and that decoding needs. Without a chip select
     * only instructions are named, and without any other nothing is. */
    uint16_t missing;

    uint64_t commands; /* among the writes */
    uint64_t unframed; /* SPI: bytes that rest on the capture having begun between two */
    uint64_t known_reads, matched_reads; /* of RAM whose contents the traffic had shown */
    struct {
        uint64_t count;
        double first; /* in s */
    } mistakes[MISTAKE_COUNT];

    /* The picture at the end, as it is or would be with the display on. */
    Dots screen, known;
    bool display_off;
} BusTraffic;

/* The signals that `traffic.missing` will hold. */
uint16_t decoder_missing(const DisplaySetup *setup, const EdgeSource *source);

typedef struct Decoder Decoder;

/* `listener` may be NULL. */
Decoder *decoder_new(const DisplaySetup *setup, const EdgeSource *source, const Listener *listener);
void decoder_feed(Decoder *self, const Transfer *transfers, unsigned count);
BusTraffic decoder_traffic(const Decoder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Decoder, g_free)
