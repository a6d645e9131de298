/* The hash chains of a file: one for each station whose records it holds. An entry is the rows of
 * one transaction, and the unit in which records go from one file to another. */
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
} Link;

typedef struct {
    Link last;
    bool own; /* it was written in this file */
} ChainHead;

/* ChainHead, in the order in which the chains came. A file has none until its first record. */
GArray *db_chain_heads(Db *db, GError **error);

typedef struct {
    Link link;
    GBytes *manifest; /* manifest.h */
    GBytes *rows;     /* one after another: tables.h */
} Entry;

void entry_free(Entry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Entry, entry_free)

/* Refuses an entry whose rows have been changed, so that a change does not spread. */
Entry *db_read_entry(Db *db, const Uuid *chain, int64_t number, GError **error);

/* Adds entries from elsewhere, all or none. Each must be here already, or be the next of its chain
 * and have its hash. The rows that it refers to must be here too, so across chains keep the order
 * in which the entries reached their source. */
bool db_add_entries(Db *db, Entry *const *entries, size_t count, GError **error);
