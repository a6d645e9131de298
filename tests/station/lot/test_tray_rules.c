/* Where a tray stands, from records that are made up here: those that one station can make, and
 * those that only stations which were apart, or a wrong clock, can. */
#include "station/lot/tray.h"

#include <math.h>

#define HOUR 3600.0

/* The exposure of these tests ends at 100 h, so its modules are due from 102 h until 174 h. */
static TrayRecord *new_record(void)
{
    TrayRecord *record = tray_record_new();
    record->name = "T";
    TrayTestRecord test = {"hot", "", "", 60, 60, 96 * HOUR, 2 * HOUR, 72 * HOUR};
    g_array_append_val(record->tests, test);
    return record;
}

static TrayRunRecord *add_run(TrayRecord *record, TrayRunRecord run)
{
    run.time_scale = 1;
    g_array_append_val(record->runs, run);
    return &g_array_index(record->runs, TrayRunRecord, record->runs->len - 1);
}

static TrayRunRecord *inspect(TrayRecord *record, const char *serial, const char *test, double hour,
                              bool passed)
{
    return add_run(record, (TrayRunRecord){.test = test,
                                           .serial = serial,
                                           .passed = passed,
                                           .failed = !passed,
                                           .started = hour * HOUR});
}

static TrayRunRecord *expose(TrayRecord *record, const char *modules)
{
    return add_run(record, (TrayRunRecord){.test = "hot",
                                           .modules = modules,
                                           .passed = true,
                                           .ended = 100 * HOUR,
                                           .has_log = true,
                                           .last_soak = 99 * HOUR,
                                           .soaked = 96 * HOUR});
}

static void drop(TrayRecord *record, const char *serial)
{
    g_array_append_vals(record->actions, &(TrayActionRecord){TRAY_DROP, .serial = serial}, 1);
}

/* With the modules A and B loaded. */
static TrayRecord *loaded(void)
{
    TrayRecord *record = new_record();
    inspect(record, "A", NULL, 0, true);
    inspect(record, "B", NULL, 0, true);
    return record;
}

/* Frees the record. `expected` is the phase, the verdict, each module's state, and whether the lot
 * is held. */
static void assert_tray(TrayRecord *record, double hour, const char *expected)
{
    g_autoptr(Tray) tray = tray_new(record, hour * HOUR);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%s %s:", TRAY_PHASE_NAMES[tray->phase],
                    TRAY_VERDICT_NAMES[tray->verdict]);
    for (guint i = 0; i < tray->modules->len; i++)
        g_string_append_printf(text, " %s", TRAY_MODULE_STATE_NAMES[tray_module(tray, i)->state]);
    g_autofree char *hold = tray_hold(tray);
    g_string_append(text, hold ? ", held" : "");
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_due(void)
{
    TrayRecord *record = loaded();
    expose(record, "A\nB");
    assert_tray(record, 101.99, "recovering pending: waiting waiting, held");
    expose(record = loaded(), "A\nB");
    assert_tray(record, 102, "due pending: due due, held");
}

static void test_time_of_inspection(void)
{
    static const struct {
        double hour;
        bool passed;
        const char *expected;
    } CASES[] = {
        {101.99, true, "due pending: passed due, held"},
        {102, true, "finished pass: passed passed"},
        {174, true, "finished pass: passed passed"},
        {174.01, true, "finished incomplete: passed passed, held"},
        {101, false, "finished fail: passed failed, held"},
        {200, false, "finished fail: passed failed, held"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        TrayRecord *record = loaded();
        expose(record, "A\nB");
        inspect(record, "A", "hot", 103, true);
        inspect(record, "B", "hot", CASES[i].hour, CASES[i].passed);
        assert_tray(record, 300, CASES[i].expected);
    }
}

/* The station was killed while the chamber cooled, and started again a week later. */
static void test_unwatched_recovery(void)
{
    TrayRecord *record = loaded();
    expose(record, "A\nB")->passed = false;
    TrayRunRecord *resumed = expose(record, "A\nB");
    resumed->last_soak = NAN;
    resumed->ended = 268 * HOUR;
    inspect(record, "A", "hot", 270, true);
    inspect(record, "B", "hot", 270, true);
    assert_tray(record, 300, "finished incomplete: passed passed, held");
}

static void test_exposure_needs_evidence(void)
{
    for (int flaw = 0; flaw < 2; flaw++) {
        TrayRecord *record = loaded();
        TrayRunRecord *exposure = expose(record, "A\nB");
        exposure->passed = flaw != 0;
        exposure->soaked -= flaw;
        inspect(record, "A", "hot", 103, true);
        inspect(record, "B", "hot", 103, true);
        assert_tray(record, 300, "interrupted pending: waiting waiting, held");
    }
}

static void test_failure_stands(void)
{
    for (int first_passes = 0; first_passes < 2; first_passes++) {
        TrayRecord *record = loaded();
        record->monitor = true;
        expose(record, "A\nB");
        inspect(record, "A", "hot", 103, first_passes);
        inspect(record, "A", "hot", 104, !first_passes);
        drop(record, "A");
        assert_tray(record, 105, "due fail: failed due, held");
    }
}

static void test_modules_that_leave(void)
{
    TrayRecord *record = loaded();
    inspect(record, "FAILS_FIRST", NULL, 0, false);
    drop(record, "B");
    expose(record, "A");
    inspect(record, "LOADED_ELSEWHERE", NULL, 1, true);
    inspect(record, "A", "hot", 103, true);
    assert_tray(record, 300, "finished pass: passed left_off failed left_off, held");

    /* It was there for the first part of the exposure. */
    expose(record = loaded(), "A\nB")->passed = false;
    drop(record, "B");
    expose(record, "A");
    inspect(record, "A", "hot", 103, true);
    assert_tray(record, 300, "finished incomplete: passed missing, held");
}

static void test_mixed_benches(void)
{
    TrayRecord *record = loaded();
    expose(record, "A\nB")->simulated = true;
    inspect(record, "A", "hot", 103, true);
    inspect(record, "B", "hot", 103, true);
    assert_tray(record, 300, "finished incomplete: passed passed, held");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tray/due", test_due);
    g_test_add_func("/tray/time-of-inspection", test_time_of_inspection);
    g_test_add_func("/tray/unwatched-recovery", test_unwatched_recovery);
    g_test_add_func("/tray/exposure-needs-evidence", test_exposure_needs_evidence);
    g_test_add_func("/tray/failure-stands", test_failure_stands);
    g_test_add_func("/tray/modules-that-leave", test_modules_that_leave);
    g_test_add_func("/tray/mixed-benches", test_mixed_benches);
    return g_test_run();
}
