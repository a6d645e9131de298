#include "station/part/cosmetics.h"

#include <math.h>

static void clear_kind(void *data)
{
    DefectKind *kind = data;
    g_free(kind->name);
    g_free(kind->text);
    g_free(kind->group);
}

static void clear_rule(void *data)
{
    Rule *rule = data;
    g_free(rule->name);
    g_free(rule->origin);
    g_free(rule->demand);
    g_strfreev(rule->kinds);
    g_free(rule->border_origin);
    g_free(rule->label);
    g_free(rule->border_label);
}

void cosmetics_init(Cosmetics *cosmetics)
{
    cosmetics->kinds = g_array_new(FALSE, FALSE, sizeof(DefectKind));
    g_array_set_clear_func(cosmetics->kinds, clear_kind);
    cosmetics->rules = g_array_new(FALSE, FALSE, sizeof(Rule));
    g_array_set_clear_func(cosmetics->rules, clear_rule);
}

void cosmetics_clear(Cosmetics *cosmetics)
{
    g_array_unref(cosmetics->kinds);
    g_array_unref(cosmetics->rules);
}

const DefectKind *cosmetics_kind(const Cosmetics *cosmetics, const char *name)
{
    g_autofree char *plain = g_strdelimit(g_ascii_strdown(name, -1), " -", '_');
    for (guint i = 0; i < cosmetics->kinds->len; i++) {
        const DefectKind *kind = &g_array_index(cosmetics->kinds, DefectKind, i);
        if (g_str_equal(kind->name, plain))
            return kind;
    }
    return NULL;
}

const char **cosmetics_kind_names(const Cosmetics *cosmetics)
{
    const char **names = g_new0(const char *, cosmetics->kinds->len + 1);
    for (guint i = 0; i < cosmetics->kinds->len; i++)
        names[i] = g_array_index(cosmetics->kinds, DefectKind, i).name;
    return names;
}

bool band_is_set(Band band)
{
    return isfinite(band.over) || isfinite(band.up_to);
}

bool rule_names(const Rule *rule, const char *kind)
{
    return g_strv_contains((const char *const *)rule->kinds, kind);
}
