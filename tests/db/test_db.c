#include "db/history.h"
#include "db/lots.h"
#include "db/runs.h"
#include "db/sql.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <math.h>
#include <string.h>

static Db *fresh(const char *name)
{
    g_autofree char *path = scratch_path(name);
    g_autoptr(GError) error = NULL;
    Db *db = db_open(path, DB_CREATE, &error);
    g_assert_no_error(error);
    return db;
}

static void expect_refusal(const char *name, ErrorCode code, const char *words)
{
    g_autofree char *path = scratch_path(name);
    g_autoptr(GError) error = NULL;
    g_assert_null(db_open(path, DB_EXISTING, &error));
    g_assert_error(error, LCDQA_ERROR, (int)code);
    assert_error_says(error, name);
    assert_error_says(error, words);
}

static void tamper(const char *name, const char *sql)
{
    g_autofree char *path = scratch_path(name);
    sqlite3 *sqlite = NULL;
    sqlite3_open(path, &sqlite);
    g_assert_cmpint(sqlite3_exec(sqlite, sql, NULL, NULL, NULL), ==, SQLITE_OK);
    sqlite3_close(sqlite);
}

static GArray *one(const void *record, guint size)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, size), record, record ? 1 : 0);
}

static Uuid start_run(Db *db, const Uuid *lot, const char *serial, const char *text)
{
    g_autoptr(GArray) sources = one(&(SourceRecord){"p.lua", text}, sizeof(SourceRecord));
    g_autoptr(GArray) instruments =
        one(&(InstrumentRecord){"meter", "scpi-dmm", "34465A", .serial = "MY1"},
            sizeof(InstrumentRecord));
    g_autoptr(GArray) waivers =
        one(&(WaiverRecord){"vop", "the sheet contradicts itself"}, sizeof(WaiverRecord));
    RunRecord record = {.lot = lot,
                        .serial = serial,
                        .operator_name = "op",
                        .station = "one",
                        .part = "P",
                        .procedure = "p",
                        .sources = sources,
                        .instruments = instruments,
                        .waivers = waivers};
    Uuid run;
    g_assert_true(db_start_run(db, &record, &run, NULL));
    return run;
}

static bool add_step(Db *db, const Uuid *run, const char *verdict, GBytes *capture)
{
    MeasurementRecord measurement = {
        {"idd", "A", 0.0032, NAN, 0.0043, NAN, NAN, "5 V", "§5", "major"},
        0.004,
        0.004,
        0.004,
        .verdict = verdict};
    g_autoptr(GArray) measurements = one(&measurement, sizeof measurement);
    g_autoptr(GArray) defects =
        one(&(DefectRecord){.kind = "missing_row", .x = NAN, .y = 5}, sizeof(DefectRecord));
    g_autoptr(GArray) attachments =
        one(capture ? &(AttachmentRecord){"capture.sr", capture} : NULL, sizeof(AttachmentRecord));
    StepRecord step = {0, "Current", "pass", NULL, 1, 0.1, measurements, defects, attachments};
    return db_add_step(db, run, &step, NULL);
}

static LotRecord *add_lot(Db *db, const char *name)
{
    LotRecord lot = {.name = (char *)name,
                     .part = "P",
                     .part_file = "P",
                     .procedure = "p",
                     .size = 3,
                     .major = {.severity = "normal"},
                     .minor = {.severity = "normal"},
                     .supplier = "",
                     .serials = (char *[]){"b", "a", NULL}};
    g_assert_true(db_add_lot(db, &lot, NULL));
    return db_find_lot(db, name, NULL);
}

static void test_refuses_files_that_are_not_ours(void)
{
    expect_refusal("absent.db", ERROR_INPUT, "no such database");

    g_free(
        scratch_file("letter.db", "Dear supplier, this is not a database, however long it gets."));
    expect_refusal("letter.db", ERROR_STORAGE, "not a database");

    tamper("other.db", "CREATE TABLE songs (title)");
    expect_refusal("other.db", ERROR_STORAGE, "another program's");

    db_close(fresh("newer.db"));
    tamper("newer.db", "PRAGMA user_version = 999");
    expect_refusal("newer.db", ERROR_STORAGE, "upgrade lcdqa");
}

