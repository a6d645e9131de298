/* Enough of the AVR's headers to build the firmware's main loop, relays and scripts on the host.
 * Registers are variables, and a sleep lasts until the next millisecond's interrupt. */
#pragma once

#include <stdint.h>

extern uint8_t PINF, PING, PORTK, PORTL, unwatched_register;

#define DDRK unwatched_register
#define DDRL unwatched_register
#define OCR0A unwatched_register
#define PORTG unwatched_register
#define SMCR unwatched_register
#define TCCR0A unwatched_register
#define TCCR0B unwatched_register
#define TIMSK0 unwatched_register
#define _BV(bit) 0 // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#define ISR(vector) void vector(void)
#define ATOMIC_BLOCK(kind)
#define cli()
#define sei()
#define watchdog_feed()
#define watchdog_start() false

void TIMER0_COMPA_vect(void);
void sleep_cpu(void);
