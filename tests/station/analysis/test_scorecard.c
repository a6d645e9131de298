#include "station/analysis/history/search.h"
#include "station/analysis/scorecard/scorecard.h"
#include "station/lot/request.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"

#include <math.h>

static Db *new_db(const char *name)
{
    g_autofree char *path = scratch_path(name);
    return db_open(path, DB_CREATE, NULL);
}

static void add_lot(Db *db, MadeUpLot lot)
{
    lot_record_free(populate_lot(db, &lot));
}

static Scorecard *read_card(Db *db, const char *from, const char *to, const char *zone_name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GTimeZone) zone = g_time_zone_new_identifier(zone_name);
    Scorecard *card = scorecard_read(db, &(Period){from, to, zone}, &error);
    g_assert_no_error(error);
    return card;
}

static void test_counts(void)
{
    g_autoptr(Db) db = new_db("counts.db");
    add_lot(db, (MadeUpLot){"A1", "Acme", .size = 6, .opened_on = "2025-03-01"});
    add_lot(db, (MadeUpLot){"A2", "ACME Co., Ltd.", .size = 2, .failing = 1, .troubled = 1,
                            .opened_on = "2025-03-02"});
    add_lot(db, (MadeUpLot){"A3", "Acme", .size = 6, .tested = 2, .opened_on = "2025-03-03"});
    add_lot(db, (MadeUpLot){"B1", "Beta", .size = 5, .opened_on = "2025-04-01"});
    g_autoptr(LotRecord) rejected = db_find_lot(db, "A2", NULL);
    g_assert_true(request_issue(db, rejected, "2025-03-02", "2025-03-09", "qa", NULL));

    g_autoptr(Scorecard) card = read_card(db, NULL, NULL, "UTC");
    g_assert_cmpuint(card->scores->len, ==, 2);
    const Score *acme = &g_array_index(card->scores, Score, 0);
    g_assert_cmpstr(acme->supplier, ==, "Acme");
    g_assert_true(acme->lots == 3 && acme->accepted == 1 && acme->rejected == 1);
    g_assert_true(acme->inspected == 10 && acme->failed == 2);
    g_assert_true(acme->acceptance == 0.5 && acme->per_million == 200000);
    g_assert_true(acme->first_pass_yield == 0.8);
    g_assert_true(acme->open_requests == 1 && acme->overdue == 1);
    int caused = 0;
    EACH(Cause, cause, acme->causes)
    caused += cause->major + cause->minor;
    g_assert_cmpint(caused, ==, 2);
    g_assert_true(card->total.per_million == 133333);

    /* B1 was opened at 08:00 UTC, when it was still March in Honolulu. */
    g_autoptr(Scorecard) april = read_card(db, "2025-04-01", NULL, "UTC");
    g_autoptr(Scorecard) march = read_card(db, "2025-03-31", "2025-03-31", "Pacific/Honolulu");
    g_autoptr(Scorecard) none = read_card(db, "2025-04-01", NULL, "Pacific/Honolulu");
    g_assert_true(april->total.lots == 1 && march->total.lots == 1 && none->total.lots == 0);
    g_assert_true(isnan(none->total.acceptance) && none->total.open_requests == 1);
}

static void test_drift(void)
{
    g_autoptr(Db) db = new_db("drift.db");
    for (int i = 0; i < 16; i++) {
        g_autofree char *name = g_strdup_printf("L%d", i);
        add_lot(db, (MadeUpLot){name, i % 2 ? "Rising" : "Steady", .size = 8, .seed = (guint32)i,
                                .idd_shift = i % 2 ? (i - 8) * 4e-5 : 0});
    }
    g_autoptr(Scorecard) card = read_card(db, NULL, NULL, "UTC");
    const GArray *drifts = g_array_index(card->scores, Score, 0).drifts;
    g_assert_cmpuint(drifts->len, ==, 1);
    g_assert_cmpstr(g_array_index(drifts, ScoreDrift, 0).name, ==, "idd");
    g_assert_cmpfloat_with_epsilon(g_array_index(drifts, ScoreDrift, 0).drift.slope, 8e-5, 2e-5);
    g_assert_cmpuint(g_array_index(card->scores, Score, 1).drifts->len, ==, 0);
}

