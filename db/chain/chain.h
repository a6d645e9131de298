/* A database has one hash chain for each station whose records it holds. An entry of a chain is the
 * rows that one transaction added. Sync copies records from one database to another in whole
 * entries. */
#pragma once

#include "db/core/connection.h"
#include "db/core/uuid.h"

typedef struct {
    uint8_t bytes[32];
} Hash;

typedef struct {
    char text[2 * sizeof(Hash) + 1];
} HashText;

HashText hash_text(const Hash *hash);

typedef struct {
    Uuid chain; /* the station's identity */
    int64_t number;
    Hash hash;
} ChainLink;

typedef struct {
    ChainLink last;
    bool own; /* this database adds to the chain */
} ChainHead;

/* Returns an array of ChainHead, in the order in which the chains reached this database. It is
 * empty until the first record is added. */
GArray *db_chain_heads(Db *db, GError **error);

typedef struct {
    ChainLink link;
    GBytes *manifest; /* see manifest.h */
    GBytes *rows;     /* one after another, in the form of tables.h */
} Entry;

void entry_free(Entry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Entry, entry_free)

/* Fails if the entry's rows have been changed, so that sync does not spread the change. */
Entry *db_read_entry(Db *db, const Uuid *chain, int64_t number, GError **error);

/* Adds entries from another database, either all or none. Each entry must already be here, or be
 * the next of its chain and match its hash. The rows that it refers to must also be here, so give
 * the entries of all chains in the order in which they reached the other database. */
bool db_add_entries(Db *db, Entry *const *entries, size_t count, GError **error);
