#include "db/core/schema.h"

enum {
    APPLICATION_ID = 0x4c434451 /* "LCDQ" */
};

/* A file's user_version is the number of these that have been applied to it. */
static const char *const MIGRATIONS[] = {
#include "migrations.inc"
};
static const int64_t LATEST = G_N_ELEMENTS(MIGRATIONS);

static void forbid_changes(Db *db)
{
    g_autoptr(GString) script = g_string_new(NULL);
    Rows rows = sql_query(db,
                          "SELECT name, column1 FROM sqlite_schema, (VALUES ('update'), ('delete'))"
                          " WHERE " SQL_IS_APPEND_ONLY,
                          "");
    while (rows_next(&rows)) {
        const char *table = rows_text(&rows);
        const char *action = rows_text(&rows);
        g_string_append_printf(script,
                               "CREATE TRIGGER IF NOT EXISTS \"%s_no_%s\" BEFORE %s ON \"%s\""
                               " BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;",
                               table, action, action, table);
    }
    rows_clear(&rows);
    sql_script(db, script->str);
}

int64_t schema_latest(void)
{
    return LATEST;
}

int64_t schema_version(Db *db)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema)"
                  " FROM pragma_user_version, pragma_application_id",
                  "");
    if (!rows_next(&rows))
        return 0;
    int64_t version = rows_integer(&rows);
    bool ours = rows_integer(&rows) == APPLICATION_ID;
    if (!ours && (rows_integer(&rows) > 0 || version != 0))
        fail(&db->error, ERROR_STORAGE, "%s: this is another program's database", db->path);
    else if (version > LATEST || version < 0)
        fail(&db->error, ERROR_STORAGE,
             "%s: the database has format %d, newer than this lcdqa's %d; upgrade lcdqa", db->path,
             (int)version, (int)LATEST);
    return version;
}

void schema_upgrade(Db *db)
{
    for (int64_t version = schema_version(db); version < LATEST && !db->error; version++)
        sql_script(db, MIGRATIONS[version]);
    forbid_changes(db);
    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             APPLICATION_ID, (int)LATEST);
    sql_script(db, stamp);
}

Db *sql_blank(void)
{
    Db *db = connection_new(":memory:");
    sql_succeeded(db, sqlite3_open(db->path, &db->sqlite));
    schema_upgrade(db);
    if (db->error)
        g_error("the migrations fail on an empty database: %s", db->error->message);
    return db;
}
