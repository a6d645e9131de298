#include "station/plugs/drive.h"

#include <math.h>

#define STEP_VOLTS 0.05

static bool has_volume(const Part *part)
{
    return part->setup.display.chip->regulator != NULL;
}

int drive_top(const Part *part)
{
    if (!has_volume(part))
        return (int)ceil(decimal_round((part->vop.high - part->vop.low) / STEP_VOLTS));
    int volume = part->setup.display.chip->regulator->top_volume;
    while (volume > 0 && display_highest_v0(&part->setup.display, volume) > part->setup.ratings.vop)
        volume--;
    return volume;
}

int drive_start(const Part *part)
{
    if (has_volume(part))
        return part->setup.display.glass.volume;
    return (int)lround((part->vop.start - part->vop.low) / STEP_VOLTS);
}

int drive_position(const PoweredModule *module)
{
    return module->drive >= 0 ? module->drive : drive_start(module->part);
}

static double volts_at(const Part *part, int position)
{
    return fmin(decimal_round(part->vop.low + position * STEP_VOLTS), part->vop.high);
}

int drive_reach(const PoweredModule *module)
{
    const Part *part = module->part;
    int top = drive_top(part);
    while (!has_volume(part) && top > 0 &&
           volts_at(part, top - 1) >= bench_highest_vop(module->bench))
        top--;
    return top;
}

int drive_stride(const Part *part)
{
    return has_volume(part) ? 5 : MAX((int)lround(0.04 * part->vop.start / STEP_VOLTS), 2);
}

ShortText drive_text(const Part *part, int position)
{
    if (!has_volume(part))
        return quantity_text(volts_at(part, position), UNIT_VOLT);
    ShortText out;
    g_snprintf(out.text, sizeof out.text, "volume %d", position);
    return out;
}

bool drive_set(PoweredModule *module, int position, GError **error)
{
    const Part *part = module->part;
    bool changes = position != module->drive || !bench_has_vop(module->bench);
    module->appearance += position != module->drive;
    module->drive = position;
    bool set = has_volume(part) ? bench_set_volume(module->bench, position, error)
                                : module->drive_by_hand ||
                                      bench_set_vop(module->bench, volts_at(part, position), error);
    if (changes)
        module->changed_at = g_get_monotonic_time();
    return set;
}

bool drive_connect(PoweredModule *module, GError **error)
{
    return has_volume(module->part) || bench_has_vop(module->bench) ||
           drive_set(module, drive_position(module), error);
}

bool drive_confirm(PoweredModule *module, GError **error)
{
    double volts = NAN;
    if (!has_volume(module->part))
        return true;
    if (!bench_measure(module->bench, PROBE_VOP, &volts, error))
        return false;
    return volts >= display_highest_v0(&module->part->setup.display, module->drive) / 2 ||
           fail(error, ERROR_MODULE, "the module makes no drive voltage: V0 is %s",
                quantity_text(volts, UNIT_VOLT).text);
}
