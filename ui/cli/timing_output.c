#include "ui/cli/timing_output.h"

#include "fixtures/capture/channels.h"
#include "station/run/result.h"
#include "ui/cli/cli.h"

#include <inttypes.h>
#include <math.h>

static const char *const RATE_ORIGINS[] = {
    [RATE_STATED] = "stated", [RATE_GIVEN] = "given", [RATE_INFERRED] = "inferred"};

char *signal_names(Bus bus, unsigned signals)
{
    GString *names = g_string_new(NULL);
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (signals & SIGNAL_BIT(signal))
            g_string_append_printf(names, "%s%s", names->len ? " " : "",
                                   bus_signal_name(bus, signal));
    return g_string_free(names, FALSE);
}

static void add_signals(GString *json, const char *key, Bus bus, unsigned signals)
{
    json_open_list(json, key);
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (signals & SIGNAL_BIT(signal))
            json_text(json, NULL, bus_signal_name(bus, signal));
    json_close_list(json);
}

static double uncertainty(const EdgeSource *source, const TimingParameter *parameter)
{
    return isnan(parameter->worst.value) ? NAN : 1 / source->rate;
}

static void add_parameter(GString *json, Bus bus, const EdgeSource *source,
                          const TimingParameter *parameter)
{
    json_open(json, NULL);
    json_text(json, "name", parameter->limit->name);
    json_number(json, "worst", parameter->worst.value);
    json_text(json, "unit", unit_symbol(parameter->worst.unit));
    json_number(json, "min", parameter->limit->min);
    json_number(json, "max", parameter->limit->max);
    json_text(json, "verdict", outcome_name(parameter->outcome));
    json_integer(json, "violations", (int64_t)parameter->violations);
    json_number(json, "first_violation", parameter->first_violation);
    json_number(json, "worst_at",
                isnan(parameter->worst.value)
                    ? NAN
                    : (double)MIN(parameter->from, parameter->to) / source->rate);
    json_number(json, "margin", parameter->margin);
    json_number(json, "uncertainty", uncertainty(source, parameter));
    json_number(json, "settling_rate", parameter->settling_rate);
    add_signals(json, "missing", bus, parameter->missing);
    json_bool(json, "fails_with_other_polarity", parameter->hidden);
    json_close(json);
}

static void add_traffic(GString *json, Bus bus, const BusTraffic *traffic)
{
    json_open(json, "traffic");
    add_signals(json, "missing", bus, traffic->missing);
    json_integer(json, "commands", (int64_t)traffic->commands);
    json_integer(json, "unframed", (int64_t)traffic->unframed);
    json_integer(json, "known_reads", (int64_t)traffic->known_reads);
    json_integer(json, "matched_reads", (int64_t)traffic->matched_reads);
    json_integer(json, "dots_known", dots_count(&traffic->known));
    json_integer(json, "dots_on", dots_count(&traffic->screen));
    json_bool(json, "display_off", traffic->display_off);
    json_close(json);

    json_open_list(json, "mistakes");
    for (ProtocolMistake mistake = 0; mistake < MISTAKE_COUNT; mistake++) {
        if (traffic->mistakes[mistake].count == 0)
            continue;
        json_open(json, NULL);
        json_text(json, "name", MISTAKE_NAMES[mistake].name);
        json_integer(json, "count", (int64_t)traffic->mistakes[mistake].count);
        json_number(json, "first", traffic->mistakes[mistake].first);
        json_close(json);
    }
    json_close_list(json);
}

/* The doubts about the file, and about how little of it was judged; or NULL. The caller frees it.
 */
static char *cautions(const Part *part, const EdgeSource *source, const TimingReport *report)
{
    const DisplaySetup *display = &part->setup.display;
    uint64_t judged = (report->writes + report->reads) * (display->bus == BUS_SPI ? 8 : 1);
    if (report->unselected <= judged)
        return g_strdup(source->caution);
    return g_strdup_printf(
        "%s%s%" PRIu64 " of %" PRIu64 " %s came with no chip selected, and were not judged; check "
        "that the chip select of the capture is active %s, as on this part",
        source->caution ? source->caution : "", source->caution ? "; " : "", report->unselected,
        report->unselected + judged, display->bus == BUS_SPI ? "clocks" : "cycles",
        display->select_high ? "high" : "low");
}

