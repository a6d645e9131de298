/* What a file remembers of syncing. None of it needs the server. */
#pragma once

#include "db/db.h"

typedef struct {
    bool in_use;                           /* else the file was never synced, and the rest is 0 */
    int64_t waiting_entries, waiting_runs; /* not known to be on the server; the runs have ended */
    int64_t incoming_entries;              /* seen on the server, and not yet here */
    char tried_at[25], synced_at[25];      /* the last round, and the last that went well or "" */
    int64_t idle_seconds;                  /* since `tried_at` */
    char *problem;                         /* of the last round, or NULL */
} SyncState;

SyncState *db_sync_state(Db *db, GError **error);
void sync_state_free(SyncState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SyncState, sync_state_free)

/* `problem` is NULL for a round that went well. */
bool db_note_round(Db *db, const char *problem, GError **error);

/* The names of the lots that gained records from elsewhere, and of other lots with the same names.
 * A lot stays in the list until it is noted as settled. */
GStrv db_unsettled_lots(Db *db, GError **error);
bool db_note_settled(Db *db, GError **error);

/* Whether this file has ever tried to sync. A failure is reported by the next read. */
bool db_is_synced(Db *db);
