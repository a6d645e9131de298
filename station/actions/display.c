/* The display controller and its bus. */
#include "fixtures/capture/sr_writer.h"
#include "station/actions/actions.h"
#include "station/plugs/drive.h"
#include "station/run/resolution.h"
#include "station/run/waiver.h"
#include "station/timing/excerpt.h"

#include <math.h>

static bool start(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    Display *display = run_display(run, error);
    return display && display_reset(display, error) && display_start(display, error);
}

static bool drive(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return run_display(run, error) &&
           drive_set(module_of(run), drive_position(module_of(run)), error) &&
           drive_confirm(module_of(run), error);
}

static bool show(Run *run, Call *call, GError **error)
{
    Display *display = run_display(run, error);
    const Picture *picture = call->arguments[0].data;
    return display && display_write(display, &picture->dots, error);
}

Display *run_readable_display(Run *run, GError **error)
{
    if (display_can_read(&run->part->setup.display))
        return run_display(run, error);
    fail(error, ERROR_INPUT, "nothing can be read %s",
         run->part->setup.display.write_only ? "from a part that is write_only" : "over SPI");
    return NULL;
}

/* Counts a fault for each chip that is not idle, or whose display is not as `off` says. */
static bool expect_status(Display *display, bool off, Call *call, GError **error)
{
    for (int chip = 0; chip < display_chips(display); chip++) {
        ChipStatus status;
        if (!display_status(display, chip, &status, error))
            return false;
        if (!status.busy && !status.resetting && status.off == off)
            continue;
        if (call->reading.value == 0)
            g_snprintf(call->detail, sizeof call->detail, "after %s, chip %d has status %02X: %s",
                       off ? "reset" : "display on", chip + 1, status.raw,
                       status.busy        ? "busy"
                       : status.resetting ? "resetting"
                       : off              ? "still on"
                                          : "still off");
        call->reading = reading_exact(call->reading.value + 1, UNIT_NONE);
    }
    return true;
}

/* The display is turned on first, so that the reset can be seen to turn it off. */
static bool check_reset(Run *run, Call *call, GError **error)
{
    Display *display = run_readable_display(run, error);
    call->reading = reading_exact(0, UNIT_NONE);
    return display && start(run, NULL, error) && expect_status(display, false, call, error) &&
           display_reset(display, error) && expect_status(display, true, call, error) &&
           display_start(display, error);
}

static void compare_ram(const char *pattern, const Dots *written, const Dots *read, Call *call)
{
    int wrong = 0, first_x = 0, first_y = 0;
    for (int x = 0; x < written->size.width; x++) {
        for (int y = 0; y < written->size.height; y++) {
            if (dots_get(written, x, y) != dots_get(read, x, y) && wrong++ == 0) {
                first_x = x;
                first_y = y;
            }
        }
    }
    if (wrong > 0 && call->reading.value == 0)
        g_snprintf(call->detail, sizeof call->detail,
                   "%d wrong %s in %s, first at %d,%d (wrote %02X, read %02X)", wrong,
                   wrong == 1 ? "bit" : "bits", pattern, first_x, first_y,
                   written->pages[first_y / 8][first_x], read->pages[first_y / 8][first_x]);
    call->reading = reading_exact(call->reading.value + wrong, UNIT_NONE);
}

typedef bool Writer(Display *display, const Dots *dots, GError **error);

static bool read_back(Run *run, Writer *write, Call *call, GError **error)
{
    Display *display = run_readable_display(run, error);
    call->reading = reading_exact(0, UNIT_NONE);
    for (const Picture *pattern = call->arguments[0].data; display && pattern->name; pattern++) {
        Dots written = pattern->dots, read;
        if (!run_may_go_on(run, error) || !write(display, &written, error) ||
            !display_read(display, &read, error))
            return false;
        compare_ram(pattern->name, &written, &read, call);
    }
    return display != NULL;
}

static bool check_ram(Run *run, Call *call, GError **error)
{
    return read_back(run, display_write, call, error);
}

static bool check_speed(Run *run, Call *call, GError **error)
{
    return read_back(run, display_write_fast, call, error);
}

static bool check_levels(Run *run, Call *call, GError **error)
{
    if (run->part->input_high == 0)
        return fail(error, ERROR_INPUT, "the part file has no limit \"input_high\"");
    if (waiver_replaces(run, ABILITY_SET_BUS_HIGH, call))
        return true;
    if (!run_readable_display(run, error) ||
        !bench_set_bus_high(run->bench, run->part->input_high, error))
        return false;

    /* The level is restored also for a module that stopped answering. */
    g_autoptr(GError) cause = NULL;
    bool done = check_ram(run, call, &cause);
    if ((done || error_is(cause, ERROR_MODULE)) && !bench_set_bus_high(run->bench, 0, error))
        return false;
    if (!done)
        g_propagate_error(error, g_steal_pointer(&cause));
    return done;
}

