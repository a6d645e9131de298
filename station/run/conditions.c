#include "station/run/conditions.h"

#include <math.h>

Conditions conditions_none(void)
{
    return (Conditions){NAN, NAN, NAN};
}

static double common(double one, double other)
{
    return one == other ? one : NAN;
}

Conditions conditions_common(Conditions one, Conditions other)
{
    return (Conditions){common(one.vdd, other.vdd), common(one.celsius, other.celsius),
                        common(one.led_current, other.led_current)};
}

bool conditions_are_specified(const Part *part, Conditions conditions)
{
    return !(conditions.vdd < part->vdd.min || conditions.vdd > part->vdd.max);
}

/* Reads "VDD = 5 V" or "VDD = 4.5 to 5.5 V" from one clause of a condition. */
static bool read_clause(const char *clause, const char *symbol, Unit unit, double *low,
                        double *high)
{
    g_auto(GStrv) sides = g_strsplit(clause, "=", 2);
    if (g_strv_length(sides) != 2 || !g_str_equal(g_strstrip(sides[0]), symbol))
        return false;
    g_auto(GStrv) ends = g_strsplit(g_strstrip(sides[1]), " to ", 2);
    guint count = g_strv_length(ends);
    Quantity first;
    if (count == 0 || !quantity_parse(ends[0], &first, NULL) ||
        !quantity_parse_as(ends[count - 1], unit, high, NULL))
        return false;
    *low = first.value;
    return true;
}

/* Adds "VDD = 4.5 V" to `text` if the condition states another value. */
static void add_difference(GString *text, const char *condition, const char *symbol, Unit unit,
                           double applied)
{
    g_auto(GStrv) clauses = g_strsplit(condition, ", ", -1);
    for (char **clause = clauses; *clause; clause++) {
        double low = NAN, high = NAN;
        if (read_clause(*clause, symbol, unit, &low, &high) && (applied < low || applied > high))
            g_string_append_printf(text, "%s%s = %s", text->len ? ", " : "", symbol,
                                   quantity_text(applied, unit).text);
    }
}

const Limit *conditions_on_record(const Procedure *procedure, const Limit *limit,
                                  Conditions applied)
{
    g_autoptr(GString) text = g_string_new(NULL);
    add_difference(text, limit->condition, "VDD", UNIT_VOLT, applied.vdd);
    add_difference(text, limit->condition, "Ta", UNIT_CELSIUS, applied.celsius);
    add_difference(text, limit->condition, "IF", UNIT_AMPERE, applied.led_current);
    if (text->len == 0)
        return limit;
    g_string_append_printf(text, " (the limit is stated for %s)", limit->condition);
    Limit changed = *limit;
    changed.condition = text->str;
    return procedure_keep_limit(procedure, &changed);
}
