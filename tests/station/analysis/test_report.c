/* The report model, on runs written by hand so that every count is known. */
#include "db/runs.h"
#include "station/analysis/report/notices.h"
#include "station/lot/qa.h"
#include "tests/support/files.h"
#include "tests/support/populate.h"
#include "ui/report/save.h"

#include <math.h>

typedef struct {
    Db *db;
    LotRecord *lot;
} Lot;

/* A lot of 20 with no serial list, whose sample is its first `n` modules. */
static Lot open_lot(const char *name, int n)
{
    g_autofree char *path = scratch_path("report.db");
    char *none[] = {NULL};
    PlanRecord plan = {0.4, "normal", n, 0, 1};
    LotRecord record = {.name = (char *)name,
                        .part = "P",
                        .part_file = "P",
                        .procedure = "p",
                        .size = 20,
                        .supplier = "S",
                        .level = "II",
                        .letter = "C",
                        .major = plan,
                        .minor = plan,
                        .serials = none,
                        .sample = none};
    Db *db = db_open(path, DB_CREATE, NULL);
    g_assert_true(db_add_lot(db, &record, NULL));
    return (Lot){db, db_find_lot(db, name, NULL)};
}

static Report *finish(Lot lot)
{
    Report *report = report_read(lot.db, lot.lot->name, NULL);
    lot_record_free(lot.lot);
    db_close(lot.db);
    return report;
}

typedef struct {
    const char *serial, *verdict; /* with no verdict it is interrupted */
    double value, max;            /* a `max` of 0 makes it a count */
    const DefectRecord *defect;
    bool waived;
} Made;

#define ARRAY(type) g_array_new(FALSE, FALSE, sizeof(type))

static void add_run(Lot lot, Made made)
{
    g_autoptr(GArray) sources = ARRAY(SourceRecord), none = ARRAY(InstrumentRecord);
    g_autoptr(GArray) waivers = ARRAY(WaiverRecord), defects = ARRAY(DefectRecord);
    g_autoptr(GArray) measurements = ARRAY(MeasurementRecord);
    ShortText text = number_text(made.max);
    g_array_append_vals(sources, &(SourceRecord){"P.lua", text.text}, 1);
    g_array_append_vals(waivers, &(WaiverRecord){"vop rating", "agreed"}, made.waived);
    g_array_append_vals(defects, made.defect, made.defect != NULL);
    bool failed = made.value > made.max, count = made.max == 0;
    const char *defect_class = failed ? "major" : NULL;
    MeasurementRecord measurement = {{count ? "patterns" : "vop", count ? "" : "V", NAN, NAN,
                                      made.max, NAN, NAN, "", "house", "major"},
                                     made.value,
                                     NAN,
                                     NAN,
                                     .verdict = isnan(made.value) ? "unresolved"
                                                : failed          ? "fail"
                                                                  : "pass",
                                     .defect_class = defect_class};
    g_array_append_val(measurements, measurement);

    Uuid run;
    RunRecord record = {.lot = &lot.lot->uuid,
                        .serial = made.serial,
                        .operator_name = "op",
                        .station = "bench",
                        .part = "P",
                        .procedure = "p",
                        .glass = {72, 40, 64, 32},
                        .sources = sources,
                        .instruments = none,
                        .waivers = waivers};
    g_assert_true(db_start_run(lot.db, &record, &run, NULL));
    StepRecord step = {.name = "Step",
                       .outcome = failed ? "fail" : "pass",
                       .attempts = 1,
                       .measurements = measurements,
                       .defects = defects,
                       .attachments = none};
    g_assert_true(db_add_step(lot.db, &run, &step, NULL));
    if (made.verdict)
        g_assert_true(db_end_run(
            lot.db, &run, &(VerdictRecord){made.verdict, .defect_class = defect_class}, NULL));
}

