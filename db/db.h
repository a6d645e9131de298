/* The station's SQLite file. A Db is for one thread at a time; any number may have the file open.
 * Failures are ERROR_STORAGE, and name the file. */
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct Db Db;

typedef enum {
    DB_EXISTING, /* a missing file is ERROR_INPUT */
    DB_CREATE,
} DbMode;

/* Brings an older file up to date, and refuses a newer one or another program's. A file
 * that cannot be written can still be read. */
Db *db_open(const char *path, DbMode mode, GError **error);
void db_close(Db *db);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Db, db_close)

/* Between these, every read sees the file as it was at the first, whatever a station adds. A
 * failure to hold it is reported by that first read. */
void db_hold_still(Db *db);
void db_let_go(Db *db);

/* Changes whenever another Db writes to the file. A failure is reported by the next read. */
int64_t db_outside_version(Db *db);

/* The bytes that SQLite holds for all connections. Most is their caches, of up to 2 MB each. */
size_t db_memory_used(void);
