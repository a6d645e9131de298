#include "db/sync/fork.h"

#include "db/chain/seal.h"

/* Triggers keep `chains` and `entries` append-only. Only this file switches them off. */
static void enable_triggers(Db *db, bool on)
{
    sqlite3_db_config(db->sqlite, SQLITE_DBCONFIG_ENABLE_TRIGGER, on, NULL);
}

void fork_disown(Db *db, const Uuid *chain)
{
    if (!sql_integer(db, "SELECT own FROM chains WHERE uuid = ?", "s", chain->text))
        return;
    enable_triggers(db, false);
    sql_run(db, "UPDATE chains SET own = 0 WHERE uuid = ?", "s", chain->text);
    enable_triggers(db, true);
    seal_chain_rows(db, chain);
}

/* Appends to `hashes` the new hash of each entry after `last`. It fails at an entry whose rows were
 * changed. */
static void rehash(Db *db, const Uuid *chain, int64_t shared, ChainLink *last, GArray *hashes)
{
    for (int64_t end = seal_head(db, chain).number; shared + last->number < end && !db->error;) {
        GError *error = NULL;
        g_autoptr(Entry) entry = db_read_entry(db, chain, shared + last->number + 1, &error);
        if (!entry) {
            db->error = error;
            return;
        }
        Hash hash;
        seal_hash(db, last, slice_of(entry->manifest), NULL, NULL, &hash);
        g_array_append_val(hashes, hash);
        *last = (ChainLink){last->chain, last->number + 1, hash};
    }
}

bool fork_move(Db *db, const Uuid *chain, int64_t shared, int64_t *moved, GError **error)
{
    /* The slow part is done before the lock is taken. Under the lock, only entries that were added
     * meanwhile are hashed. */
    ChainLink last = {.chain = uuid_new()};
    g_autoptr(GArray) hashes = g_array_new(FALSE, FALSE, sizeof(Hash));
    rehash(db, chain, shared, &last, hashes);
    sql_begin(db, SURVIVE_POWER_LOSS);
    rehash(db, chain, shared, &last, hashes);

    sql_run(db, "INSERT INTO chains (uuid, own) SELECT ?, own FROM chains WHERE uuid = ?", "ss",
            last.chain.text, chain->text);
    seal_chain_rows(db, &last.chain);
    fork_disown(db, chain);
    enable_triggers(db, false);
    for (guint i = 0; i < hashes->len; i++) {
        g_autoptr(GBytes) hash = g_bytes_new_static(&g_array_index(hashes, Hash, i), sizeof(Hash));
        sql_run(db,
                "UPDATE entries SET chain = (SELECT id FROM chains WHERE uuid = ?1), number = ?2,"
                " hash = ?3 WHERE chain = (SELECT id FROM chains WHERE uuid = ?4)"
                " AND number = ?2 + ?5",
                "slbsl", last.chain.text, (int64_t)i + 1, hash, chain->text, shared);
    }
    enable_triggers(db, true);
    sql_run(db,
            "INSERT INTO forks (uuid, chain, shared, moved, made_at) VALUES (?, ?, ?, ?, " SQL_NOW
            ")",
            "ssll", last.chain.text, chain->text, shared, last.number);
    if (!sql_commit(db, error))
        return false;
    *moved += last.number;
    return true;
}
