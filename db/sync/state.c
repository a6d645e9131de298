#include "db/sync/state.h"

#include "db/chain/manifest.h"
#include "db/sql.h"

static void count_waiting(Db *db, SyncState *state)
{
    const RecordTable *verdicts = g_hash_table_lookup(tables_of(db), "verdicts");
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT manifest FROM chains LEFT JOIN local_server_heads AS head ON head.chain = uuid"
        " CROSS JOIN entries ON entries.chain = id AND entries.number > coalesce(head.number, 0)",
        "");
    while (rows_next(&rows)) {
        g_autoptr(GBytes) bytes = rows_bytes(&rows);
        Slice manifest = slice_of(bytes);
        for (ManifestRow listed = {0}; manifest_next(&manifest, &listed);)
            state->waiting_runs += tables_find(db, listed.values[0]) == verdicts;
        state->waiting_entries++;
    }
}

SyncState *db_sync_state(Db *db, GError **error)
{
    g_autoptr(SyncState) state = g_new0(SyncState, 1);
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT tried_at, synced_at, unixepoch() - unixepoch(tried_at), problem,"
                  " (SELECT sum(there - here) FROM local_gaps WHERE there > here) FROM local_sync",
                  "");
    state->in_use = rows_next(&rows);
    if (state->in_use) {
        rows_copy(&rows, state->tried_at, sizeof state->tried_at);
        rows_copy(&rows, state->synced_at, sizeof state->synced_at);
        state->idle_seconds = rows_integer(&rows);
        state->problem = g_strdup(rows_text(&rows));
        state->incoming_entries = rows_integer(&rows);
        count_waiting(db, state);
    }
    return sql_check(db, error) ? g_steal_pointer(&state) : NULL;
}

bool db_is_synced(Db *db)
{
    return sql_integer(db, "SELECT 1 FROM local_sync UNION ALL SELECT 1 FROM chains WHERE NOT own",
                       "");
}

void sync_state_free(SyncState *state)
{
    g_free(state->problem);
    g_free(state);
}

bool db_note_round(Db *db, const char *problem, GError **error)
{
    sql_begin(db, SURVIVE_CRASH);
    sql_run(db,
            "REPLACE INTO local_sync (id, tried_at, synced_at, problem) VALUES (1, " SQL_NOW ","
            " iif(?1 IS NULL, " SQL_NOW ", (SELECT synced_at FROM local_sync)), ?1)",
            "s", problem);
    return sql_commit(db, error);
}

GStrv db_unsettled_lots(Db *db, GError **error)
{
    g_auto(GStrv) names = rows_all_texts(
        sql_query(db,
                  "SELECT name FROM named_lots WHERE opened_as IN"
                  " (SELECT name FROM local_unsettled CROSS JOIN lots ON uuid = lot) ORDER BY tick",
                  ""));
    return sql_check(db, error) ? g_steal_pointer(&names) : NULL;
}

bool db_note_settled(Db *db, GError **error)
{
    sql_begin(db, SURVIVE_CRASH);
    sql_run(db, "DELETE FROM local_unsettled", "");
    return sql_commit(db, error);
}
