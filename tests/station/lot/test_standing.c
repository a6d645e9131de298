/* Lots from opening to decision. A lot of 1,000 has major n 125, Ac 1 and minor n 80, Ac 3. */
#include "db/runs.h"
#include "db/sql.h"
#include "station/lot/lot.h"
#include "station/lot/qa.h"
#include "station/lot/sample.h"
#include "station/lot/standing.h"
#include "tests/support/files.h"
#include "tests/support/samples.h"

#define PART "WG12864A-TMC-V"

static Db *db;
static bool on_simulator;
static const Signature QA = {"qa", "because", "2468"};

static PlanRequest request; /* for the lots that are opened next */

static LotRecord *try_lot(const char *supplier, int size, GStrv serials, GError **error)
{
    g_autofree char *name = g_uuid_string_random();
    LotRecord draft = {.name = name,
                       .part = PART,
                       .part_file = PART,
                       .procedure = "electrical",
                       .size = size,
                       .supplier = (char *)supplier,
                       .serials = serials};
    LotRecord *lot = lot_open(db, &draft, &(LotForm){.plan = request}, error);
    g_strfreev(draft.sample);
    return lot;
}

static LotRecord *new_lot(const char *supplier, int size)
{
    return try_lot(supplier, size, NULL, NULL);
}

/* `outcome` is "pass", a class, "error", "aborted", or NULL for an interrupted run. */
static void add_run(const LotRecord *lot, const char *serial, const char *outcome)
{
    RunRecord record = bare_run_record(&lot->uuid, serial);
    record.part = PART;
    record.simulated = on_simulator;
    Uuid run;
    g_assert_true(db_start_run(db, &record, &run, NULL));
    bool failed = outcome && (*outcome == 'm' || *outcome == 'c');
    if (outcome)
        g_assert_true(db_end_run(
            db, &run,
            &(VerdictRecord){failed ? "fail" : outcome, .defect_class = failed ? outcome : NULL},
            NULL));
    db_leave_run(db, &run);
}

static void add_runs(const LotRecord *lot, int first, int last, const char *outcome)
{
    for (int i = first; i <= last; i++) {
        g_autofree char *serial = g_strdup_printf("%s-%d", lot->name, i);
        add_run(lot, serial, outcome);
    }
}

static void expect(const LotRecord *lot, const char *decision, int left, int majors, int minors)
{
    g_autoptr(Standing) standing = standing_settle(db, lot, NULL);
    g_autofree char *found =
        g_strdup_printf("%s %d %d %d", DECISION_NAMES[standing->decision], standing->left,
                        standing->major.defective, standing->minor.defective);
    g_autofree char *wanted = g_strdup_printf("%s %d %d %d", decision, left, majors, minors);
    g_assert_cmpstr(found, ==, wanted);
    g_assert_cmpint(
        sql_integer(
            db,
            "SELECT ? = coalesce((SELECT decision FROM latest_decisions WHERE lot = ?), 'pending')",
            "ss", decision, lot->uuid.text),
        ==, 1);
}

static void test_accepts_at_ac(void)
{
    g_autoptr(LotRecord) lot = new_lot("", 1000);
    add_runs(lot, 1, 3, "minor");
    add_runs(lot, 4, 80, "pass");
    add_runs(lot, 81, 82, "minor"); /* beyond the minor class's n */
    add_runs(lot, 83, 123, "pass");
    add_runs(lot, 124, 124, "major");
    expect(lot, "pending", 1, 1, 3);
    add_runs(lot, 125, 125, "pass");
    expect(lot, "accept", 0, 1, 3);
    add_runs(lot, 126, 126, "major"); /* beyond the sample */
    expect(lot, "accept", 0, 1, 3);

    /* MIL-STD-105E: at AQL 0.4, the plan for 200 modules has Re 3. */
    add_runs(lot, 127, 127, "major");
    expect(lot, "pending", 0, 1, 3);
}

static void test_rejects_at_once_at_re(void)
{
    g_autoptr(LotRecord) majors = new_lot("", 1000);
    add_runs(majors, 1, 2, "major");
    expect(majors, "reject", 123, 2, 0);

    g_autoptr(LotRecord) minors = new_lot("", 1000);
    add_runs(minors, 1, 76, "pass");
    add_runs(minors, 77, 80, "minor");
    expect(minors, "reject", 45, 0, 4);
}

