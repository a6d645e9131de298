/* One connection to the station's file. db/db.h opens and closes it. */
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct Db Db;

/* Between these, every read sees the file as it was at the first, whatever a station adds. If the
 * snapshot cannot be taken, that first read reports it. */
void db_hold_still(Db *db);
void db_let_go(Db *db);

/* Changes whenever another Db writes to the file. A failure is reported by the next read. */
int64_t db_outside_version(Db *db);

/* The bytes that SQLite holds for all connections. Most is their caches, of up to 2 MB each. */
size_t db_memory_used(void);
