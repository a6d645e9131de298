#include "db/chain/seal.h"

#include <sodium.h>
#include <string.h>

HashText hash_text(const Hash *hash)
{
    HashText it;
    sodium_bin2hex(it.text, sizeof it.text, hash->bytes, sizeof hash->bytes);
    return it;
}

GArray *db_chain_heads(Db *db, GError **error)
{
    g_autoptr(GArray) heads = g_array_new(FALSE, FALSE, sizeof(ChainHead));
    g_auto(Rows) rows = sql_query(db, "SELECT uuid, own FROM chains ORDER BY id", "");
    while (rows_next(&rows)) {
        Uuid chain = rows_uuid(&rows);
        ChainHead head = {seal_head(db, &chain), rows_integer(&rows)};
        g_array_append_val(heads, head);
    }
    return sql_check(db, error) ? g_steal_pointer(&heads) : NULL;
}

void entry_free(Entry *entry)
{
    g_bytes_unref(entry->manifest);
    g_bytes_unref(entry->rows);
    g_free(entry);
}

static void refuse(Db *db, const ChainLink *link, const char *why)
{
    if (!db->error)
        fail(&db->error, ERROR_STORAGE, "%s: entry %" G_GINT64_FORMAT " of chain %s %s", db->path,
             link->number, link->chain.text, why);
}

/* Fills in the hash of `link`, and its `manifest` unless that is NULL. */
static bool find(Db *db, ChainLink *link, GBytes **manifest)
{
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT hash, manifest FROM entries JOIN chains ON id = chain"
                                  " WHERE uuid = ? AND number = ?",
                                  "sl", link->chain.text, link->number);
    if (!rows_next(&rows))
        return false;
    link->hash = rows_hash(&rows);
    if (manifest)
        *manifest = rows_bytes(&rows);
    return true;
}

static bool same_hash(const Hash *one, const Hash *other)
{
    return memcmp(one, other, sizeof *one) == 0;
}

static void append_row(const SealedRow *row, void *rows)
{
    g_byte_array_append(rows, row->bytes.data, (guint)row->bytes.size);
}

Entry *db_read_entry(Db *db, const Uuid *chain, int64_t number, GError **error)
{
    g_autoptr(Entry) entry = g_new0(Entry, 1);
    entry->link = (ChainLink){*chain, .number = number};
    ChainLink before = {*chain, .number = number - 1};
    find(db, &before, NULL);
    GByteArray *rows = g_byte_array_new();
    Hash hash;
    if (!find(db, &entry->link, &entry->manifest))
        refuse(db, &entry->link, "is missing");
    else if (!seal_hash(db, &before, slice_of(entry->manifest), append_row, rows, &hash) ||
             !same_hash(&hash, &entry->link.hash))
        refuse(db, &entry->link, "has been changed; run `lcdqa verify`");
    entry->rows = g_byte_array_free_to_bytes(rows);
    return sql_check(db, error) ? g_steal_pointer(&entry) : NULL;
}

static void add_entry(Db *db, const Entry *entry)
{
    const ChainLink *link = &entry->link;
    ChainLink here = *link;
    if (find(db, &here, NULL)) {
        if (!same_hash(&here.hash, &link->hash))
            refuse(db, link,
                   "differs from the one here, because records were added to two copies of one "
                   "database");
        return;
    }
    ChainLink head = seal_head(db, &link->chain);
    if (link->number != head.number + 1)
        refuse(db, link, "is out of sequence");
    if (sql_run(db, "INSERT INTO chains (uuid, own) VALUES (?, 0) ON CONFLICT DO NOTHING", "s",
                link->chain.text))
        seal_chain_rows(db, &link->chain);
    for (Slice rest = slice_of(entry->rows); rest.size > 0 && !db->error;) {
        if (!tables_add_row(db, &rest))
            refuse(db, link, "has a table or column that is unknown here; upgrade lcdqa");
    }
    manifest_clear(db->added);

    g_autoptr(GByteArray) rows = g_byte_array_new();
    Hash hash = seal_append(db, &head, slice_of(entry->manifest), rows);
    if (!same_hash(&hash, &link->hash) ||
        !slice_equal((Slice){rows->data, rows->len}, slice_of(entry->rows)))
        refuse(db, link, "does not match its hash");
}

bool db_add_entries(Db *db, Entry *const *entries, size_t count, GError **error)
{
    sql_begin(db, SURVIVE_POWER_LOSS);
    for (size_t i = 0; i < count && !db->error; i++)
        add_entry(db, entries[i]);
    return sql_commit(db, error);
}
