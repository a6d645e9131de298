/* One connection to the station's file. db/db.h opens and closes it. */
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct Db Db;

/* Between these two calls, every read sees the database as it was at the first call, whatever a
 * station adds. If the snapshot cannot be taken, the first read reports the failure. */
void db_begin_snapshot(Db *db);
void db_end_snapshot(Db *db);

/* Returns a number that changes whenever another Db writes to the file. A failure is reported by
 * the next read. */
int64_t db_outside_version(Db *db);

/* The bytes that SQLite has allocated for all connections. Most of it is their caches, of up to 2
 * MB each. */
size_t db_memory_used(void);
