#include "station/session/self_test.h"

#include "fixtures/bench/abilities.h"
#include "fixtures/bench/empty.h"

void self_check_find(SelfCheck *check, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_ptr_array_add(check->findings, g_strdup_vprintf(format, args));
    va_end(args);
}

static bool check_adapter(Bench *bench, SelfTest *test, GError **error)
{
    SelfCheck *check = &test->checks[CHECK_ADAPTER];
    if (!bench_empty_begin(bench, &test->adapter, error))
        return false;
    check->made = true;
    if (test->adapter < 0)
        self_check_find(check, "the adapter's straps ground an even number of pins: check the "
                               "wires ID0 to ID3 and PARITY (A0 to A4)");
    test->adapter = MAX(test->adapter, 0);
    return true;
}

static bool check_supply(Bench *bench, SelfCheck *check, GError **error)
{
    check->made = true;
    for (Output output = 0; output < OUTPUT_COUNT; output++) {
        bool limited = false;
        if (!bench_empty_feed(bench, output, &limited, error))
            return false;
        if (limited)
            self_check_find(check,
                            "the %s output is in its current limit with every relay open: look "
                            "for a short between its wires, or for two outputs that are swapped",
                            OUTPUT_NAMES[output]);
    }
    return true;
}

static bool run_checks(Bench *bench, SelfTest *test, GError **error)
{
    SelfCheck *checks = test->checks;
    double zero_amperes = 0;
    bool vdd_sound = false;
    if (!bench_connect(bench, error) || !check_adapter(bench, test, error) ||
        !bench_empty_amperes(bench, 0, &zero_amperes, error) ||
        !check_supply(bench, &checks[CHECK_SUPPLY], error))
        return false;
    if (checks[CHECK_SUPPLY].findings->len > 0)
        return true;
    return self_check_relays(bench, zero_amperes, &checks[CHECK_RELAYS], &vdd_sound, error) &&
           (!vdd_sound || (self_check_channels(bench, &checks[CHECK_LINES], error) &&
                           self_check_pull_ups(bench, &checks[CHECK_LINES], error)));
}

static bool run_starter_checks(const BenchFile *file, Bench *bench, SelfTest *test, GError **error)
{
    SelfCheck *lines = &test->checks[CHECK_LINES];
    test->checks[CHECK_ADAPTER].name = "strap on pin 40";
    test->checks[CHECK_RELAYS].name = "dividers";
    if (!bench_connect(bench, error) || !check_adapter(bench, test, error) ||
        !self_check_starter(bench, !bench_lacks(file, ABILITY_HOLD_BACKLIGHT), test, error))
        return false;
    if (!bench_lacks(file, ABILITY_CAPTURE))
        return self_check_channels(bench, lines, error);
    lines->name = "analyser (none is fitted)";
    lines->made = true;
    return true;
}

SelfTest *self_test_run(const BenchFile *file, Bench *bench, GError **error)
{
    static const char *const NAMES[SELF_CHECKS] = {"adapter ID", "supply wiring",
                                                   "relays and meter", "bus lines and analyser"};
    g_autoptr(SelfTest) test = g_new0(SelfTest, 1);
    for (SelfCheckKind kind = 0; kind < SELF_CHECKS; kind++)
        test->checks[kind] =
            (SelfCheck){NAMES[kind], false, g_ptr_array_new_with_free_func(g_free)};
    bool done = bench_file_is_starter(file) ? run_starter_checks(file, bench, test, error)
                                            : run_checks(bench, test, error);
    return bench_power_off(bench, done ? error : NULL) && done ? g_steal_pointer(&test) : NULL;
}

bool self_test_passed(const SelfTest *test)
{
    for (SelfCheckKind kind = 0; kind < SELF_CHECKS; kind++)
        if (!test->checks[kind].made || test->checks[kind].findings->len > 0)
            return false;
    return true;
}

void self_test_free(SelfTest *test)
{
    for (SelfCheckKind kind = 0; kind < SELF_CHECKS; kind++)
        g_ptr_array_unref(test->checks[kind].findings);
    g_free(test);
}
