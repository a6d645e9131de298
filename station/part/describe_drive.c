#include "station/part/describe.h"

#include <math.h>

/* Returns the rating `name` with its waiver applied, or `otherwise` if there is no such rating. If
 * `otherwise` is NAN, the rating is required. */
static double read_rating(Part *part, Script *script, const char *name, Unit unit, double otherwise)
{
    const Statement *rating = isnan(otherwise) ? script_need(script, "rating", name)
                                               : script_find(script, "rating", name);
    if (!rating)
        return otherwise;
    double rated = statement_positive(rating, "max", unit);
    const Statement *statement = script_find(script, "waiver", name);
    if (!statement)
        return rated;

    Waiver waiver = {g_strdup(name), {rated, unit}, .allowed.unit = unit};
    waiver.allowed.value = statement_quantity(statement, "max", unit);
    waiver.reason = g_strdup(statement_text(statement, "reason"));
    g_array_append_val(part->waivers, waiver);
    if (waiver.allowed.value <= rated)
        statement_refuse(statement, "max", "this is within the rating of %s, so it needs no waiver",
                         quantity_text(rated, unit).text);
    return waiver.allowed.value;
}

static void read_ratings(Part *part, Script *script)
{
    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "waiver") &&
            !script_find(script, "rating", statement->name))
            statement_refuse(statement, NULL, "the file has no rating of this name");
    }
    double if_lit = part->backlight.drive == BACKLIGHT_NONE ? 0 : NAN;
    double if_reversed = part_limit(part, "led_ir") ? NAN : 0;
    Ratings *ratings = &part->setup.ratings;
    ratings->vdd = read_rating(part, script, "vdd", UNIT_VOLT, NAN);
    ratings->idd = read_rating(part, script, "idd", UNIT_AMPERE, NAN);
    ratings->vop = read_rating(part, script, "vop", UNIT_VOLT, NAN);
    ratings->led_current = read_rating(part, script, "led_current", UNIT_AMPERE, if_lit);
    ratings->led_voltage = read_rating(part, script, "led_voltage", UNIT_VOLT, if_lit);
    ratings->led_reverse_voltage =
        read_rating(part, script, "led_reverse_voltage", UNIT_VOLT, if_reversed);
    ratings->led_power = read_rating(part, script, "led_power", UNIT_WATT, INFINITY);
}

/* Reads a value that the bench will apply, and refuses it if it is above its rating. */
static double read_within(const Statement *statement, const char *key, Unit unit,
                          const char *rating, double most)
{
    double value = statement_positive(statement, key, unit);
    if (value > most)
        statement_refuse(statement, key, "`%s` (%s) is above the %s rating of %s", key,
                         quantity_text(value, unit).text, rating, quantity_text(most, unit).text);
    return value;
}

/* The supply's limit must be above the measurement's. A supply that is limiting reads its own
 * setting, and that reading must fail. */
static void check_headroom(const Limit *limit, const Statement *statement, const char *key,
                           double setting)
{
    double most = limit ? fmin(limit->max, limit->ceiling) : NAN;
    if (limit && setting <= most)
        statement_refuse(statement, key,
                         "`%s` must be above the %s that %s allows, or a module "
                         "that holds the supply at its limit would pass",
                         key, quantity_text(most, limit->unit).text, limit->name);
}

static void read_ranges(Part *part, Script *script)
{
    const Statement *vdd = script_need(script, "range", "vdd");
    part->vdd.min = statement_positive(vdd, "min", UNIT_VOLT);
    part->vdd.nominal = statement_positive(vdd, "typ", UNIT_VOLT);
    part->vdd.max = read_within(vdd, "max", UNIT_VOLT, "vdd", part->setup.ratings.vdd);
    check_headroom(part_limit(part, "idd"), script_find(script, "rating", "idd"), "max",
                   part->setup.ratings.idd);

    const Statement *operating = script_need(script, "range", "operating");
    part->operating.min = statement_quantity(operating, "min", UNIT_CELSIUS);
    part->operating.max = statement_quantity(operating, "max", UNIT_CELSIUS);
    const Statement *storage = script_need(script, "range", "storage");
    part->storage.min = statement_quantity(storage, "min", UNIT_CELSIUS);
    part->storage.max = statement_quantity(storage, "max", UNIT_CELSIUS);
}

