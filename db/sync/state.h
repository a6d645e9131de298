/* The state of sync that is stored in the local database. Reading it needs no server. */
#pragma once

#include "db/db.h"

typedef struct {
    bool in_use; /* if false, the file was never synced and the other fields are 0 */
    /* The entries, and the ended runs, that are not known to be on the server. */
    int64_t waiting_entries, waiting_runs;
    int64_t incoming_entries; /* seen on the server, and not yet here */
    /* The times of the last round and of the last successful round. The second may be "". */
    char tried_at[25], synced_at[25];
    int64_t idle_seconds; /* since `tried_at` */
    char *problem;        /* of the last round, or NULL */
} SyncState;

SyncState *db_sync_state(Db *db, GError **error);
void sync_state_free(SyncState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SyncState, sync_state_free)

/* Stores the result of a round of sync. `problem` is NULL if it succeeded. */
bool db_note_round(Db *db, const char *problem, GError **error);

/* The names of the lots that gained records from elsewhere, and of other lots with the same names.
 * A lot stays in the list until it is noted as settled. */
GStrv db_unsettled_lots(Db *db, GError **error);
bool db_note_settled(Db *db, GError **error);

/* Whether this file has ever tried to sync. A failure is reported by the next read. */
bool db_is_synced(Db *db);