static void test_only_the_first_decided_run_counts(void)
{
    g_autoptr(LotRecord) lot = new_lot("", 1);
    add_run(lot, "1", "error");
    add_run(lot, "1", "aborted");
    add_run(lot, "1", NULL);
    expect(lot, "pending", 1, 0, 0);
    g_assert_false(qa_void(db, lot, "1", &QA, NULL));
    add_run(lot, "1", "major");
    add_run(lot, "1", "pass");
    expect(lot, "reject", 0, 1, 0);

    g_assert_false(qa_void(db, lot, "1", &(Signature){"qa", .pin = QA.pin}, NULL));
    g_assert_false(qa_void(db, lot, "1", &(Signature){"qa", " ", QA.pin}, NULL));
    g_assert_true(qa_void(db, lot, "1", &QA, NULL));
    expect(lot, "accept", 0, 0, 0);
    g_assert_true(qa_void(db, lot, "1", &QA, NULL));
    expect(lot, "pending", 1, 0, 0);
}

static void test_a_drawn_sample_counts_in_its_own_order(void)
{
    g_auto(GStrv) serials = g_new0(char *, 1001);
    for (int i = 0; i < 1000; i++)
        serials[i] = g_strdup_printf("listed-%d", i);
    g_autoptr(LotRecord) lot = try_lot("", 1000, serials, NULL);
    g_assert_cmpuint(g_strv_length(lot->sample), ==, 125);

    for (int i = 0; i < 50; i++)
        if (!g_strv_contains((const char *const *)lot->sample, serials[i]))
            add_run(lot, serials[i], "major");
    expect(lot, "pending", 125, 0, 0);
    for (int i = 124; i > 0; i--)
        add_run(lot, lot->sample[i], i >= 77 ? "minor" : "pass");
    expect(lot, "pending", 1, 0, 3);

    g_autoptr(Standing) standing = standing_read(db, lot, NULL);
    g_auto(GStrv) wanted = standing_wanted(standing, lot);
    g_assert_cmpstrv(wanted, ((const char *[]){lot->sample[0], NULL}));
}

/* Each of 5 serials should be in each of 3 places 1,000 times; sigma is 28. */
static void test_the_draw_is_fair(void)
{
    g_random_set_seed(105);
    int counts[3][5] = {0};
    for (int round = 0; round < 5000; round++) {
        g_auto(GStrv) drawn = sample_draw((const char *[]){"0", "1", "2", "3", "4", NULL}, 3);
        g_assert_true(*drawn[0] != *drawn[1] && *drawn[1] != *drawn[2] && *drawn[0] != *drawn[2]);
        for (int place = 0; place < 3; place++)
            counts[place][*drawn[place] - '0']++;
    }
    for (int i = 0; i < 15; i++)
        g_assert_cmpint(abs(counts[i / 5][i % 5] - 1000), <, 120);
}

static void decide_lots(const char *supplier, int count, const char *outcome)
{
    for (int i = 0; i < count; i++) {
        g_autoptr(LotRecord) lot = new_lot(supplier, 1);
        add_run(lot, lot->name, outcome);
        standing_free(standing_settle(db, lot, NULL));
    }
}

static void expect_due(const char *supplier, const char *major, const char *minor)
{
    g_autoptr(LotRecord) lot = new_lot(supplier, 1000);
    g_assert_cmpstr(lot->major.severity, ==, major);
    g_assert_cmpstr(lot->minor.severity, ==, minor);
}

/* A lot of 13 at AQL 10 and level III has n 5 and Ac 1; one of 20 has n 8 and Ac 2. */
static void inspect_iso_lots(int count, int size, int minors)
{
    request = (PlanRequest){"III", "10", "10", .scheme = "iso2859"};
    for (int i = 0; i < count; i++) {
        g_autoptr(LotRecord) lot = new_lot("Scored", size);
        for (int module = 0; module < lot->minor.n; module++) {
            g_autofree char *serial = g_strdup_printf("%s-%d", lot->name, module);
            add_run(lot, serial, module < minors ? "minor" : "pass");
        }
        standing_free(standing_settle(db, lot, NULL));
    }
}

static void expect_scores(int major, int minor)
{
    Due due;
    g_assert_true(sample_due(db, "Scored", PART, false, &due, NULL));
    g_assert_cmpint(due.major.score, ==, major);
    g_assert_cmpint(due.minor.score, ==, minor);
}

static void test_switching_score(void)
{
    inspect_iso_lots(1, 13, 1);
    inspect_iso_lots(1, 20, 1);
    expect_scores(5, 5);
    inspect_iso_lots(1, 20, 2);
    inspect_iso_lots(7, 20, 0);
    expect_scores(29, 21);
    g_assert_false(qa_approve_reduced(db, "Scored", PART, &QA, NULL));
    inspect_iso_lots(1, 13, 0);
    g_assert_true(qa_approve_reduced(db, "Scored", PART, &QA, NULL));
    expect_due("Scored", "reduced", "normal");
    request = (PlanRequest){0};
    expect_due("Scored", "normal", "normal");
}

