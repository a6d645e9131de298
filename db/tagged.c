#include "db/tagged.h"

#include "db/sql.h"

bool db_find_tagged(Db *db, const char *uuid, char **lot, char **serial, GError **error)
{
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT name, NULL FROM named_lots WHERE uuid = ?1 UNION ALL"
                                  " SELECT (SELECT name FROM named_lots WHERE uuid = lot), serial"
                                  " FROM named_runs WHERE uuid = ?1 AND lot IS NOT NULL",
                                  "s", uuid);
    if (rows_next(&rows)) {
        *lot = g_strdup(rows_text(&rows));
        *serial = g_strdup(rows_text(&rows));
    }
    return sql_check(db, error);
}
