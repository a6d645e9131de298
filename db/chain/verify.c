#include "db/chain/verify.h"

#include "db/chain/seal.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORTEST_HEAD = 16
};

typedef struct {
    char *lot, *serial;
} Owner;

typedef struct {
    Db *db;
    AuditFindingListener *listener;
    void *data;
    Verified *verified;
    GPtrArray *heads; /* those that have not been found yet */

    /* For each RecordTable, a salted hash of every row that some entry lists. This takes 8 bytes a
     * row. */
    GHashTable *claims;
    uint8_t salt[crypto_shorthash_KEYBYTES];

    /* The Owner, by UUID, of each lot and run whose own row was changed. */
    GHashTable *owners;
    Slice fingerprints; /* the unread part of this entry's */
} Check;

static void report(Check *check, AuditFinding finding, const char *format, ...) G_GNUC_PRINTF(3, 4);
static void report(Check *check, AuditFinding finding, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    finding.text = text;
    if (check->db->error)
        return;
    check->verified->findings++;
    check->listener(&finding, check->data);
}

static void owner_clear(Owner *owner)
{
    g_free(owner->lot);
    g_free(owner->serial);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Owner, owner_clear)

static void owner_free(void *owner)
{
    owner_clear(owner);
    g_free(owner);
}

static void learn(Owner *owner, const char *lot, const char *serial)
{
    owner->lot = owner->lot ? owner->lot : g_strdup(lot);
    owner->serial = owner->serial ? owner->serial : g_strdup(serial);
}

/* `uuid` may be that of a lot, or of a run. */
static void look_up(Check *check, const char *uuid, Owner *owner)
{
    const Owner *known = g_hash_table_lookup(check->owners, uuid);
    if (known) {
        learn(owner, known->lot, known->serial);
        return;
    }
    g_auto(Rows) rows =
        sql_query(check->db,
                  "SELECT name, NULL FROM lots WHERE uuid = ?1 UNION ALL SELECT name, serial"
                  " FROM runs LEFT JOIN lots ON lots.uuid = lot WHERE runs.uuid = ?1",
                  "s", uuid);
    if (rows_next(&rows)) {
        const char *lot = rows_text(&rows);
        learn(owner, lot, rows_text(&rows));
    }
}

/* The manifest records a row's lot and serial, even if the row and its related rows were deleted.
 */
static void report_row(Check *check, const char *kind, const ManifestRow *listed)
{
    g_autofree char *table = value_text(listed->values[0]);
    g_autoptr(GString) key = g_string_new(NULL);
    g_auto(Owner) owner = {0};
    bool is_lot = g_str_equal(table, "lots"), is_run = g_str_equal(table, "runs");
    for (int i = listed->keys + listed->labels; i > 0; i--) {
        g_autofree char *text = value_text(listed->values[i]);
        bool label = i > listed->keys;
        if (is_lot && label)
            learn(&owner, text, NULL);
        else if ((is_run || g_str_equal(table, "lot_serials")) &&
                 i == listed->keys + listed->labels)
            learn(&owner, NULL, text);
        else
            look_up(check, text, &owner);
        if (!label)
            g_string_prepend(g_string_prepend(key, text), i > 1 ? "/" : "");
    }
    if (is_lot || is_run) {
        Owner *kept = g_new0(Owner, 1);
        learn(kept, owner.lot, owner.serial);
        g_hash_table_insert(check->owners, g_strdup(key->str), kept);
    }

    g_autoptr(GString) whose = g_string_new(NULL);
    if (owner.lot)
        g_string_append_printf(whose, ", lot %s", owner.lot);
    if (owner.serial)
        g_string_append_printf(whose, ", module %s", owner.serial);
    report(check, (AuditFinding){kind, table, key->str, owner.lot, owner.serial, NULL},
           "a row of %s%s (%s)", table, whose->str, key->str);
}

static uint64_t claim_of(const Check *check, const Hash *digest)
{
    uint64_t claim = 0;
    crypto_shorthash((uint8_t *)&claim, digest->bytes, sizeof *digest, check->salt);
    return claim;
}

static GArray *claims_of(Check *check, const RecordTable *table)
{
    GArray *claims = g_hash_table_lookup(check->claims, table);
    if (!claims) {
        claims = g_array_sized_new(FALSE, FALSE, sizeof(uint64_t), 1);
        g_hash_table_insert(check->claims, (void *)table, claims);
    }
    return claims;
}

static void check_row(const SealedRow *row, void *data)
{
    Check *check = data;
    Slice *left = &check->fingerprints;
    bool same = left->size >= SHORT_DIGEST_BYTES &&
                memcmp(left->data, row->digest.bytes, SHORT_DIGEST_BYTES) == 0;
    if (left->size >= SHORT_DIGEST_BYTES)
        *left = (Slice){left->data + SHORT_DIGEST_BYTES, left->size - SHORT_DIGEST_BYTES};
    if (row->bytes.size == 0) {
        report_row(check, "deleted", row->listed);
        return;
    }
    uint64_t claim = claim_of(check, &row->digest);
    g_array_append_val(claims_of(check, row->table), claim);
    if (!same)
        report_row(check, "edited", row->listed);
}

