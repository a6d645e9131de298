/* Runs the firmware image alone in simavr, in simulated time. The test acts as the host, the socket
 * and the module. Every change of the outputs is traced. */
#pragma once

#include "fixtures/controller/bus_script.h"
#include "fixtures/firmware/board.h"

#include <glib.h>

enum {
    RIG_ADAPTER = 0x03 | STRAP_PARITY,
    RIG_SEATED = RIG_ADAPTER | SWITCH_SEATED,
    RIG_MS = BOARD_CLOCK_HZ / 1000, /* cycles */
};

typedef struct {
    uint64_t cycle;
    uint16_t relays;
    uint8_t lines; /* PORTC, as its pull-up leaves it */
    uint8_t data;  /* what the AVR drives, with the other bits high */
    bool driving;
} Pins;

typedef struct {
    struct avr_t *avr;
    GArray *trace; /* Pins */
    Pins pins;     /* the latest */

    /* The data lines show `answer` from `answer_delay` cycles after LINE_E changes; before, 0xFF.
     */
    uint8_t answer;
    uint64_t answer_delay;
    uint64_t strobe_cycle;

    FrameReader reader;
    uint8_t sequence;
    int replies;
    ReplyHeader reply; /* the latest, with its body */
    uint8_t body[MAX_REPLY_BODY];
    size_t length;
} Rig;

/* Returns a rig that has just booted, with RIG_SEATED. */
Rig *rig_new(void);

/* Returns a rig that has had REQUEST_HELLO and has `relays` closed. Its bus is attached unless
 * `bus` is NULL. */
Rig *rig_new_powered(uint16_t relays, const BusSetup *bus);

void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

uint64_t rig_now(const Rig *rig);
void rig_run(Rig *rig, uint64_t cycles);

/* Sets which pins of PINF are grounded. */
void rig_set_socket(Rig *rig, uint8_t grounded);

void rig_send_bytes(Rig *rig, const uint8_t *bytes, size_t count);
void rig_send(Rig *rig, uint8_t request, const void *body, size_t length);
Result rig_await(Rig *rig);

/* Sends a request and waits for its reply. */
Result rig_call(Rig *rig, uint8_t request, const void *body, size_t length);
Result rig_set_relays(Rig *rig, uint16_t relays);

/* Stops the firmware's clock interrupt, as a stray write might. */
void rig_stop_clock(Rig *rig);
