#include "db/core/statement.h"

#include <math.h>

static const char *explain(Db *db, int code)
{
    if (sqlite3_extended_errcode(db->sqlite) == SQLITE_CONSTRAINT_COMMITHOOK)
        return "a record was added outside the hash chain";
    switch (code & 0xff) {
    case SQLITE_FULL:
        return "the disk is full; free some space, then try again";
    case SQLITE_IOERR:
        return "the disk failed to read or write; check it, and that it is not full or over quota";
    case SQLITE_READONLY:
        return "the database is read-only; the file and its folder must both be writable";
    case SQLITE_BUSY:
        return "another program keeps the database locked; close it, then try again";
    case SQLITE_NOTADB:
        return "this is not a database";
    case SQLITE_CORRUPT:
        return "the database is damaged; restore a backup";
    default:
        return sqlite3_errmsg(db->sqlite);
    }
}

bool sql_succeeded(Db *db, int code)
{
    if (code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE && !db->error)
        fail(&db->error, ERROR_STORAGE, "%s: %s", db->path, explain(db, code));
    return !db->error;
}

static int bind_bytes(sqlite3_stmt *statement, int index, GBytes *bytes)
{
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    return sqlite3_bind_blob64(statement, index, data ? data : "", size, SQLITE_STATIC);
}

static Rows start(Db *db, const char *sql, const char *types, va_list args)
{
    if (db->error)
        return (Rows){.db = db};
    sqlite3_stmt *statement = g_hash_table_lookup(db->statements, sql);
    if (!statement) {
        if (!sql_succeeded(db, sqlite3_prepare_v3(db->sqlite, sql, -1, SQLITE_PREPARE_PERSISTENT,
                                                  &statement, NULL)))
            return (Rows){.db = db};
        g_hash_table_insert(db->statements, (void *)sql, statement);
    }
    for (int index = 1; *types; types++, index++) {
        int code = SQLITE_MISUSE;
        if (*types == 's')
            code = sqlite3_bind_text(statement, index, va_arg(args, char *), -1, SQLITE_STATIC);
        else if (*types == 'i')
            code = sqlite3_bind_int(statement, index, va_arg(args, int));
        else if (*types == 'l')
            code = sqlite3_bind_int64(statement, index, va_arg(args, int64_t));
        else if (*types == 'd')
            code = sqlite3_bind_double(statement, index, va_arg(args, double));
        else if (*types == 'b')
            code = bind_bytes(statement, index, va_arg(args, GBytes *));
        sql_succeeded(db, code);
    }
    return (Rows){db, statement, 0};
}

Rows sql_query(Db *db, const char *sql, const char *types, ...)
{
    va_list args;
    va_start(args, types);
    Rows rows = start(db, sql, types, args);
    va_end(args);
    return rows;
}

int sql_run(Db *db, const char *sql, const char *types, ...)
{
    va_list args;
    va_start(args, types);
    g_auto(Rows) rows = start(db, sql, types, args);
    va_end(args);
    rows_next(&rows);
    return db->error ? 0 : sqlite3_changes(db->sqlite);
}

int64_t sql_integer(Db *db, const char *sql, const char *types, ...)
{
    va_list args;
    va_start(args, types);
    g_auto(Rows) rows = start(db, sql, types, args);
    va_end(args);
    return rows_next(&rows) ? rows_integer(&rows) : 0;
}

void sql_script(Db *db, const char *sql)
{
    if (!db->error)
        sql_succeeded(db, sqlite3_exec(db->sqlite, sql, NULL, NULL, NULL));
}

bool rows_next(Rows *rows)
{
    if (rows->db->error)
        return false;
    rows->column = 0;
    int code = sqlite3_step(rows->statement);
    return sql_succeeded(rows->db, code) && code == SQLITE_ROW;
}

const char *rows_text(Rows *rows)
{
    return (const char *)sqlite3_column_text(rows->statement, rows->column++);
}

void rows_copy(Rows *rows, char *to, size_t size)
{
    const char *text = rows_text(rows);
    g_strlcpy(to, text ? text : "", size);
}

const char *rows_keep(Rows *rows, GStringChunk *texts)
{
    const char *text = rows_text(rows);
    return text ? g_string_chunk_insert_const(texts, text) : NULL;
}

GStrv rows_all_texts(Rows rows)
{
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    while (rows_next(&rows))
        g_strv_builder_add(texts, rows_text(&rows));
    rows_clear(&rows);
    return g_strv_builder_end(texts);
}

Uuid rows_uuid(Rows *rows)
{
    Uuid uuid;
    rows_copy(rows, uuid.text, sizeof uuid.text);
    return uuid;
}

int64_t rows_integer(Rows *rows)
{
    return sqlite3_column_int64(rows->statement, rows->column++);
}

double rows_double(Rows *rows)
{
    int column = rows->column++;
    if (sqlite3_column_type(rows->statement, column) == SQLITE_NULL)
        return NAN;
    return sqlite3_column_double(rows->statement, column);
}

GBytes *rows_bytes(Rows *rows)
{
    int column = rows->column++;
    const void *data = sqlite3_column_blob(rows->statement, column);
    return g_bytes_new(data, (gsize)sqlite3_column_bytes(rows->statement, column));
}

void rows_clear(Rows *rows)
{
    sqlite3_reset(rows->statement);
}

bool sql_check(Db *db, GError **error)
{
    if (!db->error)
        return true;
    g_propagate_error(error, g_steal_pointer(&db->error));
    return false;
}
