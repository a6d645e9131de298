/* The file's format: the scripts of db/migrations/, and the triggers that keep it append-only. */
#pragma once

#include "db/core/statement.h"

/* A condition on sqlite_schema: the tables that may only be added to. */
#define SQL_IS_APPEND_ONLY "type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'local_*'"

/* The format that this program writes, which is the number of its migrations. */
int64_t schema_latest(void);

/* The file's format. It is a failure if that is newer, or if the file is another program's. */
int64_t schema_version(Db *db);

/* Applies the migrations that the file has not had. The caller holds a transaction. */
void schema_upgrade(Db *db);

/* A Db in memory with every migration and no record: the schema as it should be. */
Db *sql_blank(void);

typedef Db BlankDb; /* for g_autoptr() */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlankDb, connection_free)
