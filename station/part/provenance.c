#include "station/part/provenance.h"

#include <math.h>
#include <string.h>

static bool same_number(double one, double other)
{
    return (isnan(one) && isnan(other)) || decimal_round(one) == decimal_round(other);
}

/* Takes `here` and `there`, which say what the site's file and the shipped one demand. */
static void add_change(Part *part, const char *subject, char *here, char *there)
{
    PartChange change = {g_strdup(subject),
                         g_strdup_printf("%s in " SITE_ORIGIN ", in place of %s", here, there)};
    g_array_append_val(part->changes, change);
    g_free(here);
    g_free(there);
}

static void correct_origin(char **origin, const char *shipped)
{
    if (g_str_equal(*origin, shipped) || strstr(*origin, "§")) {
        g_free(*origin);
        *origin = g_strdup(SITE_ORIGIN);
    }
}

/* "3.2 mA to 4.3 mA", with the house bounds and the class where `full`. */
static char *limit_text(const Limit *limit, bool full, const char *origin)
{
    if (!limit)
        return g_strdup("left out");
    ShortText bounds = bounds_text(limit->min, limit->max, limit->unit);
    ShortText house = bounds_text(limit->floor, limit->ceiling, limit->unit);
    GString *text = g_string_new(*bounds.text ? bounds.text : "no limit");
    if (full && *house.text)
        g_string_append_printf(text, ", house bounds %s", house.text);
    if (full && limit->defect_class)
        g_string_append_printf(text, ", %s", defect_class_name(limit->defect_class));
    if (full && *limit->condition)
        g_string_append_printf(text, ", at %s", limit->condition);
    if (origin)
        g_string_append_printf(text, " (%s)", origin);
    return g_string_free(text, FALSE);
}

/* `own` is NULL if the site's file has none. */
static void compare_limit(Part *part, const char *subject, Limit *own, const Limit *shipped)
{
    bool same_bounds = own && own->unit == shipped->unit && same_number(own->min, shipped->min) &&
                       same_number(own->max, shipped->max);
    bool same_condition = own && g_str_equal(own->condition, shipped->condition);
    bool same_rest = same_condition && same_number(own->floor, shipped->floor) &&
                     same_number(own->ceiling, shipped->ceiling) &&
                     own->defect_class == shipped->defect_class;
    if (same_bounds && same_rest)
        return;
    bool full = own && !same_rest;
    add_change(part, subject, limit_text(own, full, NULL),
               limit_text(shipped, full, shipped->origin));
    if (own && !(same_bounds && same_condition))
        correct_origin(&own->origin, shipped->origin);
}

static Limit *find_rating(const Part *part, const char *name)
{
    for (guint i = 0; i < part->figures->len; i++) {
        Figure *figure = &g_array_index(part->figures, Figure, i);
        if (g_str_equal(figure->kind, "rating") && g_str_equal(figure->values.name, name))
            return &figure->values;
    }
    return NULL;
}

static Rule *find_rule(const Part *part, const char *name)
{
    for (guint i = 0; i < part->cosmetics.rules->len; i++)
        if (g_str_equal(g_array_index(part->cosmetics.rules, Rule, i).name, name))
            return &g_array_index(part->cosmetics.rules, Rule, i);
    return NULL;
}

static bool same_band(Band one, Band other)
{
    return same_number(one.over, other.over) && same_number(one.up_to, other.up_to);
}

static bool same_demand(const Rule *one, const Rule *other)
{
    return same_band(one->size, other->size) && same_band(one->length, other->length) &&
           same_band(one->width, other->width) && one->allowed == other->allowed &&
           same_number(one->apart, other->apart) && one->active_only == other->active_only &&
           !one->border_origin == !other->border_origin &&
           g_strv_equal((const char *const *)one->kinds, (const char *const *)other->kinds);
}

static void compare_rule(Part *part, Rule *own, const Rule *shipped)
{
    if (own && same_demand(own, shipped) && own->defect_class == shipped->defect_class)
        return;
    add_change(part, shipped->name,
               own ? g_strdup_printf("%s, %s", own->demand, defect_class_name(own->defect_class))
                   : g_strdup("left out"),
               g_strdup_printf("%s, %s (%s)", shipped->demand,
                               defect_class_name(shipped->defect_class), shipped->origin));
    if (!own)
        return;
    correct_origin(&own->origin, shipped->origin);
    g_free(own->label);
    own->label = g_strdup_printf("%s (%s)", own->name, own->origin);
}

void provenance_compare(Part *part, const Part *shipped)
{
    for (guint i = 0; i < shipped->limits->len; i++) {
        const Limit *limit = shipped->limits->pdata[i];
        compare_limit(part, limit->name, (Limit *)part_limit(part, limit->name), limit);
    }
    for (guint i = 0; i < shipped->figures->len; i++) {
        const Limit *rating = &g_array_index(shipped->figures, Figure, i).values;
        g_autofree char *subject = g_strconcat(rating->name, " rating", NULL);
        if (rating == find_rating(shipped, rating->name))
            compare_limit(part, subject, find_rating(part, rating->name), rating);
    }
    for (guint i = 0; i < shipped->cosmetics.rules->len; i++) {
        const Rule *rule = &g_array_index(shipped->cosmetics.rules, Rule, i);
        compare_rule(part, find_rule(part, rule->name), rule);
    }
}
