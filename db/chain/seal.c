#include "db/chain/seal.h"

#include <sodium.h>
#include <string.h>

/* SQLite's pre-update hook. No SQL may run inside it, so it only notes the row, which is read when
 * the entry is sealed. */
static void note_row(void *data, sqlite3 *sqlite, int operation, const char *schema,
                     const char *name, G_GNUC_UNUSED sqlite3_int64 old_rowid,
                     G_GNUC_UNUSED sqlite3_int64 new_rowid)
{
    Db *db = data;
    const RecordTable *table = g_hash_table_lookup(db->tables, name);
    if (!table || operation != SQLITE_INSERT || !g_str_equal(schema, "main"))
        return;
    sqlite3_value *marks[G_N_ELEMENTS(table->marks)];
    for (int i = 0; i < table->keys + table->labels; i++) {
        if (!sql_succeeded(db, sqlite3_preupdate_new(sqlite, table->marks[i], &marks[i])))
            return;
    }
    manifest_add(db->added, table, marks);
}

static int refuse_unsealed(void *db)
{
    return ((Db *)db)->added->bytes->len > 0;
}

void seal_watch(Db *db)
{
    db->added = manifest_writer_new();
    tables_of(db);
    sqlite3_preupdate_hook(db->sqlite, note_row, db);
    sqlite3_commit_hook(db->sqlite, refuse_unsealed, db);
}

void seal_begin(Db *db)
{
    if (db->added)
        manifest_clear(db->added);
}

Hash hash_of(Slice bytes)
{
    Hash hash;
    crypto_hash_sha256(hash.bytes, bytes.data, bytes.size);
    return hash;
}

Hash rows_hash(Rows *rows)
{
    Hash hash = {0};
    g_autoptr(GBytes) bytes = rows_bytes(rows);
    if (g_bytes_get_size(bytes) == sizeof hash)
        memcpy(&hash, g_bytes_get_data(bytes, NULL), sizeof hash);
    return hash;
}

bool seal_hash(Db *db, const ChainLink *before, Slice manifest, RowVisitor *visit, void *data,
               Hash *hash)
{
    const uint64_t numbers[] = {GUINT64_TO_BE((uint64_t)before->number + 1),
                                GUINT64_TO_BE(manifest.size)};
    crypto_hash_sha256_state state;
    crypto_hash_sha256_init(&state);
    crypto_hash_sha256_update(&state, before->hash.bytes, sizeof(Hash));
    crypto_hash_sha256_update(&state, (const uint8_t *)before->chain.text,
                              strlen(before->chain.text));
    crypto_hash_sha256_update(&state, (const uint8_t *)numbers, sizeof numbers);
    crypto_hash_sha256_update(&state, manifest.data, manifest.size);

    g_autoptr(GByteArray) bytes = g_byte_array_sized_new(512);
    for (ManifestRow listed = {0}; !db->error && manifest_next(&manifest, &listed);) {
        SealedRow row = {&listed, .table = tables_find(db, listed.values[0])};
        g_byte_array_set_size(bytes, 0);
        if (row.table && row.table->keys == listed.keys)
            table_read_row(db, row.table, listed.values + 1, bytes);
        row.bytes = (Slice){bytes->data, bytes->len};
        row.digest = hash_of(row.bytes);
        crypto_hash_sha256_update(&state, row.digest.bytes, sizeof(Hash));
        if (visit)
            visit(&row, data);
    }
    crypto_hash_sha256_final(&state, hash->bytes);
    return manifest.size == 0;
}

typedef struct {
    GByteArray *fingerprints, *rows;
    bool lacking;
} Gathered;

static void gather(const SealedRow *row, void *data)
{
    Gathered *it = data;
    g_byte_array_append(it->fingerprints, row->digest.bytes, SHORT_DIGEST_BYTES);
    it->lacking |= row->bytes.size == 0;
    if (it->rows)
        g_byte_array_append(it->rows, row->bytes.data, (guint)row->bytes.size);
}

Hash seal_append(Db *db, const ChainLink *before, Slice manifest, GByteArray *rows)
{
    Hash hash;
    Gathered gathered = {g_byte_array_new(), rows, false};
    bool whole = seal_hash(db, before, manifest, gather, &gathered, &hash);
    if ((!whole || gathered.lacking) && !db->error)
        fail(&db->error, ERROR_STORAGE,
             "%s: a row cannot be chained: it clashes with another, or has no primary key",
             db->path);
    g_autoptr(GBytes) fingerprints = g_byte_array_free_to_bytes(gathered.fingerprints);
    g_autoptr(GBytes) hash_bytes = g_bytes_new_static(&hash, sizeof hash);
    g_autoptr(GBytes) manifest_bytes = g_bytes_new_static(manifest.data, manifest.size);
    sql_run(db,
            "INSERT INTO entries (chain, number, hash, manifest, fingerprints)"
            " VALUES ((SELECT id FROM chains WHERE uuid = ?), ?, ?, ?, ?)",
            "slbbb", before->chain.text, before->number + 1, hash_bytes, manifest_bytes,
            fingerprints);
    return hash;
}

ChainLink seal_head(Db *db, const Uuid *chain)
{
    ChainLink head = {.chain = *chain};
    g_auto(Rows) rows = sql_query(db,
                                  "SELECT number, hash FROM entries WHERE chain ="
                                  " (SELECT id FROM chains WHERE uuid = ?)"
                                  " ORDER BY number DESC LIMIT 1",
                                  "s", chain->text);
    if (rows_next(&rows)) {
        head.number = rows_integer(&rows);
        head.hash = rows_hash(&rows);
    }
    return head;
}

Hash seal_of_chain_row(int64_t id, const char *uuid, int64_t own)
{
    g_autofree char *text =
        g_strdup_printf("%" G_GINT64_FORMAT " %s %" G_GINT64_FORMAT, id, uuid, own);
    return hash_of((Slice){(const uint8_t *)text, strlen(text)});
}

void seal_chain_rows(Db *db, const Uuid *chain)
{
    g_auto(Rows) rows =
        sql_query(db, "SELECT id, uuid, own FROM chains WHERE ?1 IS NULL OR uuid = ?1", "s",
                  chain ? chain->text : NULL);
    while (rows_next(&rows)) {
        int64_t id = rows_integer(&rows);
        const char *uuid = rows_text(&rows);
        Hash seal = seal_of_chain_row(id, uuid, rows_integer(&rows));
        g_autoptr(GBytes) bytes = g_bytes_new_static(&seal, sizeof seal);
        sql_run(db, "REPLACE INTO local_chain_seals (chain, seal) VALUES (?, ?)", "sb", uuid,
                bytes);
    }
}

static Uuid own_chain(Db *db)
{
    g_auto(Rows) rows = sql_query(db, "SELECT uuid FROM chains WHERE own ORDER BY id DESC", "");
    if (rows_next(&rows))
        return rows_uuid(&rows);
    Uuid uuid = uuid_new();
    sql_run(db, "INSERT INTO chains (uuid, own) VALUES (?, 1)", "s", uuid.text);
    seal_chain_rows(db, &uuid);
    return uuid;
}

void seal_entry(Db *db)
{
    if (!db->added || db->added->bytes->len == 0)
        return;
    Uuid chain = own_chain(db);
    ChainLink head = seal_head(db, &chain);
    seal_append(db, &head, (Slice){db->added->bytes->data, db->added->bytes->len}, NULL);
    manifest_clear(db->added);
}