static void test_critical_defects_tighten(void)
{
    decide_lots("Unsafe", 2, "critical");
    request.scheme = "c0";
    expect_due("Unsafe", "tightened", "normal");
    request.scheme = NULL;
}

static void test_switches_by_supplier_and_class(void)
{
    g_autoptr(LotRecord) earlier = new_lot("Acme", 1000);
    decide_lots("Acme", 2, "minor");
    expect_due("ACME", "normal", "tightened");
    expect_due("Other", "normal", "normal");
    Due due;
    g_assert_true(sample_due(db, "Acme", "another part", false, &due, NULL));
    g_assert_cmpint(due.minor.severity, ==, SEVERITY_NORMAL);
    g_autoptr(LotRecord) again = db_find_lot(db, earlier->name, NULL);
    g_assert_cmpstr(again->minor.severity, ==, "normal");

    g_assert_false(qa_resume(db, "Acme", PART, &QA, NULL));
    decide_lots("Acme", 5, "minor");
    g_autoptr(GError) error = NULL;
    g_assert_null(try_lot("Acme", 10, NULL, &error));
    g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    g_assert_false(qa_resume(db, "Acme", PART, &(Signature){"qa", .reason = "no PIN"}, NULL));
    g_assert_true(qa_resume(db, "Acme", PART, &QA, NULL));
    expect_due("Acme", "normal", "tightened");
}

static void test_reduced(void)
{
    decide_lots("Good", 9, "pass");
    g_assert_false(qa_approve_reduced(db, "Good", PART, &QA, NULL));
    decide_lots("Good", 1, "pass");
    expect_due("Good", "normal", "normal");
    g_assert_false(
        qa_approve_reduced(db, "Good", PART, &(Signature){"qa", .reason = "no PIN"}, NULL));
    g_assert_true(qa_approve_reduced(db, "Good", PART, &QA, NULL));

    /* Reduced, the major plan is n 50, Ac 0, Re 2. */
    g_autoptr(LotRecord) lot = new_lot("Good", 1000);
    add_runs(lot, 1, 49, "pass");
    add_runs(lot, 50, 50, "major");
    expect(lot, "accept", 0, 1, 0);
    expect_due("Good", "normal", "reduced");
}

static void test_amending_a_drawn_sample(void)
{
    g_auto(GStrv) serials = g_new0(char *, 201);
    for (int i = 0; i < 200; i++)
        serials[i] = g_strdup_printf("drawn-%d", i);
    g_autoptr(LotRecord) lot = try_lot("", 200, serials, NULL);
    add_run(lot, lot->sample[3], "pass");
    g_assert_true(qa_void_module(db, lot, lot->sample[3], &QA, NULL));
    g_autoptr(LotRecord) redrawn = db_find_lot(db, lot->name, NULL);
    g_assert_cmpuint(g_strv_length(redrawn->sample), ==, 32);
    g_assert_false(g_strv_contains((const char *const *)lot->sample, redrawn->sample[3]));

    g_assert_false(qa_amend_size(db, redrawn, 199, &QA, NULL));
    g_assert_true(qa_amend_size(db, redrawn, 500, &QA, NULL));
    g_autoptr(LotRecord) larger = db_find_lot(db, lot->name, NULL);
    for (int i = 0; i < 50; i++) {
        if (i < 32)
            g_assert_cmpstr(larger->sample[i], ==, redrawn->sample[i]);
        add_run(larger, larger->sample[i], "pass");
    }
    expect(larger, "accept", 0, 0, 0);
}

static void test_simulated_lots_earn_real_ones_nothing(void)
{
    on_simulator = true;
    decide_lots("Played", 10, "pass");
    on_simulator = false;
    g_assert_true(qa_approve_reduced(db, "Played", PART, &QA, NULL));
    Due due;
    g_assert_true(sample_due(db, "Played", PART, true, &due, NULL));
    g_assert_cmpint(due.major.severity, ==, SEVERITY_NORMAL);

    g_autoptr(LotRecord) lot = new_lot("Played", 1000);
    g_assert_cmpstr(lot->major.severity, ==, "reduced");
    g_autoptr(Standing) standing = standing_read(db, lot, NULL);
    g_assert_true(sample_admits_bench(db, lot, standing, true, NULL));
    g_assert_false(sample_admits_bench(db, lot, standing, false, NULL));

    /* As from two stations that were apart. */
    g_autoptr(LotRecord) mixed = new_lot("", 1);
    on_simulator = true;
    add_run(mixed, "both", "pass");
    on_simulator = false;
    add_run(mixed, "both", "major");
    expect(mixed, "pending", 0, 0, 0);
    g_assert_true(qa_void(db, mixed, "both", &QA, NULL));
    expect(mixed, "reject", 0, 1, 0);
}

