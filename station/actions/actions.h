/* What a procedure can have the station do. An action knows nothing of Lua: its row says what it
 * takes and gives, which is also all that checking a procedure without a bench needs. */
#pragma once

#include "station/run/context.h"

typedef enum {
    TAKES_NOTHING,
    TAKES_TEXT,
    TAKES_PATTERN,
    TAKES_PATTERNS, /* a list of them */
    TAKES_VOLTS,
    TAKES_SECONDS,
    TAKES_CELSIUS,
} Takes;

typedef enum {
    GIVES_NOTHING,
    GIVES_BOOL,
    GIVES_READING, /* in the row's unit, its detail and its class */
} Gives;

enum {
    MOST_PATTERNS = 32
};

typedef struct {
    double number;
    double seconds;
    const char *text;
    const char *patterns[MOST_PATTERNS + 1]; /* NULL-terminated */

    bool yes;
    Reading reading;
    char detail[2000];
    DefectClass defect_class; /* of the worst rule that was broken, if rules were applied */
} Call;

typedef struct {
    const char *name; /* "meter.supply_current" */
    bool (*run)(Run *run, Call *call, GError **error);
    Takes takes;
    Gives gives;
    Unit unit;
    bool benchless;
    bool takes_duration; /* as a second argument, into `seconds` */
} Action;

/* Each ends with a row of zeros. */
extern const Action POWER_ACTIONS[];
extern const Action DISPLAY_ACTIONS[];
extern const Action GLASS_ACTIONS[];
extern const Action COSMETIC_ACTIONS[];
extern const Action CLIMATE_ACTIONS[];
extern const Action FLOW_ACTIONS[];

bool action_cut_power(Run *run, GError **error);

/* Turns the backlight on, derated for the temperature. */
bool action_light(Run *run, GError **error);

/* After a fault of the bench: connects it again, and restores `vdd`, the drive and the backlight.
 */
bool action_recover(Run *run, double vdd, GError **error);
