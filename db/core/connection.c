#include "db/core/statement.h"

#include <sodium.h>

static void finalize(void *statement)
{
    sqlite3_finalize(statement);
}

/* By default SQLite sets 20 pages aside for each temporary table. The views make many small ones,
 * and the heap would grow and shrink for each. */
static void configure_sqlite(void)
{
    static gsize done;
    if (g_once_init_enter(&done)) {
        sqlite3_config(SQLITE_CONFIG_PAGECACHE, NULL, 0, 0);
        g_once_init_leave(&done, 1);
    }
}

Db *connection_new(const char *path)
{
    configure_sqlite();
    if (sodium_init() < 0)
        g_error("libsodium cannot start");
    Db *db = g_new0(Db, 1);
    db->path = g_strdup(path);
    db->statements = g_hash_table_new_full(NULL, NULL, NULL, finalize);
    return db;
}

void connection_free(Db *db)
{
    g_hash_table_unref(db->statements);
    sqlite3_close(db->sqlite);
    g_clear_pointer(&db->tables, g_hash_table_unref);
    g_clear_error(&db->error);
    g_free(db->path);
    g_free(db);
}

void db_begin_snapshot(Db *db)
{
    sql_run(db, "BEGIN", "");
}

void db_end_snapshot(Db *db)
{
    if (!sqlite3_get_autocommit(db->sqlite))
        sqlite3_exec(db->sqlite, "ROLLBACK", NULL, NULL, NULL);
}

int64_t db_outside_version(Db *db)
{
    return sql_integer(db, "PRAGMA data_version", "");
}

size_t db_memory_used(void)
{
    return (size_t)sqlite3_memory_used();
}
