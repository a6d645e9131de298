#include "base/json.h"
#include "db/sql.h"
#include "db/sync/exchange.h"

/* A station that waits for the file's lock tries again at least every 100 ms, so a pause of this
 * length lets it in. */
static const int64_t LONGEST_PAUSE_US = 110000;

/* Makes a trigger on each table that has a column `lot` or `run`, which notes the lot in the same
 * transaction that brings its records. The tables whose rows come with a step or a lot need none. A
 * received rejection does not cause a new decision. Otherwise two versions of lcdqa with different
 * rules could overrule each other for ever. */
static void watch_lots(Db *db)
{
    g_auto(GStrv) triggers = rows_all_texts(sql_query(
        db,
        "SELECT format('CREATE TEMP TRIGGER IF NOT EXISTS \"gained_%w\" AFTER INSERT ON \"%w\" %s"
        " BEGIN INSERT INTO local_unsettled (lot) SELECT lot FROM (SELECT %s AS lot)"
        " WHERE lot NOT NULL ON CONFLICT DO NOTHING; END', it.name, it.name,"
        " iif(it.name = 'decisions', 'WHEN new.decision != ''reject'' ', ''),"
        " iif(min(col.name) = 'lot', 'new.lot', 'coalesce((SELECT lot FROM runs"
        "  WHERE uuid = new.run), (SELECT lot FROM tray_runs CROSS JOIN trays ON uuid = tray"
        "  WHERE run = new.run))'))"
        " FROM (SELECT name FROM sqlite_schema WHERE " SQL_IS_APPEND_ONLY ") AS it,"
        " pragma_table_info(it.name) AS col WHERE col.name IN ('lot', 'run')"
        " AND it.name NOT IN ('measurements', 'defects', 'attachments', 'lot_serials')"
        " GROUP BY it.name",
        ""));
    for (char **trigger = triggers; *trigger; trigger++)
        sql_script(db, *trigger);
}

static GArray *read_gaps(Db *db)
{
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(ChainGap));
    g_auto(Rows) rows = sql_query(db, "SELECT chain, here, there FROM local_gaps", "");
    while (rows_next(&rows)) {
        ChainGap gap = {.chain = rows_uuid(&rows)};
        gap.here = rows_integer(&rows);
        gap.there = rows_integer(&rows);
        g_array_append_val(gaps, gap);
    }
    return gaps;
}

/* Fetches the next missing entries, in the order in which the server received them. */
static Reply *fetch(Server *server, const GArray *gaps, GError **error)
{
    g_autoptr(GString) json = g_string_new(NULL);
    json_open_list(json, NULL);
    for (guint i = 0; i < gaps->len; i++) {
        const ChainGap *gap = &g_array_index(gaps, ChainGap, i);
        json_open(json, NULL);
        json_text(json, "chain", gap->chain.text);
        json_integer(json, "here", gap->here);
        json_integer(json, "there", gap->there);
        json_close(json);
    }
    json_close_list(json);
    g_autofree char *sql = g_strdup_printf(
        "SELECT chain, number, hash, manifest, rows FROM ("
        "  SELECT *, sum(length(rows)) OVER (ORDER BY id) - length(rows) AS before FROM ("
        "   SELECT next.* FROM json_to_recordset($1::text::json)"
        "   AS gap (chain uuid, here bigint, there bigint), LATERAL ("
        "    SELECT id, chain, number, hash, manifest, rows FROM lcdqa.entries"
        "    WHERE chain = gap.chain AND number > here AND number <= there"
        "    ORDER BY number LIMIT %d) AS next"
        "   ORDER BY id LIMIT %d) AS first"
        " ) AS sized WHERE before < %d ORDER BY id",
        BATCH_ENTRIES, BATCH_ENTRIES, BATCH_BYTES);
    return server_ask(server, sql, (Slice[]){slice_of_string(json)}, 1, error);
}

/* The entries borrow from `reply`. */
static GPtrArray *entries_of(const Reply *reply)
{
    GPtrArray *entries = g_ptr_array_new_with_free_func((GDestroyNotify)entry_free);
    for (int row = 0; row < reply_rows(reply); row++) {
        Slice manifest = reply_bytes(reply, row, 3), rows = reply_bytes(reply, row, 4);
        Entry *entry = g_new(Entry, 1);
        *entry = (Entry){
            {reply_uuid(reply, row, 0), reply_integer(reply, row, 1), reply_hash(reply, row, 2)},
            g_bytes_new_static(manifest.data, manifest.size),
            g_bytes_new_static(rows.data, rows.size),
        };
        g_ptr_array_add(entries, entry);
    }
    return entries;
}

static ChainGap *gap_of(const GArray *gaps, const Entry *entry)
{
    for (guint i = 0; i < gaps->len; i++)
        if (g_str_equal(g_array_index(gaps, ChainGap, i).chain.text, entry->link.chain.text))
            return &g_array_index(gaps, ChainGap, i);
    return NULL;
}

static bool any_left(GArray *gaps)
{
    for (guint i = gaps->len; i-- > 0;)
        if (g_array_index(gaps, ChainGap, i).here >= g_array_index(gaps, ChainGap, i).there)
            g_array_remove_index_fast(gaps, i);
    return gaps->len > 0;
}

/* Stores a batch of entries. If the batch is refused, they are stored one by one, and each chain
 * stops at its first bad entry. `refusal` keeps the first error. */
static void store(Db *db, const GPtrArray *entries, GArray *gaps, SyncTraffic *traffic,
                  GError **refusal)
{
    bool stored = db_add_entries(db, (Entry **)entries->pdata, entries->len, NULL);
    for (guint i = 0; i < entries->len; i++) {
        Entry *entry = entries->pdata[i];
        ChainGap *gap = gap_of(gaps, entry);
        g_autoptr(GError) why = NULL;
        if (!gap || gap->here >= gap->there)
            continue;
        if (stored || db_add_entries(db, &entry, 1, &why)) {
            gap->here++;
            traffic->received++;
            continue;
        }
        gap->there = gap->here;
        if (!*refusal)
            fail(refusal, ERROR_STORAGE,
                 "the server's entry %" G_GINT64_FORMAT " of chain %s was refused: %s",
                 entry->link.number, entry->link.chain.text, why->message);
    }
}

bool exchange_pull(Db *db, Server *server, SyncTraffic *traffic, GError **error)
{
    g_autoptr(GArray) gaps = read_gaps(db);
    watch_lots(db);
    if (!sql_check(db, error))
        return false;

    g_autoptr(GError) refusal = NULL;
    for (int64_t rest_until = 0; any_left(gaps);) {
        g_autoptr(Reply) reply = fetch(server, gaps, error);
        if (!reply)
            return false;
        if (reply_rows(reply) == 0)
            return fail(error, ERROR_STORAGE, "the server has lost entries since this sync began");
        g_autoptr(GPtrArray) entries = entries_of(reply);
        int64_t rest = rest_until - g_get_monotonic_time();
        g_usleep((gulong)MAX(rest, 0));

        int64_t began = g_get_monotonic_time();
        store(db, entries, gaps, traffic, &refusal);
        int64_t ended = g_get_monotonic_time();
        rest_until = ended + MIN(ended - began, LONGEST_PAUSE_US);
    }
    return !refusal || fail(error, ERROR_STORAGE, "%s", refusal->message);
}
