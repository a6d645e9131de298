/* Power, backlight and meter. */
#include "station/actions/actions.h"
#include "station/actions/climate.h"
#include "station/actions/drive.h"
#include "station/inspection/camera/survey.h"

#include <math.h>

#define DERATED_ABOVE_CELSIUS 25.0

static bool check_socket(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    if (bench_check_socket(run->bench, error))
        return true;
    g_prefix_error(error, "%s takes adapter %d (%s): ", run->part->name, run->part->setup.adapter,
                   run->part->adapter_name);
    return false;
}

static bool power_on(Run *run, Call *call, GError **error)
{
    if (!climate_allows_power(run, error))
        return false;
    run->vdd = call->number;
    return bench_power_on(run->bench, call->number, error);
}

bool action_cut_power(Run *run, GError **error)
{
    g_clear_pointer(&run->survey, survey_free); /* the module may be moved now */
    run->vdd = 0;
    run->backlight = false;
    return !run->bench || bench_power_off(run->bench, error);
}

/* Turning everything off would wipe out the traces of a fault that nothing has shown yet. */
static bool power_off(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return (!run_is_powered(run) || bench_verify(run->bench, error)) &&
           action_cut_power(run, error);
}

bool action_light(Run *run, GError **error)
{
    const Part *part = run->part;
    if (part->backlight.drive == BACKLIGHT_NONE)
        return true;

    /* The room counts as 25 °C, at which the datasheet's own test current holds. */
    double excess = fmax(climate_hottest(run) - DERATED_ABOVE_CELSIUS, 0);
    if (!run->backlight)
        g_clear_pointer(&run->survey, survey_free);
    run->backlight = true;
    return bench_backlight_on(
        run->bench, part->backlight.voltage,
        decimal_round(part->backlight.current - part->backlight.derating * excess), error);
}

static bool backlight_on(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return climate_allows_power(run, error) && action_light(run, error);
}

static bool backlight_off(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    g_clear_pointer(&run->survey, survey_free);
    run->backlight = false;
    return run->part->backlight.drive == BACKLIGHT_NONE || bench_backlight_off(run->bench, error);
}

bool action_recover(Run *run, double vdd, GError **error)
{
    bool lit = run->backlight;
    action_cut_power(run, NULL);
    run->climate.told &= !bench_file_chamber(run->request->bench_file);
    if (!bench_connect(run->bench, error))
        return false;
    bench_set_module(run->bench, &run->part->setup);
    if (vdd == 0)
        return true;
    return power_on(run, &(Call){.number = vdd}, error) &&
           display_reset(bench_display(run->bench), error) &&
           display_start(bench_display(run->bench), error) &&
           (run->drive < 0 || drive_set(run, run->drive, error)) &&
           (!lit || backlight_on(run, NULL, error));
}

static bool probe(Run *run, Probe which, Call *call, GError **error)
{
    double value = NAN;
    if (!bench_measure(run->bench, which, &value, error))
        return false;
    call->reading = reading_exact(value, call->reading.unit);
    return true;
}

static bool supply_current(Run *run, Call *call, GError **error)
{
    return run_display(run, error) && probe(run, PROBE_IDD, call, error);
}

static bool probe_backlight(Run *run, Probe which, Call *call, GError **error)
{
    if (!run->backlight)
        return fail(error, ERROR_INPUT, "the backlight is off: call backlight.on() first");
    return probe(run, which, call, error);
}

static bool led_voltage(Run *run, Call *call, GError **error)
{
    return probe_backlight(run, PROBE_LED_VOLTAGE, call, error);
}

static bool led_current(Run *run, Call *call, GError **error)
{
    return probe_backlight(run, PROBE_LED_CURRENT, call, error);
}

static bool led_reverse_current(Run *run, Call *call, GError **error)
{
    double amperes = NAN;
    if (run->part->backlight.reverse_voltage == 0)
        return fail(error, ERROR_INPUT, "the part file gives no reverse voltage for the backlight");
    run->backlight = false;
    if (!bench_measure_led_reverse(run->bench, run->part->backlight.reverse_voltage, &amperes,
                                   error))
        return false;
    call->reading = reading_exact(amperes, UNIT_AMPERE);
    return true;
}

const Action POWER_ACTIONS[] = {
    {"fixture.check", .run = check_socket},
    {"power.on", power_on, .takes = TAKES_VOLTS},
    {"power.off", .run = power_off},
    {"backlight.on", .run = backlight_on},
    {"backlight.off", .run = backlight_off},
    {"meter.supply_current", supply_current, .gives = GIVES_READING, UNIT_AMPERE},
    {"meter.led_voltage", led_voltage, .gives = GIVES_READING, UNIT_VOLT},
    {"meter.led_current", led_current, .gives = GIVES_READING, UNIT_AMPERE},
    {"meter.led_reverse_current", led_reverse_current, .gives = GIVES_READING, UNIT_AMPERE},
    {0},
};
