#include "ui/gtk/forms/offers.h"

#include "db/suppliers.h"
#include "station/analysis/history/search.h"
#include "station/lot/lot.h"
#include "station/procedure/procedure.h"
#include "ui/places.h"

enum {
    MOST_LOTS = 500
};

GStrv offer_parts(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                  G_GNUC_UNUSED GError **error)
{
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    g_auto(GStrv) names = part_names(places()->folders);
    for (char **name = names; *name; name++) {
        g_auto(GStrv) variants = part_variants(places()->folders, *name, NULL);
        if (variants)
            g_strv_builder_addv(parts, (const char **)variants);
    }
    return g_strv_builder_end(parts);
}

GStrv offer_procedures(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                       G_GNUC_UNUSED GError **error)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_auto(GStrv) all = procedure_names(places()->folders);
    g_strv_builder_add(names, DEFAULT_PROCEDURE);
    for (char **name = all; *name; name++)
        if (!g_str_equal(*name, DEFAULT_PROCEDURE))
            g_strv_builder_add(names, *name);
    return g_strv_builder_end(names);
}

GStrv offer_suppliers(Db *db, G_GNUC_UNUSED const Filled *filled, GError **error)
{
    g_autoptr(GPtrArray) list = db_supplier_list(db, error);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; list && i < list->len; i++)
        g_strv_builder_add(names, ((const SupplierRecord *)list->pdata[i])->name);
    return list ? g_strv_builder_end(names) : NULL;
}

/* Takes the list, which may be NULL. */
static GStrv names_of(LotList *taken)
{
    g_autoptr(LotList) list = taken;
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; list && i < list->rows->len; i++)
        g_strv_builder_add(names, g_array_index(list->rows, LotRow, i).name);
    return list ? g_strv_builder_end(names) : NULL;
}

GStrv offer_lots(Db *db, G_GNUC_UNUSED const Filled *filled, GError **error)
{
    return names_of(db_list_lots(db, &(LotFilter){.limit = MOST_LOTS}, error));
}

GStrv offer_held_lots(Db *db, G_GNUC_UNUSED const Filled *filled, GError **error)
{
    return names_of(search_lots(db, &(LotFilter){.decision = "held"}, error));
}

GStrv offer_sent_parts(Db *db, const Filled *filled, GError **error)
{
    return db_supplier_parts(db, filled->values[0], NULL, error);
}

GStrv offer_languages(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *filled,
                      G_GNUC_UNUSED GError **error)
{
    g_autoptr(GStrvBuilder) codes = g_strv_builder_new();
    for (const UserLanguage *language = USER_LANGUAGES; language->code; language++)
        g_strv_builder_add(codes, language->code);
    return g_strv_builder_end(codes);
}

const char *language_label(const char *code)
{
    const UserLanguage *language = USER_LANGUAGES;
    while (!g_str_equal(language->code, code))
        language++;
    return language->name;
}

/* In capitals, with its first letter as the mnemonic. */
const char *format_label(const char *extension)
{
    g_autofree char *capitals = g_ascii_strup(extension, -1);
    g_autofree char *label = g_strconcat("_", capitals, NULL);
    return g_intern_string(label);
}