/* The module also fails `late`, which is then withdrawn, and `unstored`, which was withdrawn before
 * it was ever stored as a failure. */
static void add_doubtful_run(Db *db, const Uuid *lot)
{
    static const char *const NAMES[] = {"sound", "late", "unstored"};
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, 1);
    g_autoptr(GArray) failed = g_array_new(FALSE, FALSE, sizeof(MeasurementRecord));
    RunRecord record = {lot,
                        "S",
                        "op",
                        "bench",
                        true,
                        "PG12864A-O:white",
                        "incoming",
                        .sources = none,
                        .instruments = none,
                        .waivers = none};
    Uuid run;
    g_assert_true(db_start_run(db, &record, &run, NULL));
    for (int i = 0; i < 3; i++) {
        MeasurementRecord it = {{NAMES[i], "V", NAN, NAN, 1, NAN, NAN, "", "house", "major"},
                                2,
                                NAN,
                                NAN,
                                "fail",
                                .defect_class = "major"};
        g_array_append_val(failed, it);
        g_assert_true(
            i == 2 ||
            db_add_failure(db, &run, &(FailureRecord){"Step", NAMES[i], "major", NULL}, NULL));
    }
    StepRecord step = {0, "Step", "fail", NULL, 1, 1, failed, none, none};
    g_assert_true(db_add_step(db, &run, &step, NULL) &&
                  db_withdraw_failure(db, &run, "late", NULL));
    g_assert_true(db_end_run(db, &run, &(VerdictRecord){"fail", "major", "sound", false}, NULL));
}

static void test_withdrawn_failures(void)
{
    g_autoptr(Db) db = new_db("withdrawn.db");
    g_autoptr(LotRecord) lot = populate_lot(db, &(MadeUpLot){"W", .size = 4, .tested = 1});
    add_doubtful_run(db, &lot->uuid);
    g_autoptr(Scorecard) card = read_card(db, NULL, NULL, "UTC");
    g_autoptr(Report) report = report_read(db, "W", NULL);
    const GArray *lists[] = {card->total.causes, report->causes};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        g_assert_cmpuint(lists[i]->len, ==, 1);
        g_assert_cmpstr(g_array_index(lists[i], Cause, 0).name, ==, "sound");
    }
    int failures = 0;
    for (guint i = 0; i < report->series->len; i++)
        failures += ((const Series *)report->series->pdata[i])->outcomes[OUTCOME_FAIL];
    g_assert_cmpint(failures, ==, 1);
}

static void test_held_and_cancelled_lots(void)
{
    g_autoptr(Db) db = new_db("states.db");
    const char *const again[] = {"BAD-0001", NULL};
    add_lot(db, (MadeUpLot){"BAD", .size = 2, .failing = 1});
    add_lot(db, (MadeUpLot){"held", .size = 2, .serials = again});
    add_lot(db, (MadeUpLot){"pending", .size = 3, .tested = 1});
    g_autoptr(LotRecord) lot = populate_lot(db, &(MadeUpLot){"cancelled", .size = 3, .tested = 1});
    ActionRecord cancel = {"cancel", lot->uuid.text, .user = "qa", .reason = "twice"};
    g_assert_true(db_add_action(db, &cancel, NULL));

    g_autoptr(LotList) pending = search_lots(db, &(LotFilter){.decision = "pending"}, NULL);
    g_assert_cmpint(pending->matching, ==, 3);
    EACH(LotRow, row, pending->rows)
    g_assert_cmpstr(lot_row_state(row), ==, row->name);
    g_autoptr(LotList) held = search_lots(db, &(LotFilter){.decision = "held", .limit = 1}, NULL);
    g_assert_cmpint(held->matching, ==, 1);
    g_assert_cmpstr(g_array_index(held->rows, LotRow, 0).name, ==, "held");
    g_autoptr(Scorecard) card = read_card(db, NULL, NULL, "UTC");
    g_assert_true(card->left_out == 1 && card->total.undecided == 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scorecard/counts", test_counts);
    g_test_add_func("/scorecard/drift", test_drift);
    g_test_add_func("/scorecard/withdrawn-failures", test_withdrawn_failures);
    g_test_add_func("/scorecard/held-and-cancelled-lots", test_held_and_cancelled_lots);
    return g_test_run();
}
