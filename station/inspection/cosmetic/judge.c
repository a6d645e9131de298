#include "station/inspection/cosmetic/judge.h"

#include "station/part/statement.h"

#include <math.h>

enum {
    MOST_NAMED = 8
};

/* In mm. This is larger than any module, so such a size must be in the wrong unit. */
static const double LARGEST = 200;

static bool admit_side(const char *kind, const char *side, double mm, bool needed, GError **error)
{
    if (isnan(mm))
        return !needed || fail(error, ERROR_INPUT, "%s needs its %s in mm", kind, side);
    return (mm > 0 && mm <= LARGEST) ||
           fail(error, ERROR_INPUT, "the %s of %s must be above 0 and at most %g mm, not %s", side,
                kind, LARGEST, number_text(mm).text);
}

static bool admit_place(const Part *part, const Defect *defect, GError **error)
{
    double x = defect->x_mm, y = defect->y_mm;
    Size area = part->viewing_area;
    if (isnan(x) != isnan(y))
        return fail(error, ERROR_INPUT, "the place of %s needs both x and y", defect->kind);
    return isnan(x) || (x >= 0 && x <= area.width && y >= 0 && y <= area.height) ||
           fail(
               error, ERROR_INPUT,
               "%s at %s, %s is outside the viewing area: count from its top left, up to %s, %s mm",
               defect->kind, number_text(x).text, number_text(y).text, number_text(area.width).text,
               number_text(area.height).text);
}

bool cosmetic_admit(const Part *part, Defect *defect, GError **error)
{
    const DefectKind *kind = cosmetics_kind(&part->cosmetics, defect->kind);
    if (!kind) {
        g_autofree const char **names = cosmetics_kind_names(&part->cosmetics);
        g_autofree char *hint = statement_hint(defect->kind, names);
        return fail(error, ERROR_INPUT, "%s has no rule for \"%s\"%s", part->name, defect->kind,
                    hint);
    }
    defect->kind = kind->name;
    if (!kind->on_glass)
        defect->x_mm = defect->y_mm = NAN;

    /* People write zero in a form where there is nothing to measure. */
    if (!kind->needs_length && defect->length_mm == 0)
        defect->length_mm = NAN;
    if (!kind->needs_width && defect->width_mm == 0)
        defect->width_mm = NAN;

    double length = defect->length_mm, width = defect->width_mm;
    if (width > length) {
        defect->length_mm = width;
        defect->width_mm = length;
    }
    return admit_side(kind->name, "length", length, kind->needs_length, error) &&
           admit_side(kind->name, "width", width, kind->needs_width, error) &&
           admit_place(part, defect, error);
}

static bool in_band(Band band, double mm)
{
    mm = decimal_round(mm);
    return !band_is_set(band) || (mm > band.over && mm <= band.up_to);
}

static bool counts(const Rule *rule, const Defect *defect)
{
    return isnan(rule->apart) && rule_names(rule, defect->kind) &&
           in_band(rule->size, (defect->length_mm + defect->width_mm) / 2) &&
           in_band(rule->length, defect->length_mm) && in_band(rule->width, defect->width_mm);
}

/* Whether a rule applies to a defect. A separation rule applies to the defects that some other rule
 * counts. */
static bool concerns(const Part *part, const Rule *rule, const Defect *defect)
{
    if (isnan(rule->apart) || !rule_names(rule, defect->kind))
        return counts(rule, defect);
    for (guint i = 0; i < part->cosmetics.rules->len; i++)
        if (counts(&g_array_index(part->cosmetics.rules, Rule, i), defect))
            return true;
    return false;
}

static bool beyond(double place, double reach, double viewing, double active)
{
    return decimal_round(fabs(place - viewing / 2)) > decimal_round(active / 2 + reach);
}

/* True only if no part of the defect can touch the active area, in any orientation. It is false if
 * its place or size is unknown. */
static bool in_border(const Part *part, const Defect *defect)
{
    double reach = defect->length_mm / 2;
    return beyond(defect->x_mm, reach, part->viewing_area.width, part->active_area.width) ||
           beyond(defect->y_mm, reach, part->viewing_area.height, part->active_area.height);
}

static bool has_neighbour(const Defect *defects, const GArray *among, guint index, double apart)
{
    const Defect *one = &defects[index];
    for (guint i = 0; i < among->len && !isnan(one->x_mm); i++) {
        const Defect *other = &defects[g_array_index(among, guint, i)];
        if (other != one && !isnan(other->x_mm) &&
            decimal_round(hypot(one->x_mm - other->x_mm, one->y_mm - other->y_mm)) <= apart)
            return true;
    }
    return false;
}

