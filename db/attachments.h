/* Lists the files that are kept with a run's steps. */
#pragma once

#include "db/db.h"

typedef struct {
    int step; /* from 0 */
    char *name;
    char *hash;   /* its SHA-256 */
    int64_t size; /* in bytes */
    GBytes *data; /* NULL unless it was wanted */
} StoredAttachment;

/* Returns an array of StoredAttachment, sorted by step and name. The data is read only for the
 * names that `wanted` accepts. */
GArray *db_list_attachments(Db *db, const Uuid *run, bool (*wanted)(const char *name),
                            GError **error);
