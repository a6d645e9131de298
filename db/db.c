#include "db/chain/seal.h"
#include "db/chain/tables.h"

#include <errno.h>
#include <sodium.h>
#include <unistd.h>

enum {
    APPLICATION_ID = 0x4c434451, /* "LCDQ" */
    LOCK_PATIENCE_MS = 4000,
};

/* A file's user_version is the number of these that it has had. */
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

static int64_t read_version(Db *db)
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

/* Changing the journal mode does not wait for a lock, as every other statement does. */
static void use_wal(Db *db)
{
    static const char pragma[] = "PRAGMA journal_mode = WAL";
    for (int waited = 0; waited < LOCK_PATIENCE_MS && !db->error; waited += 10) {
        if (sqlite3_exec(db->sqlite, pragma, NULL, NULL, NULL) != SQLITE_BUSY)
            break;
        g_usleep(10000);
    }
    sql_script(db, pragma);
}

/* A restored backup is not in WAL mode, and a newer lcdqa may upgrade the file at any time. */
void sql_begin(Db *db, Durability durability)
{
    if (!db->in_wal)
        use_wal(db);
    bool flush = durability == SURVIVE_POWER_LOSS;
    if (flush != db->flushing)
        sql_script(db, flush ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
    if (!db->error) {
        db->in_wal = true;
        db->flushing = flush;
    }
    sql_run(db, "BEGIN IMMEDIATE", "");
    if (sql_integer(db, "PRAGMA user_version", "") != LATEST)
        read_version(db);
    seal_begin(db);
}

bool sql_commit(Db *db, GError **error)
{
    seal_entry(db);
    sql_run(db, "COMMIT", "");
    if (db->error)
        db_let_go(db);
    return sql_check(db, error);
}

/* All or nothing; and the version is read again under the lock, as another program may be here. */
static bool migrate(Db *db, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    for (int64_t version = read_version(db); version < LATEST && !db->error; version++)
        sql_script(db, MIGRATIONS[version]);
    forbid_changes(db);
    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             APPLICATION_ID, (int)LATEST);
    sql_script(db, stamp);
    return sql_commit(db, error);
}

static void finalize(void *statement)
{
    sqlite3_finalize(statement);
}

static Db *db_new(const char *path)
{
    if (sodium_init() < 0)
        g_error("libsodium cannot start");
    Db *db = g_new0(Db, 1);
    db->path = g_strdup(path);
    db->statements = g_hash_table_new_full(NULL, NULL, NULL, finalize);
    return db;
}

Db *sql_blank(void)
{
    Db *db = db_new(":memory:");
    if (sqlite3_open(db->path, &db->sqlite) != SQLITE_OK || !migrate(db, NULL))
        g_error("the migrations fail on an empty database");
    return db;
}

/* To read a file in WAL mode, SQLite makes two more beside it. Where that is not allowed and they
 * are not there, nobody has the file open, and it is read as it is. A URI that is made of an
 * absolute path cannot be taken for ":memory:", whose records would vanish. */
static char *uri_of(const char *absolute, const char *folder)
{
    g_autofree char *log = g_strconcat(absolute, "-wal", NULL);
    bool frozen = access(absolute, F_OK) == 0 && access(log, F_OK) != 0 &&
                  (access(absolute, W_OK) != 0 || access(folder, W_OK) != 0);
    g_autofree char *escaped = g_uri_escape_string(absolute, "/", TRUE);
    return g_strconcat("file://", escaped, frozen ? "?immutable=1" : "", NULL);
}

Db *db_open(const char *path, DbMode mode, GError **error)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(absolute);
    if (mode == DB_EXISTING && !g_file_test(absolute, G_FILE_TEST_EXISTS)) {
        fail_at(error, path, 0, "there is no such database; `lcdqa lot open` starts one");
        return NULL;
    }
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        fail(error, ERROR_STORAGE, "%s: %s", folder, g_strerror(errno));
        return NULL;
    }

    g_autoptr(Db) db = db_new(path);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_URI;
    g_autofree char *uri = uri_of(absolute, folder);
    if (sqlite3_open_v2(uri, &db->sqlite, flags, NULL) != SQLITE_OK) {
        fail(error, ERROR_STORAGE, "%s: cannot open the database: %s", path,
             g_strerror(sqlite3_system_errno(db->sqlite)));
        return NULL;
    }
    sqlite3_busy_timeout(db->sqlite, LOCK_PATIENCE_MS);
    sql_script(db, "PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL");
    bool current = read_version(db) == LATEST;
    if (!sql_check(db, error) || (!current && !migrate(db, error)))
        return NULL;
    seal_watch(db);
    return g_steal_pointer(&db);
}

void db_close(Db *db)
{
    g_hash_table_unref(db->statements);
    sqlite3_close(db->sqlite);
    g_clear_pointer(&db->running, claim_free);
    g_clear_pointer(&db->added, manifest_writer_free);
    g_clear_pointer(&db->tables, g_hash_table_unref);
    g_clear_error(&db->error);
    g_free(db->path);
    g_free(db);
}

void db_hold_still(Db *db)
{
    sql_run(db, "BEGIN", "");
}

void db_let_go(Db *db)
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
