#include "station/session/manual.h"

#include "fixtures/bench/abilities.h"
#include "station/inspection/pattern.h"
#include "station/plugs/drive.h"

#include <glib/gi18n.h>

struct Manual {
    Part *part;
    PoweredModule module;
    ManualSetting now;
    int64_t changed_at;
};

Manual *manual_new(const char *const *folders, const char *part_name, GError **error)
{
    Part *part = part_load(folders, part_name, error);
    Manual manual = {part, .module = {.part = part, .drive = -1}};
    return part ? g_memdup2(&manual, sizeof manual) : NULL;
}

void manual_free(Manual *manual)
{
    part_free(manual->part);
    g_free(manual);
}

const Part *manual_part(const Manual *manual)
{
    return manual->part;
}

ManualSetting manual_first_setting(const Manual *manual)
{
    const PoweredModule untouched = {.part = manual->part, .drive = -1};
    return (ManualSetting){
        .backlight = manual->part->backlight.drive != BACKLIGHT_NONE,
        .vdd = manual->part->vdd.nominal,
        .drive = drive_position(&untouched),
        .pattern = "checker",
    };
}

int manual_top_drive(const Manual *manual)
{
    return drive_top(manual->part);
}

ShortText manual_drive_text(const Manual *manual, int drive)
{
    return drive_text(manual->part, drive);
}

bool manual_can_set_vdd(const BenchSession *session)
{
    return !bench_lacks(session->file, ABILITY_SET_VDD);
}

bool manual_can_set_drive(const BenchSession *session)
{
    return !bench_lacks(session->file, ABILITY_SET_VOP);
}

static bool switch_off(Manual *manual, BenchSession *session, GError **error)
{
    manual->now.power = false;
    manual->module.bench = session->bench;
    return module_cut_power(&manual->module, error);
}

static bool off_unless(bool worked, Manual *manual, BenchSession *session)
{
    if (!worked)
        switch_off(manual, session, NULL);
    return worked;
}

static bool is_still_on(const Manual *manual, const BenchSession *session, GError **error)
{
    if (!manual->now.power || !bench_display(session->bench))
        return fail(error, ERROR_INPUT, "the module is not powered");
    return g_get_monotonic_time() - manual->changed_at < MANUAL_IDLE_MINUTES * G_TIME_SPAN_MINUTE ||
           fail(error, ERROR_ABORTED, "nothing was changed for %d minutes, so the power went off",
                MANUAL_IDLE_MINUTES);
}

static bool write_pattern(const Manual *manual, Bench *bench, const char *pattern, GError **error)
{
    if (!g_strv_contains(pattern_names(), pattern))
        return fail(error, ERROR_INPUT, "there is no pattern \"%s\"", pattern);
    Dots dots = pattern_dots(pattern, manual->part->setup.display.size);
    return display_write(bench_display(bench), &dots, error);
}

static bool switch_on(Manual *manual, BenchSession *session, double vdd, GError **error)
{
    if (!bench_session_refresh(session, error) ||
        !bench_takes_module(session->file, &manual->part->setup, error) ||
        !bench_connect(session->bench, error))
        return false;
    Bench *bench = session->bench;
    bench_set_module(bench, &manual->part->setup);
    manual->module =
        (PoweredModule){bench, manual->part, .drive = -1, .fixed_vdd = !manual_can_set_vdd(session),
                        .drive_by_hand = !manual_can_set_drive(session)};
    manual->now = (ManualSetting){.power = true, .vdd = vdd, .drive = -1};
    return module_power_on(&manual->module, vdd, error) &&
           display_reset(bench_display(bench), error) && display_start(bench_display(bench), error);
}

static bool make_changes(Manual *manual, const ManualSetting *wanted, GError **error)
{
    PoweredModule *module = &manual->module;
    const ManualSetting now = manual->now;
    manual->now = *wanted;
    if (wanted->drive < 0 || wanted->drive > drive_top(manual->part))
        return fail(error, ERROR_RATING, "that drive is outside the part's range");
    return (wanted->vdd == now.vdd || module_power_on(module, wanted->vdd, error)) &&
           (wanted->drive == now.drive || drive_set(module, wanted->drive, error)) &&
           (g_strcmp0(wanted->pattern, now.pattern) == 0 ||
            write_pattern(manual, module->bench, wanted->pattern, error)) &&
           (wanted->backlight == now.backlight ||
            (wanted->backlight ? module_backlight_on : module_backlight_off)(module, error));
}

bool manual_apply(Manual *manual, BenchSession *session, const ManualSetting *wanted,
                  GError **error)
{
    if (!wanted->power)
        return switch_off(manual, session, error);
    manual->changed_at = g_get_monotonic_time();
    bool on = is_still_on(manual, session, NULL) || switch_on(manual, session, wanted->vdd, error);
    return off_unless(on && make_changes(manual, wanted, error), manual, session);
}

bool manual_show(Manual *manual, BenchSession *session, const char *pattern, GError **error)
{
    bool shown = is_still_on(manual, session, error) &&
                 write_pattern(manual, session->bench, pattern, error);
    manual->now.pattern = pattern;
    return off_unless(shown, manual, session);
}

static bool applies(const Manual *manual, const BenchSession *session, Probe probe)
{
    switch (probe) {
    case PROBE_IDD:
        return !bench_lacks(session->file, ABILITY_READ_IDD);
    case PROBE_CONVERTER:
        return manual->part->setup.has_converter || manual->part->setup.display.chip->regulator;
    case PROBE_LED_VOLTAGE:
    case PROBE_LED_CURRENT:
        return manual->module.backlight && manual->module.led_runaway == 0;
    case PROBE_TEMPERATURE:
        return bench_file_instrument(session->file, ROLE_THERMOMETER) != NULL;
    default:
        return true;
    }
}

GArray *manual_read(Manual *manual, BenchSession *session, GError **error)
{
    static const struct {
        Probe probe;
        Unit unit;
        const char *title;
    } PROBES[] = {
        {PROBE_VDD, UNIT_VOLT, N_("Supply voltage")},
        {PROBE_IDD, UNIT_AMPERE, N_("Supply current")},
        {PROBE_VOP, UNIT_VOLT, N_("Drive voltage")},
        {PROBE_CONVERTER, UNIT_VOLT, N_("Converter output")},
        {PROBE_LED_VOLTAGE, UNIT_VOLT, N_("Backlight voltage")},
        {PROBE_LED_CURRENT, UNIT_AMPERE, N_("Backlight current")},
        {PROBE_TEMPERATURE, UNIT_CELSIUS, N_("Temperature")},
    };
    g_autoptr(GArray) readings = g_array_new(FALSE, FALSE, sizeof(ManualReading));
    bool sound = is_still_on(manual, session, error) && bench_verify(session->bench, error);
    for (size_t i = 0; sound && i < G_N_ELEMENTS(PROBES); i++) {
        ManualReading reading = {PROBES[i].title, {.unit = PROBES[i].unit}};
        if (!applies(manual, session, PROBES[i].probe))
            continue;
        sound = bench_measure(session->bench, PROBES[i].probe, &reading.value.value, error);
        g_array_append_val(readings, reading);
    }
    return off_unless(sound, manual, session) ? g_steal_pointer(&readings) : NULL;
}
