/* Exchanges entries until a file and the server have the same ones. There is no cursor to lose:
 * what to send and fetch follows from the heads of the chains on both sides, so either may be
 * killed, or restored from a backup.
 */
#pragma once

#include "db/db.h"
#include "db/sync/server.h"

/* A batch ends with the entry that reaches either of these limits. */
enum {
    BATCH_ENTRIES = 256,
    BATCH_BYTES = 256 * 1024,
};

typedef struct {
    Uuid chain;
    int64_t here, there; /* the number of its last entry in this file and on the server */
} ChainGap;

typedef struct {
    int64_t sent, received; /* entries */
    int64_t moved;          /* entries moved to a new chain after a fork */
} SyncTraffic;

/* Each function adds to `traffic`. What it did before a failure is kept. */

/* Call this first. It stores how far each chain goes on the server, and repairs any fork. */
bool exchange_compare(Db *db, Server *server, SyncTraffic *traffic, GError **error);

/* Sends every entry that the server lacks, including those of other stations. */
bool exchange_push(Db *db, Server *server, SyncTraffic *traffic, GError **error);

/* Fetches every entry that the server had when compared, in short transactions with pauses between
 * them. An entry that is refused holds up its own chain and what refers to it, and the rest still
 * come.
 */
bool exchange_pull(Db *db, Server *server, SyncTraffic *traffic, GError **error);