static void read_backlight(Part *part, Script *script)
{
    if (part->backlight.drive == BACKLIGHT_NONE)
        return;
    const Ratings *ratings = &part->setup.ratings;
    const Statement *backlight = script_find(script, "backlight", NULL);
    bool by_current = part->backlight.drive == BACKLIGHT_BY_CURRENT;
    const char *judged = by_current ? "led_vf" : "led_if";
    const Statement *test = script_find(script, "limit", judged);

    double current = read_within(by_current ? test : backlight, by_current ? "at" : "compliance",
                                 UNIT_AMPERE, "led_current", ratings->led_current);
    double voltage = read_within(by_current ? backlight : test, by_current ? "compliance" : "at",
                                 UNIT_VOLT, "led_voltage", ratings->led_voltage);
    check_headroom(part_limit(part, judged), backlight, "compliance",
                   by_current ? voltage : current);
    if (decimal_round(current * voltage) > ratings->led_power)
        statement_refuse(backlight, "compliance", "%s at %s is above the led_power rating of %s",
                         quantity_text(current, UNIT_AMPERE).text,
                         quantity_text(voltage, UNIT_VOLT).text,
                         quantity_text(ratings->led_power, UNIT_WATT).text);
    part->backlight.current = current;
    part->backlight.voltage = voltage;
    const Limit *vf = by_current ? part_limit(part, judged) : NULL;
    part->setup.led_highest_vf = vf ? fmin(vf->max, vf->ceiling) : 0;

    static const char *const colours[] = {"white", "yellow-green", "green", "amber",
                                          "red",   "blue",         NULL};
    if (statement_find(backlight, "colour"))
        part->backlight.colour = (BacklightColour)statement_choice(backlight, "colour", colours);
    if (statement_find(backlight, "derating"))
        part->backlight.derating =
            statement_positive(backlight, "derating", UNIT_AMPERE_PER_CELSIUS);
    const Statement *reverse = script_find(script, "limit", "led_ir");
    if (reverse)
        part->backlight.reverse_voltage = read_within(
            reverse, "at", UNIT_VOLT, "led_reverse_voltage", ratings->led_reverse_voltage);
}

static void read_vop_points(Part *part, Script *script)
{
    static const char *const names[] = {"vop_cold", "vop", "vop_hot"};
    double previous = -INFINITY;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const Statement *statement = script_find(script, "limit", names[i]);
        if (!statement)
            continue;
        VopPoint point = {statement_quantity(statement, "at", UNIT_CELSIUS),
                          part_limit(part, names[i])};
        g_array_append_val(part->vop.points, point);
        if (point.celsius < part->operating.min || point.celsius > part->operating.max)
            statement_refuse(statement, "at", "`at` is outside the operating range of %s to %s",
                             quantity_text(part->operating.min, UNIT_CELSIUS).text,
                             quantity_text(part->operating.max, UNIT_CELSIUS).text);
        if (point.celsius <= previous)
            statement_refuse(statement, "at",
                             "`at` must rise from vop_cold through vop to vop_hot");
        previous = point.celsius;
    }
}

/* The sweep must reach past the Vop limits on both sides, unless the rating prevents that. */
static void check_reach(const Part *part, const Statement *sweep, const Limit *limit)
{
    double least = fmin(limit->min, fmin(limit->typical, limit->max));
    double most = fmax(limit->min, fmax(limit->typical, limit->max));
    if (part->vop.low >= least)
        statement_refuse(sweep, "low", "`low` must be below the %s of %s",
                         quantity_text(least, UNIT_VOLT).text, limit->name);
    if (part->vop.high <= most && part->vop.high < part->setup.ratings.vop)
        statement_refuse(sweep, "high", "`high` must be above the %s of %s, or at the rating",
                         quantity_text(most, UNIT_VOLT).text, limit->name);
}

