#include "db/serials.h"

#include "db/sql.h"

GStrv db_lot_serials(Db *db, const Uuid *lot, SerialSet set, GError **error)
{
    g_auto(GStrv) serials = rows_all_texts(
        sql_query(db, "SELECT DISTINCT serial FROM measured_runs WHERE lot = ? AND (? OR NOT void)",
                  "si", lot->text, set == SERIALS_MEASURED));
    return sql_check(db, error) ? g_steal_pointer(&serials) : NULL;
}

GStrv db_serial_spellings(Db *db, const char *part, const char *serial, GError **error)
{
    g_auto(GStrv) spellings =
        rows_all_texts(sql_query(db,
                                 "SELECT serial FROM runs CROSS JOIN lots ON lots.uuid = runs.lot"
                                 " WHERE serial = ? COLLATE NOCASE AND part = ?"
                                 " GROUP BY serial ORDER BY min(runs.tick)",
                                 "ss", serial, part));
    return sql_check(db, error) ? g_steal_pointer(&spellings) : NULL;
}

bool db_name_is_taken(Db *db, const char *name, bool *by_lot, bool *by_person, GError **error)
{
    *by_lot = sql_integer(db, "SELECT 1 FROM lots WHERE name = ? COLLATE NOCASE", "s", name);
    *by_person = sql_integer(
        db,
        "SELECT 1 FROM (SELECT operator FROM runs ORDER BY tick DESC LIMIT 1000)"
        " WHERE operator = ?1 COLLATE NOCASE UNION ALL SELECT 1 FROM users WHERE name = ?1",
        "s", name);
    return sql_check(db, error);
}
