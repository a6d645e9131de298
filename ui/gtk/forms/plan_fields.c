#include "ui/gtk/forms/plan_fields.h"

#define EVERY_MODULE "100%"

/* `last` is one more choice, or NULL. */
static GStrv list_choices(const char *const *choices, const char *last)
{
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_strv_builder_addv(all, (const char **)choices);
    if (last)
        g_strv_builder_add(all, last);
    return g_strv_builder_end(all);
}

GStrv offer_schemes(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                    G_GNUC_UNUSED GError **error)
{
    return list_choices(SCHEME_NAMES, NULL);
}

GStrv offer_levels(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                   G_GNUC_UNUSED GError **error)
{
    return list_choices(plan_levels(), EVERY_MODULE);
}

GStrv offer_aqls(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                 G_GNUC_UNUSED GError **error)
{
    return list_choices(plan_aqls(), NULL);
}

GStrv offer_severities(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                       G_GNUC_UNUSED GError **error)
{
    const char *names[] = {severity_name(SEVERITY_REDUCED), severity_name(SEVERITY_NORMAL),
                           severity_name(SEVERITY_TIGHTENED), NULL};
    return list_choices(names, NULL);
}

const char *scheme_label(const char *name)
{
    return SCHEME_TITLES[scheme_named(name)];
}

PlanRequest filled_plan(const Filled *filled, int first)
{
    bool every_module = g_str_equal(filled->values[first + 1], EVERY_MODULE);
    return (PlanRequest){.scheme = filled_optional(filled, first),
                         .level = every_module ? NULL : filled_optional(filled, first + 1),
                         .major = filled_optional(filled, first + 2),
                         .minor = filled_optional(filled, first + 3),
                         .every_module = every_module};
}
