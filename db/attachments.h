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

/* StoredAttachment, by step and name. `wanted` says whose data to read. */
GArray *db_list_attachments(Db *db, const Uuid *run, bool (*wanted)(const char *name),
                            GError **error);
