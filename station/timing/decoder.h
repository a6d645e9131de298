/* Decodes transfers as the display controller would. It finds the instructions, the picture that
 * they drew, and mistakes in the protocol. */
#pragma once

#include "base/quantity.h"
#include "fixtures/capture/edges.h"
#include "station/timing/chip_mirror.h"
#include "station/timing/transfer.h"

typedef enum {
    MISTAKE_WHILE_BUSY,
    MISTAKE_ADDRESS_CHANGED,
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
    const char *name, *text; /* for JSON, and for people */
} MistakeName;

extern const MistakeName MISTAKE_NAMES[MISTAKE_COUNT];

/* One transfer, with what it meant to the first chip that it selected. */
typedef struct {
    Transfer transfer;
    const Chip *chip;
    double time; /* in s */
    const Instruction *instruction;
    bool is_operand;   /* it is the second byte of `instruction` */
    int page, column;  /* the address of a write or a read, or UNKNOWN */
    bool is_dummy;     /* the first read after an address or a write */
    unsigned mistakes; /* a bit for each ProtocolMistake */
} Decoded;

/* "command", "write", "status", "read", "cut" or "reset". Without RS, commands are writes and
 * the status is a read. `missing` is that of the BusTraffic. */
const char *decoded_kind(const Decoded *decoded, unsigned missing);

/* Returns a text such as "set page 3", "busy" or "dummy read", or "". */
ShortText decoded_meaning(const Decoded *decoded, unsigned missing);

typedef struct {
    void (*on_transfer)(void *data,
                        const Decoded *decoded); /* is called for each transfer, in order */
    void *data;
} DecoderListener;

typedef struct {
    /* A bit for each Signal that decoding needs and that was not captured. If only a chip select is
     * missing, instructions are still named. If any other signal is missing, nothing is. */
    uint16_t missing;

    uint64_t commands; /* among the writes */
    uint64_t unframed; /* SPI: bytes that are right only if the capture began between two bytes */
    /* Reads of RAM whose contents are known from earlier traffic. */
    uint64_t known_reads, matched_reads;
    struct {
        uint64_t count;
        double first; /* in s */
    } mistakes[MISTAKE_COUNT];

    /* The picture at the end of the capture, as it would show with the display on. */
    Dots screen, known;
    bool display_off;
} BusTraffic;

/* The signals that `traffic.missing` will hold. */
uint16_t decoder_missing(const DisplaySetup *setup, const EdgeSource *source);

typedef struct Decoder Decoder;

/* `listener` may be NULL. */
Decoder *decoder_new(const DisplaySetup *setup, const EdgeSource *source,
                     const DecoderListener *listener);
void decoder_feed(Decoder *self, const Transfer *transfers, unsigned count);
BusTraffic decoder_traffic(const Decoder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Decoder, g_free)
