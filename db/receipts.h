/* The entries of a lot's receipt: its facts, checks, documents and the positions of its sample. */
#pragma once

#include "db/db.h"

/* A row of the table receipt_entries. Fields that do not apply are NULL. */
typedef struct {
    const char *kind, *name, *value;
    const char *text, *origin, *note;
    GBytes *data;                         /* of a document; only when written */
    const char *content, *user, *made_at; /* only when read; `content` is a document's SHA-256 */
} ReceiptEntry;

/* Stores every ReceiptEntry of `entries` in order, or none. */
bool db_add_receipt_entries(Db *db, const Uuid *lot, const GArray *entries, const char *user,
                            GError **error);

/* A lot's ReceiptEntry of one kind, oldest first. Their texts are kept in `texts`. */
GArray *db_receipt_entries(Db *db, const Uuid *lot, const char *kind, GStringChunk *texts,
                           GError **error);

/* The bytes of a document, by its `content`. */
GBytes *db_receipt_document(Db *db, const char *content, GError **error);
