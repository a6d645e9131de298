/* Copies the database while stations write to it. */
#pragma once

#include "db/db.h"

/* The copy is a consistent snapshot in one file, which gets its name only when it is complete and
 * on the disk. A `path` that exists is ERROR_INPUT. */
bool db_backup(Db *db, const char *path, GError **error);
