/* SQL statements, for db/ alone.
 *
 * `sql` must last as long as the Db: its prepared statement is kept under its address. `types` has
 * a letter for each parameter: s is a string or NULL, i an int, l an int64_t, d a double with NAN
 * for NULL, and b a GBytes. The first failure is remembered, and later statements do nothing, until
 * sql_commit() or sql_check() reports it, so a caller need not test each statement. */
#pragma once

#include "db/core/connection.h"
#include "db/core/uuid.h"

#include <sqlite3.h>

struct Db {
    sqlite3 *sqlite;
    char *path;
    GHashTable *statements;
    GError *error;
    bool flushing, in_wal;
    bool is_copy;                 /* of a read-only file, so nothing may be added */
    GHashTable *open_runs;        /* by UUID, a Claim on each run that is being written */
    int64_t ended_runs;           /* how many runs this connection has ended or given up */
    GHashTable *tables;           /* see chain/tables.h */
    struct ManifestWriter *added; /* the rows of this transaction (chain/seal.h) */
};

enum {
    LOCK_TIMEOUT_MS = 4000
};

/* A Db that has no SQLite connection yet. connection_free() closes the one that it is given. */
Db *connection_new(const char *path);
void connection_free(Db *db);

/* Reports the remembered failure, if there is one, and clears it. */
bool sql_check(Db *db, GError **error);

/* Remembers `code`, the result of a call to SQLite, if it is a failure. Returns false if this call
 * or an earlier one failed. */
bool sql_succeeded(Db *db, int code);

/* Runs any number of statements that have no parameters. Here `sql` may be built at run time. */
void sql_script(Db *db, const char *sql);

/* Returns the number of rows that it changed. */
int sql_run(Db *db, const char *sql, const char *types, ...);

/* Returns the first column of the first row, or 0 if there is no row. */
int64_t sql_integer(Db *db, const char *sql, const char *types, ...);

/* The result of a query. Each getter below reads the next column of the current row. Use it as:
 * g_auto(Rows) rows = sql_query(...); while (rows_next(&rows)) ... */
typedef struct {
    Db *db;
    sqlite3_stmt *statement;
    int column;
} Rows;

Rows sql_query(Db *db, const char *sql, const char *types, ...);
bool rows_next(Rows *rows);
const char *rows_text(Rows *rows);                      /* valid until the next row */
void rows_copy(Rows *rows, char *to, size_t size);      /* "" for NULL */
const char *rows_keep(Rows *rows, GStringChunk *texts); /* valid as long as `texts` */
Uuid rows_uuid(Rows *rows);
int64_t rows_integer(Rows *rows);
double rows_double(Rows *rows); /* NAN for NULL */
GBytes *rows_bytes(Rows *rows);
void rows_clear(Rows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rows, rows_clear)

/* The first column of every row, for the caller to free. Clears `rows`. */
GStrv rows_all_texts(Rows rows);

#define SQL_TICK "(SELECT tick FROM next_tick)"
#define SQL_NOW "strftime('%Y-%m-%dT%H:%M:%fZ')"
