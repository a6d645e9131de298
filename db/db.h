/* The station's SQLite file. A Db is for one thread at a time, so each thread opens its own; any
 * number may have the file open. Failures are ERROR_STORAGE, and name the file. */
#pragma once

#include "db/core/connection.h"
#include "db/core/uuid.h"

typedef enum {
    DB_EXISTING, /* a missing file is ERROR_INPUT */
    DB_CREATE,
} DbMode;

/* Brings an older file up to date, and refuses a newer one or another program's. A file that
 * cannot be written can still be read, whatever its age. */
Db *db_open(const char *path, DbMode mode, GError **error);
void db_close(Db *db);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Db, db_close)
