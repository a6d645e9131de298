#include "db/db.h"

#include "db/chain/seal.h"

#include <errno.h>
#include <unistd.h>

/* Upgrades in one transaction. The version is read again under the lock, because another program
 * may be upgrading the same file. */
static bool upgrade(Db *db, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    bool has_seals =
        sql_integer(db, "SELECT 1 FROM sqlite_schema WHERE name = 'local_chain_seals'", "");
    schema_upgrade(db);
    if (!has_seals)
        seal_chain_rows(db, NULL);
    return sql_commit(db, error);
}

/* An older file that cannot be written, such as a backup, is read through an upgraded copy. SQLite
 * keeps the copy in a temporary file, and deletes it on closing. */
static bool upgrade_copy(Db *db, GError **error)
{
    sqlite3 *copy = NULL;
    sqlite3_open_v2("", &copy, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, NULL);
    sqlite3_backup *backup = sqlite3_backup_init(copy, "main", db->sqlite, "main");
    int code = backup ? sqlite3_backup_step(backup, -1) : SQLITE_CANTOPEN;
    sqlite3_backup_finish(backup);
    g_hash_table_remove_all(db->statements);
    sqlite3_close(db->sqlite);
    db->sqlite = copy;
    if (code != SQLITE_DONE)
        return fail(error, ERROR_STORAGE,
                    "%s: this older database is read-only, and no temporary copy could be made: %s",
                    db->path, sqlite3_errstr(code));
    if (!upgrade(db, error))
        return false;
    db->is_copy = true;
    return true;
}

#define FROZEN "?immutable=1"

/* Returns the URI with which to open the file.
 *
 * To read a file in WAL mode, SQLite creates two more files beside it. If it may not, and they do
 * not exist, then nobody has the file open, and it is opened as immutable. The path is absolute so
 * that it cannot be mistaken for ":memory:", whose records would be lost. */
static char *uri_of(const char *absolute, const char *folder)
{
    g_autofree char *log = g_strconcat(absolute, "-wal", NULL);
    bool frozen = access(absolute, F_OK) == 0 && access(log, F_OK) != 0 &&
                  (access(absolute, W_OK) != 0 || access(folder, W_OK) != 0);
    g_autofree char *escaped = g_uri_escape_string(absolute, "/", TRUE);
    return g_strconcat("file://", escaped, frozen ? FROZEN : "", NULL);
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

    g_autoptr(Db) db = connection_new(path);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_URI;
    g_autofree char *uri = uri_of(absolute, folder);
    if (sqlite3_open_v2(uri, &db->sqlite, flags, NULL) != SQLITE_OK) {
        fail(error, ERROR_STORAGE, "%s: cannot open the database: %s", path,
             g_strerror(sqlite3_system_errno(db->sqlite)));
        return NULL;
    }
    sqlite3_busy_timeout(db->sqlite, LOCK_TIMEOUT_MS);
    sql_script(db, "PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL");
    bool current = schema_version(db) == schema_latest();
    bool read_only = sqlite3_db_readonly(db->sqlite, "main") || g_str_has_suffix(uri, FROZEN);
    if (!sql_check(db, error) || (!current && !(read_only ? upgrade_copy : upgrade)(db, error)))
        return NULL;
    seal_watch(db);
    return g_steal_pointer(&db);
}

void db_close(Db *db)
{
    g_autoptr(GHashTable) open_runs = db->open_runs;
    ManifestWriter *added = db->added;
    connection_free(db);
    g_clear_pointer(&added, manifest_writer_free);
}
