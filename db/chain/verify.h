/* Checks a snapshot of the database against its hash chains. It changes nothing. */
#pragma once

#include "db/chain/chain.h"

typedef struct {
    /* "edited", "deleted" or "added" for a row; otherwise "chain", "head", "schema" or "damage". */
    const char *kind;
    const char *table, *key, *lot, *serial; /* each NULL if it does not apply or is not known */
    const char *text;                       /* the whole finding, for people */
} AuditFinding;

typedef void AuditFindingListener(const AuditFinding *finding, void *data);

typedef struct {
    int64_t entries, rows, findings;
} Verified;

/* `heads` is NULL, or hashes noted earlier that must be in a chain: each in hex, or at least its
 * first 16 digits, else ERROR_INPUT. It returns true even if there are findings. */
bool db_verify(Db *db, char *const *heads, AuditFindingListener *listener, void *data,
               Verified *verified, GError **error);
