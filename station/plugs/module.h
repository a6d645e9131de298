/* The module in its socket during one run: its supply, its backlight and its drive (drive.h). It
 * remembers what was asked for, so that it can restore that after a fault of the bench. */
#pragma once

#include "station/run/context.h"

#define ROOM_CELSIUS 25.0

/* How the module's surroundings restrict its power. The chamber session provides one. */
typedef struct {
    /* Fails if the module is, or is about to be, too hot or too cold to be powered. */
    bool (*allows_power)(void *data, GError **error);

    /* The highest temperature that the module may be at, in °C; NAN in the room. */
    double (*hottest)(const void *data);
    void *data;
} Interlock;

/* Anyone may read the fields. Only module.c and drive.c change them. */
typedef struct {
    Bench *bench;
    const Part *part;
    Interlock interlock;
    bool fixed_vdd;     /* the bench gives only the nominal one */
    bool drive_by_hand; /* with a potentiometer */

    double vdd; /* 0 while the module is unpowered */
    int drive;  /* the position of the drive voltage (drive.h), or -1 before the first */
    bool backlight;
    double led_current; /* the latest that was asked for, after derating */
    double led_runaway; /* see bench_backlight_runaway() */

    /* Counts the changes of power, light and drive. A picture of the glass holds only as long as
     * this stays the same. */
    unsigned appearance;
    int64_t changed_at; /* the monotonic time at which the power, light or drive was last set */

    struct {
        double vdd;
        bool backlight;
    } before_step;
} PoweredModule;

extern const Plug MODULE_PLUG;

static inline PoweredModule *module_of(const Run *run)
{
    return run_plug(run, &MODULE_PLUG);
}

/* Whether VDD or the backlight is on. */
static inline bool module_is_powered(const PoweredModule *module)
{
    return module->vdd > 0 || module->backlight;
}

void module_set_interlock(PoweredModule *module, Interlock interlock);
bool module_is_in_chamber(const PoweredModule *module);

/* Applies VDD, or changes it. */
bool module_power_on(PoweredModule *module, double vdd, GError **error);

/* Turns everything off at once, without checking the bench first. */
bool module_cut_power(PoweredModule *module, GError **error);

/* These do nothing for a part without a backlight. The current is derated for the temperature. */
bool module_backlight_on(PoweredModule *module, GError **error);
bool module_backlight_off(PoweredModule *module, GError **error);

/* Feeds a backlight that is on again, after the temperature has changed or the bench has darkened
 * it. */
bool module_derate_backlight(PoweredModule *module, GError **error);

/* Measures at the part's reverse voltage, and leaves the backlight off. */
bool module_measure_led_reverse(PoweredModule *module, double *amperes, GError **error);

/* The display of the run's module, or an error if that is unpowered. */
Display *run_display(const Run *run, GError **error);
