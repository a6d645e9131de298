#include "station/plugs/module.h"

#include "fixtures/bench/abilities.h"
#include "station/plugs/drive.h"

#include <math.h>

void module_set_interlock(PoweredModule *module, Interlock interlock)
{
    module->interlock = interlock;
}

static bool may_be_powered(const PoweredModule *module, GError **error)
{
    const Interlock *interlock = &module->interlock;
    return !interlock->allows_power || interlock->allows_power(interlock->data, error);
}

bool module_power_on(PoweredModule *module, double vdd, GError **error)
{
    if (!may_be_powered(module, error))
        return false;
    module->vdd = module->fixed_vdd && vdd > 0 ? module->part->vdd.nominal : vdd;
    bool powered = bench_power_on(module->bench, vdd, error);
    module->changed_at = g_get_monotonic_time();
    return powered;
}

bool module_cut_power(PoweredModule *module, GError **error)
{
    module->appearance++; /* the module may be moved now */
    module->vdd = 0;
    module->backlight = false;
    return bench_power_off(module->bench, error);
}

static double hottest(const PoweredModule *module)
{
    const Interlock *interlock = &module->interlock;
    return interlock->hottest ? interlock->hottest(interlock->data) : NAN;
}

bool module_is_in_chamber(const PoweredModule *module)
{
    return !isnan(hottest(module));
}

/* The datasheet's test current holds up to room temperature, and is reduced above it. */
static bool feed_backlight(PoweredModule *module, GError **error)
{
    const Part *part = module->part;
    double excess = fmax(hottest(module) - ROOM_CELSIUS, 0);
    module->led_current =
        decimal_round(part->backlight.current - part->backlight.derating * excess);
    if (module->led_runaway > 0) /* the bench forgets this when it is connected again */
        return true;
    if (part->backlight.derating > 0)
        bench_derate_backlight(module->bench);
    bool fed =
        bench_backlight_on(module->bench, part->backlight.voltage, module->led_current, error);
    module->led_runaway = bench_backlight_runaway(module->bench);
    module->changed_at = g_get_monotonic_time();
    return fed;
}

bool module_backlight_on(PoweredModule *module, GError **error)
{
    if (!may_be_powered(module, error))
        return false;
    if (module->part->backlight.drive == BACKLIGHT_NONE)
        return true;
    module->appearance += !module->backlight;
    module->backlight = true;
    return feed_backlight(module, error);
}

bool module_backlight_off(PoweredModule *module, GError **error)
{
    module->appearance++;
    module->backlight = false;
    bool off = module->part->backlight.drive == BACKLIGHT_NONE ||
               bench_backlight_off(module->bench, error);
    module->changed_at = g_get_monotonic_time();
    return off;
}

bool module_derate_backlight(PoweredModule *module, GError **error)
{
    return !module->backlight || feed_backlight(module, error);
}

bool module_measure_led_reverse(PoweredModule *module, double *amperes, GError **error)
{
    double volts = module->part->backlight.reverse_voltage;
    if (volts == 0)
        return fail(error, ERROR_INPUT, "the part file gives no reverse voltage for the backlight");
    module->appearance++;
    module->backlight = false;
    bool measured = bench_measure_led_reverse(module->bench, volts, amperes, error);
    module->changed_at = g_get_monotonic_time();
    return measured;
}

Display *run_display(const Run *run, GError **error)
{
    Display *display = bench_display(run->bench);
    if (!display)
        fail(error, ERROR_INPUT, "the module is unpowered: call power.on() first");
    return display;
}

/* The teardown runs even if connecting fails, and must not find another part's ratings. */
static bool connect_bench(PoweredModule *module, GError **error)
{
    bool connected = bench_connect(module->bench, error);
    bench_set_module(module->bench, &module->part->setup);
    return connected;
}

/* Connects the bench again, and brings the module to this state at the drive that it had. */
static bool restart(PoweredModule *module, double vdd, bool backlight, GError **error)
{
    module_cut_power(module, NULL);
    if (!connect_bench(module, error))
        return false;
    if (vdd == 0)
        return true;
    return module_power_on(module, vdd, error) &&
           display_reset(bench_display(module->bench), error) &&
           display_start(bench_display(module->bench), error) &&
           (module->drive < 0 || drive_set(module, module->drive, error)) &&
           (!backlight || module_backlight_on(module, error));
}

static bool open_module(void *state, Run *run, GError **error)
{
    PoweredModule *module = state;
    *module = (PoweredModule){run->bench, run->part, .drive = -1};
    module->fixed_vdd = bench_lacks(run->request->bench_file, ABILITY_SET_VDD);
    module->drive_by_hand = bench_lacks(run->request->bench_file, ABILITY_SET_VOP);
    return connect_bench(module, error);
}

static bool prepare(void *state, GError **error)
{
    PoweredModule *module = state;
    return restart(module, module->part->vdd.nominal, false, error);
}

/* Each stage starts from the same drive as the first did. */
static void begin_stage(void *state)
{
    PoweredModule *module = state;
    module->drive = -1;
}

static void begin_attempt(void *state, G_GNUC_UNUSED const Step *step, bool first)
{
    PoweredModule *module = state;
    if (!first)
        return;
    module->before_step.vdd = module->vdd;
    module->before_step.backlight = module->backlight;
}

static bool is_live(const void *state)
{
    return module_is_powered(state);
}

/* The bench switches a shorted module off. */
static bool has_tripped(const void *state)
{
    const PoweredModule *module = state;
    return module->vdd > 0 && !bench_display(module->bench);
}

static bool verify(void *state, GError **error)
{
    const PoweredModule *module = state;
    return bench_verify(module->bench, error);
}

static bool prove(void *state, GError **error)
{
    const PoweredModule *module = state;
    return bench_prove(module->bench, error);
}

static void describe(const void *state, Conditions *conditions)
{
    const PoweredModule *module = state;
    if (module->vdd > 0)
        conditions->vdd = module->vdd;
    if (module->backlight && module->part->backlight.drive == BACKLIGHT_BY_CURRENT)
        conditions->led_current = module->led_current;
}

static BenchPaths suspect_paths(const void *state)
{
    const PoweredModule *module = state;
    return bench_suspect_paths(module->bench);
}

/* The camera and the operator see only that the glass has gone blank. The bench may know why. */
static GError *diagnose(void *state)
{
    const PoweredModule *module = state;
    GError *cause = NULL;
    if (bench_display(module->bench))
        bench_verify(module->bench, &cause);
    return cause;
}

static bool recover(void *state, GError **error)
{
    PoweredModule *module = state;
    return restart(module, module->before_step.vdd, module->before_step.backlight, error);
}

static bool cut_power(void *state, GError **error)
{
    return module_cut_power(state, error);
}

const Plug MODULE_PLUG = {
    .size = sizeof(PoweredModule),
    .open = open_module,
    .prepare = prepare,
    .begin_stage = begin_stage,
    .begin_attempt = begin_attempt,
    .is_live = is_live,
    .has_tripped = has_tripped,
    .verify = verify,
    .prove = prove,
    .describe = describe,
    .suspect_paths = suspect_paths,
    .diagnose = diagnose,
    .recover = recover,
    .cut_power = cut_power,
};
