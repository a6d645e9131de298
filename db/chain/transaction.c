#include "db/chain/transaction.h"

#include "db/chain/seal.h"

/* Unlike other statements, a change of the journal mode does not wait for a lock, so it is retried
 * here. */
static void use_wal(Db *db)
{
    static const char pragma[] = "PRAGMA journal_mode = WAL";
    for (int waited = 0; waited < LOCK_TIMEOUT_MS && !db->error; waited += 10) {
        if (sqlite3_exec(db->sqlite, pragma, NULL, NULL, NULL) != SQLITE_BUSY)
            break;
        g_usleep(10000);
    }
    sql_script(db, pragma);
}

/* This checks the journal mode and the format, because a restored backup is not in WAL mode, and a
 * newer lcdqa may upgrade the file at any time. */
void sql_begin(Db *db, Durability durability)
{
    if (db->is_copy)
        sql_succeeded(db, SQLITE_READONLY);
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
    if (sql_integer(db, "PRAGMA user_version", "") != schema_latest())
        schema_version(db);
    seal_begin(db);
}

bool sql_commit(Db *db, GError **error)
{
    seal_entry(db);
    sql_run(db, "COMMIT", "");
    if (db->error)
        db_end_snapshot(db);
    return sql_check(db, error);
}