static void test_uses_wal(void)
{
    g_autoptr(Db) db = fresh("wal.db");
    g_assert_cmpint(sql_integer(db, "SELECT journal_mode = 'wal' FROM pragma_journal_mode", ""), ==,
                    1);
}

static void test_names_stay_text(void)
{
    static const char name[] = "x'); DROP TABLE lots; --";
    g_autoptr(Db) db = fresh("text.db");
    g_autoptr(LotRecord) lot = add_lot(db, name);
    g_assert_cmpstr(lot->name, ==, name);
    g_assert_cmpstrv(lot->serials, ((const char *[]){"b", "a", NULL}));
    g_assert_true(
        g_regex_match_simple("^\\d{4}-\\d\\d-\\d\\dT[\\d:.]{12}Z$", lot->opened_at, 0, 0));

    g_autoptr(GError) error = NULL;
    g_assert_false(db_add_lot(db, lot, &error));
    g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
}

static void test_append_only(void)
{
    g_autoptr(Db) db = fresh("append.db");
    g_autoptr(LotRecord) lot = add_lot(db, "L");
    g_autoptr(GBytes) capture = g_bytes_new_static("\0\1", 2);
    Uuid run = start_run(db, &lot->uuid, "a", "text");
    g_assert_true(add_step(db, &run, "fail", capture));
    g_assert_true(db_end_run(db, &run, &(VerdictRecord){"fail", "major", .reason = "idd"}, NULL));
    g_assert_false(db_end_run(db, &run, &(VerdictRecord){.verdict = "pass"}, NULL));

    static const char *const attempts[] = {
        "UPDATE verdicts SET verdict = 'pass'",
        "DELETE FROM verdicts",
        "UPDATE measurements SET value = 0",
        "DELETE FROM measurements",
        "UPDATE limits SET max = 1",
        "DELETE FROM defects",
        "UPDATE runs SET serial = 'b'",
        "UPDATE lots SET size = 1",
        "DELETE FROM lot_serials",
        "UPDATE contents SET data = x''",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(attempts); i++) {
        g_autoptr(GError) error = NULL;
        sql_script(db, attempts[i]);
        g_assert_false(sql_check(db, &error));
        assert_error_says(error, "append-only");
    }
    g_autoptr(GBytes) kept = db_find_attachment(db, &lot->uuid, "a", "capture.sr", NULL);
    g_assert_true(g_bytes_equal(kept, capture));
}

static void test_texts_are_stored_once(void)
{
    g_autoptr(Db) db = fresh("once.db");
    start_run(db, NULL, "a", "abc");
    start_run(db, NULL, "b", "abc");
    start_run(db, NULL, "c", "edited");
    g_assert_cmpint(sql_integer(db, "SELECT count(*) FROM contents", ""), ==, 2);
    g_assert_cmpint(sql_integer(db, "SELECT count(DISTINCT setup) FROM runs", ""), ==, 2);

    /* FIPS 180's first example. */
    const char *hash = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    g_assert_cmpint(sql_integer(db, "SELECT length(data) FROM contents WHERE hash = ?", "s", hash),
                    ==, 3);
}

static void test_a_step_is_all_or_nothing(void)
{
    g_autoptr(Db) db = fresh("atomic.db");
    Uuid run = start_run(db, NULL, "a", "text");
    g_assert_false(add_step(db, &run, "no such verdict", NULL));
    g_assert_cmpint(sql_integer(db, "SELECT count(*) FROM steps", ""), ==, 0);
    g_assert_true(add_step(db, &run, "pass", NULL));

    g_autoptr(Db) reader = fresh("atomic.db");
    g_assert_cmpint(
        sql_integer(reader, "SELECT count(*) FROM measurements WHERE value = 0.004 AND low IS NULL",
                    ""),
        ==, 1);
}