static bool record_parameter(Run *run, const TimingParameter *parameter, GError **error)
{
    Measurement measurement = {
        .limit = parameter->limit,
        .reading = parameter->worst,
        .outcome = parameter->outcome,
        .required = parameter->visible,
        .of_fixture = !parameter->module_driven,
    };
    if (!parameter->visible)
        measurement.detail = "no logic analyser can see this";
    else if (parameter->outcome == OUTCOME_UNRESOLVED)
        measurement.detail = isinf(parameter->worst.high)
                                 ? "a chip that was read never answered"
                                 : "too near its limit for the analyser's sample rate";

    /* A line without a channel reads low, which could wrongly pass or fail a time. */
    if (parameter->missing) {
        measurement.outcome = OUTCOME_NOT_MEASURED;
        measurement.reading = reading_exact(NAN, UNIT_SECOND);
        measurement.detail = "the analyser has no channel for some of its lines";
    }
    g_autofree char *waiver =
        resolution_waiver(run->request->bench_file, run->part, parameter->limit);
    if (waiver && measurement.outcome != OUTCOME_PASS && measurement.outcome != OUTCOME_FAIL) {
        measurement.required = false;
        measurement.detail = "waived by the bench file";
    }
    return run_record(run, measurement, error);
}

/* Records each of the part's bus times as the waived `call` has it. */
static bool waive_timing(Run *run, Call *call, GError **error)
{
    call->reading.unit = UNIT_SECOND;
    for (guint i = 0; i < run->part->limits->len; i++) {
        const Limit *limit = run->part->limits->pdata[i];
        Measurement waived = {limit, call->reading, OUTCOME_NOT_MEASURED, .detail = call->detail};
        if (part_is_timing(limit->name) && !run_record(run, waived, error))
            return false;
    }
    return true;
}

static bool measure_timing(Run *run, Call *call, GError **error)
{
    if (waiver_replaces(run, ABILITY_CAPTURE, call))
        return waive_timing(run, call, error);
    g_autoptr(Capture) capture = run_display(run, error) ? bench_capture(run->bench, error) : NULL;
    if (!capture)
        return false;
    g_autoptr(TimingReport) report = timing_judge_capture(run->part, capture);
    for (guint i = 0; i < report->parameters->len; i++)
        if (!record_parameter(run, &g_array_index(report->parameters, TimingParameter, i), error))
            return false;

    Bus bus = run->part->setup.display.bus;
    bool keep_capture = step_result_judge(run->step) != VERDICT_PASS;
    if (keep_capture)
        step_result_attach(run->step, CAPTURE_ATTACHMENT, sr_write(capture, bus));

    const TimingParameter *worst = timing_report_worst(report, true);
    g_autoptr(EdgeSource) source = edge_source_from_capture(capture);
    Excerpt excerpt;
    if (worst && excerpt_cut(&excerpt, bus, worst, source, NULL)) {
        /* If the capture is not kept, the excerpt's position in it is dropped. Many runs then share
         * one stored excerpt. */
        if (!keep_capture)
            excerpt.at = NAN;
        step_result_attach(run->step, EXCERPT_ATTACHMENT, excerpt_pack(&excerpt));
    }
    return true;
}

const Action DISPLAY_ACTIONS[] = {
    {"display.start", .run = start, .about = "Resets the controller and turns the display on."},
    {"display.drive", .run = drive,
     .about = "Applies the drive voltage: the last one chosen, or the start of the part's sweep."},
    {"display.show", show, .takes = {{"pattern", &ARGUMENT_PATTERN}},
     .about = "Writes a pattern or a [picture](#pictures) to the display."},
    {"display.check_reset", check_reset, .gives = GIVES_READING, .counts = "status",
     .immune_to = PATH_DRIVE | PATH_BACKLIGHT,
     .about = "Counts wrong status readings around a reset. The display must be readable, which it "
              "is not over SPI."},
    {"display.check_ram", check_ram, .takes = {{"patterns", &ARGUMENT_PATTERNS}},
     .gives = GIVES_READING, .counts = "ram", .immune_to = PATH_DRIVE | PATH_BACKLIGHT,
     .about = "Writes and reads back each pattern, and counts wrong bits. The display must be "
              "readable."},
    {"display.check_speed", check_speed, .takes = {{"patterns", &ARGUMENT_PATTERNS}},
     .gives = GIVES_READING, .counts = "bus_speed", .immune_to = PATH_DRIVE | PATH_BACKLIGHT,
     .about =
         "As `display.check_ram`, but writes at the [datasheet's speed](firmware.md#bus-timing)."},
    {"display.check_levels", check_levels, .takes = {{"patterns", &ARGUMENT_PATTERNS}},
     .gives = GIVES_READING, .counts = "input_high", .immune_to = PATH_DRIVE | PATH_BACKLIGHT,
     .about =
         "As `display.check_ram`, but with the high level of the bus at the part's lowest VIH."},
    {"bus.measure_timing", measure_timing, .measures = part_is_timing,
     .immune_to = PATH_DRIVE | PATH_BACKLIGHT,
     .about = "Captures the bus and records every [timing](timing.md) measurement in `part.timing` "
              "by itself."},
    {0},
};
