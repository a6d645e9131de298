#include "db/attachments.h"

#include "db/sql.h"

static void clear_attachment(void *record)
{
    StoredAttachment *it = record;
    g_free(it->name);
    g_free(it->hash);
    g_bytes_unref(it->data);
}

static GBytes *read_content(Db *db, const char *hash)
{
    g_auto(Rows) rows = sql_query(db, "SELECT data FROM contents WHERE hash = ?", "s", hash);
    return rows_next(&rows) ? rows_bytes(&rows) : NULL;
}

GArray *db_list_attachments(Db *db, const Uuid *run, bool (*wanted)(const char *name),
                            GError **error)
{
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(StoredAttachment));
    g_array_set_clear_func(list, clear_attachment);
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT step, name, hash, length(data) FROM attachments"
                  " JOIN contents ON hash = content WHERE run = ? ORDER BY step, name",
                  "s", run->text);
    while (rows_next(&rows)) {
        StoredAttachment it = {.step = (int)rows_integer(&rows)};
        it.name = g_strdup(rows_text(&rows));
        it.hash = g_strdup(rows_text(&rows));
        it.size = rows_integer(&rows);
        it.data = wanted(it.name) ? read_content(db, it.hash) : NULL;
        g_array_append_val(list, it);
    }
    return sql_check(db, error) ? g_steal_pointer(&list) : NULL;
}
