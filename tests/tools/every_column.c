/* every_column FROM TO: creates the file FROM, and gives every table a row in which no column has
 * its default. Then it sends those rows through the server to a new file TO. Such rows break the
 * tables' constraints, so `lcdqa sync` would refuse them. */
#include "db/sql.h"
#include "db/sync/exchange.h"

static Db *open_lax(const char *path)
{
    Db *db = db_open(path, DB_CREATE, NULL);
    g_assert_nonnull(db);
    sql_script(db, "PRAGMA foreign_keys = OFF; PRAGMA ignore_check_constraints = ON");
    return db;
}

static void fill(Db *db, GError **error)
{
    g_auto(GStrv) inserts = rows_all_texts(sql_query(
        db,
        "SELECT format('INSERT INTO %s VALUES (%s)', it.name, group_concat(CASE col.type"
        " WHEN 'TEXT' THEN quote(col.name || ' µ''\\\"') WHEN 'BLOB' THEN 'x''00ff'''"
        " WHEN 'REAL' THEN cid || '.0625' ELSE (1 << 40) + cid END))"
        " FROM sqlite_schema AS it, pragma_table_info(it.name) AS col WHERE it.type = 'table'"
        " AND it.name NOT IN ('chains', 'entries', 'sqlite_stat1') AND it.name NOT GLOB 'local_*' "
        "GROUP BY it.name",
        ""));
    sql_begin(db, SURVIVE_CRASH);
    for (char **insert = inserts; *insert; insert++)
        sql_script(db, *insert);
    sql_commit(db, error);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 3);
    g_autoptr(Db) from = open_lax(argv[1]), to = open_lax(argv[2]);
    g_autoptr(GError) error = NULL;
    fill(from, &error);
    g_assert_no_error(error);
    g_autoptr(Server) server = server_connect(60, &error);
    SyncTraffic traffic = {0};
    if (!server || !exchange_push(from, server, &traffic, &error) ||
        !exchange_compare(to, server, &traffic, &error) ||
        !exchange_pull(to, server, &traffic, &error))
        g_error("%s", error->message);
    return 0;
}
