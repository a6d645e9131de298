/* A chain forks when two copies of a file both add to it: a restored backup, or a file that was
 * copied to a second station. The server's side keeps the chain. For db/sync/ alone. */
#pragma once

#include "db/db.h"

/* Makes the entries after `shared` a new chain, and records that in `forks`, from which
 * db_verify() works out the hashes that they had. No record changes. Adds their count to `moved`.
 */
bool fork_move(Db *db, const Uuid *chain, int64_t shared, int64_t *moved, GError **error);

/* Within a transaction: another file adds to this chain, so if it was ours we start a new one. */
void fork_disown(Db *db, const Uuid *chain);
