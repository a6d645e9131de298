/* The qa_* views must stay compatible, because people write their own queries on them. */
#include "db/sql.h"
#include "station/lot/qa.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"

#include <string.h>

#define OF_RUN "run lot supplier part serial started_at counts simulated "

/* Columns may be added at the end. None may be renamed, moved or removed. */
static const char *const PROMISED[][2] = {
    {"qa_lots",
     "lot supplier part size date_code procedure opened_at resubmits decision decided_at "
     "closed_at disposition inspected failed simulated level letter every_module "
     "major_aql major_severity major_n major_ac major_re "
     "minor_aql minor_severity minor_n minor_ac minor_re plan_decision uuid "
     "cancelled_at released scrapped scheme critical"},
    {"qa_runs", "run lot supplier part serial started_at ended_at verdict class reason counts "
                "void_reason operator station procedure software simulated scanned_as"},
    {"qa_measurements",
     OF_RUN "step name value unit low high verdict class detail "
            "min typical max floor ceiling condition origin uncertainty marginal"},
    {"qa_defects", OF_RUN "step kind x y x_mm y_mm length_mm width_mm rule"},
    {"qa_actions", "made_at user kind value reason lot supplier part serial run with_pin"},
};

static Db *db;
static char *manual;

static void answers(const char *sql, const char *expected)
{
    g_auto(GStrv) rows = rows_all_texts(sql_query(db, sql, ""));
    g_assert_no_error(db->error);
    g_autofree char *all = g_strjoinv(" ", rows);
    g_assert_cmpstr(all, ==, expected);
}

static void test_columns(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(PROMISED); i++) {
        g_auto(GStrv) columns = rows_all_texts(
            sql_query(db, "SELECT name FROM pragma_table_info(?)", "s", PROMISED[i][0]));
        g_autofree char *all = g_strjoinv(" ", columns);
        g_assert_cmpstr(all, ==, PROMISED[i][1]);

        g_autofree char *heading = g_strconcat("### ", PROMISED[i][0], NULL);
        const char *section = strstr(manual, heading);
        g_assert_nonnull(section);
        for (char **column = columns; *column; column++) {
            g_autofree char *quoted = g_strdup_printf("`%s`", *column);
            if (!g_strstr_len(section, strstr(section, "```") - section, quoted))
                g_test_fail_printf("%s.%s is not in the manual", PROMISED[i][0], *column);
        }
    }
}

static void test_one_row_each(void)
{
#define SAME_COUNT(table)                                                                         \
    answers("SELECT count(*) > 0 AND count(*) = (SELECT count(*) FROM " table ") FROM qa_" table, \
            "1")
    SAME_COUNT("lots");
    SAME_COUNT("runs");
    SAME_COUNT("measurements");
    SAME_COUNT("defects");
    SAME_COUNT("actions");
}

static void test_contents(void)
{
    /* MIL-STD-105E: 500 modules at level II are letter H; AQL 0.4 is 32, 0, 1 and 1.5 is 50, 2, 3.
     */
    answers("SELECT format('%s %d %d %d %d %d %d', letter, major_n, major_ac, major_re, minor_n,"
            " minor_ac, minor_re) FROM qa_lots WHERE lot = 'GOOD'",
            "H 32 0 1 50 2 3");
    answers("SELECT format('%s:%s,%d,%d,%s,%d', lot, decision, inspected, failed, disposition,"
            " decided_at IS NOT NULL) FROM qa_lots WHERE supplier = 'acme' ORDER BY opened_at",
            "GOOD:accept,50,0,,1 BAD:reject,49,49,return,1 PART:pending,3,0,,0");
    answers("SELECT DISTINCT verdict FROM qa_runs ORDER BY 1", "error fail interrupted pass");
    answers("SELECT format('%s %d %s', serial, counts, void_reason) FROM qa_runs"
            " WHERE void_reason IS NOT NULL",
            "BAD-0001 0 bent pin");
    answers("SELECT DISTINCT format('%s %g %g %s', step, min, max, unit) FROM qa_measurements"
            " WHERE name = 'idd'",
            "Supply current 0.0032 0.0043 A");
    answers("SELECT format('%s %s', lot, serial) FROM qa_actions"
            " WHERE kind = 'void' AND supplier = 'ACME'",
            "BAD BAD-0001");
}

static void test_examples(void)
{
    g_auto(GStrv) blocks = g_strsplit(manual, "```sql\n", -1);
    g_assert_cmpuint(g_strv_length(blocks), >, G_N_ELEMENTS(PROMISED));
    for (char **sql = blocks + 1; *sql; sql++) {
        sqlite3_stmt *statement = NULL;
        sqlite3_prepare_v2(db->sqlite, *sql, -1, &statement, NULL);
        if (sqlite3_step(statement) != SQLITE_ROW)
            g_test_fail_printf("%.40s: %s", *sql, sqlite3_errmsg(db->sqlite));
        sqlite3_finalize(statement);
    }
}

static void fill(void)
{
    lot_record_free(populate_lot(db, &(MadeUpLot){"GOOD", "Acme", .size = 500, .troubled = 0.5}));
    g_autoptr(LotRecord) bad =
        populate_lot(db, &(MadeUpLot){"BAD", "Acme", .size = 500, .failing = 1});
    lot_record_free(populate_lot(db, &(MadeUpLot){"PART", "Acme", .size = 500, .tested = 3}));
    lot_record_free(
        populate_lot(db, &(MadeUpLot){"MIXED", .size = 500, .failing = 0.5, .troubled = 1}));
    g_assert_true(user_add(db, "qa", "2468", NULL, NULL));
    g_assert_true(qa_void(db, bad, "BAD-0001", &(Signature){"qa", "bent pin", "2468"}, NULL));
    g_assert_true(qa_dispose(db, bad, "sort", &(Signature){"qa", "urgent", NULL}, NULL));
    g_assert_true(qa_dispose(db, bad, "return", &(Signature){"qa", "too many", NULL}, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *path = scratch_path("views.db"),
                    *page = source_path("docs/reference/database.md");
    g_assert_true(g_file_get_contents(page, &manual, NULL, NULL));
    db = db_open(path, DB_CREATE, NULL);
    fill();
    g_test_add_func("/views/columns", test_columns);
    g_test_add_func("/views/one-row-each", test_one_row_each);
    g_test_add_func("/views/contents", test_contents);
    g_test_add_func("/views/examples", test_examples);
    int status = g_test_run();
    db_close(db);
    g_free(manual);
    return status;
}