/* SQLite reports a file that may not grow as a full disk. */
static void test_a_full_disk_loses_nothing(void)
{
    g_autoptr(Db) db = fresh("full.db");
    Uuid run = start_run(db, NULL, "a", "text");
    g_autofree char *reason = g_strnfill(50000, 'x');
    VerdictRecord verdict = {"error", .reason = reason};
    sql_script(db, "PRAGMA max_page_count = 1");
    g_autoptr(GError) error = NULL;
    g_assert_false(db_end_run(db, &run, &verdict, &error));
    assert_error_says(error, "the disk is full");

    sql_script(db, "PRAGMA max_page_count = 1000");
    g_assert_true(db_end_run(db, &run, &verdict, NULL));
    g_assert_cmpint(sql_integer(db, "SELECT count(*) FROM entries", ""), ==, 2);
}

static void expect_verdict(Db *db, const char *serial, const char *verdict)
{
    g_autoptr(History) history = db_serial_history(db, serial, NULL);
    g_assert_cmpstr(g_array_index(history->runs, StoredRun, 0).verdict, ==, verdict);
}

static void test_several_runs_are_open_at_once(void)
{
    g_autoptr(Db) db = fresh("open.db");
    Uuid a = start_run(db, NULL, "a", "text"), b = start_run(db, NULL, "b", "text");
    start_run(db, NULL, "c", "text");
    expect_verdict(db, "a", "running");
    g_assert_true(db_end_run(db, &a, &(VerdictRecord){.verdict = "pass"}, NULL));
    db_leave_run(db, &b);
    expect_verdict(db, "a", "pass");
    expect_verdict(db, "b", "interrupted");
    expect_verdict(db, "c", "running");
}

static void *write_runs(void *serial)
{
    g_autoptr(Db) db = fresh("threads.db");
    for (int i = 0; i < 10; i++) {
        Uuid run = start_run(db, NULL, serial, "text");
        g_assert_true(add_step(db, &run, "pass", NULL));
        g_assert_true(db_end_run(db, &run, &(VerdictRecord){.verdict = "pass"}, NULL));
    }
    return NULL;
}

static void test_threads_share_a_file(void)
{
    g_autoptr(Db) db = fresh("threads.db");
    GThread *threads[4];
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        threads[i] = g_thread_new("nest", write_runs, "a");
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        g_thread_join(threads[i]);
    g_assert_cmpint(sql_integer(db, "SELECT count(DISTINCT tick) FROM runs", ""), ==, 40);
    g_assert_cmpint(sql_integer(db, "SELECT max(number) FROM entries", ""), ==, 120);
}

static void test_uuids(void)
{
    Uuid first = uuid_new();
    g_usleep(2000);
    Uuid second = uuid_new();
    g_assert_true(g_uuid_string_is_valid(first.text));
    g_assert_cmpint(first.text[14], ==, '7');
    g_assert_cmpstr(first.text, <, second.text);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/db/refuses-files-that-are-not-ours", test_refuses_files_that_are_not_ours);
    g_test_add_func("/db/uses-wal", test_uses_wal);
    g_test_add_func("/db/names-stay-text", test_names_stay_text);
    g_test_add_func("/db/append-only", test_append_only);
    g_test_add_func("/db/texts-are-stored-once", test_texts_are_stored_once);
    g_test_add_func("/db/a-step-is-all-or-nothing", test_a_step_is_all_or_nothing);
    g_test_add_func("/db/a-full-disk-loses-nothing", test_a_full_disk_loses_nothing);
    g_test_add_func("/db/several-runs-are-open-at-once", test_several_runs_are_open_at_once);
    g_test_add_func("/db/threads-share-a-file", test_threads_share_a_file);
    g_test_add_func("/db/uuids", test_uuids);
    return g_test_run();
}