static void print_json(const Part *part, const EdgeSource *source, const TimingReport *report)
{
    Bus bus = part->setup.display.bus;
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "verdict", outcome_name(timing_report_outcome(report)));
    json_text(json, "part", part->full_name);
    json_number(json, "rate", source->rate);
    json_text(json, "rate_origin", RATE_ORIGINS[source->rate_origin]);
    g_autofree char *caution = cautions(part, source, report);
    json_text(json, "caution", caution);
    json_open(json, "channels");
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const char *name = bus_signal_name(bus, signal);
        if (name)
            json_text(json, name, source->channels[signal]);
    }
    json_close(json);
    json_integer(json, "writes", (int64_t)report->writes);
    json_integer(json, "reads", (int64_t)report->reads);
    json_integer(json, "noise_cycles", (int64_t)report->noise_cycles);
    json_integer(json, "reset_edges", (int64_t)report->reset_edges);
    json_integer(json, "unselected", (int64_t)report->unselected);
    add_traffic(json, bus, &report->traffic);
    json_open_list(json, "parameters");
    for (guint i = 0; i < report->parameters->len; i++)
        add_parameter(json, bus, source, &g_array_index(report->parameters, TimingParameter, i));
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_channels(Bus bus, const EdgeSource *source)
{
    g_autoptr(GString) missing = g_string_new(NULL);
    printf("Channels:");
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const char *name = bus_signal_name(bus, signal), *channel = source->channels[signal];
        if (name && !channel)
            g_string_append_printf(missing, " %s", name);
        else if (name && g_str_equal(name, channel))
            printf(" %s", name);
        else if (name)
            printf(" %s=%s", name, channel);
    }
    printf("\n");
    if (missing->len > 0)
        printf("Not captured, so not judged:%s\n", missing->str);
}

static void print_time(double seconds)
{
    ShortText cell = isnan(seconds) ? (ShortText){"-"} : quantity_text(seconds, UNIT_SECOND);
    cli_print_cell(cell.text, 13);
}

static void print_occurrences(uint64_t count, const char *noun, double first)
{
    printf("%" PRIu64 " %s%s at %.9f s", count, noun, count == 1 ? "" : "s, the first", first);
}

static void print_doubt(const TimingParameter *parameter)
{
    if (isinf(parameter->worst.high))
        printf("unresolved: one chip was never seen to answer");
    else if (isnan(parameter->settling_rate))
        printf("unresolved: the measured time equals its limit; sample faster");
    else
        printf("unresolved: sample at %s or more",
               quantity_text(parameter->settling_rate, UNIT_HERTZ).text);
}

static void print_parameter(Bus bus, const EdgeSource *source, const TimingParameter *parameter)
{
    const Limit *limit = parameter->limit;
    printf("%-15s", limit->name);
    cli_print_cell(bounds_text(limit->min, limit->max, UNIT_SECOND).text, 11);
    print_time(parameter->worst.value);
    print_time(parameter->margin);
    print_time(uncertainty(source, parameter));
    if (parameter->outcome == OUTCOME_FAIL) {
        printf("FAIL: ");
        print_occurrences(parameter->violations, "violation", parameter->first_violation);
    } else if (parameter->outcome == OUTCOME_NOT_MEASURED) {
        printf("not measured: %s",
               parameter->visible ? "not in this capture" : "no logic analyser can see it");
    } else if (parameter->outcome == OUTCOME_UNRESOLVED) {
        print_doubt(parameter);
    } else {
        printf("%s", outcome_name(parameter->outcome));
    }
    g_autofree char *missing = signal_names(bus, parameter->missing);
    printf(*missing ? " (without %s)\n" : "%s\n", missing);
}