static void find_head(Check *check, const Hash *hash)
{
    for (guint i = check->heads->len; i-- > 0;) {
        if (g_str_has_prefix(hash_text(hash).text, check->heads->pdata[i]))
            g_ptr_array_remove_index(check->heads, i);
    }
}

/* The table `chains` says which station wrote each entry, and which chains were written in this
 * file. */
static void check_chain_rows(Check *check)
{
    g_auto(Rows) rows = sql_query(check->db,
                                  "SELECT uuid, id, own, seal IS NULL, 0, seal FROM chains"
                                  " LEFT JOIN local_chain_seals ON chain = uuid"
                                  " UNION ALL SELECT chain, 0, 0, 0, 1, seal FROM local_chain_seals"
                                  " WHERE chain NOT IN (SELECT uuid FROM chains)",
                                  "");
    while (rows_next(&rows)) {
        const char *uuid = rows_text(&rows);
        int64_t id = rows_integer(&rows);
        Hash expected = seal_of_chain_row(id, uuid, rows_integer(&rows));
        bool added = rows_integer(&rows);
        bool deleted = rows_integer(&rows);
        Hash seal = rows_hash(&rows);
        if (deleted || memcmp(&seal, &expected, sizeof seal) != 0)
            report(check,
                   (AuditFinding){added     ? "added"
                                  : deleted ? "deleted"
                                            : "edited",
                                  "chains", .key = uuid},
                   "a row of chains (%s)", uuid);
    }
    int64_t strays = sql_integer(
        check->db, "SELECT count(*) FROM entries WHERE chain NOT IN (SELECT id FROM chains)", "");
    if (strays > 0)
        report(check, (AuditFinding){.kind = "chain"},
               "%" G_GINT64_FORMAT " entries belong to no chain", strays);
}

/* Each entry is checked against the stored hash of the previous one, so that one change causes only
 * one finding. */
static void check_entries(Check *check)
{
    ChainLink before = {0};
    g_auto(Rows) rows = sql_query(check->db,
                                  "SELECT uuid, number, hash, manifest, fingerprints FROM entries"
                                  " JOIN chains ON id = chain ORDER BY chain, number",
                                  "");
    while (rows_next(&rows)) {
        ChainLink link = {.chain = rows_uuid(&rows)};
        link.number = rows_integer(&rows);
        link.hash = rows_hash(&rows);
        g_autoptr(GBytes) manifest = rows_bytes(&rows);
        g_autoptr(GBytes) fingerprints = rows_bytes(&rows);
        if (!g_str_equal(link.chain.text, before.chain.text))
            before = (ChainLink){.chain = link.chain};

        int64_t findings = check->verified->findings;
        if (link.number == G_MININT64 || link.number - 1 != before.number)
            report(check, (AuditFinding){.kind = "chain"},
                   "entries are missing between %" G_GINT64_FORMAT " and %" G_GINT64_FORMAT
                   " of chain %s",
                   before.number, link.number, link.chain.text);
        check->fingerprints = slice_of(fingerprints);
        Hash hash;
        bool intact = seal_hash(check->db, &before, slice_of(manifest), check_row, check, &hash) &&
                      memcmp(&hash, &link.hash, sizeof hash) == 0;
        if (!intact && findings == check->verified->findings)
            report(check, (AuditFinding){.kind = "chain"},
                   "entry %" G_GINT64_FORMAT " of chain %s does not match its hash", link.number,
                   link.chain.text);
        find_head(check, &link.hash);
        check->verified->entries++;
        before = link;
    }
}

/* Looks for the wanted heads among the hashes that entries had before sync moved them to a new
 * chain. An old report may show such a hash. */
static void find_former_heads(Check *check)
{
    ChainLink former = {0};
    g_auto(Rows) rows = sql_query(
        check->db,
        "SELECT forks.chain, shared + it.number - 1, it.number = 1, (SELECT hash FROM entries"
        "  JOIN chains ON id = chain WHERE uuid = forks.chain AND number = shared), manifest"
        " FROM forks JOIN chains USING (uuid) JOIN entries AS it ON it.chain = id"
        " WHERE it.number <= moved ORDER BY id, it.number",
        "");
    while (check->heads->len > 0 && rows_next(&rows)) {
        former.chain = rows_uuid(&rows);
        former.number = rows_integer(&rows);
        bool first = rows_integer(&rows);
        Hash shared = rows_hash(&rows);
        g_autoptr(GBytes) manifest = rows_bytes(&rows);
        former.hash = first ? shared : former.hash;
        seal_hash(check->db, &former, slice_of(manifest), NULL, NULL, &former.hash);
        find_head(check, &former.hash);
    }
}

