#include "db/sync/schema.h"

#include "db/chain/tables.h"

static const char TEMPLATE[] = {
#include "server.inc"
};

static void append_texts(GString *sql, Rows rows)
{
    g_auto(GStrv) texts = rows_all_texts(rows);
    for (char **text = texts; *text; text++)
        g_string_append(sql, *text);
}

/* Only the keys have constraints. The stations have checked the rest, and two lots may have the
 * same name. */
static void add_table(GString *sql, Db *blank, const char *table)
{
#define COLUMN                                                                           \
    "format('\"%w\" %s', name, CASE type WHEN 'INTEGER' THEN 'bigint' WHEN 'REAL' THEN " \
    "'double precision' ELSE 'text' END) || coalesce(' DEFAULT ' || dflt_value, '')"
    append_texts(sql, sql_query(blank,
                                "SELECT format('CREATE TABLE IF NOT EXISTS \"%w\" (%s, PRIMARY KEY"
                                " (%s));\n', ?1, group_concat(" COLUMN ", ', '),"
                                " group_concat(format('\"%w\"', name), ', '))"
                                " FROM (SELECT * FROM pragma_table_info(?1) WHERE pk ORDER BY pk)",
                                "s", table));
    append_texts(sql, sql_query(blank,
                                "SELECT format('ALTER TABLE \"%w\" ADD IF NOT EXISTS %s;\n', ?1,"
                                " " COLUMN ") FROM pragma_table_info(?1)"
                                " WHERE NOT pk AND type != 'BLOB'",
                                "s", table));
    append_texts(sql,
                 sql_query(blank,
                           "SELECT format('CREATE INDEX IF NOT EXISTS \"%w\" ON \"%w\" (%s);\n',"
                           " list.name, ?1, group_concat(format('\"%w\"', info.name), ', '))"
                           " FROM pragma_index_list(?1) AS list, pragma_index_info(list.name)"
                           " AS info WHERE origin = 'c' GROUP BY list.name HAVING min(cid) >= 0",
                           "s", table));
    g_string_append_c(sql, '\n');
}

/* A row leaves out the columns that hold their default. The order keeps two stations that send the
 * same limits from deadlocking. */
static void add_insert(GString *sql, Db *blank, const char *table)
{
#define NAMES "group_concat(format('\"%w\"', name), ', ')"
    append_texts(sql,
                 sql_query(blank,
                           "SELECT format('    INSERT INTO \"%w\" (%s) SELECT %s FROM"
                           " jsonb_populate_recordset(\n        jsonb_populate_record(NULL::\"%w\","
                           " jsonb_build_object(%s)), records->%Q)\n"
                           "    ORDER BY 1 ON CONFLICT DO NOTHING;\n', ?1," NAMES ", " NAMES ", ?1,"
                           " group_concat(quote(name) || ', ' || dflt_value, ', '), ?1)"
                           " FROM pragma_table_info(?1) WHERE type != 'BLOB'",
                           "s", table));
}

char *server_schema(void)
{
    g_autoptr(BlankDb) blank = sql_blank();
    g_autoptr(GString) tables = g_string_new(NULL), inserts = g_string_new(NULL);
    g_autoptr(GList) names =
        g_list_sort(g_hash_table_get_keys(tables_of(blank)), (GCompareFunc)g_strcmp0);
    for (GList *name = names; name; name = name->next) {
        add_table(tables, blank, name->data);
        add_insert(inserts, blank, name->data);
    }
    g_autofree char *format =
        g_strdup_printf("%d", (int)sql_integer(blank, "PRAGMA user_version", ""));
    if (blank->error)
        g_error("%s", blank->error->message);

    GString *sql = g_string_new(TEMPLATE);
    g_string_replace(sql, "@FORMAT@", format, 0);
    g_string_replace(sql, "@TABLES@", tables->str, 1);
    g_string_replace(sql, "@INSERTS@", inserts->str, 1);
    return g_string_free(sql, FALSE);
}
