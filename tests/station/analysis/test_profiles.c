/* The values behind the charts of Vop against temperature and of drift. */
#include "db/runs.h"
#include "station/analysis/report/profiles.h"
#include "tests/support/files.h"
#include "tests/support/samples.h"

#include <math.h>

typedef struct {
    const char *name, *condition;
    double value;
} Made;

static const double MOST = 10;

/* `made` ends with a NULL name. */
static void add_run(Db *db, const LotRecord *lot, const char *serial, const Made *made)
{
    g_autoptr(GArray) measurements = g_array_new(FALSE, FALSE, sizeof(MeasurementRecord));
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, 1);
    const char *defect_class = NULL;
    for (; made->name; made++) {
        bool fails = made->value > MOST;
        MeasurementRecord it = {
            {made->name, "V", NAN, NAN, MOST, NAN, NAN, made->condition, "house", "major"},
            made->value,
            NAN,
            NAN,
            .verdict = fails ? "fail" : "pass",
            .defect_class = fails ? "major" : NULL};
        g_array_append_val(measurements, it);
        defect_class = fails ? "major" : defect_class;
    }
    const char *verdict = defect_class ? "fail" : "pass";
    RunRecord record = bare_run_record(&lot->uuid, serial);
    StepRecord step = {.name = "Step",
                       .outcome = verdict,
                       .attempts = 1,
                       .measurements = measurements,
                       .defects = none,
                       .attachments = none};
    Uuid run;
    g_assert_true(db_start_run(db, &record, &run, NULL));
    g_assert_true(db_add_step(db, &run, &step, NULL));
    g_assert_true(
        db_end_run(db, &run, &(VerdictRecord){verdict, .defect_class = defect_class}, NULL));
}

/* "POINT POINT | VALUE VALUE ...", with "!" after a value that failed. The caller frees it. */
static char *describe(const Profile *profile)
{
    GString *text = g_string_new(profile->name);
    EACH(ProfilePoint, it, profile->points)
    g_string_append_printf(text, " %s%g", it->stage ? it->stage : "", it->x);
    g_string_append(text, " |");
    EACH(ProfileValue, it, profile->values)
    g_string_append_printf(text, " %g%s", it->value, it->failed ? "!" : "");
    return g_string_free(text, FALSE);
}

static void test_values(void)
{
    g_autofree char *path = scratch_path("profiles.db");
    g_autoptr(Db) db = db_open(path, DB_CREATE, NULL);
    char *none[] = {NULL};
    PlanRecord plan = {0.4, "normal", 5, 0, 1};
    g_assert_true(db_add_lot(db,
                             &(LotRecord){.name = "L",
                                          .part = "P",
                                          .part_file = "P",
                                          .procedure = "p",
                                          .size = 5,
                                          .supplier = "S",
                                          .level = "II",
                                          .letter = "A",
                                          .major = plan,
                                          .minor = plan,
                                          .serials = none,
                                          .sample = none},
                             NULL));
    g_autoptr(LotRecord) lot = db_find_lot(db, "L", NULL);

    /* The temperatures are out of order, B lacks one, and A's retest is ignored. */
    add_run(db, lot, "A",
            (Made[]){{"vop", "Ta = 25 °C", 9},
                     {"vop_hot", "Ta = 70 °C", 8.5},
                     {"vop_cold", "Ta = -20 °C", 9.5},
                     {"vop_drift@hot", "", 0.25},
                     {"vop_drift@cold", "", -0.5},
                     {"led_vf_drift@hot", "", 1},
                     {"e_cycle@hot", "", 1},
                     {0}});
    add_run(db, lot, "B",
            (Made[]){{"vop", "Ta = 25 °C", 9.25},
                     {"vop_cold", "Ta = -20 °C", 11},
                     {"vop_drift@hot", "", 0},
                     {"vop_drift@cold", "", 0.75},
                     {0}});
    add_run(db, lot, "A", (Made[]){{"vop", "Ta = 25 °C", 1}, {"vop_drift@hot", "", 2}, {0}});

    g_autoptr(Report) report = report_read(db, "L", NULL);
    g_autoptr(GPtrArray) profiles = report_profiles(report);
    g_assert_cmpuint(profiles->len, ==, 2); /* one point makes no chart */
    g_autofree char *vop = describe(profiles->pdata[0]), *drift = describe(profiles->pdata[1]);
    g_assert_cmpstr(vop, ==, "vop -20 25 70 | 9.5 9 8.5 11! 9.25 nan");
    g_assert_cmpstr(drift, ==, "vop_drift hot0 cold1 | 0.25 -0.5 0 0.75");

    /* After a stress too, the fixture's own times say nothing of the module. */
    const Series *last = report->series->pdata[report->series->len - 1];
    g_assert_cmpstr(last->limit->name, ==, "e_cycle@hot");
    g_assert_cmpint(last->kind, ==, SERIES_FIXTURE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/profiles/values", test_values);
    return g_test_run();
}
