/* The file's format: the scripts of db/migrations/, and the triggers that keep it append-only. */
#pragma once

#include "db/core/statement.h"

/* An SQL condition on sqlite_schema that selects the append-only tables. */
#define SQL_IS_APPEND_ONLY "type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'local_*'"

/* The format that this program writes, which is the number of its migrations. */
int64_t schema_latest(void);

/* Returns the file's format. A format newer than this program's is a failure, and so is a file of
 * another program. */
int64_t schema_version(Db *db);

/* Applies the migrations that the file has not had. The caller holds a transaction. */
void schema_upgrade(Db *db);

/* Opens a Db in memory that has every migration and no record. It shows what the schema should
 * be. */
Db *sql_blank(void);

typedef Db BlankDb; /* for g_autoptr() */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlankDb, connection_free)
