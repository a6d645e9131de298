#include "db/receipts.h"

#include "db/sql.h"

static void add_entry(Db *db, const Uuid *lot, const ReceiptEntry *entry, const char *user)
{
    g_autofree char *hash =
        entry->data ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, entry->data) : NULL;
    if (hash)
        sql_run(db, "INSERT INTO contents VALUES (?, ?) ON CONFLICT DO NOTHING", "sb", hash,
                entry->data);
    Uuid uuid = uuid_new();
    sql_run(
        db,
        "INSERT INTO receipt_entries (uuid, lot, kind, name, value, text, origin, note,"
        " content, user, made_at, tick) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, " SQL_NOW
        ", max(" SQL_TICK ", (SELECT coalesce(max(tick), 0) + 1 FROM receipt_entries"
        " WHERE lot = ?2 AND kind = ?3)))",
        "ssssssssss", uuid.text, lot->text, entry->kind, entry->name, entry->value, entry->text,
        entry->origin, entry->note, hash, user);
}

bool db_add_receipt_entries(Db *db, const Uuid *lot, const GArray *entries, const char *user,
                            GError **error)
{
    if (entries->len == 0)
        return true;
    sql_begin(db, SURVIVE_POWER_LOSS);
    for (guint i = 0; i < entries->len; i++)
        add_entry(db, lot, &g_array_index(entries, ReceiptEntry, i), user);
    return sql_commit(db, error);
}

GArray *db_receipt_entries(Db *db, const Uuid *lot, const char *kind, GStringChunk *texts,
                           GError **error)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(ReceiptEntry));
    g_auto(Rows) rows =
        sql_query(db,
                  "SELECT kind, name, value, text, origin, note, content, user, made_at"
                  " FROM receipt_entries WHERE lot = ? AND kind = ? ORDER BY tick, uuid",
                  "ss", lot->text, kind);
    while (rows_next(&rows)) {
        ReceiptEntry it = {0};
        const char **fields[] = {&it.kind, &it.name,    &it.value, &it.text,   &it.origin,
                                 &it.note, &it.content, &it.user,  &it.made_at};
        for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
            *fields[i] = rows_keep(&rows, texts);
        g_array_append_val(entries, it);
    }
    return sql_check(db, error) ? g_steal_pointer(&entries) : NULL;
}

GBytes *db_receipt_document(Db *db, const char *content, GError **error)
{
    g_auto(Rows) rows = sql_query(db, "SELECT data FROM contents WHERE hash = ?", "s", content);
    if (rows_next(&rows))
        return rows_bytes(&rows);
    if (sql_check(db, error))
        fail(error, ERROR_STORAGE, "%s: a document is missing; run lcdqa verify", db->path);
    return NULL;
}
