#include "base/json.h"
#include "db/sql.h"
#include "db/sync/exchange.h"
#include "db/sync/fork.h"

#include <string.h>

static bool is_here(Db *db, const Uuid *chain, int64_t number, Hash hash)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(&hash, sizeof hash);
    return number == 0 || sql_integer(db,
                                      "SELECT 1 FROM entries JOIN chains ON id = chain"
                                      " WHERE uuid = ? AND number = ? AND hash = ?",
                                      "slb", chain->text, number, bytes);
}

/* Each hash covers those before it, so the last that both sides have is found by binary search. */
static bool repair_fork(Db *db, Server *server, ChainGap *gap, SyncTraffic *traffic, GError **error)
{
    int64_t shared = 0, differs = MIN(gap->here, gap->there);
    while (differs - shared > 1) {
        int64_t middle = shared + (differs - shared) / 2;
        uint64_t number = GUINT64_TO_BE((uint64_t)middle);
        const Slice key[] = {{(const uint8_t *)gap->chain.text, strlen(gap->chain.text)},
                             {(const uint8_t *)&number, sizeof number}};
        g_autoptr(Reply) reply =
            server_ask(server,
                       "SELECT (SELECT hash FROM lcdqa.entries"
                       " WHERE chain = $1::text::uuid AND number = $2::bigint)",
                       key, 2, error);
        if (!reply)
            return false;
        *(is_here(db, &gap->chain, middle, reply_hash(reply, 0, 0)) ? &shared : &differs) = middle;
    }
    gap->here = shared;
    return sql_check(db, error) && fork_move(db, &gap->chain, shared, &traffic->moved, error);
}

static Reply *ask_heads(Server *server, const GArray *heads, GError **error)
{
    g_autoptr(GString) json = g_string_new(NULL);
    json_open(json, NULL);
    for (guint i = 0; i < heads->len; i++) {
        const ChainLink *head = &g_array_index(heads, ChainHead, i).last;
        json_integer(json, head->chain.text, head->number);
    }
    json_close(json);
    return server_ask(
        server,
        "WITH heads AS (SELECT chain, coalesce(($1::text::jsonb->>chain::text)::bigint, 0) AS here,"
        "  (SELECT coalesce(max(number), 0) FROM lcdqa.entries WHERE chain = chains.chain) AS there"
        "  FROM lcdqa.chains)"
        " SELECT chain, here, there, (SELECT hash FROM lcdqa.entries"
        "  WHERE chain = heads.chain AND number = least(here, there)) FROM heads",
        (Slice[]){slice_of_string(json)}, 1, error);
}

static bool is_noted(Db *db, const GArray *gaps)
{
    bool same = sql_integer(db, "SELECT count(*) FROM local_server_heads", "") == gaps->len;
    for (guint i = 0; same && i < gaps->len; i++) {
        const ChainGap *gap = &g_array_index(gaps, ChainGap, i);
        same =
            gap->there == sql_integer(db, "SELECT number FROM local_server_heads WHERE chain = ?",
                                      "s", gap->chain.text);
    }
    return same;
}

static bool note_heads(Db *db, const GArray *gaps, GError **error)
{
    if (is_noted(db, gaps))
        return sql_check(db, error);
    sql_begin(db, SURVIVE_CRASH);
    sql_run(db, "DELETE FROM local_server_heads", "");
    for (guint i = 0; i < gaps->len; i++) {
        const ChainGap *gap = &g_array_index(gaps, ChainGap, i);
        sql_run(db, "INSERT INTO local_server_heads (chain, number) VALUES (?, ?)", "sl",
                gap->chain.text, gap->there);
        if (gap->there > gap->here)
            fork_disown(db, &gap->chain);
    }
    return sql_commit(db, error);
}

bool exchange_compare(Db *db, Server *server, SyncTraffic *traffic, GError **error)
{
    g_autoptr(GArray) heads = db_chain_heads(db, error);
    g_autoptr(Reply) reply = heads ? ask_heads(server, heads, error) : NULL;
    if (!reply)
        return false;
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(ChainGap));
    for (int row = 0; row < reply_rows(reply); row++) {
        ChainGap gap = {reply_uuid(reply, row, 0), reply_integer(reply, row, 1),
                        reply_integer(reply, row, 2)};
        if (!is_here(db, &gap.chain, MIN(gap.here, gap.there), reply_hash(reply, row, 3)) &&
            !repair_fork(db, server, &gap, traffic, error))
            return false;
        g_array_append_val(gaps, gap);
    }
    return note_heads(db, gaps, error);
}
