/* Copies the database while stations write to it. */
#pragma once

#include "db/db.h"

/* The copy is of one moment and is one file, which takes its name only once it is whole and on the
 * disk. A `path` that exists is ERROR_INPUT. */
bool db_backup(Db *db, const char *path, GError **error);
