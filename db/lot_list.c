#include "db/lot_list.h"

#include "db/sql.h"
#include "db/suppliers.h"

/* Whether `part` is the one named by the second parameter, with any options. */
#define OF_PART "instr(lower(part) || ':', lower(?2) || ':') = 1"

/* The inner query picks the lots, so that modules are counted for those alone. */
static const char LIST[] =
    "SELECT uuid, lot, supplier, part, opened_at, decision, disposition, resubmits, size,"
    " inspected, failed, closed_at IS NOT NULL, cancelled_at IS NOT NULL, simulated,"
    " decided_at, matching FROM ("
    "  SELECT uuid, tick, count(*) OVER () AS matching FROM lots"
    "  WHERE (?9 IS NULL OR uuid = ?9)"
    "  AND (?1 IS NULL OR uuid IN (SELECT uuid FROM named_lots WHERE " SQL_OF_SUPPLIER "))"
    "  AND (?2 IS NULL OR iif(?3, part = ?2, " OF_PART "))"
    "  AND (?4 IS NULL OR opened_at >= ?4) AND (?5 IS NULL OR substr(opened_at, 1, 10) <= ?5)"
    "  AND (?6 IS NULL OR ?6 = (SELECT decision FROM qa_lots WHERE uuid = lots.uuid))"
    "  AND (?7 IS NULL OR instr(lower(name || char(10) || supplier || char(10) || part), lower(?7))"
    "   OR uuid IN (SELECT lot FROM run_serials WHERE serial = ?7))"
    "  ORDER BY tick DESC, uuid DESC LIMIT ?8"
    " ) CROSS JOIN qa_lots USING (uuid) ORDER BY tick DESC, uuid DESC";

LotList *db_list_lots(Db *db, const LotFilter *filter, GError **error)
{
    g_autoptr(LotList) list = g_new0(LotList, 1);
    list->rows = g_array_new(FALSE, FALSE, sizeof(LotRow));
    list->texts = g_string_chunk_new(4096);
    g_autofree char *spellings = db_supplier_spellings(db, filter->supplier);
    g_auto(Rows) rows =
        sql_query(db, LIST, "ssissssis", spellings, filter->part, filter->exact_part, filter->from,
                  filter->to, filter->decision, filter->search,
                  filter->limit > 0 ? filter->limit : -1, filter->uuid);
    while (rows_next(&rows)) {
        LotRow row = {.uuid = rows_uuid(&rows)};
        row.name = rows_keep(&rows, list->texts);
        row.supplier = rows_keep(&rows, list->texts);
        row.part = rows_keep(&rows, list->texts);
        row.opened_at = rows_keep(&rows, list->texts);
        row.decision = rows_keep(&rows, list->texts);
        row.disposition = rows_keep(&rows, list->texts);
        row.resubmits = rows_keep(&rows, list->texts);
        row.size = (int)rows_integer(&rows);
        row.inspected = (int)rows_integer(&rows);
        row.failed = (int)rows_integer(&rows);
        row.closed = rows_integer(&rows);
        row.cancelled = rows_integer(&rows);
        row.simulated = rows_integer(&rows);
        row.decided_at = rows_keep(&rows, list->texts);
        list->matching = (int)rows_integer(&rows);
        g_array_append_val(list->rows, row);
    }
    return sql_check(db, error) ? g_steal_pointer(&list) : NULL;
}

void lot_list_free(LotList *list)
{
    g_array_unref(list->rows);
    g_string_chunk_free(list->texts);
    g_free(list);
}

GStrv db_suppliers(Db *db, GError **error)
{
    g_autoptr(GPtrArray) list = db_supplier_list(db, error);
    GStrv names = list ? g_new0(char *, list->len + 1) : NULL;
    for (guint i = 0; list && i < list->len; i++)
        names[i] = g_strdup(((const SupplierRecord *)list->pdata[i])->name);
    return names;
}

GStrv db_supplier_parts(Db *db, const char *supplier, const char *part, GError **error)
{
    g_autofree char *spellings = db_supplier_spellings(db, supplier);
    g_auto(GStrv) names =
        rows_all_texts(sql_query(db,
                                 "SELECT DISTINCT part FROM named_lots WHERE " SQL_OF_SUPPLIER
                                 " AND (?2 IS NULL OR " OF_PART ") ORDER BY 1",
                                 "ss", spellings, part));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}
