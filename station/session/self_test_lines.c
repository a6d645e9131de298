/* Tests the bus lines and the analyser's channels. Each line in turn is held low. Its channel in
 * the bench file must follow it, and no other may. The levels are steady, so any sample rate
 * works. */
#include "fixtures/bench/empty.h"
#include "fixtures/capture/channels.h"
#include "station/session/self_test.h"

enum {
    ALL_LINES = (1 << SIGNAL_COUNT) - 1
};

static const char *name(int signal)
{
    return bus_signal_name(BUS_6800, (Signal)signal);
}

/* `follows` has a bit for each line that took this channel low. */
static void judge_channel(SelfCheck *check, int signal, unsigned follows, bool rests_high)
{
    unsigned own = SIGNAL_BIT(signal), others = follows & ~own;
    const char *other = others ? name(g_bit_nth_lsf(others, -1)) : NULL;
    if (!rests_high || follows == 0)
        self_check_find(check,
                        "the analyser's channel for %s %s: check its probe, and the wire from the "
                        "Mega through the level shifter",
                        name(signal), rests_high ? "stays high" : "does not go high");
    else if (!(follows & own))
        self_check_find(check,
                        "the analyser's channel for %s shows %s: move its probe, or correct "
                        "\"channels\" in the bench file",
                        name(signal), other);
    else if (others)
        self_check_find(check, "%s goes low with %s: their wires or probes touch", name(signal),
                        other);
}

bool self_check_channels(Bench *bench, SelfCheck *check, GError **error)
{
    LineLevels rest, seen;
    unsigned follows[SIGNAL_COUNT] = {0};
    check->made = true;
    if (!bench_empty_lines(bench, ALL_LINES, true, &rest, error))
        return false;
    for (int line = 0; line < SIGNAL_COUNT; line++) {
        if (!bench_empty_lines(bench, ALL_LINES & (uint16_t)~SIGNAL_BIT(line), true, &seen, error))
            return false;
        for (int signal = 0; signal < SIGNAL_COUNT; signal++)
            if (!(seen.high & SIGNAL_BIT(signal)))
                follows[signal] |= SIGNAL_BIT(line);
    }
    for (int signal = 0; signal < SIGNAL_COUNT; signal++)
        if (rest.probed & SIGNAL_BIT(signal))
            judge_channel(check, signal, follows[signal], rest.high & SIGNAL_BIT(signal));
    return true;
}

/* The lines are driven low first, because a wire without a pull-up keeps its charge. */
bool self_check_pull_ups(Bench *bench, SelfCheck *check, GError **error)
{
    LineLevels seen;
    if (!bench_empty_lines(bench, 0, true, &seen, error) ||
        !bench_empty_lines(bench, 0, false, &seen, error))
        return false;
    for (int signal = SIGNAL_D0; DATA_LINES & SIGNAL_BIT(signal); signal++)
        if (!(seen.data & SIGNAL_BIT(signal)))
            self_check_find(check,
                            "%s does not read high when it is released: check its pull-up, and the "
                            "wire DATA_OUT to the level shifter",
                            name(signal));
    return true;
}