static void print_traffic(Bus bus, const BusTraffic *traffic)
{
    g_autofree char *missing = signal_names(bus, traffic->missing);
    int known = dots_count(&traffic->known);
    if (traffic->missing)
        printf("\nThe traffic cannot be decoded without %s.\n", missing);
    else
        printf("\nCommands: %" PRIu64 ". Dots drawn: %d of %d, and %d of them on%s.\n",
               traffic->commands, known, dots_total(traffic->screen.size),
               dots_count(&traffic->screen),
               traffic->display_off ? ", but the display was left off" : "");
    if (traffic->known_reads > 0)
        printf("Reads of known RAM: %" PRIu64 ", and %" PRIu64 " of them match.\n",
               traffic->known_reads, traffic->matched_reads);
    if (traffic->unframed > 0)
        printf("Bytes that may be misread, because they came before the first edge of CS or RST: "
               "%" PRIu64 ".\n",
               traffic->unframed);
    for (ProtocolMistake mistake = 0; mistake < MISTAKE_COUNT; mistake++) {
        if (traffic->mistakes[mistake].count == 0)
            continue;
        printf("Protocol mistake: %s: ", MISTAKE_NAMES[mistake].text);
        print_occurrences(traffic->mistakes[mistake].count, "time",
                          traffic->mistakes[mistake].first);
        printf("\n");
    }
}

static void print_hidden(const Part *part, const TimingReport *report)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < report->parameters->len; i++) {
        const TimingParameter *it = &g_array_index(report->parameters, TimingParameter, i);
        if (it->hidden)
            g_string_append_printf(names, " %s", it->limit->name);
    }
    bool high = part->setup.display.select_high;
    if (names->len > 0)
        printf(
            "Caution: if the chip selects are active %s, not %s as on this part, these fail:%s\n",
            high ? "low" : "high", high ? "high" : "low", names->str);
}

static void print_text(const Part *part, const EdgeSource *source, const TimingReport *report)
{
    Bus bus = part->setup.display.bus;
    printf("%s, %s bus, sampled at %s: times are ± %s\n", part->full_name, BUS_NAMES[bus],
           quantity_text(source->rate, UNIT_HERTZ).text,
           quantity_text(1 / source->rate, UNIT_SECOND).text);
    if (source->rate_origin == RATE_INFERRED)
        printf("That rate is inferred from the timestamps; give --rate if you know it.\n");
    print_channels(bus, source);
    printf("Writes: %" PRIu64 ", reads: %" PRIu64 "\n", report->writes, report->reads);
    if (report->reset_edges > 0 || report->noise_cycles > 0)
        printf("Edges on RST: %" PRIu64 ", cycles among them (noise, not judged): %" PRIu64 "\n",
               report->reset_edges, report->noise_cycles);
    if (report->unselected > 0)
        printf("%s with no chip selected (not judged): %" PRIu64 "\n",
               bus == BUS_SPI ? "Clocks" : "Cycles", report->unselected);

    printf("\n%-15s%-11s%-13s%-13s%-13s%s\n", "Parameter", "Limit", "Worst", "Margin",
           "Uncertainty", "Verdict");
    for (guint i = 0; i < report->parameters->len; i++)
        print_parameter(bus, source, &g_array_index(report->parameters, TimingParameter, i));
    print_traffic(bus, &report->traffic);

    g_autofree char *verdict = g_ascii_strup(outcome_name(timing_report_outcome(report)), -1);
    printf("\n%s\n", verdict);
    g_autofree char *caution = cautions(part, source, report);
    if (caution)
        printf("Caution: %s.\n", caution);
    print_hidden(part, report);
    if (report->writes + report->reads == 0)
        printf("No whole cycle was found. Check the channels, and that RST is high and a chip "
               "select is %s.\n",
               part->setup.display.select_high ? "high" : "low");
}

void print_timing(const Part *part, const EdgeSource *source, const TimingReport *report)
{
    (cli.json ? print_json : print_text)(part, source, report);
}
