#include "ui/gtk/forms/offers.h"

#include "db/lot_list.h"
#include "db/suppliers.h"
#include "station/lot/lot.h"
#include "station/lot/standing.h"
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

GStrv offer_lots(Db *db, G_GNUC_UNUSED const Filled *filled, GError **error)
{
    g_autoptr(LotList) list = db_list_lots(db, &(LotFilter){.limit = MOST_LOTS}, error);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; list && i < list->rows->len; i++)
        g_strv_builder_add(names, g_array_index(list->rows, LotRow, i).name);
    return list ? g_strv_builder_end(names) : NULL;
}

GStrv offer_held_lots(Db *db, G_GNUC_UNUSED const Filled *filled, GError **error)
{
    g_autoptr(LotList) list = db_list_lots(db, &(LotFilter){.decision = "pending"}, error);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; list && i < list->rows->len; i++) {
        g_autoptr(LotRecord) lot =
            db_find_lot(db, g_array_index(list->rows, LotRow, i).name, error);
        g_autoptr(Standing) standing = lot ? standing_read(db, lot, error) : NULL;
        if (!standing)
            return NULL;
        if (standing->held)
            g_strv_builder_add(names, lot->name);
    }
    return list ? g_strv_builder_end(names) : NULL;
}
