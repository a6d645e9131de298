#include "station/part/describe.h"

#include <math.h>

enum {
    MOST_ALLOWED = 1000
};

static const Band ANY = {-INFINITY, INFINITY};

static void check_name(const Statement *statement)
{
    if (!g_regex_match_simple("^[a-z][a-z0-9_]+\\z", statement->name, 0, 0))
        statement_refuse(statement, NULL,
                         "a name may have only lower-case letters, digits and underscores");
}

static void read_kind(Part *part, const Statement *statement, bool check)
{
    check_name(statement);
    if (cosmetics_kind(&part->cosmetics, statement->name))
        statement_refuse(statement, NULL, "a blemish and a check cannot share a name");
    DefectKind kind = {
        .name = g_strdup(statement->name),
        .text = g_strdup(statement_text(statement, "text")),
        .group = check ? g_strdup(statement_text(statement, "group")) : NULL,
        .on_glass = !check && !statement_flag(statement, "off_glass"),
    };
    g_array_append_val(part->cosmetics.kinds, kind);
}

static Band read_band(const Statement *statement, const char *over, const char *up_to)
{
    Band band = ANY;
    if (statement_find(statement, over))
        band.over = statement_positive(statement, over, UNIT_MILLIMETRE);
    if (statement_find(statement, up_to))
        band.up_to = statement_positive(statement, up_to, UNIT_MILLIMETRE);
    if (band.over >= band.up_to)
        statement_refuse(statement, over, "`%s` must be below `%s`", over, up_to);
    return band;
}

static void append_band(GString *text, const char *what, Band band, int *count)
{
    if (!band_is_set(band))
        return;
    g_string_append(text, (*count)++ ? " and " : " with ");
    if (isinf(band.up_to)) {
        g_string_append_printf(text, "%s > %s mm", what, number_text(band.over).text);
        return;
    }
    if (isfinite(band.over))
        g_string_append_printf(text, "%s < ", number_text(band.over).text);
    g_string_append_printf(text, "%s ≤ %s mm", what, number_text(band.up_to).text);
}

static char *count_demand(const Rule *rule)
{
    GString *text = g_string_new("none");
    if (rule->allowed > 0)
        g_string_printf(text, "at most %d", rule->allowed);
    int count = 0;
    append_band(text, "size", rule->size, &count);
    append_band(text, "length", rule->length, &count);
    append_band(text, "width", rule->width, &count);
    return g_string_free(text, FALSE);
}

/* Reads the keys that a rule and a check have in common. */
static Rule *add_rule(Part *part, const Statement *statement, const char *kinds)
{
    g_autofree char *list = g_strstrip(g_strdup(kinds));
    int named = statement_choice(statement, "class", DEFECT_CLASS_NAMES);
    Rule rule = {
        .name = g_strdup(statement->name),
        .origin = statement_origin(statement, part->name),
        .defect_class = (DefectClass)(DEFECT_MINOR + named),
        .kinds = g_regex_split_simple("\\s+", list, 0, 0),
        .size = read_band(statement, "over", "up_to"),
        .length = read_band(statement, "length_over", "length_up_to"),
        .width = read_band(statement, "width_over", "width_up_to"),
        .apart = NAN,
    };
    rule.label = g_strdup_printf("%s (%s)", rule.name, rule.origin);
    GArray *rules = g_array_append_val(part->cosmetics.rules, rule);
    return &g_array_index(rules, Rule, rules->len - 1);
}

static void read_area(Rule *rule, const Statement *statement)
{
    if (!statement_find(statement, "area"))
        return;
    rule->active_only = true;
    if (!statement_choice(statement, "area", (const char *[]){"active", "active+border", NULL}))
        return;
    rule->border_origin = g_strdup_printf("house: %s beyond the active area", rule->origin);
    rule->border_label = g_strdup_printf("%s (%s)", rule->name, rule->border_origin);
}