static int compare_claims(const void *one, const void *other)
{
    uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

static void report_added(Check *check, const RecordTable *table, const Rows *rows)
{
    g_autoptr(GByteArray) marks = g_byte_array_new();
    value_put_text(marks, table->name);
    for (int i = 0; i < table->keys + table->labels; i++)
        value_put(marks, sqlite3_column_value(rows->statement, i));
    ManifestRow listed = {.keys = table->keys, .labels = table->labels};
    Slice rest = {marks->data, marks->len};
    for (Slice *value = listed.values; rest.size > 0 && value_take(&rest, value);)
        value++;
    report_row(check, "added", &listed);
}

static void find_added(Check *check, const RecordTable *table)
{
    GArray *claims = claims_of(check, table);
    g_array_sort(claims, compare_claims);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_auto(Rows) rows = sql_query(check->db, table->select_all, "");
    while (rows_next(&rows)) {
        table_put_row(table, &rows, g_byte_array_set_size(bytes, 0));
        Hash digest = hash_of((Slice){bytes->data, bytes->len});
        uint64_t claim = claim_of(check, &digest);
        if (!bsearch(&claim, claims->data, claims->len, sizeof claim, compare_claims))
            report_added(check, table, &rows);
        check->verified->rows++;
    }
}

/* The schema is checked because a rewritten view could hide a failure without changing any row. */
static void check_schema(Check *check, Db *blank)
{
    g_auto(Rows) rows =
        sql_query(blank, "SELECT type, name, sql FROM sqlite_schema WHERE sql IS NOT NULL", "");
    while (rows_next(&rows)) {
        const char *type = rows_text(&rows);
        const char *name = rows_text(&rows);
        if (!sql_integer(check->db, "SELECT 1 FROM sqlite_schema WHERE name = ? AND sql = ?", "ss",
                         name, rows_text(&rows)))
            report(check, (AuditFinding){.kind = "schema"}, "the %s %s was changed or removed",
                   type, name);
    }
    g_auto(GStrv) triggers = rows_all_texts(
        sql_query(check->db, "SELECT name FROM sqlite_schema WHERE type = 'trigger'", ""));
    for (char **name = triggers; *name; name++) {
        if (!sql_integer(blank, "SELECT 1 FROM sqlite_schema WHERE name = ?", "s", *name))
            report(check, (AuditFinding){.kind = "schema"}, "the trigger %s was added", *name);
    }
}

static void check_file(Check *check)
{
    g_auto(Rows) rows = sql_query(check->db, "PRAGMA integrity_check(20)", "");
    while (rows_next(&rows)) {
        const char *text = rows_text(&rows);
        if (!g_str_equal(text, "ok"))
            report(check, (AuditFinding){.kind = "damage"}, "%s", text);
    }
}

static GPtrArray *read_heads(char *const *texts, GError **error)
{
    g_autoptr(GPtrArray) heads = g_ptr_array_new_with_free_func(g_free);
    for (; texts && *texts; texts++) {
        g_autofree char *lower = g_ascii_strdown(*texts, -1);
        g_auto(GStrv) groups = g_strsplit_set(lower, " -\t\r\n", -1);
        char *head = g_strjoinv("", groups);
        g_ptr_array_add(heads, head);
        size_t digits = strspn(head, "0123456789abcdef");
        if (head[digits] || digits < SHORTEST_HEAD || digits >= sizeof(HashText)) {
            fail(error, ERROR_INPUT, "a fingerprint is %d to 64 hexadecimal digits, not \"%s\"",
                 SHORTEST_HEAD, *texts);
            return NULL;
        }
    }
    return g_steal_pointer(&heads);
}

bool db_verify(Db *db, char *const *heads, AuditFindingListener *listener, void *data,
               Verified *verified, GError **error)
{
    *verified = (Verified){0};
    g_autoptr(GPtrArray) sought = read_heads(heads, error);
    if (!sought)
        return false;
    g_autoptr(GHashTable) claims =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) owners =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, owner_free);
    Check check = {db, listener, data, verified, sought, claims, .owners = owners};
    crypto_shorthash_keygen(check.salt);
    g_autoptr(BlankDb) blank = sql_blank();

    db_begin_snapshot(db);
    check_file(&check);
    check_schema(&check, blank);
    check_chain_rows(&check);
    check_entries(&check);
    find_former_heads(&check);
    g_autoptr(GList) tables = g_hash_table_get_values(tables_of(db));
    for (GList *it = tables; it; it = it->next) {
        const RecordTable *table = it->data;
        if (g_hash_table_contains(tables_of(blank), table->name))
            find_added(&check, table);
    }
    for (guint i = 0; i < sought->len; i++)
        report(&check, (AuditFinding){.kind = "head"},
               "no entry has the hash %s: the chain was cut short or rebuilt, or this is another "
               "database",
               (char *)sought->pdata[i]);
    db_end_snapshot(db);
    return sql_check(db, error);
}
