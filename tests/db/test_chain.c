#include "db/chain/seal.h"
#include "db/chain/verify.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"

#include <string.h>

static Db *open_named(const char *name)
{
    g_autofree char *path = scratch_path(name);
    g_autoptr(GError) error = NULL;
    Db *db = db_open(path, DB_CREATE, &error);
    g_assert_no_error(error);
    return db;
}

static void commit(Db *db)
{
    g_autoptr(GError) error = NULL;
    sql_commit(db, &error);
    g_assert_no_error(error);
}

static void add_lot(Db *db, const char *name)
{
    lot_record_free(populate_lot(db, &(MadeUpLot){.name = name, .size = 2, .tested = 2}));
}

/* Edits the file as someone could with the sqlite3 shell, with the triggers switched off. */
static void tamper(Db *db, const char *sql)
{
    sqlite3 *sqlite = NULL;
    sqlite3_open(db->path, &sqlite);
    sqlite3_db_config(sqlite, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    if (sqlite3_exec(sqlite, sql, NULL, NULL, NULL) != SQLITE_OK)
        g_error("%s: %s", sql, sqlite3_errmsg(sqlite));
    sqlite3_close(sqlite);
}

static void note(const AuditFinding *it, void *notes)
{
    g_string_append(notes, it->kind);
    const char *const parts[] = {it->table, it->lot, it->serial};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_string_append_printf(notes, "%s%s", parts[i] ? " " : "", parts[i] ? parts[i] : "");
    g_string_append_c(notes, ';');
}

static char *findings(Db *db, const char *head)
{
    GString *notes = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    db_verify(db, (char *[]){(char *)head, NULL}, note, notes, &(Verified){0}, &error);
    g_assert_no_error(error);
    return g_string_free(notes, FALSE);
}

#define EXPECT(db, head, expected)                   \
    do {                                             \
        g_autofree char *found = findings(db, head); \
        g_assert_cmpstr(found, ==, expected);        \
    } while (0)

static ChainLink last_link(Db *db)
{
    g_autoptr(GArray) heads = db_chain_heads(db, NULL);
    return g_array_index(heads, ChainHead, 0).last;
}

/* The expected hash is computed here from the description in seal.h, with another SHA-256
 * library. */
static void test_format(void)
{
    g_autoptr(Db) db = open_named("format.db");
    sql_begin(db, SURVIVE_CRASH);
    sql_run(db, "INSERT INTO contents (hash, data) VALUES ('k', x'0102')", "");
    commit(db);
    ChainLink link = last_link(db);

    static const char row[] = "T\010contentsT\004dataB\002\001\002T\004hashT\001kN";
    static const char middle[] = "\0\0\0\0\0\0\0\001\0\0\0\0\0\0\0\016\001T\010contentsT\001k";
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    uint8_t digest[32];
    g_checksum_update(sum, (const uint8_t *)row, sizeof row - 1);
    g_checksum_get_digest(sum, digest, &(gsize){sizeof digest});
    g_checksum_reset(sum);
    g_checksum_update(sum, (const uint8_t[32]){0}, 32);
    g_checksum_update(sum, (const uint8_t *)link.chain.text, 36);
    g_checksum_update(sum, (const uint8_t *)middle, sizeof middle - 1);
    g_checksum_update(sum, digest, sizeof digest);
    HashText text = hash_text(&link.hash);
    g_assert_cmpstr(text.text, ==, g_checksum_get_string(sum));
}

#define OF_TYPE(text, blob, number) \
    "CASE type WHEN 'TEXT' THEN '" text "' WHEN 'BLOB' THEN 'x''" blob "''' ELSE '" number "' END"

static void expect_only(Db *db, const char *start)
{
    g_autofree char *found = findings(db, NULL);
    if (!g_str_has_prefix(found, start))
        g_error("expected \"%s\", found \"%s\"", start, found);
}

/* Every table of the schema gets a row, and each column of that row is changed in turn. */
static void test_covers_every_column(void)
{
    g_autoptr(Db) db = open_named("columns.db");
    sqlite3_db_config(db->sqlite, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sql_script(db, "PRAGMA foreign_keys = OFF; PRAGMA ignore_check_constraints = ON");
    g_auto(GStrv) tables = rows_all_texts(sql_query(
        db,
        "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('chains', 'entries')"
        " AND name NOT LIKE 'local%' AND name NOT LIKE 'sqlite%'",
        ""));
    g_assert_cmpuint(g_strv_length(tables), >=, 17);
    for (char **table = tables; *table; table++) {
        g_auto(GStrv) insert = rows_all_texts(
            sql_query(db,
                      "SELECT format('INSERT INTO %s VALUES (%s)', ?1, group_concat(" OF_TYPE(
                          "''a''", "01", "1") ")) FROM pragma_table_info(?1)",
                      "s", *table));
        sql_begin(db, SURVIVE_CRASH);
        sql_script(db, insert[0]);
        commit(db);
    }
    EXPECT(db, NULL, "");

    for (char **table = tables; *table; table++) {
        g_auto(GStrv) lines = rows_all_texts(sql_query(
            db,
            "SELECT iif(column1 = 1, iif(pk, 'deleted ', 'edited ') || ?1,"
            " format('UPDATE %s SET \"%s\" = %s', ?1, name, iif(column1 = 0, " OF_TYPE(
                "''A''", "02", "2") ", " OF_TYPE("''a''", "01",
                                                 "1") ")))"
                                                      " FROM pragma_table_info(?1), (VALUES (0), "
                                                      "(1), (2)) ORDER BY cid, column1",
            "s", *table));
        for (char **line = lines; *line; line += 3) {
            sql_script(db, line[0]);
            expect_only(db, line[1]);
            sql_script(db, line[2]);
        }
    }
    EXPECT(db, NULL, "");
}

static void test_names_the_row(void)
{
#define RUN "(SELECT uuid FROM runs WHERE serial = 'A-0002')"
    static const char *const CASES[][2] = {
        {"UPDATE measurements SET value = value * (1 + 2.3e-16) WHERE step = 2 AND run = " RUN,
         "edited measurements A A-0002;"},
        {"UPDATE runs SET serial = 'Z' WHERE uuid = " RUN, "edited runs A A-0002;"},
        {"DELETE FROM verdicts WHERE run = " RUN "; DELETE FROM runs WHERE uuid = " RUN,
         "deleted runs A A-0002;deleted verdicts A A-0002;"},
        {"UPDATE lots SET name = 'C' WHERE name = 'A'", "edited lots A;"},
        {"INSERT INTO steps (run, step, name, outcome, attempts, seconds)"
         " VALUES (" RUN ", 99, 'More', 'pass', 1, 1)",
         "added steps A A-0002;"},
        {"UPDATE entries SET hash = zeroblob(32) WHERE number = 2", "chain;"},
        {"DROP VIEW counted_runs; CREATE VIEW counted_runs AS SELECT * FROM decided_runs",
         "schema;"},
        {"UPDATE chains SET own = 0", "edited chains;"},
        {"UPDATE chains SET id = 5; UPDATE entries SET chain = 5", "edited chains;"},
        {"INSERT INTO chains (uuid, own) VALUES ('new', 1)", "added chains;"},
        {"INSERT INTO entries SELECT 9, number, hash, manifest, fingerprints FROM entries",
         "chain;"},
        {"DROP TRIGGER runs_no_delete", "schema;"},
        {"CREATE TRIGGER quiet BEFORE INSERT ON defects BEGIN SELECT RAISE(IGNORE); END",
         "schema;"},
        {"CREATE VIEW mine AS SELECT * FROM qa_runs; VACUUM", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *name = g_strdup_printf("named-%zu.db", i);
        g_autoptr(Db) db = open_named(name);
        add_lot(db, "A");
        add_lot(db, "B");
        tamper(db, CASES[i][0]);
        EXPECT(db, NULL, CASES[i][1]);
    }
}

static void add_content(Db *db, const char *key)
{
    sql_begin(db, SURVIVE_CRASH);
    sql_run(db, "INSERT INTO contents (hash, data) VALUES (?, x'')", "s", key);
    commit(db);
}

static void test_only_a_head_shows_deleted_last_entries(void)
{
    g_autoptr(Db) db = open_named("cut.db");
    add_content(db, "a");
    add_content(db, "b");
    ChainLink link = last_link(db);
    HashText head = hash_text(&link.hash);
    add_content(db, "c");
    EXPECT(db, head.text, "");

    tamper(db, "DELETE FROM entries WHERE number = 2; DELETE FROM contents WHERE hash = 'b'");
    EXPECT(db, NULL, "chain;");
    tamper(db, "DELETE FROM entries WHERE number = 3; DELETE FROM contents WHERE hash = 'c'");
    EXPECT(db, NULL, "");
    EXPECT(db, head.text, "head;");
    add_content(db, "B");
    EXPECT(db, head.text, "head;");
}

static void test_a_new_column_keeps_old_hashes(void)
{
    g_autoptr(Db) old = open_named("grown.db");
    add_lot(old, "A");
    tamper(old, "ALTER TABLE verdicts ADD COLUMN a TEXT;"
                "ALTER TABLE verdicts ADD COLUMN b REAL NOT NULL DEFAULT 0");
    g_autoptr(Db) db = open_named("grown.db");
    add_lot(db, "B");
    EXPECT(db, NULL, "schema;");
    tamper(db, "UPDATE verdicts SET b = 1 WHERE run = " RUN);
    EXPECT(db, NULL, "schema;edited verdicts A A-0002;");
}

static void test_every_row_is_sealed(void)
{
    g_autoptr(Db) db = open_named("past.db");
    sql_run(db, "INSERT INTO contents (hash, data) VALUES ('k', x'')", "");
    g_assert_false(sql_check(db, NULL));
    add_content(db, "k");
    EXPECT(db, NULL, "");
}

static void refused(Db *db, Entry *entry, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(db_add_entries(db, &entry, 1, &error));
    if (words)
        assert_error_says(error, words);
}

static void test_entries_are_copied(void)
{
    g_autoptr(Db) from = open_named("from.db");
    g_autoptr(Db) to = open_named("to.db");
    add_lot(from, "A");
    add_content(from, "k");
    add_lot(to, "B"); /* with the same setup and limits */
    ChainLink link = last_link(from);
    g_autoptr(Entry) first = db_read_entry(from, &link.chain, 1, NULL);
    g_autoptr(Entry) second = db_read_entry(from, &link.chain, 2, NULL);

    refused(to, second, "out of sequence");
    g_assert_true(db_add_entries(to, (Entry *[]){first, first}, 2, NULL));
    for (int part = 0; part < 2; part++) {
        Slice sound = slice_of(part ? second->rows : second->manifest);
        for (size_t bit = 0; bit < 8 * sound.size; bit++) {
            uint8_t *bytes = g_memdup2(sound.data, sound.size);
            bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
            g_autoptr(GBytes) flipped = g_bytes_new_take(bytes, sound.size);
            Entry bad = *second;
            *(part ? &bad.rows : &bad.manifest) = flipped;
            refused(to, &bad, NULL);
        }
    }
    g_assert_true(db_add_entries(to, (Entry *[]){first, second}, 2, NULL));
    add_lot(to, "C");
    EXPECT(to, hash_text(&link.hash).text, "");
    g_assert_cmpint(sql_integer(to, "SELECT count(*) FROM runs", ""), ==, 6);
    g_assert_cmpint(last_link(to).number, ==, 2);

    second->link.hash.bytes[0] ^= 1;
    refused(to, second, "differs");
    tamper(to, "DELETE FROM verdicts WHERE run = " RUN);
    EXPECT(to, NULL, "deleted verdicts A A-0002;");
    g_assert_null(db_read_entry(to, &link.chain, 1, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chain/format", test_format);
    g_test_add_func("/chain/covers-every-column", test_covers_every_column);
    g_test_add_func("/chain/names-the-row", test_names_the_row);
    g_test_add_func("/chain/only-a-head-shows-deleted-last-entries",
                    test_only_a_head_shows_deleted_last_entries);
    g_test_add_func("/chain/a-new-column-keeps-old-hashes", test_a_new_column_keeps_old_hashes);
    g_test_add_func("/chain/every-row-is-sealed", test_every_row_is_sealed);
    g_test_add_func("/chain/entries-are-copied", test_entries_are_copied);
    return g_test_run();
}