static void assert_notices(const Report *report, const char *const *expected)
{
    /* These lots have no site policy, no list of requirements and no receipt, which the last
     * three notices say. */
    g_autoptr(GPtrArray) notices = report_notices(report);
    char **last = (char **)&notices->pdata[notices->len - 1];
    g_assert_true(g_str_has_prefix(*last, "The checks of the whole delivery"));
    g_assert_true(g_str_has_prefix(last[-1], "These runs stored no list"));
    g_assert_true(g_str_has_prefix(last[-2], "No site policy"));
    g_clear_pointer(&last[-2], g_free);
    g_assert_cmpstrv((char **)notices->pdata, expected);
}

static void test_only_standing_runs_add_up(void)
{
    Lot lot = open_lot("roles", 3);
    add_run(lot, (Made){"A", "error", 1, .max = 10});
    add_run(lot, (Made){"A", "pass", 2, .max = 10});
    add_run(lot, (Made){"A", "fail", 50, .max = 10});
    add_run(lot, (Made){"B", "fail", 60, .max = 10});
    g_assert_true(user_add(lot.db, "qa", "2468", NULL, NULL));
    g_assert_true(qa_void(lot.db, lot.lot, "B", &(Signature){"qa", "wrong adapter", "2468"}, NULL));
    add_run(lot, (Made){"B", "pass", 4, .max = 10});
    add_run(lot, (Made){"C", "pass", 6, .max = 10});
    add_run(lot, (Made){"D", "fail", 12, .max = 10});
    add_run(lot, (Made){"D", "pass", 9, .max = 10});
    add_run(lot, (Made){"E", NULL, 7, .max = 10});
    g_autoptr(Report) report = finish(lot);

    const RunRole roles[] = {ROLE_UNDECIDED,      ROLE_COUNTS, ROLE_RETEST,
                             ROLE_VOIDED,         ROLE_COUNTS, ROLE_COUNTS,
                             ROLE_OUTSIDE_SAMPLE, ROLE_RETEST, ROLE_UNDECIDED};
    g_assert_cmpuint(report->runs->len, ==, G_N_ELEMENTS(roles));
    for (guint i = 0; i < report->runs->len; i++)
        g_assert_cmpint(g_array_index(report->runs, ReportRun, i).role, ==, roles[i]);
    g_assert_cmpint(report->standing->decision, ==, DECISION_PENDING); /* held, for D */
    g_assert_false(report->simulated);

    const Series *series = report->series->pdata[0];
    g_assert_cmpfloat(series->summary.mean, ==, (2 + 4 + 6 + 12) / 4.0);
    g_assert_cmpstr(series->capability.why_not, ==, "too few values");
    g_assert_cmpuint(report->causes->len, ==, 1);
    g_assert_cmpint(g_array_index(report->causes, Cause, 0).major, ==, 1);
    assert_notices(
        report,
        (const char *[]){"QA voided a run of these modules: B.",
                         "These modules failed outside the sample: D.",
                         "These modules do not count as failed, but failed in another run: A.",
                         "These modules failed, then passed a retest. The failure counts: D.",
                         "These modules were tested, but have no verdict that counts: E.",
                         "Judged by house limits: Drive voltage.", NULL});
}

static void test_changes_and_remarks(void)
{
    Lot lot = open_lot("changed", 3);
    add_run(lot, (Made){"A", "fail", 11, .max = 10});
    add_run(lot, (Made){"B", "pass", 11, .max = 12, .waived = true});
    add_run(lot, (Made){"C", "pass", NAN, .max = 12});
    g_autoptr(Report) report = finish(lot);
    g_assert_cmpuint(report->series->len, ==, 2);
    const Series *later = report->series->pdata[1];
    g_assert_cmpstr(later->title, ==, "vop (limit 2)");
    g_assert_cmpuint(later->values->len, ==, 1);
    assert_notices(
        report, (const char *[]){"Limits changed while the lot was tested: Drive voltage.",
                                 "Procedure or part files changed while the lot was tested: P.lua.",
                                 "Waived: Drive voltage (rating).",
                                 "Unresolved on some or all modules: Drive voltage.",
                                 "Judged by house limits: Drive voltage.", NULL});
}

