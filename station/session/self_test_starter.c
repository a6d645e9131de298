/* The starter bench's wires to its analogue inputs. With no module, each input follows its pin or
 * rests at 5 V. */
#include "fixtures/bench/empty.h"
#include "station/session/self_test.h"

static const double NEAR_SHARE = 0.05;

/* An input that is not wired may float at either level, so it must show both. */
static bool follows(double off, double on)
{
    return off < NEAR_SHARE && on > 1 - NEAR_SHARE;
}

bool self_check_starter(Bench *bench, bool has_supply, SelfTest *test, GError **error)
{
    SelfCheck *power = &test->checks[CHECK_SUPPLY], *dividers = &test->checks[CHECK_RELAYS];
    double off[ANALOG_INPUTS], on[ANALOG_INPUTS];
    bool limited = false;
    if (!bench_empty_analog(bench, 0, off, error) ||
        (has_supply && !bench_empty_feed(bench, OUTPUT_BACKLIGHT, &limited, error)) ||
        !bench_empty_analog(bench, RELAY_VDD | RELAY_LED, on, error))
        return false;
    power->made = dividers->made = true;
    if (!follows(off[ANALOG_VDD], on[ANALOG_VDD]))
        self_check_find(power, "A0 does not follow pin 49: check R1, and look for a short on VDD");
    double fed = EMPTY_VOLTS[OUTPUT_BACKLIGHT] / 5;
    if (has_supply && (limited || ABS(on[ANALOG_LED] - fed) > NEAR_SHARE))
        self_check_find(power, "A3 does not follow the supply: check R9 and the supply's leads, "
                               "and take R6 to R8 out");
    if (!has_supply && !follows(off[ANALOG_LED], on[ANALOG_LED]))
        self_check_find(power, "A3 does not follow pins 45 to 47: check R6 to R9");
    if (off[ANALOG_VEE] < 1 - NEAR_SHARE)
        self_check_find(dividers, "A1 does not rest at 5 V: check R2");
    if (off[ANALOG_V0] < 1 - NEAR_SHARE)
        self_check_find(dividers, "A2 does not rest at 5 V: check R4");
    return true;
}
