#include "base/json.h"
#include "db/chain/seal.h"
#include "db/sync/exchange.h"

/* The arguments of add_entries() in server.sql. */
typedef struct {
    GString *links;
    GByteArray *bytes;
    GHashTable *tables; /* for each name, an open JSON array */
    GArray *sent;       /* Link */
} PushBatch;

static void free_string(void *string)
{
    g_string_free(string, TRUE);
}

static void batch_clear(PushBatch *batch)
{
    free_string(batch->links);
    g_byte_array_unref(batch->bytes);
    g_hash_table_unref(batch->tables);
    g_array_unref(batch->sent);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PushBatch, batch_clear)

/* Every value is sent as text, because JSON has no infinity. The server converts it to its column's
 * type. */
static void add_records(PushBatch *batch, Slice rows)
{
    for (Slice name, value; value_take(&rows, &name);) {
        g_autofree char *table = value_text(name);
        GString *json = g_hash_table_lookup(batch->tables, table);
        if (!json) {
            json = g_string_new(NULL);
            json_open_list(json, NULL);
            g_hash_table_insert(batch->tables, g_steal_pointer(&table), json);
        }
        json_open(json, NULL);
        while (value_take(&rows, &name) && name.data[0] != 'N' && value_take(&rows, &value)) {
            g_autofree char *column = value_text(name), *text = value_text(value);
            json_text(json, column, value.data[0] == 'N' ? NULL : text);
        }
        json_close(json);
    }
}

static void add_entry(PushBatch *batch, const Entry *entry, const Hash *previous)
{
    Slice manifest = slice_of(entry->manifest), rows = slice_of(entry->rows);
    json_open(batch->links, NULL);
    json_text(batch->links, "chain", entry->link.chain.text);
    json_integer(batch->links, "number", entry->link.number);
    json_text(batch->links, "hash", hash_text(&entry->link.hash).text);
    json_text(batch->links, "previous", hash_text(previous).text);
    json_integer(batch->links, "start", batch->bytes->len + 1);
    json_integer(batch->links, "manifest", (int64_t)manifest.size);
    json_integer(batch->links, "rows", (int64_t)rows.size);
    json_close(batch->links);
    g_byte_array_append(batch->bytes, manifest.data, (guint)manifest.size);
    g_byte_array_append(batch->bytes, rows.data, (guint)rows.size);
    add_records(batch, rows);
    g_array_append_val(batch->sent, entry->link);
}

/* Fills the batch in the order in which the entries reached this file, so that no entry comes
 * before one that it refers to. If an entry cannot be read, this sets `error`, and the batch holds
 * the entries before it. */
static void fill(PushBatch *batch, Db *db, int64_t last_row, GError **error)
{
    g_auto(Rows) rows = sql_query(
        db,
        "SELECT uuid, it.number,"
        " (SELECT hash FROM entries WHERE chain = it.chain AND number = it.number - 1)"
        " FROM chains LEFT JOIN local_server_heads AS head ON head.chain = uuid"
        " CROSS JOIN entries AS it ON it.chain = id AND it.number > coalesce(head.number, 0)"
        " AND it.number <= coalesce(head.number, 0) + ?1"
        " WHERE it.rowid <= ?2 ORDER BY it.rowid LIMIT ?1",
        "il", BATCH_ENTRIES, last_row);
    while (batch->bytes->len < BATCH_BYTES && rows_next(&rows)) {
        Uuid chain = rows_uuid(&rows);
        int64_t number = rows_integer(&rows);
        Hash previous = rows_hash(&rows);
        g_autoptr(Entry) entry = db_read_entry(db, &chain, number, error);
        if (!entry)
            return;
        add_entry(batch, entry, &previous);
    }
    sql_check(db, error);
}

static bool send_batch(PushBatch *batch, Db *db, Server *server, GError **error)
{
    g_autoptr(GString) records = g_string_new(NULL);
    json_open(records, NULL);
    GHashTableIter tables;
    g_hash_table_iter_init(&tables, batch->tables);
    for (void *name, *json; g_hash_table_iter_next(&tables, &name, &json);) {
        json_close_list(json);
        json_raw(records, name, ((GString *)json)->str);
    }
    json_close(records);
    json_close_list(batch->links);
    const Slice arguments[] = {slice_of_string(batch->links),
                               {batch->bytes->data, batch->bytes->len},
                               slice_of_string(records)};
    g_autoptr(Reply) reply =
        server_ask(server, "SELECT lcdqa.add_entries($1::text::jsonb, $2::bytea, $3::text::jsonb)",
                   arguments, G_N_ELEMENTS(arguments), error);
    if (!reply)
        return false;

    sql_begin(db, SURVIVE_CRASH);
    for (guint i = 0; i < batch->sent->len; i++) {
        const ChainLink *link = &g_array_index(batch->sent, ChainLink, i);
        sql_run(db, "REPLACE INTO local_server_heads (chain, number) VALUES (?, ?)", "sl",
                link->chain.text, link->number);
    }
    return sql_commit(db, error);
}

/* A server with an older format is refused, because it would silently drop the columns that it does
 * not know. */
static bool server_is_current(Db *db, Server *server, GError **error)
{
    g_autoptr(Reply) reply =
        server_ask(server, "SELECT max(format) FROM lcdqa.formats", NULL, 0, error);
    int ours = (int)sql_integer(db, "PRAGMA user_version", "");
    if (reply && reply_integer(reply, 0, 0) < ours)
        return fail(error, ERROR_STORAGE,
                    "the server has format %d, older than this lcdqa's %d; run the SQL from `lcdqa "
                    "sync --server-sql` on it again",
                    (int)reply_integer(reply, 0, 0), ours);
    return reply != NULL;
}

bool exchange_push(Db *db, Server *server, SyncTraffic *traffic, GError **error)
{
    if (!server_is_current(db, server, error))
        return false;
    int64_t last_row = sql_integer(db, "SELECT max(rowid) FROM entries", "");
    while (true) {
        g_auto(PushBatch) batch = {
            g_string_new(NULL), g_byte_array_new(),
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_string),
            g_array_new(FALSE, FALSE, sizeof(ChainLink))};
        json_open_list(batch.links, NULL);
        g_autoptr(GError) unreadable = NULL;
        fill(&batch, db, last_row, &unreadable);
        if (batch.sent->len == 0)
            return !unreadable || fail(error, ERROR_STORAGE, "%s", unreadable->message);
        if (!send_batch(&batch, db, server, error))
            return false;
        traffic->sent += batch.sent->len;
    }
}