/* Fills the finding's `defects`, which stay empty if the rule is met. */
static void apply(const Part *part, const Defect *defects, guint count, bool with_border,
                  Finding *finding)
{
    const Rule *rule = finding->rule;
    g_autoptr(GArray) concerned = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < count; i++)
        if (concerns(part, rule, &defects[i]) && (with_border || !in_border(part, &defects[i])))
            g_array_append_val(concerned, i);

    g_array_set_size(finding->defects, 0);
    if (isnan(rule->apart)) {
        if (concerned->len > (guint)rule->allowed)
            g_array_append_vals(finding->defects, concerned->data, concerned->len);
        return;
    }
    const guint *indices = (const guint *)(void *)concerned->data;
    for (guint i = 0; i < concerned->len; i++)
        if (has_neighbour(defects, concerned, indices[i], rule->apart))
            g_array_append_val(finding->defects, indices[i]);

    bool none_close = finding->defects->len == 0;
    for (guint i = 0; i < concerned->len && concerned->len > 1 && none_close; i++)
        if (isnan(defects[indices[i]].x_mm))
            g_array_append_val(finding->defects, indices[i]);
    finding->undecided = none_close && finding->defects->len > 0;
}

static char *explain(const Part *part, const Finding *finding, const Defect *defects)
{
    const Rule *rule = finding->rule;
    guint count = finding->defects->len;
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s (%s), %s: %s", rule->name, finding->origin,
                    finding->undecided ? "not judged" : defect_class_name(rule->defect_class),
                    rule->demand);
    if (cosmetics_kind(&part->cosmetics, rule->kinds[0])->group)
        return g_string_free(text, FALSE);

    if (finding->undecided)
        g_string_append(text, ", but no position was given for ");
    else
        g_string_append_printf(text, ", but %u %s: ", count,
                               isnan(rule->apart) ? "found" : "are not");
    for (guint i = 0; i < MIN(count, (guint)MOST_NAMED); i++) {
        g_autofree char *one =
            defects_describe(&defects[g_array_index(finding->defects, guint, i)], 1);
        g_string_append_printf(text, "%s%s", i > 0 ? "; " : "", one);
    }
    if (count > MOST_NAMED)
        g_string_append_printf(text, "; and %u more", count - MOST_NAMED);
    return g_string_free(text, FALSE);
}

static void clear_finding(void *data)
{
    Finding *finding = data;
    g_array_unref(finding->defects);
    g_free(finding->reason);
}

static void try_rule(const Part *part, const Rule *rule, const Defect *defects, guint count,
                     GArray *findings)
{
    Finding finding = {rule, rule->origin, .defects = g_array_new(FALSE, FALSE, sizeof(guint))};
    apply(part, defects, count, !rule->active_only, &finding);
    if (rule->border_origin && (finding.defects->len == 0 || finding.undecided)) {
        bool met = finding.defects->len == 0;
        apply(part, defects, count, true, &finding);
        if (met || !finding.undecided)
            finding.origin = rule->border_origin;
    }
    if (finding.defects->len == 0) {
        clear_finding(&finding);
        return;
    }
    finding.reason = explain(part, &finding, defects);
    g_array_append_val(findings, finding);
}

static int weight(const Finding *finding)
{
    return finding->undecided ? 0 : (int)finding->rule->defect_class;
}

static int worst_first(const void *a, const void *b)
{
    return weight(b) - weight(a);
}

CosmeticVerdict *cosmetic_judge(const Part *part, Defect *defects, guint count, GError **error)
{
    for (guint i = 0; i < count; i++) {
        defects[i].rule = NULL;
        if (!cosmetic_admit(part, &defects[i], error))
            return NULL;
    }
    CosmeticVerdict *verdict = g_new0(CosmeticVerdict, 1);
    GArray *findings = verdict->findings = g_array_new(FALSE, FALSE, sizeof(Finding));
    g_array_set_clear_func(findings, clear_finding);
    for (guint i = 0; i < part->cosmetics.rules->len; i++)
        try_rule(part, &g_array_index(part->cosmetics.rules, Rule, i), defects, count, findings);
    g_array_sort(findings, worst_first);

    for (guint i = 0; i < findings->len; i++) {
        const Finding *finding = &g_array_index(findings, Finding, i);
        if (finding->undecided)
            continue;
        const Rule *rule = finding->rule;
        verdict->broken++;
        verdict->defect_class = MAX(verdict->defect_class, rule->defect_class);
        for (guint d = 0; d < finding->defects->len; d++) {
            Defect *defect = &defects[g_array_index(finding->defects, guint, d)];
            if (!defect->rule)
                defect->rule = finding->origin == rule->origin ? rule->label : rule->border_label;
        }
    }
    verdict->outcome = verdict->broken ? OUTCOME_FAIL
                       : findings->len ? OUTCOME_UNRESOLVED
                                       : OUTCOME_PASS;
    return verdict;
}

void cosmetic_verdict_free(CosmeticVerdict *verdict)
{
    g_array_unref(verdict->findings);
    g_free(verdict);
}
