/* Shares a station's records through the central server, and decides again the lots that the other
 * stations have added to. It has its own connection to the file, so testing goes on meanwhile. */
#pragma once

#include "db/sync/exchange.h"
#include "db/sync/state.h"

typedef struct Syncer Syncer;

/* `patience` is the seconds for which the server may be silent. Nothing is opened yet. */
Syncer *syncer_new(const char *db_path, int patience);
void syncer_free(Syncer *syncer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Syncer, syncer_free)

/* Sends and fetches records, and decides the affected lots again. It creates the file if there is
 * none, and stores the result of the round in it. After a failure, what was done is kept and
 * counted in `traffic`, and the next round continues from there. */
bool syncer_round(Syncer *syncer, SyncTraffic *traffic, GError **error);

typedef enum {
    SYNC_UNUSED,
    SYNC_WORKING,
    SYNC_FAILING, /* the last round had a problem */
    SYNC_STOPPED, /* there has been no round for some minutes */
} SyncHealth;

static inline SyncHealth sync_health(const SyncState *state)
{
    return !state->in_use                 ? SYNC_UNUSED
           : state->idle_seconds > 5 * 60 ? SYNC_STOPPED
           : state->problem               ? SYNC_FAILING
                                          : SYNC_WORKING;
}
