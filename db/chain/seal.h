/* Makes each transaction's rows an entry of the chain; for db/ alone. SQLite reports every row
 * that is added, so a new table or column is covered without a change to this code.
 *
 * A row's digest is the SHA-256 of its bytes (tables.h). An entry's hash is the SHA-256 of: the
 * hash before it, or 32 zeros; the chain's UUID, as text; its number and the size of its manifest,
 * each in 8 bytes, big-endian; the manifest; and each row's digest. */
#pragma once

#include "db/chain/chain.h"
#include "db/chain/manifest.h"
#include "db/chain/transaction.h"

enum {
    SHORT_DIGEST_BYTES = 4
};

void seal_watch(Db *db); /* from now on, only sealed rows can be committed */
void seal_begin(Db *db);
void seal_entry(Db *db);

typedef struct {
    const ManifestRow *listed;
    const RecordTable *table; /* NULL if there is no such table */
    Slice bytes;              /* empty if the row was deleted */
    Hash digest;
} SealedRow;

typedef void RowVisitor(const SealedRow *row, void *data);

/* Computes the hash of the entry that follows `before`, from `manifest` and the rows as they are
 * now. Returns false if the manifest is malformed. `visit` may be NULL. */
bool seal_hash(Db *db, const ChainLink *before, Slice manifest, RowVisitor *visit, void *data,
               Hash *hash);

/* Adds the entry that follows `before`. The bytes of its rows are appended to `rows`, which may be
 * NULL. */
Hash seal_append(Db *db, const ChainLink *before, Slice manifest, GByteArray *rows);

/* The last entry of a chain; its number is 0 if there is none. */
ChainLink seal_head(Db *db, const Uuid *chain);

Hash hash_of(Slice bytes);
Hash rows_hash(Rows *rows);

/* The rows of `chains` differ from file to file, so no entry covers them. Each has a seal of its
 * own in `local_chain_seals` instead. Whoever adds or changes a row calls this, with NULL for all.
 */
void seal_chain_rows(Db *db, const Uuid *chain);
Hash seal_of_chain_row(int64_t id, const char *uuid, int64_t own);
