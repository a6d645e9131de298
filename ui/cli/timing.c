/* lcdqa timing: judges a logic analyser's file against a part's datasheet. */
#include "station/timing/timing.h"
#include "base/files.h"
#include "fixtures/logic/capture_file.h"
#include "fixtures/logic/channels.h"
#include "ui/cli/commands.h"
#include "ui/report/pictures.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static char *part_name, *rate, *waveform_path;
static GStrv maps;

static const GOptionEntry OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &part_name, "The part, with its options", "PART"},
    {"map", 0, 0, G_OPTION_ARG_STRING_ARRAY, &maps, "Channels that lack their usual names",
     "SIGNAL=CHANNEL,..."},
    {"waveform", 0, 0, G_OPTION_ARG_FILENAME, &waveform_path, "Draw the worst interval",
     "OUT.png|svg"},
    {"rate", 0, 0, G_OPTION_ARG_STRING, &rate, "The analyser's sample rate, such as 24MHz", "RATE"},
    {0},
};

static const char *const RATE_ORIGINS[] = {
    [RATE_STATED] = "stated", [RATE_GIVEN] = "given", [RATE_INFERRED] = "inferred"};

static void add_parameter(GString *json, const TimingParameter *parameter)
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
    json_close(json);
}

static void print_json(const Part *part, const EdgeSource *source, const TimingReport *report)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "verdict", outcome_name(timing_report_outcome(report)));
    json_text(json, "part", part->full_name);
    json_number(json, "rate", source->rate);
    json_text(json, "rate_origin", RATE_ORIGINS[source->rate_origin]);
    json_text(json, "caution", source->caution);
    json_open(json, "channels");
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const char *name = bus_signal_name(part->setup.display.bus, signal);
        if (name)
            json_text(json, name, source->channels[signal]);
    }
    json_close(json);
    json_integer(json, "writes", (int64_t)report->writes);
    json_integer(json, "reads", (int64_t)report->reads);
    json_integer(json, "noise_cycles", (int64_t)report->noise_cycles);
    json_integer(json, "reset_edges", (int64_t)report->reset_edges);
    json_open_list(json, "parameters");
    for (guint i = 0; i < report->parameters->len; i++)
        add_parameter(json, &g_array_index(report->parameters, TimingParameter, i));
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

static void print_parameter(const TimingParameter *parameter)
{
    const Limit *limit = parameter->limit;
    printf("%-15s", limit->name);
    print_time(limit->min);
    print_time(limit->max);
    print_time(parameter->worst.value);
    if (parameter->outcome == OUTCOME_FAIL)
        printf("FAIL: %" PRIu64 " violation%s at %.9f s\n", parameter->violations,
               parameter->violations == 1 ? "" : "s, the first", parameter->first_violation);
    else if (parameter->outcome == OUTCOME_NOT_MEASURED)
        printf("not measured: %s\n",
               parameter->visible ? "not in this capture" : "no logic analyser can see it");
    else if (parameter->outcome == OUTCOME_UNRESOLVED)
        printf("unresolved: %s\n", isinf(parameter->worst.high)
                                       ? "one chip was never seen to answer"
                                       : "within one sample of the limit");
    else
        puts(outcome_name(parameter->outcome));
}

static void print_text(const Part *part, const EdgeSource *source, const TimingReport *report)
{
    Bus bus = part->setup.display.bus;
    printf("%s, %s bus, sampled at %s: times are ± %s\n", part->full_name, BUS_NAMES[bus],
           quantity_text(source->rate, UNIT_HERTZ).text,
           quantity_text(1 / source->rate, UNIT_SECOND).text);
    if (source->rate_origin == RATE_INFERRED)
        printf("That rate is inferred from the timestamps; give --rate if you know it.\n");
    if (source->caution)
        printf("Caution: %s.\n", source->caution);
    print_channels(bus, source);
    printf("Writes: %" PRIu64 ", reads: %" PRIu64 "\n", report->writes, report->reads);
    if (report->reset_edges > 0 || report->noise_cycles > 0)
        printf("Edges on RST: %" PRIu64 ", cycles among them (noise, not judged): %" PRIu64 "\n",
               report->reset_edges, report->noise_cycles);

    printf("\n%-15s%-13s%-13s%-13s%s\n", "Parameter", "Min", "Max", "Worst", "Verdict");
    for (guint i = 0; i < report->parameters->len; i++)
        print_parameter(&g_array_index(report->parameters, TimingParameter, i));

    g_autofree char *verdict = g_ascii_strup(outcome_name(timing_report_outcome(report)), -1);
    printf("\n%s\n", verdict);
    if (report->writes + report->reads == 0)
        printf("No whole cycle was found. Check the channels, and that RST is high and a chip "
               "select is %s.\n",
               part->setup.display.select_high ? "high" : "low");
}

static EdgeSource *open_capture(const char *path, const Part *part, GError **error)
{
    g_autofree char *map = maps ? g_strjoinv(",", maps) : NULL;
    CaptureOptions options = {.bus = part->setup.display.bus, .map = map};
    if (rate && !sample_rate_parse(rate, &options.rate)) {
        fail(error, ERROR_INPUT, "--rate: \"%s\" is not a sample rate such as 24MHz", rate);
        return NULL;
    }
    return capture_file_open(path, &options, error);
}

static bool save_waveform(const char *path, const Part *part, const TimingParameter *worst,
                          GError **error)
{
    g_autoptr(EdgeSource) source = open_capture(path, part, error);
    Excerpt excerpt;
    if (!source || !excerpt_cut(&excerpt, part->setup.display.bus, worst, source, error))
        return false;
    g_autoptr(GBytes) picture = picture_of_waveform(
        &excerpt, g_str_has_suffix(waveform_path, ".svg") ? PICTURE_SVG : PICTURE_PNG, error);
    return picture && files_save(waveform_path, picture, error);
}

static ExitStatus run(char **arguments, GError **error)
{
    if (!part_name) {
        fail(error, ERROR_INPUT, "say which part's limits apply with --part; see lcdqa parts");
        return EXIT_USAGE;
    }
    g_autoptr(Part) part = part_load(cli_folders(), part_name, error);
    if (!part)
        return EXIT_USAGE;
    g_autoptr(EdgeSource) source = open_capture(arguments[0], part, error);
    g_autoptr(TimingReport) report = source ? timing_judge(part, source, error) : NULL;
    if (!report)
        return EXIT_USAGE;

    const TimingParameter *worst = timing_report_worst(report, false);
    if (waveform_path && worst && !save_waveform(arguments[0], part, worst, error))
        return EXIT_UNDECIDED;

    (cli.json ? print_json : print_text)(part, source, report);
    Outcome outcome = timing_report_outcome(report);
    if (outcome == OUTCOME_UNRESOLVED)
        return EXIT_UNDECIDED;
    return outcome == OUTCOME_PASS ? EXIT_DONE : EXIT_FAIL;
}

const Command command_timing = {
    .name = "timing",
    .arguments = "FILE --part PART",
    .summary = "Judge the bus timing in a .sr, VCD or CSV capture",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPTIONS,
    .run = run,
};
