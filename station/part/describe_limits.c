#include "station/part/describe.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

/* Flags for a part's bus and its kind of backlight drive. A part has one of each. */
enum {
    ON_6800 = 1 << BUS_6800,
    ON_8080 = 1 << BUS_8080,
    ON_SPI = 1 << BUS_SPI,
    READABLE = ON_6800 | ON_8080,
    ALWAYS = READABLE | ON_SPI,
    UNLIT = 8,
    BY_CURRENT = UNLIT << BACKLIGHT_BY_CURRENT,
    BY_VOLTAGE = UNLIT << BACKLIGHT_BY_VOLTAGE,
};

/* Flags for what a part file must state about a measurement that applies to the part. */
enum {
    OPTIONAL = 1,
    NEEDS_MIN = 2,
    NEEDS_MAX = 4,
    /* A short and an open circuit must both fail. A floor and a ceiling are enough. */
    NEEDS_BOTH_SIDES = 8,
    NEEDS_READS = 16,   /* it does not apply to a module that is `write_only` */
    NEEDS_VEE = 32,     /* it applies only to a module with a negative converter */
    NEEDS_BOOSTER = 64, /* it applies only to a module that makes its own drive */
};

/* A measurement that the shipped procedures or the timing judge know by name. */
typedef struct {
    const char *name;
    Unit unit;
    int applies;
    int rules;
    Unit at_unit;
    const char *at_symbol; /* of the test condition that the bench sets up from `at`, or NULL */
} Standard;

static const Standard STANDARDS[] = {
    {"power_up", UNIT_NONE, ALWAYS, .rules = NEEDS_MAX},
    {"status", UNIT_NONE, READABLE, .rules = NEEDS_MAX | NEEDS_READS},
    {"ram", UNIT_NONE, READABLE, .rules = NEEDS_MAX | NEEDS_READS},
    {"bus_speed", UNIT_NONE, READABLE, .rules = OPTIONAL | NEEDS_MAX | NEEDS_READS},
    {"input_high", UNIT_NONE, ALWAYS, OPTIONAL | NEEDS_MAX, UNIT_VOLT, "VIH"},
    {"instructions", UNIT_NONE, READABLE, .rules = OPTIONAL | NEEDS_MAX | NEEDS_READS},
    {"glass_instructions", UNIT_NONE, ALWAYS, .rules = OPTIONAL | NEEDS_MAX},
    {"patterns", UNIT_NONE, ALWAYS, .rules = NEEDS_MAX},
    {"cosmetic", UNIT_NONE, ALWAYS, .rules = NEEDS_MAX},
    {"ambient", UNIT_CELSIUS, ALWAYS, .rules = 0},
    {"idd", UNIT_AMPERE, ALWAYS, .rules = NEEDS_BOTH_SIDES},
    {"vee", UNIT_VOLT, ALWAYS, .rules = OPTIONAL | NEEDS_MAX | NEEDS_VEE},
    {"vout", UNIT_VOLT, ALWAYS, .rules = OPTIONAL | NEEDS_MIN | NEEDS_BOOSTER},
    {"power_save", UNIT_AMPERE, ALWAYS, .rules = OPTIONAL | NEEDS_MAX},
    {"led_vf", UNIT_VOLT, BY_CURRENT, NEEDS_BOTH_SIDES, UNIT_AMPERE, "IF"},
    {"led_if", UNIT_AMPERE, BY_VOLTAGE, NEEDS_BOTH_SIDES, UNIT_VOLT, "VF"},
    {"led_ir", UNIT_AMPERE, BY_CURRENT | BY_VOLTAGE, OPTIONAL | NEEDS_MAX, UNIT_VOLT, "VR"},
    {"vop", UNIT_VOLT, ALWAYS, 0, UNIT_CELSIUS, "Ta"},
    {"vop_cold", UNIT_VOLT, ALWAYS, OPTIONAL, UNIT_CELSIUS, "Ta"},
    {"vop_hot", UNIT_VOLT, ALWAYS, OPTIONAL, UNIT_CELSIUS, "Ta"},
    {"contrast_ratio", UNIT_NONE, ALWAYS, .rules = OPTIONAL},
    {"evenness", UNIT_PERCENT, ALWAYS, .rules = OPTIONAL},
    {"dot_contrast", UNIT_NONE, ALWAYS, .rules = OPTIONAL},
    {"backlight_level", UNIT_PERCENT, ALWAYS, .rules = OPTIONAL},
    {"backlight_brightness", UNIT_PERCENT, ALWAYS, .rules = OPTIONAL},
    {"backlight_x", UNIT_NONE, ALWAYS, .rules = OPTIONAL},
    {"backlight_y", UNIT_NONE, ALWAYS, .rules = OPTIONAL},
    {"backlight_colour_shift", UNIT_NONE, ALWAYS, .rules = OPTIONAL},
    {"backlight_step", UNIT_PERCENT, ALWAYS, .rules = OPTIONAL},
    {"rise_time", UNIT_SECOND, ALWAYS, .rules = OPTIONAL},
    {"fall_time", UNIT_SECOND, ALWAYS, .rules = OPTIONAL},
    {"e_cycle", UNIT_SECOND, ON_6800, .rules = NEEDS_MIN},
    {"e_high", UNIT_SECOND, ON_6800, .rules = NEEDS_MIN},
    {"e_low", UNIT_SECOND, ON_6800, .rules = NEEDS_MIN},
    {"edge_time", UNIT_SECOND, ON_6800, .rules = NEEDS_MAX},
    {"cycle", UNIT_SECOND, ON_8080, .rules = NEEDS_MIN},
    {"wr_low", UNIT_SECOND, ON_8080, .rules = NEEDS_MIN},
    {"wr_high", UNIT_SECOND, ON_8080, .rules = NEEDS_MIN},
    {"rd_low", UNIT_SECOND, ON_8080, .rules = NEEDS_MIN | NEEDS_READS},
    {"rd_high", UNIT_SECOND, ON_8080, .rules = NEEDS_MIN | NEEDS_READS},
    {"scl_period", UNIT_SECOND, ON_SPI, .rules = NEEDS_MIN},
    {"scl_high", UNIT_SECOND, ON_SPI, .rules = NEEDS_MIN},
    {"scl_low", UNIT_SECOND, ON_SPI, .rules = NEEDS_MIN},
    {"cs_setup", UNIT_SECOND, ON_SPI, .rules = NEEDS_MIN},
    {"cs_hold", UNIT_SECOND, ON_SPI, .rules = NEEDS_MIN},
    {"address_setup", UNIT_SECOND, ALWAYS, .rules = NEEDS_MIN},
    {"address_hold", UNIT_SECOND, ALWAYS, .rules = NEEDS_MIN},
    {"data_setup", UNIT_SECOND, ALWAYS, .rules = NEEDS_MIN},
    {"data_hold", UNIT_SECOND, ALWAYS, .rules = NEEDS_MIN},
    {"read_delay", UNIT_SECOND, READABLE, .rules = NEEDS_MAX | NEEDS_READS},
    {"read_hold", UNIT_SECOND, READABLE, .rules = NEEDS_MIN | NEEDS_READS},
    {"reset_pulse", UNIT_SECOND, ALWAYS, .rules = NEEDS_MIN},
};

