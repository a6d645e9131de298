/* A chain forks when two copies of a database both add to it, as after a backup is restored or a
 * file is copied to a second station. The branch that is on the server keeps the chain's identity.
 * Private to db/sync/. */
#pragma once

#include "db/db.h"

/* Moves the entries after number `shared` to a new chain, and adds their count to `moved`. No
 * record changes. The move is stored in the table `forks`, from which db_verify() works out the
 * hashes that the entries had before. */
bool fork_move(Db *db, const Uuid *chain, int64_t shared, int64_t *moved, GError **error);

/* Notes that another database adds to this chain. If it was this database's own chain, a new one is
 * started. The caller holds a transaction. */
void fork_disown(Db *db, const Uuid *chain);
