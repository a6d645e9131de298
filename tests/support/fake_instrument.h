/* A loopback instrument that gives one chosen command the exact answer that a test sets. It is a
 * DP832, a 34465A or a BeagleLogic, according to its driver's name. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct FakeInstrument FakeInstrument;

FakeInstrument *fake_instrument_new(const char *driver);
void fake_instrument_free(FakeInstrument *fake);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FakeInstrument, fake_instrument_free)

const char *fake_instrument_conn(const FakeInstrument *fake);

/* From now on, `command` only causes `answer`. In that, "|" starts a new TCP segment and "$" closes
 * the connection. Answers that are separated by "&" take turns. A NULL `command` ends the
 * override. */
void fake_instrument_override(FakeInstrument *fake, const char *command, const char *answer);

/* The supply loses its settings and its selected output, and keeps its connection. */
void fake_supply_restart(FakeInstrument *fake);

/* The voltage on an output, 1 to 3; 0 while it is off. */
double fake_supply_volts(FakeInstrument *fake, int output);

/* The analyser's sample n is n modulo this, and it sends them in segments of an odd length. */
enum {
    FAKE_SAMPLE_PERIOD = 1 << 14
};
