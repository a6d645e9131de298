#include "station/lot/order_code.h"

#include "base/text.h"

#include <string.h>

static char *without_gaps(const char *code)
{
    GString *bare = g_string_new(NULL);
    for (; *code; code++)
        if (*code != '-' && *code != ' ')
            g_string_append_c(bare, *code);
    return g_string_free(bare, FALSE);
}

bool order_code_fits(const Part *part, const char *code)
{
    g_autofree char *bare = without_gaps(code);
    for (char **known = part->receiving.order_codes; *known; known++) {
        g_autofree char *pattern = without_gaps(*known);
        if (text_fits_pattern(bare, pattern))
            return true;
    }
    return false;
}

bool order_code_check(const Label *label, const Part *part, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if ((label->part && order_code_fits(part, label->part)) ||
        label_check_part(label, part->full_name, &cause))
        return true;
    return fail(error, ERROR_INPUT, "%s%s", cause->message,
                label->variants ? ""
                                : "; if that is an order code of this part, an engineer can add it "
                                  "to the part file with order_code()");
}

static char *without_options(const char *full_name)
{
    return g_strndup(full_name, strcspn(full_name, ":"));
}

/* Whether `name` is `plain` with more options. */
static bool extends(const char *name, const char *plain)
{
    return plain && g_str_has_prefix(name, plain) && strchr(":,", name[strlen(plain)]);
}

void order_code_resolve(Label *label, const char *const *folders)
{
    g_auto(GStrv) names = part_names(folders);
    g_autofree char *name = label->part ? without_options(label->part) : NULL;
    if (!name || label->variants || text_index(name, (const char *const *)names) >= 0)
        return;
    g_autoptr(GPtrArray) parts = part_load_all(folders);
    g_autoptr(GStrvBuilder) variants = g_strv_builder_new();
    const char *last = NULL;
    for (guint i = 0; i < parts->len; i++) {
        /* A flag that the order code does not state is taken to be absent. */
        const Part *part = parts->pdata[i];
        if (!order_code_fits(part, label->part) || extends(part->full_name, last))
            continue;
        last = part->full_name;
        g_strv_builder_add(variants, last);
    }
    label->variants = g_strv_builder_end(variants);
    if (!*label->variants)
        g_clear_pointer(&label->variants, g_strfreev);
}

char *order_code_choose(const Label *label, const char *given)
{
    if (!label || !label->variants)
        return g_strdup(given || !label ? given : label->part);
    char *const *variants = label->variants;
    g_autofree char *series = without_options(variants[0]);
    if (given && g_ascii_strcasecmp(given, series) != 0)
        return g_strdup(given);
    if (!variants[1])
        return g_strdup(variants[0]);

    /* Loading the series says which option is missing. If the code fits two series, the station
     * must not guess. */
    g_autofree char *last = without_options(variants[g_strv_length(label->variants) - 1]);
    return given || g_str_equal(series, last) ? g_steal_pointer(&series) : NULL;
}