static void read_sweep(Part *part, Script *script)
{
    const Statement *sweep = script_need(script, "sweep", NULL);
    part->vop.low = statement_positive(sweep, "low", UNIT_VOLT);
    part->vop.start = statement_positive(sweep, "start", UNIT_VOLT);
    part->vop.high = read_within(sweep, "high", UNIT_VOLT, "vop", part->setup.ratings.vop);
    if (!(part->vop.low < part->vop.start && part->vop.start < part->vop.high))
        statement_refuse(sweep, "start", "`start` must lie between `low` and `high`");
    for (unsigned i = 0; i < part->vop.points->len; i++)
        check_reach(part, sweep, g_array_index(part->vop.points, VopPoint, i).limit);
}

/* A chip that makes V0 itself must start within the rating and be able to span the sweep. */
static void check_regulator(const Part *part, const Statement *glass)
{
    const DisplaySetup *display = &part->setup.display;
    const Regulator *regulator = display->chip->regulator;
    double first = display_highest_v0(display, display->glass.volume);
    if (first > part->setup.ratings.vop)
        statement_refuse(glass, "volume",
                         "this ratio and volume give up to %s, above the vop rating of %s",
                         quantity_text(first, UNIT_VOLT).text,
                         quantity_text(part->setup.ratings.vop, UNIT_VOLT).text);
    double low = decimal_round(chip_v0(regulator, display->glass.ratio, 0));
    double high = decimal_round(chip_v0(regulator, display->glass.ratio, regulator->top_volume));
    if (low > part->vop.low || high < part->vop.high)
        statement_refuse(glass, "ratio", "this ratio spans %s to %s, which is less than the sweep",
                         quantity_text(low, UNIT_VOLT).text, quantity_text(high, UNIT_VOLT).text);
}

/* The greatest `min` of the limits with these names, in ns; 0 if the part has none of them. */
#define LEAST_NS(part, ...) least_ns(part, (const char *[]){__VA_ARGS__, NULL})

static double least_ns(const Part *part, const char *const *names)
{
    double least = 0;
    for (; *names; names++) {
        const Limit *limit = part_limit(part, *names);
        least = limit ? fmax(least, limit->min) : least;
    }
    return decimal_round(least * 1e9);
}

/* The fixture makes its bus as slow as the timing limits ask. */
static void read_bus_times(Part *part)
{
    const Limit *delay = part_limit(part, "read_delay");
    part->setup.display.least = (BusTimes){
        .cycle = LEAST_NS(part, "e_cycle", "cycle", "scl_period"),
        .write = LEAST_NS(part, "e_high", "wr_low", "scl_low"),
        .read = LEAST_NS(part, "e_high", "rd_low"),
        .idle = LEAST_NS(part, "e_low", "wr_high", "rd_high", "scl_high"),
        .address_setup = LEAST_NS(part, "address_setup", "cs_setup"),
        .address_hold = LEAST_NS(part, "address_hold", "cs_hold"),
        .data_setup = LEAST_NS(part, "data_setup"),
        .data_hold = LEAST_NS(part, "data_hold"),
        .read_delay = delay ? decimal_round(fmax(delay->max, 0) * 1e9) : 0,
        .reset = LEAST_NS(part, "reset_pulse"),
    };
}

void describe_drive(Part *part, Script *script)
{
    read_ratings(part, script);
    read_ranges(part, script);
    read_backlight(part, script);
    read_vop_points(part, script);
    read_sweep(part, script);
    read_bus_times(part);
    if (part->setup.display.chip->regulator)
        check_regulator(part, script_find(script, "glass", NULL));
}
