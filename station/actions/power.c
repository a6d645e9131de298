/* Power, backlight and meter. */
#include "station/actions/actions.h"
#include "station/plugs/drive.h"
#include "station/run/waiver.h"

#include <math.h>

static bool check_socket(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    if (bench_check_socket(run->bench, error))
        return true;
    g_prefix_error(error, "%s takes adapter %d (%s): ", run->part->name, run->part->setup.adapter,
                   run->part->adapter_name);
    return false;
}

static bool holds_module(Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    call->yes = run->bench != NULL;
    return true;
}

static bool sets_vdd(Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    call->yes = !module_of(run)->fixed_vdd;
    return true;
}

static bool power_on(Run *run, Call *call, GError **error)
{
    return module_power_on(module_of(run), call->arguments[0].number, error);
}

/* Turning everything off would hide a fault of the bench that has not been noticed yet. */
static bool power_off(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    PoweredModule *module = module_of(run);
    return (!module_is_powered(module) || bench_verify(run->bench, error)) &&
           module_cut_power(module, error);
}

static bool backlight_on(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return module_backlight_on(module_of(run), error);
}

static bool backlight_off(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return module_backlight_off(module_of(run), error);
}

static bool probe(Run *run, Probe which, Call *call, GError **error)
{
    double value = NAN;
    if (!bench_measure(run->bench, which, &value, error))
        return false;
    call->reading = reading_exact(value, call->reading.unit);
    if (call->reading.unit == UNIT_VOLT)
        waiver_replaces(run, ABILITY_READ_VOLTS, call);
    return true;
}

/* A datasheet's IDD includes what the bias ladder and the converter draw. */
static bool supply_current(Run *run, Call *call, GError **error)
{
    if (waiver_replaces(run, ABILITY_READ_IDD, call))
        return true;
    return run_display(run, error) && drive_connect(module_of(run), error) &&
           probe(run, PROBE_IDD, call, error);
}

static bool converter_voltage(Run *run, Call *call, GError **error)
{
    const ModuleSetup *setup = &run->part->setup;
    if (!setup->has_converter && !setup->display.chip->regulator)
        return fail(error, ERROR_INPUT, "this part has no converter: its pinout has no VEE");
    return run_display(run, error) && probe(run, PROBE_CONVERTER, call, error);
}

/* Whether a backlight that is fed with a current has taken nearly all the voltage that it may. */
static bool is_open(const Run *run, Probe which, const Call *call)
{
    return which == PROBE_LED_VOLTAGE && run->part->backlight.drive == BACKLIGHT_BY_CURRENT &&
           call->reading.value > 0.98 * run->part->backlight.voltage;
}

static bool probe_backlight(Run *run, Probe which, Call *call, GError **error)
{
    if (!module_of(run)->backlight)
        return fail(error, ERROR_INPUT, "the backlight is off: call backlight.on() first");
    double runaway = module_of(run)->led_runaway;
    if (runaway == 0) {
        bool read = probe(run, which, call, error);
        if (!waiver_replaces(run, ABILITY_HOLD_BACKLIGHT, call) && read &&
            is_open(run, which, call))
            g_strlcpy(call->detail,
                      "the supply is at its voltage limit, so the backlight may be open",
                      sizeof call->detail);
        return read;
    }
    call->reading = (Reading){NAN, runaway, INFINITY, UNIT_VOLT};
    return which == PROBE_LED_VOLTAGE ||
           fail(error, ERROR_MODULE,
                "the backlight was turned off, because its voltage rose too high");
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
    if (waiver_replaces(run, ABILITY_REVERSE_BACKLIGHT, call))
        return module_backlight_off(module_of(run), error);
    if (!module_measure_led_reverse(module_of(run), &amperes, error))
        return false;
    call->reading = reading_exact(amperes, UNIT_AMPERE);
    return true;
}

const Action POWER_ACTIONS[] = {
    {"fixture.check", .run = check_socket,
     .about = "Confirms that the right adapter is fitted and that a module is seated."},
    {"fixture.holds_module", holds_module, .gives = GIVES_BOOL, .benchless = true,
     .immune_to = PATH_ALL,
     .about = "False in a [tray's](../guides/tray.md#for-the-engineer) exposure, which has no "
              "module in the fixture."},
    {"fixture.sets_vdd", sets_vdd, .gives = GIVES_BOOL, .immune_to = PATH_ALL,
     .about =
         "False on the starter bench, where `power.on` gives the nominal VDD whatever is asked."},
    {"power.on", power_on, .takes = {{"vdd", &ARGUMENT_VDD}}, .immune_to = PATH_BUS,
     .about = "Checks the socket and applies VDD under the current limit, or changes VDD."},
    {"power.off", .run = power_off,
     .about = "[Checks the bench](faults.md#when-the-bench-is-checked), and turns everything off."},
    {"backlight.on", backlight_on, .immune_to = PATH_BUS | PATH_DRIVE,
     .about = "Applies the part's test current or voltage, derated in a hot chamber. It does "
              "nothing if the part has no backlight."},
    {"backlight.off", .run = backlight_off, .about = "Turns the backlight off."},
    {"meter.supply_current", supply_current, .gives = GIVES_READING, UNIT_AMPERE,
     .immune_to = PATH_BUS | PATH_BACKLIGHT,
     .about = "Reads IDD. That includes the drive's load, so it first applies an outside drive "
              "that is off."},
    {"meter.converter_voltage", converter_voltage, .gives = GIVES_READING, UNIT_VOLT,
     .immune_to = PATH_BACKLIGHT,
     .about = "Reads the [module's own converter](parts.md#converters): VEE into 4.7 kΩ, or the "
              "VOUT of an ST7565 that has been started."},
    {"meter.led_voltage", led_voltage, .gives = GIVES_READING, UNIT_VOLT,
     .immune_to = PATH_BUS | PATH_DRIVE,
     .about = "Reads the voltage across the backlight, which must be on."},
    {"meter.led_current", led_current, .gives = GIVES_READING, UNIT_AMPERE,
     .immune_to = PATH_BUS | PATH_DRIVE,
     .about = "Reads the current through the backlight, which must be on."},
    {"meter.led_reverse_current", led_reverse_current, .gives = GIVES_READING, UNIT_AMPERE,
     .immune_to = PATH_BUS | PATH_DRIVE,
     .about = "Reads the backlight's current at the part's reverse voltage, and leaves it off."},
    {0},
};
