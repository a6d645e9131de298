#include "db/lot_summary.h"

#include "db/history.h"
#include "db/sql.h"

GArray *db_lot_means(Db *db, const Uuid *lot, GStringChunk *texts, GError **error)
{
    g_autoptr(GArray) means = g_array_new(FALSE, FALSE, sizeof(LotMean));
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT name, condition, unit, avg(value) FROM measurements"
                  " CROSS JOIN limits ON hash = \"limit\""
                  " WHERE run IN (SELECT run FROM counted_runs WHERE lot = ?) AND value IS NOT NULL"
                  " AND NOT (unit = '' AND max IS 0) AND NOT " SQL_IS_WITHDRAWN
                  " GROUP BY name, condition, unit",
                  "s", lot->text);
    while (rows_next(&rows)) {
        LotMean it;
        it.name = rows_keep(&rows, texts);
        it.condition = rows_keep(&rows, texts);
        it.unit = rows_keep(&rows, texts);
        it.mean = rows_double(&rows);
        g_array_append_val(means, it);
    }
    return sql_check(db, error) ? g_steal_pointer(&means) : NULL;
}

static char *only_text(Db *db, Rows rows, GError **error)
{
    g_auto(GStrv) texts = rows_all_texts(rows);
    return sql_check(db, error) ? g_strdup(texts[0] ? texts[0] : "") : NULL;
}

char *db_unfinished_runs(Db *db, const Uuid *lot, GError **error)
{
    return only_text(db,
                     sql_query(db,
                               "SELECT json_group_array(uuid) FROM runs WHERE lot = ?"
                               " AND NOT EXISTS (SELECT 1 FROM verdicts WHERE run = uuid)",
                               "s", lot->text),
                     error);
}

char *db_lot_stamp(Db *db, const Uuid *lot, const char *unfinished, GError **error)
{
    static const char STAMP[] =
        "SELECT printf('%s %s %d %d %d %d %d %d', (SELECT name FROM named_lots WHERE uuid = ?1),"
        " (SELECT uuid FROM runs WHERE lot = ?1 ORDER BY rowid DESC LIMIT 1),"
        " (SELECT count(*) FROM actions WHERE lot = ?1),"
        " (SELECT count(*) FROM decisions WHERE lot = ?1),"
        " (SELECT count(*) FROM receipt_entries WHERE lot = ?1),"
        " (SELECT count(*) FROM request_entries WHERE lot = ?1),"
        " (SELECT count(*) + count(verdict) + count(failures.run) + count(tray) FROM trays"
        "  LEFT JOIN tray_runs ON tray = uuid LEFT JOIN verdicts USING (run)"
        "  LEFT JOIN failures USING (run) WHERE lot = ?1),"
        " (SELECT total((SELECT count(*) FROM verdicts WHERE run = open.value)"
        "  + (SELECT count(*) FROM failures WHERE run = open.value)"
        "  + (SELECT count(*) FROM withdrawn_failures WHERE run = open.value))"
        "  FROM json_each(?2) AS open))";
    return only_text(db, sql_query(db, STAMP, "ss", lot->text, unfinished), error);
}

GArray *db_lot_keys(Db *db, GError **error)
{
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(LotKey));
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT uuid, coalesce(times, 0) FROM lots LEFT JOIN"
                  " (SELECT resubmits AS earlier, count(*) AS times FROM lots GROUP BY 1)"
                  " ON earlier = uuid ORDER BY tick DESC, uuid DESC",
                  "");
    while (rows_next(&rows)) {
        LotKey key = {.uuid = rows_uuid(&rows)};
        key.resubmissions = (int)rows_integer(&rows);
        g_array_append_val(keys, key);
    }
    return sql_check(db, error) ? g_steal_pointer(&keys) : NULL;
}
