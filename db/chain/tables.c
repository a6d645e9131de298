#include "db/chain/tables.h"

static void table_free(void *data)
{
    RecordTable *table = data;
    g_free(table->name);
    g_ptr_array_unref(table->columns);
    g_free(table->select_all);
    g_free(table->select_one);
    g_free(table);
}

static void append_name(GString *sql, const char *before, const char *name)
{
    char *quoted = sqlite3_mprintf("%s\"%w\"", before, name);
    g_string_append(sql, quoted);
    sqlite3_free(quoted);
}

static void read_marks(Db *db, RecordTable *table, GString *select, GString *where)
{
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT cid, name, pk FROM pragma_table_info(?1)"
                  " WHERE pk OR name IN ('lot', 'serial') OR (?1, name) = ('lots', 'name')"
                  " ORDER BY pk = 0, pk, name",
                  "s", table->name);
    while (rows_next(&rows) && table->keys < MOST_KEYS) {
        table->marks[table->keys + table->labels] = (int)rows_integer(&rows);
        const char *column = rows_text(&rows);
        append_name(select, "", column);
        g_string_append(select, ", ");
        if (rows_integer(&rows)) {
            append_name(where, table->keys++ ? " AND " : " WHERE ", column);
            g_string_append(where, " IS ?");
        } else {
            table->labels++;
        }
    }
}

static RecordTable *read_table(Db *db, const char *name)
{
    RecordTable *table = g_new0(RecordTable, 1);
    table->name = g_strdup(name);
    table->columns = g_ptr_array_new_with_free_func(g_free);
    GString *select = g_string_new("SELECT ");
    g_autoptr(GString) where = g_string_new(NULL);
    read_marks(db, table, select, where);

    g_auto(Rows) rows = sql_query(
        db, "SELECT name, coalesce(dflt_value, 'NULL') FROM pragma_table_info(?) ORDER BY name",
        "s", name);
    while (rows_next(&rows)) {
        const char *column = rows_text(&rows);
        append_name(select, table->columns->len ? ", " : "", column);
        g_string_append_printf(select, " COLLATE BINARY IS NOT (%s)", rows_text(&rows));
        append_name(select, ", ", column);
        g_ptr_array_add(table->columns, g_strdup(column));
    }
    append_name(select, " FROM ", name);
    table->select_one = g_strconcat(select->str, where->str, NULL);
    table->select_all = g_string_free(select, FALSE);
    return table;
}

GHashTable *tables_of(Db *db)
{
    if (!db->tables)
        db->tables = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, table_free);
    if (g_hash_table_size(db->tables) > 0)
        return db->tables;
    g_auto(GStrv) names =
        rows_all_texts(sql_query(db,
                                 "SELECT name FROM sqlite_schema WHERE " SQL_IS_APPEND_ONLY
                                 " AND name NOT IN ('chains', 'entries')",
                                 ""));
    for (char **name = names; *name; name++) {
        RecordTable *table = read_table(db, *name);
        g_hash_table_insert(db->tables, table->name, table);
    }
    if (db->error)
        g_hash_table_remove_all(db->tables);
    return db->tables;
}

const RecordTable *tables_find(Db *db, Slice name)
{
    g_autofree char *text = value_text(name);
    return g_hash_table_lookup(tables_of(db), text);
}

void table_put_row(const RecordTable *table, const Rows *rows, GByteArray *out)
{
    value_put_text(out, table->name);
    int column = table->keys + table->labels;
    for (guint i = 0; i < table->columns->len; i++, column += 2) {
        if (sqlite3_column_int(rows->statement, column)) {
            value_put_text(out, table->columns->pdata[i]);
            value_put(out, sqlite3_column_value(rows->statement, column + 1));
        }
    }
    g_byte_array_append(out, (const uint8_t *)"N", 1);
}

bool table_read_row(Db *db, const RecordTable *table, const Slice *key, GByteArray *out)
{
    g_auto(Rows) rows = sql_query(db, table->select_one, "");
    for (int i = 0; i < table->keys && !db->error; i++)
        sql_succeeded(db, value_bind(key[i], rows.statement, i + 1));
    bool found = rows_next(&rows);
    if (found)
        table_put_row(table, &rows, out);
    return found;
}

bool tables_add_row(Db *db, Slice *rows)
{
    Slice name, value;
    const RecordTable *table = value_take(rows, &name) ? tables_find(db, name) : NULL;
    if (!table)
        return false;
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(Slice));
    g_autoptr(GString) sql = g_string_new(NULL);
    append_name(sql, "INSERT INTO ", table->name);
    while (true) {
        if (!value_take(rows, &name))
            return false;
        if (name.data[0] == 'N')
            break;
        g_autofree char *column = value_text(name);
        if (!value_take(rows, &value) ||
            !g_ptr_array_find_with_equal_func(table->columns, column, g_str_equal, NULL))
            return false;
        append_name(sql, values->len ? ", " : " (", column);
        g_array_append_val(values, value);
    }
    for (guint i = 0; i < values->len; i++)
        g_string_append(sql, i ? ", ?" : ") VALUES (?");
    g_string_append(sql, ") ON CONFLICT DO NOTHING");

    g_auto(Rows) insert = sql_query(db, g_intern_string(sql->str), "");
    for (guint i = 0; i < values->len && !db->error; i++)
        sql_succeeded(db,
                      value_bind(g_array_index(values, Slice, i), insert.statement, (int)i + 1));
    rows_next(&insert);
    return true;
}
