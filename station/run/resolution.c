#include "station/run/resolution.h"

#include "fixtures/bench/abilities.h"
#include "fixtures/capture/channels.h"
#include "fixtures/firmware/board.h"
#include "station/timing/timing.h"

#include <math.h>

static uint16_t probed_signals(const ChannelMap *map)
{
    uint16_t signals = 0;
    for (int channel = 0; channel < map->count; channel++)
        if (map->signals[channel] != CHANNEL_UNUSED)
            signals |= SIGNAL_BIT(map->signals[channel]);
    return signals;
}

static char *name_signals(Bus bus, unsigned signals)
{
    GString *text = g_string_new("needs a channel for");
    const char *comma = "";
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (signals & SIGNAL_BIT(signal)) {
            g_string_append_printf(text, "%s %s", comma, bus_signal_name(bus, signal));
            comma = ",";
        }
    }
    return g_string_free(text, FALSE);
}

char *resolution_gap(const BenchFile *file, const Part *part, const Limit *limit)
{
    const InstrumentSetup *analyser = bench_file_instrument(file, ROLE_ANALYSER);
    TimingNeeds needs;
    if (!analyser || !timing_needs(part, limit, &needs))
        return NULL;
    unsigned missing = needs.signals & ~(unsigned)probed_signals(&analyser->channels);
    if (missing)
        return name_signals(part->setup.display.bus, missing);
    if (needs.margin <= 0)
        return g_strdup("asks for a longer time than the fixture controller can make");
    double rate = decimal_round(2 / needs.margin);
    if (analyser->rate >= rate)
        return NULL;
    return g_strdup_printf("needs a sample rate of %s, not %s",
                           quantity_text(ceil(rate / 1e6) * 1e6, UNIT_HERTZ).text,
                           quantity_text(analyser->rate, UNIT_HERTZ).text);
}

static GStrv waived_names(const BenchFile *file)
{
    const InstrumentSetup *analyser = bench_file_instrument(file, ROLE_ANALYSER);
    const char *list = analyser ? analyser->waive : NULL;
    g_autofree char *lower = g_ascii_strdown(list ? list : "", -1);
    return g_regex_split_simple("[,;\\s]+", lower, 0, 0);
}

static bool is_waived(const BenchFile *file, const Limit *limit)
{
    g_auto(GStrv) names = waived_names(file);
    return bench_file_is_starter(file) || g_strv_contains((const char *const *)names, limit->name);
}

/* Why the bench cannot make this measurement at all, or NULL. */
static const char *find_lack(const BenchFile *file, const Limit *limit)
{
    static const struct {
        const char *name;
        Ability ability;
    } NEEDS[] = {
        {"idd", ABILITY_READ_IDD},
        {"power_save", ABILITY_READ_IDD},
        {"led_vf", ABILITY_HOLD_BACKLIGHT},
        {"led_vf", ABILITY_READ_VOLTS},
        {"led_if", ABILITY_HOLD_BACKLIGHT},
        {"led_ir", ABILITY_REVERSE_BACKLIGHT},
        {"vop", ABILITY_READ_VOLTS},
        {"vop_cold", ABILITY_READ_VOLTS},
        {"vop_hot", ABILITY_READ_VOLTS},
        {"vee", ABILITY_READ_VOLTS},
        {"input_high", ABILITY_SET_BUS_HIGH},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(NEEDS); i++)
        if (g_str_equal(limit->name, NEEDS[i].name) && bench_lacks(file, NEEDS[i].ability))
            return bench_lacks(file, NEEDS[i].ability);
    return part_is_timing(limit->name) ? bench_lacks(file, ABILITY_CAPTURE) : NULL;
}

char *resolution_waiver(const BenchFile *file, const Part *part, const Limit *limit)
{
    const char *lack = find_lack(file, limit);
    if (lack)
        return g_strdup(lack);
    g_autofree char *gap = resolution_gap(file, part, limit);
    return gap && is_waived(file, limit)
               ? g_strconcat("the analyser cannot resolve it: it ", gap, NULL)
               : NULL;
}

bool resolution_check(const BenchFile *file, const Procedure *procedure, GError **error)
{
    const Part *part = procedure->part;
    BusSetup bus;
    if (!bench_takes_module(file, &part->setup, error))
        return false;
    if (!display_bus_setup(&part->setup.display, &bus))
        return fail(error, ERROR_BENCH,
                    "the fixture controller cannot make its bus as slow as %s needs: a strobe or "
                    "a set-up time can last up to %g µs; check the timing limits in the part file",
                    part->full_name, BUS_LONGEST_PHASE * 1e6 / BOARD_CLOCK_HZ);
    g_autoptr(GString) gaps = g_string_new(NULL);
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < procedure->measures->len; i++) {
        const Limit *limit = procedure->measures->pdata[i];
        g_autofree char *gap = resolution_gap(file, part, limit);
        if (!gap || is_waived(file, limit))
            continue;
        g_string_append_printf(gaps, "%s%s %s", gaps->len ? "; " : "", limit->name, gap);
        g_string_append_printf(names, "%s%s", names->len ? "," : "", limit->name);
    }
    return gaps->len == 0 ||
           fail(error, ERROR_BENCH,
                "this bench's analyser cannot resolve the bus timing of %s: %s. Use a better "
                "analyser, or test without that by adding %s to \"waive\" under [analyser] in the "
                "bench file",
                part->full_name, gaps->str, names->str);
}

bool resolution_check_names(const BenchFile *file, GError **error)
{
    g_auto(GStrv) names = waived_names(file);
    for (char **name = names; *name; name++)
        if (**name && !part_is_timing(*name))
            return fail_at(
                error, bench_file_path(file),
                bench_file_line(file, &bench_file_instrument(file, ROLE_ANALYSER)->waive),
                "waive: \"%s\" is not a timing parameter; lcdqa parts PART lists them", *name);
    return true;
}