static void note_needs(Part *part, const Statement *statement, const Rule *rule, const char *name)
{
    DefectKind *kind = (DefectKind *)cosmetics_kind(&part->cosmetics, name);
    if (!kind || kind->group || !g_str_equal(kind->name, name)) {
        g_autofree const char **names = cosmetics_kind_names(&part->cosmetics);
        g_autofree char *hint = kind && kind->group ? NULL : statement_hint(name, names);
        statement_refuse(statement, "kinds", "\"%s\" is not a known blemish%s", name,
                         hint ? hint : "");
        return;
    }
    if (!kind->on_glass && (rule->active_only || !isnan(rule->apart)))
        statement_refuse(statement, "kinds", "\"%s\" has no place on the glass", name);
    kind->needs_length |= band_is_set(rule->size) || band_is_set(rule->length);
    kind->needs_width |= band_is_set(rule->size) || band_is_set(rule->width);
    kind->needs_place |= !isnan(rule->apart);
}

static void read_rule(Part *part, const Statement *statement)
{
    check_name(statement);
    Rule *rule = add_rule(part, statement, statement_text(statement, "kinds"));
    read_area(rule, statement);
    if (statement_find(statement, "apart")) {
        rule->apart = statement_positive(statement, "apart", UNIT_MILLIMETRE);
        rule->demand = g_strdup_printf("more than %s mm apart", number_text(rule->apart).text);
        if (statement_find(statement, "allowed") || band_is_set(rule->size) ||
            band_is_set(rule->length) || band_is_set(rule->width))
            statement_refuse(statement, "apart",
                             "`apart` cannot be used with a size or with `allowed`");
    } else {
        rule->allowed = statement_integer(statement, "allowed", 0, MOST_ALLOWED);
        rule->demand = count_demand(rule);
    }
    for (char **name = rule->kinds; *name; name++)
        note_needs(part, statement, rule, *name);
}

static bool continues(Band next, double edge)
{
    return next.over <= edge && edge < next.up_to;
}

/* Whether some rule counts a defect that is just too large for the rule `lower`. If `lower` is
 * NULL, whether any rule counts this kind. */
static bool counted_above(const GArray *rules, const char *kind, const Rule *lower)
{
    bool size = lower && isinf(lower->size.up_to), width = lower && isinf(lower->width.up_to),
         length = lower && isinf(lower->length.up_to);
    for (guint i = 0; i < rules->len; i++) {
        const Rule *rule = &g_array_index(rules, Rule, i);
        if (!isnan(rule->apart) || !rule_names(rule, kind))
            continue;
        size |= !lower || continues(rule->size, lower->size.up_to);
        width |= !lower || continues(rule->width, lower->width.up_to);
        length |= !lower || continues(rule->length, lower->length.up_to);
    }
    return size && width && length;
}

/* A blemish must not pass because it is too large for every rule. */
static void check_coverage(const Part *part, const Script *script)
{
    const GArray *rules = part->cosmetics.rules;
    for (guint i = 0; i < part->cosmetics.kinds->len; i++) {
        const char *name = g_array_index(part->cosmetics.kinds, DefectKind, i).name;
        if (!counted_above(rules, name, NULL))
            statement_refuse(script_find(script, "blemish", name), NULL, "no rule counts it");
    }
    for (guint i = 0; i < rules->len; i++) {
        const Rule *rule = &g_array_index(rules, Rule, i);
        for (char **name = rule->kinds; *name; name++)
            if (!counted_above(rules, *name, rule))
                statement_refuse(script_find(script, "rule", rule->name), NULL,
                                 "no rule counts a %s that is just too large for this one", *name);
    }
}

void describe_cosmetics(Part *part, Script *script)
{
    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "blemish") || g_str_equal(statement->kind, "check"))
            read_kind(part, statement, g_str_equal(statement->kind, "check"));
    }
    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "rule"))
            read_rule(part, statement);
        if (g_str_equal(statement->kind, "check"))
            add_rule(part, statement, statement->name)->demand =
                g_strdup(statement_text(statement, "text"));
    }
    check_coverage(part, script);

    const Statement *limit = script_find(script, "limit", "cosmetic");
    if (part->cosmetics.rules->len == 0)
        statement_refuse(limit, NULL, "there is no rule or check, so every module would pass");
    if (statement_bound(limit, "max", UNIT_NONE) != 0)
        statement_refuse(limit, "max", "this counts broken rules, so `max` must be 0");
}
