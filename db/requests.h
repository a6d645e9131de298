/* Corrective action requests to suppliers, each summed up from its entries. */
#pragma once

#include "db/db.h"

#define REQUEST_ISSUE "issue"
#define REQUEST_REMIND "remind"
#define REQUEST_REPLY "reply"
#define REQUEST_CLOSE "close"

/* Fields that do not apply to the entry's kind are NULL. */
typedef struct {
    const char *kind, *due, *text, *user;
    const char *made_at, *number; /* only when read */
} RequestEntry;

typedef struct {
    Uuid lot;
    const char *number, *lot_name, *supplier, *part;
    const char *issued_at, *issued_by;
    const char *due; /* the latest that was set */
    bool replied;    /* since then */
    bool closed;
    GArray *entries;     /* RequestEntry, oldest first */
    GStringChunk *texts; /* all of the above */
} RequestRecord;

/* RequestRecord, oldest first: that of one lot if it has one, or with NULL all. */
GPtrArray *db_requests(Db *db, const Uuid *lot, GError **error);

/* Issues the lot's request, unless it has one. The number is the next free one of the form
 * "CAR-`year`-0001", followed by `mark`. */
bool db_issue_request(Db *db, const Uuid *lot, const char *year, const char *mark, const char *due,
                      const char *user, GError **error);

bool db_add_request_entry(Db *db, const Uuid *lot, const RequestEntry *entry, GError **error);
