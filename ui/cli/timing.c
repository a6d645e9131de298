/* lcdqa timing: judges a logic analyser's file against a part's datasheet. */
#include "base/files.h"
#include "fixtures/capture/capture_file.h"
#include "ui/cli/commands.h"
#include "ui/cli/timing_output.h"
#include "ui/report/pictures.h"

#include <string.h>

static char *part_name, *rate, *transfers_path, *screen_path, *waveform_path;
static GStrv maps;

static const GOptionEntry OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &part_name, "The part, with its options", "PART"},
    {"map", 0, 0, G_OPTION_ARG_STRING_ARRAY, &maps, "Channels that lack their usual names",
     "SIGNAL=CHANNEL,..."},
    {"transfers", 0, 0, G_OPTION_ARG_FILENAME, &transfers_path, "List each transfer, decoded",
     "OUT.csv"},
    {"screen", 0, 0, G_OPTION_ARG_FILENAME, &screen_path, "Draw what the display showed at the end",
     "OUT.png"},
    {"waveform", 0, 0, G_OPTION_ARG_FILENAME, &waveform_path, "Draw the worst interval",
     "OUT.png|svg"},
    {"rate", 0, 0, G_OPTION_ARG_STRING, &rate, "The analyser's sample rate, such as 24MHz", "RATE"},
    {0},
};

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

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && g_ascii_strcasecmp(dot + 1, extension) == 0;
}

static bool check_outputs(const char *capture, GError **error)
{
    if (screen_path && !has_extension(screen_path, "png"))
        return fail(error, ERROR_INPUT, "--screen: %s must end in .png", screen_path);
    if (waveform_path && !has_extension(waveform_path, "png") &&
        !has_extension(waveform_path, "svg"))
        return fail(error, ERROR_INPUT, "--waveform: %s must end in .png or .svg", waveform_path);
    const char *paths[] = {capture, transfers_path, screen_path, waveform_path};
    for (size_t i = 1; i < G_N_ELEMENTS(paths); i++)
        for (size_t k = 0; k < i; k++)
            if (paths[i] && paths[k] && files_are_same(paths[i], paths[k]))
                return fail(error, ERROR_INPUT, "%s would replace %s; choose another name",
                            paths[i], k == 0 ? "the capture" : "another output");
    return true;
}

static TimingReport *judge(const Part *part, EdgeSource *source, GError **error)
{
    const DisplaySetup *display = &part->setup.display;
    uint16_t missing = decoder_missing(display, source);
    if (screen_path && missing) {
        g_autofree char *names = signal_names(display->bus, missing);
        fail(error, ERROR_INPUT, "--screen needs signals that were not captured: %s", names);
        return NULL;
    }
    if (!transfers_path)
        return timing_judge(part, source, error);

    g_autoptr(Draft) draft = draft_new(transfers_path, error);
    if (!draft)
        return NULL;
    TransferList list = {draft->stream, missing, source->signals};
    if (display->bus == BUS_SPI)
        list.data_lines = missing & SIGNAL_BIT(SIGNAL_SI) ? 0 : DATA_LINES;
    DecoderListener listener = transfer_list_start(&list);
    g_autoptr(TimingReport) report = timing_judge_with_listener(part, source, &listener, error);
    return report && draft_keep(draft, error) ? g_steal_pointer(&report) : NULL;
}

static bool save_screen(const BusTraffic *traffic, GError **error)
{
    g_autoptr(GBytes) picture = picture_of_dots(&traffic->screen, &traffic->known, error);
    return picture && files_save(screen_path, picture, error);
}

static bool save_waveform(const char *path, const Part *part, const TimingReport *report,
                          GError **error)
{
    const TimingParameter *worst = timing_report_worst(report, false);
    if (!worst)
        return fail(error, ERROR_STORAGE, "%s was not written: no interval was measured",
                    waveform_path);
    g_autoptr(EdgeSource) source = open_capture(path, part, error);
    Excerpt excerpt;
    if (!source || !excerpt_cut(&excerpt, part->setup.display.bus, worst, source, error))
        return false;
    g_autoptr(GBytes) picture = picture_of_waveform(
        &excerpt, has_extension(waveform_path, "svg") ? PICTURE_SVG : PICTURE_PNG, error);
    return picture && files_save(waveform_path, picture, error);
}

static ExitStatus run(char **arguments, GError **error)
{
    if (!part_name) {
        fail(error, ERROR_INPUT, "say which part's limits apply with --part; see lcdqa parts");
        return EXIT_USAGE;
    }
    g_autoptr(Part) part = part_load(cli_folders(), part_name, error);
    if (!part || !check_outputs(arguments[0], error))
        return EXIT_USAGE;
    g_autoptr(EdgeSource) source = open_capture(arguments[0], part, error);
    g_autoptr(TimingReport) report = source ? judge(part, source, error) : NULL;
    if (!report)
        return EXIT_USAGE;

    print_timing(part, source, report);
    if ((screen_path && !save_screen(&report->traffic, error)) ||
        (waveform_path && !save_waveform(arguments[0], part, report, error)))
        return EXIT_UNDECIDED;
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
