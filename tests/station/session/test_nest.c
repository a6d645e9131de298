/* What the screen asks of the station, on the simulated bench: the program starts itself again
 * under lcdqa-sim. */
#include "station/lot/intake.h"
#include "station/session/nest.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <unistd.h>

#define PART "PG12864A-O:white"

typedef struct {
    const char *folders[2];
    Db *db;
    Nest *nest;
} Fixture;

static void set_up(Fixture *it, const void *name)
{
    g_autofree char *path = scratch_path(name);
    it->folders[0] = source_path("procedures");
    it->db = db_open(path, DB_CREATE, NULL);
    it->nest = nest_new(it->db, g_getenv("LCDQA_BENCH"), it->folders, NULL);
}

static void tear_down(Fixture *it, G_GNUC_UNUSED const void *name)
{
    nest_free(it->nest);
    db_close(it->db);
    g_free((char *)it->folders[0]);
}

static RunResult *test(Fixture *it, const char *serial, GError **error)
{
    return nest_test(it->nest, &(TestRequest){serial, .operator_name = "night"}, error);
}

static void test_one_step(Fixture *it, G_GNUC_UNUSED const void *name)
{
    g_assert_false(nest_take_trial(it->nest, PART, "electrical", "Suply current", NULL));
    g_assert_true(nest_take_trial(it->nest, PART, "electrical", "Supply current", NULL));
    g_assert_null(it->nest->job->lot);
    g_autoptr(RunResult) result = test(it, "T1", NULL);
    g_assert_cmpint(result->verdict, ==, VERDICT_PASS);
    g_assert_cmpuint(result->steps->len, ==, 1);
    g_assert_cmpfloat_with_epsilon(run_result_find(result, "idd")->reading.value, 0.004, 1e-9);
}

static char *write_procedure(const char *body)
{
    g_autofree char *text =
        g_strdup_printf("step('S', { measures = { 'idd' } }, function()\n%s\nend)\n", body);
    return scratch_file("edited.lua", text);
}

static void test_reload(Fixture *it, G_GNUC_UNUSED const void *name)
{
    g_autofree char *path = write_procedure("measure('idd', '4 mA')");
    LotForm form = {"L1", PART, path, .size = 2};
    g_autoptr(LotPreview) preview = intake_preview(it->db, it->folders, &form, NULL);
    g_assert_null(preview->standing);
    g_assert_cmpint(preview->lot->major.n, ==, 2);
    g_assert_false(nest_take_lot(it->nest, "L1", NULL));
    lot_record_free(intake_open(it->db, it->folders, &form, NULL));
    g_assert_true(nest_take_lot(it->nest, "L1", NULL));
    g_autoptr(GPtrArray) before = intake_unfinished(it->db, 9, NULL);
    g_assert_cmpuint(before->len, ==, 1);

    form.label = &(Label){.part = "WG12864A-TMC-V", .lot = "L1"};
    g_assert_null(intake_open(it->db, it->folders, &form, NULL));

    bool changed = true;
    g_assert_true(job_reload(it->nest->job, &changed, NULL));
    g_assert_false(changed);

    g_free(write_procedure("mesure('idd', '4 mA')"));
    g_assert_false(job_reload(it->nest->job, &changed, NULL));
    g_autoptr(GError) error = NULL;
    g_assert_null(test(it, "A", &error));
    assert_error_says(error, "edited.lua:2: ");

    g_free(write_procedure("measure('idd', '5 mA')"));
    g_assert_true(job_reload(it->nest->job, &changed, NULL));
    g_assert_true(changed);
    g_autoptr(RunResult) result = test(it, "A", NULL);
    g_assert_cmpint(result->verdict, ==, VERDICT_FAIL);

    g_autoptr(GPtrArray) after = intake_unfinished(it->db, 9, NULL);
    g_assert_cmpuint(after->len, ==, 0);
    g_auto(GStrv) operators = intake_operators(it->db, 9, NULL);
    g_assert_cmpstrv(operators, ((const char *[]){"night", NULL}));
}

static void test_readiness(Fixture *it, G_GNUC_UNUSED const void *name)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_key_file_load_from_file(keys, g_getenv("LCDQA_BENCH"), 0, NULL);
    g_autofree char *sound = g_key_file_to_data(keys, NULL, NULL);
    g_autofree char *nowhere = scratch_path("ttyUSB0"), *path = scratch_path("bench.ini");
    g_key_file_set_string(keys, "meter", "conn", nowhere);
    g_key_file_save_to_file(keys, path, NULL);

    g_autoptr(Nest) nest = nest_new(it->db, path, it->folders, NULL);
    g_assert_false(bench_session_connect(nest->session, NULL));
    g_autoptr(GArray) all = bench_session_readiness(nest->session);
    g_assert_cmpuint(all->len, ==, 6); /* four instruments, controller and chamber */
    g_assert_cmpstr(g_array_index(all, Readiness, 0).role, ==, "meter");
    assert_text_holds(g_array_index(all, Readiness, 0).text, "check its power");
    for (guint i = 0; i < all->len; i++)
        g_assert_cmpint(g_array_index(all, Readiness, i).ready, ==, i > 0);

    g_file_set_contents(path, sound, -1, NULL);
    g_assert_true(bench_session_connect(nest->session, NULL));
}

int main(int argc, char **argv)
{
    if (argc < 2 || !g_str_equal(argv[1], "--on-bench"))
        return execlp("lcdqa-sim", "lcdqa-sim", "--part", PART, "--set", "idd=4mA", "--", argv[0],
                      "--on-bench", NULL);
    g_test_init(&argc, &argv, NULL);
    g_test_add("/nest/one-step", Fixture, "step.db", set_up, test_one_step, tear_down);
    g_test_add("/nest/reload", Fixture, "reload.db", set_up, test_reload, tear_down);
    g_test_add("/nest/readiness", Fixture, "ready.db", set_up, test_readiness, tear_down);
    return g_test_run();
}
