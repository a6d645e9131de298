/* A module as its part file describes it, with its options chosen. Immutable once loaded. */
#pragma once

#include "fixtures/display/module.h"
#include "station/lua/source.h"
#include "station/part/cosmetics.h"
#include "station/part/limit.h"
#include "station/part/receiving.h"

typedef enum {
    BACKLIGHT_NONE,
    BACKLIGHT_BY_CURRENT, /* set `current`, judge `led_vf` */
    BACKLIGHT_BY_VOLTAGE, /* set `voltage`, judge `led_if` */
} BacklightDrive;

/* The colour is used only to draw the glass. It is never judged. */
typedef enum {
    LIGHT_WHITE,
    LIGHT_YELLOW_GREEN,
    LIGHT_GREEN,
    LIGHT_AMBER,
    LIGHT_RED,
    LIGHT_BLUE,
} BacklightColour;

/* A temperature at which the datasheet lists Vop, and the measurement made there: "vop" at room
 * temperature, "vop_cold" and "vop_hot" at the ends. */
typedef struct {
    double celsius;
    const Limit *limit;
} VopPoint;

/* A rating that the part file knowingly exceeds. */
typedef struct {
    char *rating; /* "vop" */
    Quantity rated, allowed;
    char *reason;
} Waiver;

/* A limit in which a site's copy of a shipped part departs from it (provenance.h). */
typedef struct {
    char *subject; /* "idd" */
    char *detail;  /* what each of the two demands */
} PartChange;

/* What the datasheet states besides its limits: a rating, a range, a size, an optical figure. */
typedef struct {
    const char *kind; /* the statement that gave it: "rating", "range", "size" or "figure" */
    Limit values;     /* `condition` may be empty */
    char *text;       /* a value that is not a plain quantity, such as "0.7 VDD to VDD"; or NULL */

    /* The limits and checks of the delivery that stand for it, and a sentence
     * on what they leave untested. Either may be NULL. */
    GStrv judged_by;
    char *untested;
} Figure;

typedef enum {
    STRESS_STORAGE,
    STRESS_OPERATION,
    STRESS_CYCLE,
    STRESS_GUIDED, /* the operator does it away from the bench */
} StressKind;

extern const char *const STRESS_KINDS[]; /* their names, NULL-terminated */

/* A reliability test, in °C and s. Fields that do not apply to its kind are NAN. */
typedef struct {
    char *name, *origin;
    char *text; /* what is done, for people */
    StressKind kind;
    double at, low, high;
    double duration;       /* the time at the temperature `at`, or at each of `low` and `high` */
    double pause;          /* the time at room temperature between `low` and `high` */
    double recovery;       /* the time at room temperature before the module is tested */
    int cycles;            /* or 0 */
    double inspect_within; /* of the end of the recovery, for a module on a tray */
} Stress;

typedef struct {
    double width, height; /* mm */
} Size;

typedef struct {
    char *name;      /* "PG12864A-O" */
    char *full_name; /* with its options in their declared order: "PG12864A-O:white,wide" */
    char *maker;
    GPtrArray *sources; /* Source: the part file, then each helper file that it used */

    ModuleSetup setup;  /* ratings here have waivers and house ceilings applied */
    char *adapter_name; /* for the operator: "20-pin, VSS on pin 1" */
    GStrv pins;         /* what is on each pin, from pin 1 */

    Size viewing_area, active_area, dot, pitch;
    bool negative; /* light dots on a dark background */

    struct {
        double min, nominal, max;
    } vdd, timing_vdd; /* the second is where the limits of the bus timing hold */
    double input_high; /* the level at which `input_high` is tested, in V; 0 if it is not */
    struct {
        double min, max;
    } operating, storage; /* °C */

    struct {
        BacklightDrive drive;
        BacklightColour colour;
        /* One is the test condition, and the other is the supply's limit (compliance). */
        double current, voltage;
        double reverse_voltage; /* at which `led_ir` is measured; 0 if it is not */
        double derating;        /* in A/°C: how much `current` is reduced above 25 °C */
    } backlight;

    struct {
        double start, low, high; /* the sweep, in V: `high` is within the rating */
        GArray *points;          /* VopPoint, coldest first */
    } vop;

    /* Limit, in the file's order: every measurement that applies to this part, with the timing
     * parameters of its bus under their own names. */
    GPtrArray *limits;
    GArray *waivers;  /* Waiver */
    GArray *changes;  /* PartChange */
    GArray *figures;  /* Figure, in the file's order; ratings as stated, before any waiver */
    GArray *stresses; /* Stress, in the file's order */

    Cosmetics cosmetics;
    Receiving receiving;
} Part;

/* Loads "NAME[:OPTION,...]" from the first of the NULL-terminated procedure `folders` that has
 * parts/NAME.lua; letter case does not matter. NAME may also be the path of a .lua file. The last
 * folder is taken to hold the shipped parts, with which any other file is compared. */
Part *part_load(const char *const *folders, const char *name, GError **error);
void part_free(Part *part);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Part, part_free)

/* NULL if the measurement does not apply to this part. */
const Limit *part_limit(const Part *part, const char *name);

/* NULL if the part has no reliability test of that name. */
const Stress *part_stress(const Part *part, const char *name);

/* The names of the part files in `folders`, sorted. */
GStrv part_names(const char *const *folders);

/* Lists every combination of options of one part file, in the form that part_load() takes. `name`
 * is a name or a path. */
GStrv part_variants(const char *const *folders, const char *name, GError **error);

/* Returns a Part for every variant of every file in `folders`. Variants that fail to load are left
 * out. */
GPtrArray *part_load_all(const char *const *folders);

/* These say whether the station itself knows this measurement, and whether it is a timing parameter
 * of a bus. */
bool part_is_standard(const char *measurement);
bool part_is_timing(const char *measurement);

/* Whether this is valid as the name of a measurement, a stress or a stage. */
bool part_is_name(const char *text);
