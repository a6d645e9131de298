/* Two nests test one lot at the same time, from two threads of one program. The program starts
 * itself again under two simulators. On the second, IDD is above PG12864A-O's limit of 4.3 mA. */
#include "station/lot/intake.h"
#include "station/session/nest.h"
#include "tests/support/files.h"

#include <unistd.h>

#define PART "PG12864A-O:white"

enum {
    MODULES_EACH = 3
};

typedef struct {
    const char *name, *bench_path;
    Verdict expected;
} Side;

static const char *folders[2];
static char *db_path;

static void *test_modules(void *data)
{
    const Side *side = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(Db) db = db_open(db_path, DB_EXISTING, &error);
    g_autoptr(Nest) nest = nest_new(db, side->bench_path, folders, &error);
    g_assert_no_error(error);
    nest_take_lot(nest, "L1", &error);
    for (int i = 0; i < MODULES_EACH && !error; i++) {
        g_autofree char *serial = g_strdup_printf("%s%d", side->name, i);
        g_autoptr(RunResult) result =
            nest_test(nest, &(TestRequest){serial, .operator_name = "night"}, &error);
        g_assert_no_error(error);
        g_assert_cmpstr(verdict_name(result->verdict), ==, verdict_name(side->expected));
    }
    g_assert_no_error(error);
    return NULL;
}

static void test_side_by_side(void)
{
    g_autofree char *procedure = source_path("tests/support/current.lua");
    g_autoptr(Db) db = db_open(db_path, DB_CREATE, NULL);
    lot_record_free(intake_open(db, folders, &(LotForm){"L1", PART, procedure, .size = 500}, NULL));

    Side good = {"G", g_getenv("FIRST_BENCH"), VERDICT_PASS};
    Side bad = {"B", g_getenv("LCDQA_BENCH"), VERDICT_FAIL};
    GThread *other = g_thread_new("nest", test_modules, &bad);
    test_modules(&good);
    g_thread_join(other);

    g_autoptr(Job) job = job_new_lot(db, folders, "L1", NULL);
    g_assert_cmpuint(job->standing->modules->len, ==, 2 * MODULES_EACH);
    for (guint i = 0; i < job->standing->modules->len; i++) {
        const ModuleRecord *it = &g_array_index(job->standing->modules, ModuleRecord, i);
        g_assert_cmpstr(it->defect_class, ==, it->serial[0] == 'B' ? "major" : "");
    }
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return execlp("lcdqa-sim", "lcdqa-sim", "--part", PART, "--", argv[0], "--on-one", NULL);
    if (g_str_equal(argv[1], "--on-one")) {
        g_setenv("FIRST_BENCH", g_getenv("LCDQA_BENCH"), TRUE);
        return execlp("lcdqa-sim", "lcdqa-sim", "--part", PART, "--set", "idd=9mA", "--", argv[0],
                      "--on-both", NULL);
    }
    g_test_init(&argc, &argv, NULL);
    g_autofree char *shipped = source_path("procedures");
    folders[0] = shipped;
    db_path = scratch_path("nests.db");
    g_test_add_func("/nest/side-by-side", test_side_by_side);
    int status = g_test_run();
    g_free(db_path);
    return status;
}