static void test_an_earlier_acceptance_yields_to_a_new_failure(void)
{
    g_autoptr(LotRecord) lot = new_lot("", 500);
    add_runs(lot, 1, 1, "pass");
    DecisionRecord earlier = {"accept", "accept", "accept", .rules = 1};
    g_assert_true(db_add_decision(db, &lot->uuid, &earlier, NULL));
    add_runs(lot, 2, 2, "pass");
    expect(lot, "accept", 48, 0, 0);
    add_runs(lot, 3, 3, "major");
    expect(lot, "reject", 47, 1, 0);
}

/* MIL-STD-105E, Table II-A. Its last plan for AQL 1.5 has n 800 and Ac 21. */
static void test_the_plan_for_that_many(void)
{
    g_assert_cmpint(plan_rejection_number(SCHEME_MIL_105E, 0.4, SEVERITY_NORMAL, 32), ==, 1);
    g_assert_cmpint(plan_rejection_number(SCHEME_MIL_105E, 0.4, SEVERITY_NORMAL, 33), ==, 2);
    g_assert_cmpint(plan_rejection_number(SCHEME_MIL_105E, 0.4, SEVERITY_NORMAL, 126), ==, 3);
    g_assert_cmpint(plan_rejection_number(SCHEME_MIL_105E, 1.5, SEVERITY_NORMAL, 800), ==, 22);
    g_assert_cmpint(plan_rejection_number(SCHEME_MIL_105E, 1.5, SEVERITY_NORMAL, 1600), ==, 43);
}

static void test_resubmissions_do_not_switch(void)
{
    g_autofree char *shipped = source_path("procedures");
    const char *folders[] = {shipped, NULL};
    g_autoptr(LotRecord) lot = new_lot("Again", 1);
    g_assert_null(lot_resubmit(db, folders, lot, &(LotForm){.name = "R1"}, NULL));
    add_run(lot, "1", "major");
    g_autoptr(LotRecord) second = lot_resubmit(db, folders, lot, &(LotForm){.name = "R1"}, NULL);
    g_assert_cmpstr(second->resubmits, ==, lot->name);
    expect(second, "pending", 1, 0, 0);
    add_run(second, "1", "major");
    expect(second, "reject", 0, 1, 0);
    expect_due("Again", "normal", "normal");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *path = scratch_path("lots.db");
    db = db_open(path, DB_CREATE, NULL);
    g_assert_true(user_add(db, QA.user, QA.pin, NULL, NULL));
    g_test_add_func("/standing/accepts-at-ac", test_accepts_at_ac);
    g_test_add_func("/standing/rejects-at-once-at-re", test_rejects_at_once_at_re);
    g_test_add_func("/standing/only-the-first-decided-run-counts",
                    test_only_the_first_decided_run_counts);
    g_test_add_func("/standing/a-drawn-sample-counts-in-its-own-order",
                    test_a_drawn_sample_counts_in_its_own_order);
    g_test_add_func("/standing/the-draw-is-fair", test_the_draw_is_fair);
    g_test_add_func("/standing/switches-by-supplier-and-class",
                    test_switches_by_supplier_and_class);
    g_test_add_func("/standing/reduced", test_reduced);
    g_test_add_func("/standing/resubmissions-do-not-switch", test_resubmissions_do_not_switch);
    g_test_add_func("/standing/amending-a-drawn-sample", test_amending_a_drawn_sample);
    g_test_add_func("/standing/simulated-lots-earn-real-ones-nothing",
                    test_simulated_lots_earn_real_ones_nothing);
    g_test_add_func("/standing/an-earlier-acceptance-yields-to-a-new-failure",
                    test_an_earlier_acceptance_yields_to_a_new_failure);
    g_test_add_func("/standing/switching-score", test_switching_score);
    g_test_add_func("/standing/critical-defects-tighten", test_critical_defects_tighten);
    g_test_add_func("/standing/the-plan-for-that-many", test_the_plan_for_that_many);
    int status = g_test_run();
    db_close(db);
    return status;
}
