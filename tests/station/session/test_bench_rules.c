/* The example bench files, and the keys for calibration and the reference module. No instrument is
 * touched. */
#include "station/actions/language.h"
#include "station/run/resolution.h"
#include "station/run/traceability.h"
#include "station/session/readiness.h"
#include "tests/support/assert.h"
#include "tests/support/files.h"

#include <math.h>
#include <string.h>

static const char *folders[2];

/* The example, with `old` replaced. */
static BenchFile *load(const char *example, const char *old, const char *new, GError **error)
{
    g_autofree char *name = g_strdup_printf("examples/bench-%s.ini", example);
    g_autofree char *source = source_path(name), *contents = NULL;
    g_assert_true(g_file_get_contents(source, &contents, NULL, NULL));
    g_autoptr(GString) text = g_string_new(contents);
    g_assert_cmpuint(g_string_replace(text, old, new, 1), ==, 1);
    g_autofree char *path = scratch_file("bench.ini", text->str);
    g_autoptr(Reference) reference = NULL;
    return readiness_load(path, folders, &reference, error);
}

static void test_examples_suit_every_part(void)
{
    g_autoptr(BenchFile) cheap = load("cheap", "\n", "\n", NULL);
    g_autoptr(BenchFile) fast = load("fast", "\n", "\n", NULL);
    g_autoptr(BenchFile) unwaived = load("cheap", "waive=", "#", NULL);
    g_autoptr(GPtrArray) parts = part_load_all(folders);
    g_assert_cmpuint(parts->len, >=, 5);
    for (guint i = 0; i < parts->len; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(Procedure) procedure =
            procedure_load(folders, "electrical", parts->pdata[i], &error);
        resolution_check(cheap, procedure, &error);
        g_assert_no_error(error);
        g_assert_true(resolution_check(fast, procedure, NULL));
        /* Only over SPI does every time clear its limit by two samples at 12 MS/s. */
        bool serial = procedure->part->setup.display.bus == BUS_SPI;
        g_assert_cmpint(resolution_check(unwaived, procedure, NULL), ==, serial);
    }
}

static void test_missing_channel(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BenchFile) file = load("fast", "D2,D3", "-,-", NULL);
    g_autoptr(Part) parallel = part_load(folders, "PCOG12864R2-O:8080", NULL);
    g_autoptr(Part) serial = part_load(folders, "PCOG12864R2-O:spi", NULL);
    g_autoptr(Procedure) procedure = procedure_load(folders, "electrical", parallel, NULL);
    resolution_check(file, procedure, &error);
    assert_error_says(error, "read_delay needs a channel for D2, D3");
    g_assert_null(resolution_gap(file, serial, part_limit(serial, "data_setup")));
}

static void test_due_day(void)
{
    const Calibration it = {"MY1", "2025-03-31", .due = "2026-03-31"};
    static const struct {
        const char *today;
        bool usable;
    } days[] = {
        {"2025-03-30", false}, {"2025-03-31", true}, {"2026-03-31", true}, {"2026-04-01", false}};
    for (size_t i = 0; i < G_N_ELEMENTS(days); i++) {
        g_autofree char *objection = traceability_objection("meter", &it, days[i].today);
        g_assert_cmpint(objection == NULL, ==, days[i].usable);
    }
}

static void test_marginal(void)
{
    g_autoptr(BenchFile) file = load("fast", "0.005 % + 0.6 mV", "±1e+1 mV", NULL);
    const Limit limit = {"led_vf", UNIT_VOLT, NAN, NAN, 4.3, 1, .ceiling = NAN};
    static const struct {
        double volts;
        bool marginal;
    } cases[] = {{4.2899, false}, {4.29, true}, {4.3, true},    {4.31, true},
                 {4.3101, false}, {1.01, true}, {1.0101, false}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Reading reading = reading_exact(cases[i].volts, UNIT_VOLT);
        Measurement it = {&limit, reading, .outcome = limit_judge(&limit, reading)};
        traceability_set_uncertainty(file, NULL, &it);
        g_assert_cmpint(it.marginal, ==, cases[i].marginal);
        g_assert_cmpint(it.outcome, ==, limit_judge(&limit, reading));
    }
}

static void test_decimal_commas(void)
{
    g_autoptr(BenchFile) file =
        load("fast", "idd 4.0 mA ± 3 %, led_vf 4.1 V ±", "IDD 4,0mA+-2,5%;led_vf 4,1 V +/-", NULL);
    const ReferenceValues *recorded = &bench_file_reference(file)->recorded;
    g_assert_cmpint(recorded->count, ==, 2);
    g_assert_cmpfloat(recorded->values[0].tolerance, ==, 0.0001);
    g_assert_cmpfloat(recorded->values[1].value.value, ==, 4.1);
    g_assert_cmpfloat(recorded->values[1].tolerance, ==, 0.05);
}

static void test_refusals(void)
{
    static const char *const CASES[][3] = {
        {"due=2021-03-31", "due=31/03/2021", ":20: due: \"31/03/2021\" is not a date"},
        {"due=2021-03-31", "due=2021-02-30", "is not a date"},
        {"due=2021-03-31", "due=2020-03-30", ":20: it is due on 2020-03-30, before"},
        {"due=2021-03-31", "", ":19: a calibration needs both"},
        {"serial=DP8", "#", "add its \"serial\""},
        {"0.1 % + 2 µA", "0.1 % + 2 mV", ":29: current_accuracy: expected a percentage"},
        {"0.1 % + 2 µA", "0.1 % + 0.02 %", "expected a percentage"},
        {"0.1 % + 2 µA", "-2 µA", "expected a percentage"},
        {"0.1 % + 2 µA", "±", "current_accuracy"},
        {"every=8 h", "every=8", "every"},
        {"idd 4.0 mA ± 3 %", "idd 4.0 mA", "expected NAME VALUE ± TOLERANCE"},
        {"idd 4.0 mA", "idd 4.0 V", ":44: values: \"idd\" is in A"},
        {"idd 4.0 mA", "led_vf 4 V", "given twice"},
        {"idd 4.0 mA", "vop 9 V", "does not measure \"vop\""},
        {"A-O:white", "A-O", ":42: "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load("fast", CASES[i][0], CASES[i][1], &error));
        assert_error_says(error, CASES[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    folders[0] = source_path("procedures");
    g_test_add_func("/bench/examples", test_examples_suit_every_part);
    g_test_add_func("/bench/missing-channel", test_missing_channel);
    g_test_add_func("/bench/due-day", test_due_day);
    g_test_add_func("/bench/marginal", test_marginal);
    g_test_add_func("/bench/decimal-commas", test_decimal_commas);
    g_test_add_func("/bench/refusals", test_refusals);
    return g_test_run();
}