static void test_causes_and_map(void)
{
    const DefectRecord defects[] = {
        {"missing_row", NAN, 63, NAN, NAN, NAN, NAN, NULL},
        {"missing_dot", 0, 0, NAN, NAN, NAN, NAN, NULL},
        {"missing_dot", 127, 0, NAN, NAN, NAN, NAN, NULL},
        {"rust", NAN, NAN, NAN, NAN, NAN, NAN, "bezel"},
        {"bubble", NAN, NAN, 10, 20, 0.1, 0.1, NULL},
    };
    Lot lot = open_lot("map", 5);
    for (int i = 0; i < 5; i++)
        add_run(lot, (Made){number_text(i).text, "fail", 1, .defect = &defects[i]});
    g_autoptr(Report) report = finish(lot);

    /* The harmless bubble explains nothing, so its module goes under the measurement. */
    const char *const causes[] = {"missing_dot", "missing_row", "patterns", "rust"};
    g_assert_cmpuint(report->causes->len, ==, 4);
    for (guint i = 0; i < 4; i++)
        g_assert_cmpstr(g_array_index(report->causes, Cause, i).name, ==, causes[i]);

    /* Dots of 0.5 mm, starting 4 mm from the top and from the left. */
    const Mark expected[] = {{MARK_DOTS, 36, 35.75, 64, 0.5},
                             {MARK_DOTS, 4.25, 4.25, 0.5, 0.5},
                             {MARK_DOTS, 67.75, 4.25, 0.5, 0.5},
                             {MARK_HARMLESS, 10, 20, 0.1, 0.1}};
    g_assert_cmpint(report->map.unplaced, ==, 1);
    g_assert_cmpuint(report->map.marks->len, ==, 4);
    for (guint i = 0; i < 4; i++) {
        const Mark *mark = &g_array_index(report->map.marks, Mark, i);
        g_assert_cmpint(mark->kind, ==, expected[i].kind);
        g_assert_true(mark->x == expected[i].x && mark->y == expected[i].y);
        g_assert_true(mark->width == expected[i].width && mark->height == expected[i].height);
    }
}

static void test_reads_are_of_one_moment(void)
{
    Lot lot = open_lot("moment", 3);
    g_autofree char *path = scratch_path("report.db");
    g_autoptr(Db) reader = db_open(path, DB_EXISTING, NULL);
    db_begin_snapshot(reader);
    lot_record_free(db_find_lot(reader, "moment", NULL));
    add_run(lot, (Made){"A", "pass", 1, .max = 10});
    g_autoptr(History) held = db_lot_history(reader, &lot.lot->uuid, NULL);
    db_end_snapshot(reader);
    g_autoptr(History) free = db_lot_history(reader, &lot.lot->uuid, NULL);
    g_assert_cmpuint(held->runs->len, ==, 0);
    g_assert_cmpuint(free->runs->len, ==, 1);
    report_free(finish(lot));
}

static void test_capability_is_the_modules_alone(void)
{
    g_autofree char *path = scratch_path("report.db"), *pdf = scratch_path("many.pdf");
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);
    lot_record_free(
        populate_lot(db, &(MadeUpLot){"many", .size = 300, .every_module = true, .troubled = 0.2}));
    g_autoptr(Report) report = report_read(db, "many", NULL);
    int seen = 0;
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if (g_str_equal(series->title, "idd") && ++seen) /* (4.3 - 3.85) / (3 × 0.08) */
            g_assert_cmpfloat_with_epsilon(series->capability.ppk, 1.875, 0.2);
        if (g_str_equal(series->title, "e_high") && ++seen)
            g_assert_true(isnan(series->capability.cpk));
    }
    g_assert_cmpint(seen, ==, 2);
    g_assert_true(report_save(report, pdf, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/report/roles", test_only_standing_runs_add_up);
    g_test_add_func("/report/changes", test_changes_and_remarks);
    g_test_add_func("/report/map", test_causes_and_map);
    g_test_add_func("/report/moment", test_reads_are_of_one_moment);
    g_test_add_func("/report/capability", test_capability_is_the_modules_alone);
    return g_test_run();
}
