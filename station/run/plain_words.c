#include "station/run/plain_words.h"

#include "base/translation.h"

#include <math.h>

enum {
    MOST_NAMED = 4,   /* defects of one measurement */
    USUAL_DIGITS = 4, /* where the instrument's uncertainty is not on record */
    MOST_DIGITS = 6,  /* as quantity_text() shows */
};

static double round_to(double value, int exponent)
{
    return decimal_round(round(value / pow(10, exponent)) * pow(10, exponent));
}

static bool same_side(double one, double other, double bound)
{
    return (one < bound) == (other < bound) && (one > bound) == (other > bound);
}

ShortText plain_value(const Measurement *measurement)
{
    Reading reading = measurement->reading;
    double value = decimal_round(reading.value), min, max;
    if (!isfinite(value) || value == 0 || (reading.unit == UNIT_NONE && value == round(value)))
        return measurement_value_text(measurement);
    const char *origin;
    measurement_bounds(measurement, &min, &max, &origin);

    /* The last digit shown is the first one of the uncertainty. */
    double doubt = fmax(measurement->uncertainty, (reading.high - reading.low) / 2);
    int first = (int)floor(log10(fabs(value)));
    int last = doubt > 0 && isfinite(doubt) ? (int)floor(log10(decimal_round(doubt)))
                                            : first - USUAL_DIGITS + 1;
    for (last = MIN(last, first); last > first - MOST_DIGITS; last--) {
        double shown = round_to(value, last);
        if (same_side(shown, value, min) && same_side(shown, value, max))
            return quantity_text(shown, reading.unit);
    }
    return measurement_value_text(measurement);
}

char *plain_defect(const Defect *defect)
{
    g_autofree char *title = plain_title(defect->kind);
    double length = defect->length_mm, width = defect->width_mm;
    if (defect->x != WHOLE_LINE && defect->y != WHOLE_LINE)
        return g_strdup_printf(_("%s at column %d, row %d"), title, defect->x, defect->y);
    if (defect->x != WHOLE_LINE || defect->y != WHOLE_LINE)
        return g_strdup_printf("%s %d", title, MAX(defect->x, defect->y));
    if (!isnan(length) && !isnan(width))
        return g_strdup_printf(_("%s of %.3g × %.3g mm"), title, length, width);
    if (!isnan(length) || !isnan(width))
        return g_strdup_printf(_("%s of %.3g mm"), title, fmax(length, width));
    return g_steal_pointer(&title);
}

char *plain_bounds(double min, double max, Unit unit)
{
    if (!isfinite(min) || !isfinite(max))
        return g_strdup(bounds_text(min, max, unit).text);
    return g_strdup_printf(C_("range", "%s to %s"), quantity_text(min, unit).text,
                           quantity_text(max, unit).text);
}

static bool is_count(const Measurement *measurement)
{
    return measurement->limit->unit == UNIT_NONE && measurement->limit->max == 0;
}

char *plain_measurement(const Measurement *measurement)
{
    g_autofree char *title = plain_title(measurement->limit->name);
    double min, max;
    const char *origin;
    measurement_bounds(measurement, &min, &max, &origin);
    ShortText value = plain_value(measurement);
    ShortText bounds = bounds_text(min, max, measurement->limit->unit);
    if (measurement->outcome == OUTCOME_NOT_MEASURED)
        return g_strdup_printf(_("%s: not measured"), title);
    if (measurement->outcome == OUTCOME_UNRESOLVED)
        return g_strdup_printf(_("%s: the instrument cannot resolve %s"), title, value.text);
    if (g_str_has_prefix(measurement->limit->name, "function"))
        return g_steal_pointer(&title);
    if (is_count(measurement))
        return g_strdup_printf(_("%s: %s (none allowed)"), title, value.text);
    if (!*bounds.text)
        return g_strdup_printf("%s: %s", title, value.text);
    g_autofree char *limit = plain_bounds(min, max, measurement->limit->unit),
                    *source = translation_if_known(origin);
    return g_strdup_printf(_("%s is %s. The limit is %s (%s)"), title, value.text, limit, source);
}

static GString *new_line(GString *text)
{
    return text->len > 0 ? g_string_append_c(text, '\n') : text;
}

static void add_line(GString *text, char *line)
{
    g_string_append(new_line(text), line);
    g_free(line);
}

/* What the rule with this label demands, from the detail that station/inspection/cosmetic/judge.c
 * gave: "LABEL, CLASS: DEMAND, but ...". A record keeps the rule only in that form. May be NULL. */