/* In rising order. */
static const char *const BOUND_KEYS[] = {"floor", "min", "typ", "max", "ceiling"};

static bool lacks_reads(const Standard *standard, const Part *part)
{
    return standard->rules & NEEDS_READS && part->setup.display.write_only;
}

static bool applies(const Standard *standard, const Part *part)
{
    return standard->applies & (1 << part->setup.display.bus | UNLIT << part->backlight.drive) &&
           !lacks_reads(standard, part);
}

static const Standard *standard_named(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(STANDARDS); i++)
        if (g_str_equal(name, STANDARDS[i].name))
            return &STANDARDS[i];
    return NULL;
}

bool part_is_standard(const char *measurement)
{
    return standard_named(measurement) != NULL;
}

bool part_is_name(const char *text)
{
    return g_ascii_islower(*text) && !text[strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789_")];
}

bool part_is_timing(const char *measurement)
{
    const Standard *standard = standard_named(measurement);
    return standard && standard->unit == UNIT_SECOND && !(standard->rules & OPTIONAL);
}

/* NULL for a name of the engineer's own. One that is nearly a standard name is refused as a typing
 * mistake, which would otherwise silently drop an optional test. */
static const Standard *find_standard(const Statement *statement)
{
    const Standard *standard = standard_named(statement->name);
    if (standard)
        return standard;
    const char *names[G_N_ELEMENTS(STANDARDS) + 1] = {0};
    /* The names of the converters are so short that many good names are near them. */
    for (size_t i = 0, count = 0; i < G_N_ELEMENTS(STANDARDS); i++)
        if (!(STANDARDS[i].rules & (NEEDS_VEE | NEEDS_BOOSTER)))
            names[count++] = STANDARDS[i].name;
    g_autofree char *hint = text_suggest(statement->name, names);
    if (*hint && !statement_flag(statement, "own"))
        statement_refuse(statement, NULL,
                         "unknown measurement%s (for a measurement of your own, add own = true)",
                         hint);
    if (!part_is_name(statement->name))
        statement_refuse(statement, NULL,
                         "a name may have only lower-case letters, digits and underscores");
    return NULL;
}

/* Returns the unit in the key `unit`, or else the unit of the first bound. */
static Unit stated_unit(const Statement *statement, Unit otherwise)
{
    const char *symbol = statement_find(statement, "unit");
    Quantity quantity = {0};
    if (symbol) {
        g_autofree char *one = g_strconcat("1 ", symbol, NULL);
        if (!quantity_parse(one, &quantity, NULL))
            statement_refuse(statement, "unit", "unknown unit \"%s\"", symbol);
        return quantity.unit;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(BOUND_KEYS); i++) {
        const char *text = statement_find(statement, BOUND_KEYS[i]);
        if (text && quantity_parse(text, &quantity, NULL))
            return quantity.unit;
    }
    return otherwise;
}

static Limit read_values(const Part *part, const Statement *statement, Unit unit)
{
    Limit limit = {.name = g_strdup(statement->name), .unit = unit};
    double *bounds[] = {&limit.floor, &limit.min, &limit.typical, &limit.max, &limit.ceiling};
    for (size_t i = 0; i < G_N_ELEMENTS(BOUND_KEYS); i++) {
        *bounds[i] = statement_bound(statement, BOUND_KEYS[i], unit);
        for (size_t lower = 0; lower < i; lower++)
            if (*bounds[lower] > *bounds[i])
                statement_refuse(statement, BOUND_KEYS[lower], "`%s` (%s) is above `%s` (%s)",
                                 BOUND_KEYS[lower], quantity_text(*bounds[lower], unit).text,
                                 BOUND_KEYS[i], quantity_text(*bounds[i], unit).text);
    }
    limit.origin = statement_origin(statement, part->name);
    return limit;
}

/* The condition is built from the key `at` if there is one, so that it cannot differ from what the
 * bench applies. */
static char *read_condition(const Statement *statement, const Standard *standard)
{
    if (!standard || !standard->at_symbol) {
        if (statement_find(statement, "at"))
            statement_refuse(statement, "at",
                             "`at` has no effect on this measurement: use `condition`");
        return g_strdup(statement_text(statement, "condition"));
    }
    double at = statement_quantity(statement, "at", standard->at_unit);
    const char *more = statement_find(statement, "condition");
    return g_strdup_printf("%s = %s%s%s", standard->at_symbol,
                           quantity_text(at, standard->at_unit).text, more ? ", " : "",
                           more ? more : "");
}

static void check_standard(const Part *part, const Statement *statement, const Limit *limit,
                           const Standard *standard)
{
    if (lacks_reads(standard, part))
        statement_refuse(statement, NULL, "this does not apply to a part that is `write_only`");
    if (standard->rules & NEEDS_VEE && !part->setup.has_converter)
        statement_refuse(statement, NULL, "the pinout has no VEE");
    if (standard->rules & NEEDS_BOOSTER && !part->setup.display.chip->regulator)
        statement_refuse(statement, NULL, "the %s has no booster; a negative output is \"vee\"",
                         part->setup.display.chip->name);
    if (!applies(standard, part) && standard->applies & ALWAYS)
        statement_refuse(statement, NULL, "this does not apply to the %s bus",
                         BUS_NAMES[part->setup.display.bus]);
    if (!applies(standard, part))
        statement_refuse(statement, NULL, "this does not apply to the backlight's `drive`");
    if (stated_unit(statement, standard->unit) != standard->unit)
        statement_refuse(statement, "unit", "this is measured in \"%s\"",
                         unit_symbol(standard->unit));
    if (standard->rules & NEEDS_MIN)
        statement_text(statement, "min");
    if (standard->rules & NEEDS_MAX)
        statement_text(statement, "max");
    if (standard->rules & NEEDS_BOTH_SIDES && !(fmax(limit->min, limit->floor) > 0))
        statement_refuse(statement, NULL,
                         "give a `min` or a `floor` above zero, or a dead circuit would pass");
    if (standard->rules & NEEDS_BOTH_SIDES && isnan(fmin(limit->max, limit->ceiling)))
        statement_refuse(statement, NULL,
                         "give a `max` or a `ceiling`, or a dead circuit would pass");
}

static void read_limit(Part *part, const Statement *statement)
{
    const Standard *standard = find_standard(statement);
    Limit *limit = g_new(Limit, 1);
    *limit =
        read_values(part, statement, standard ? standard->unit : stated_unit(statement, UNIT_NONE));
    g_ptr_array_add(part->limits, limit);
    if (standard)
        check_standard(part, statement, limit, standard);
    limit->condition = read_condition(statement, standard);
    limit->defect_class = DEFECT_MAJOR;
    if (statement_find(statement, "class"))
        limit->defect_class =
            (DefectClass)(DEFECT_MINOR + statement_choice(statement, "class", DEFECT_CLASS_NAMES));
}

static void read_figure(Part *part, const Statement *statement)
{
    const char *condition = statement_find(statement, "condition");
    Figure figure = {
        .kind = statement->kind,
        .values = read_values(part, statement, stated_unit(statement, UNIT_NONE)),
        .text = g_strdup(statement_find(statement, "text")),
    };
    figure.values.condition = g_strdup(condition ? condition : "");
    g_array_append_val(part->figures, figure);
    if (!figure.text &&
        isnan(fmax(figure.values.min, fmax(figure.values.typical, figure.values.max))))
        statement_refuse(statement, NULL, "no value is given");
}

void describe_limits(Part *part, Script *script)
{
    part->backlight.drive =
        (BacklightDrive)statement_choice(script_need(script, "backlight", NULL), "drive",
                                         (const char *[]){"none", "current", "voltage", NULL});

    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "limit"))
            read_limit(part, statement);
        else if (g_strv_contains((const char *[]){"rating", "range", "figure", NULL},
                                 statement->kind))
            read_figure(part, statement);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(STANDARDS); i++)
        if (applies(&STANDARDS[i], part) && !(STANDARDS[i].rules & OPTIONAL))
            script_need(script, "limit", STANDARDS[i].name);
}
