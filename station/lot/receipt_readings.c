#include "station/lot/receipt_readings.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* A reading that is this many times smaller or larger than its bounds is a mistake. */
static const double IMPLAUSIBLE = 5;

struct Readings {
    char *check;
    Limit limit; /* only its unit and its bounds are set */
    int wanted, taken;
    GString *list; /* "93.02 mm, 92.98 mm" */
    bool doubted;  /* the last reading was outside the bounds, and has yet to be confirmed */
    bool failed;
};

Readings *readings_new(const Part *part, const char *name, int lot_size)
{
    const DeliveryCheck *check = receiving_check(&part->receiving, name);
    if (!check || check->modules == 0)
        return NULL;
    Readings *readings = g_new(Readings, 1);
    *readings = (Readings){
        .check = g_strdup(name),
        .limit = {.unit = check->unit,
                  .min = check->min,
                  .max = check->max,
                  .floor = NAN,
                  .ceiling = NAN},
        .wanted = MIN(check->modules, lot_size),
        .list = g_string_new(NULL),
    };
    return readings;
}

void readings_free(Readings *readings)
{
    g_free(readings->check);
    g_string_free(readings->list, TRUE);
    g_free(readings);
}

bool readings_claim(const Readings *readings, const char *text)
{
    Quantity it;
    return (strpbrk(text, ".,") || strstr(text, unit_symbol(readings->limit.unit))) &&
           quantity_parse_typed(text, unit_symbol(readings->limit.unit), &it, NULL);
}

bool readings_take(Readings *readings, const char *text, bool confirm, GError **error)
{
    const Limit *limit = &readings->limit;
    Quantity it;
    if (!quantity_parse_typed(text, unit_symbol(limit->unit), &it, error))
        return false;
    ShortText value = quantity_text(it.value, it.unit);
    if (it.value < fmin(limit->min, limit->max) / IMPLAUSIBLE ||
        it.value > fmax(limit->min, limit->max) * IMPLAUSIBLE)
        return fail(error, ERROR_INPUT,
                    "no such module measures %s; check the gauge's unit and its zero", value.text);

    bool outside = limit_judge(limit, reading_exact(it.value, it.unit)) != OUTCOME_PASS;
    readings->doubted = outside && confirm && !readings->doubted;
    g_string_append_printf(readings->list, "%s%s%s", readings->list->len ? ", " : "", value.text,
                           readings->doubted ? " (measured again)" : "");
    if (!readings->doubted) {
        readings->taken++;
        readings->failed |= outside;
    }
    return true;
}

bool readings_take_list(Readings *readings, const char *list, GError **error)
{
    g_autofree char *bare = g_strstrip(g_strdup(list));
    g_auto(GStrv) texts = g_regex_split_simple("[;\\s]+(?=[-+\\d])", bare, 0, 0);
    for (char **text = texts; *text; text++) {
        if (!readings_take(readings, *text, false, error)) {
            g_prefix_error(error, "\"%s\": ", *text);
            return false;
        }
    }
    return true;
}

char *readings_prompt(const Readings *readings)
{
    if (readings->doubted)
        return g_strdup(N_("That is outside the limit, and would reject the lot. Measure the same "
                           "module again."));
    return g_strdup_printf(N_("Enter the reading of module %d of %d, in %s."), readings->taken + 1,
                           readings->wanted, unit_symbol(readings->limit.unit));
}

bool readings_are_begun(const Readings *readings)
{
    return readings->list->len > 0;
}

bool readings_are_whole(const Readings *readings)
{
    return readings->failed || readings->taken >= readings->wanted;
}

bool readings_answer(const Readings *readings, Db *db, const LotRecord *lot, const char *user,
                     GError **error)
{
    const Limit *limit = &readings->limit;
    if (!readings_are_whole(readings))
        return fail(error, ERROR_INPUT, "the check \"%s\" needs readings of %d modules, not of %d",
                    readings->check, readings->wanted, readings->taken);
    g_autofree char *note = g_strdup_printf("%s; the limit is %s", readings->list->str,
                                            bounds_text(limit->min, limit->max, limit->unit).text);
    return receipt_answer_with_readings(db, lot, readings->check, !readings->failed, note, user,
                                        error);
}

const char *readings_note_for_yes(const Part *part, const char *name)
{
    const DeliveryCheck *check = receiving_check(&part->receiving, name);
    return check && check->modules > 0 ? NO_READINGS : NULL;
}