static char *demand_of(const char *label, const char *detail)
{
    g_autofree char *quoted = g_regex_escape_string(label, -1);
    g_autofree char *pattern = g_strdup_printf("%s, \\w+: (.*?)(, but |\\. \\w+ \\(|$)", quoted);
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) found = NULL;
    return regex && detail && g_regex_match(regex, detail, 0, &found) ? g_match_info_fetch(found, 1)
                                                                      : NULL;
}

static char *explain_blemish(const Defect *defect, const char *detail)
{
    static const char LARGEST[] = "none with size > ";
    g_autofree char *what = plain_defect(defect), *demand = demand_of(defect->rule, detail);
    const char *bracket = strchr(defect->rule, '(');
    if (!demand || !bracket)
        return g_steal_pointer(&what);
    g_autofree char *cited = g_strndup(bracket + 1, MAX(strlen(bracket), 2) - 2);
    g_autofree char *origin = translation_if_known(cited), *rule = translation_if_known(demand);
    if (isnan(defect->length_mm) && isnan(defect->width_mm))
        return g_strdup_printf("%s (%s)", rule, origin); /* an item of the checklist */
    if (g_str_has_prefix(demand, LARGEST) && !strstr(demand, " and "))
        return g_strdup_printf(_("%s. The limit is %s (%s)"), what, demand + strlen(LARGEST),
                               origin);
    return g_strdup_printf(_("%s. Allowed: %s (%s)"), what, rule, origin);
}

char *plain_failure(const Measurement *measurement, const Defect *defects, size_t count)
{
    const char *name = measurement->limit->name;
    bool cosmetic = g_str_has_prefix(name, "cosmetic"), dots = g_str_has_prefix(name, "patterns");
    GString *text = g_string_new(NULL);
    int named = 0;
    for (const Defect *it = defects; it && it < defects + count; it++) {
        bool is_blemish = it->x == WHOLE_LINE && it->y == WHOLE_LINE;
        if (!it->rule || !(cosmetic ? is_blemish : dots) || ++named > MOST_NAMED)
            continue;
        add_line(text, cosmetic ? explain_blemish(it, measurement->detail) : plain_defect(it));
    }
    if (named > MOST_NAMED)
        add_line(text, g_strdup_printf(_("and %d more"), named - MOST_NAMED));
    if (named == 0 && measurement->detail) {
        add_line(text, translation_of(measurement->detail));
        *text->str = g_ascii_toupper(*text->str);
    }
    if (!cosmetic || named == 0) {
        g_autofree char *first = plain_measurement(measurement);
        g_string_prepend(g_string_prepend(text, text->len ? "\n" : ""), first);
    }
    return g_string_free(text, FALSE);
}

/* The measurement that a line of a run's reason is about, or NULL. Such a line starts with its
 * name, as run_result_decide() writes it. */
static const Measurement *subject_of(const RunResult *result, const char *line,
                                     const StepResult **step)
{
    static const char *const SEQUELS[] = {":", " is ", " was not measured"};
    for (guint s = 0; s < result->steps->len; s++) {
        *step = result->steps->pdata[s];
        for (guint i = 0; i < (*step)->measurements->len; i++) {
            const Measurement *it = &g_array_index((*step)->measurements, Measurement, i);
            bool passed = it->outcome == OUTCOME_PASS || it->outcome == OUTCOME_RECORDED;
            if (passed || !g_str_has_prefix(line, it->limit->name))
                continue;
            for (size_t n = 0; n < G_N_ELEMENTS(SEQUELS); n++)
                if (g_str_has_prefix(line + strlen(it->limit->name), SEQUELS[n]))
                    return it;
        }
    }
    return NULL;
}

char *plain_reason(const RunResult *result)
{
    if (!result->reason)
        return NULL;
    GString *text = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(result->reason, "\n", -1);
    for (char **line = lines; *line; line++) {
        const StepResult *step = NULL;
        const Measurement *it = subject_of(result, *line, &step);
        add_line(text, it ? plain_failure(it, (Defect *)step->defects->data, step->defects->len)
                          : translation_of(*line));
    }
    return g_string_free(text, FALSE);
}

/* Takes a list of names, which may be NULL. */
static char *titles_of(char *taken)
{
    g_autofree char *list = taken;
    if (!list)
        return NULL;
    g_auto(GStrv) names = g_strsplit(list, ", ", -1);
    for (char **name = names; *name; name++) {
        g_autofree char *stored = *name;
        *name = plain_title(stored);
    }
    return g_strjoinv(", ", names);
}

char *plain_marginals(const RunResult *result)
{
    return titles_of(run_result_marginals(result));
}

char *plain_waived(const RunResult *result)
{
    return titles_of(run_result_waived(result));
}
