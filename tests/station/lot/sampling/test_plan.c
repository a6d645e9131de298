#include "station/lot/sampling/plan.h"
#include "station/lot/sampling/risk.h"
#include "tests/support/files.h"

#include <math.h>
#include <stdlib.h>

/* The rows of a reference table, each split at its commas, without the header. */
static GPtrArray *read_table(const char *name)
{
    g_autofree char *path = reference_path(name), *text = NULL;
    if (!path)
        return NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char **line = lines + 1; *line; line++)
        g_ptr_array_add(rows, g_strsplit(g_strstrip(*line), ",", -1));
    return rows;
}

static int number(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

static Plan find(int size, PlanRequest request, Severity severity)
{
    Plan plan;
    g_assert_true(plan_find(size, &request, severity, severity, &plan, NULL));
    return plan;
}

static void test_every_cell(const void *scheme)
{
    g_autoptr(GPtrArray) letters = read_table("sampling/code_letters.csv");
    g_autoptr(GPtrArray) plans =
        read_table(g_str_equal(scheme, "iso2859") ? "sampling/iso2859_single_plans.csv"
                                                  : "sampling/single_plans.csv");
    if (!plans)
        return;
    g_assert_cmpuint(letters->len, ==, 105);
    g_assert_cmpuint(plans->len, ==, 768);

    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    for (guint l = 0; l < 2 * letters->len; l++) {
        char **band = letters->pdata[l / 2];
        int size = *band[l % 2] ? number(band[l % 2]) : G_MAXINT;
        for (guint p = 0; p < plans->len; p++) {
            char **cell = plans->pdata[p];
            Severity severity;
            if (!g_str_equal(cell[1], band[3]) || !severity_parse(cell[0], &severity, NULL))
                continue;
            Plan plan =
                find(size, (PlanRequest){.level = band[2], .major = cell[2], .scheme = scheme},
                     severity);
            g_assert_cmpstr(plan.letter, ==, band[3]);
            g_assert_cmpint(plan.major.table_n, ==, number(cell[3]));
            g_assert_cmpint(plan.major.n, ==, MIN(number(cell[3]), size));
            g_assert_cmpint(plan.major.ac, ==, number(cell[4]));
            g_assert_cmpint(plan.major.re, ==, number(cell[5]));
            g_hash_table_add(reached, cell);
        }
    }
    g_assert_cmpuint(g_hash_table_size(reached), ==, plans->len);
}

static void expect(ClassPlan plan, int n, int ac, int re)
{
    g_assert_cmpint(plan.n, ==, n);
    g_assert_cmpint(plan.ac, ==, ac);
    g_assert_cmpint(plan.re, ==, re);
}

static void test_every_zero_acceptance_cell(void)
{
    g_autoptr(GPtrArray) bands = read_table("sampling/c0_plans.csv");
    if (!bands)
        return;
    g_assert_cmpuint(bands->len, ==, 15);
    for (guint i = 0; i < 2 * bands->len; i++) {
        char **band = bands->pdata[i / 2];
        int size = number(band[i % 2]) ?: G_MAXINT;
        g_assert_cmpuint(g_strv_length(band), ==, 2 + 16);
        for (int column = 0; column < 16; column++) {
            PlanRequest request = {.minor = plan_aqls()[column], .scheme = "c0"};
            int n = *band[2 + column] == '*' ? size : number(band[2 + column]);
            expect(find(size, request, SEVERITY_NORMAL).minor, MIN(n, size), 0, 1);
        }
    }
}

static void test_zero_acceptance(void)
{
    PlanRequest request = {.scheme = "c0"};
    expect(find(1000, request, SEVERITY_NORMAL).major, 73, 0, 1);
    expect(find(1000, request, SEVERITY_TIGHTENED).major, 75, 0, 1);
    g_assert_false(plan_find(1000, &request, SEVERITY_REDUCED, SEVERITY_REDUCED, &(Plan){0}, NULL));
    request.every_module = true;
    expect(find(1000, request, SEVERITY_NORMAL).minor, 1000, 0, 1);
}

/* The points of each cell follow from the cell beside it, which has the same sample size. */
static void test_switching_points(void)
{
    g_assert_cmpint(plan_switching_points(0.4, 125, 1, false, 1), ==, 2);
    g_assert_cmpint(plan_switching_points(1.5, 1000, 15, true, 10), ==, 3);
    g_assert_cmpint(plan_switching_points(1.5, 1000, 15, true, 11), ==, 0);
    g_autoptr(GPtrArray) cells = read_table("sampling/iso2859_single_plans.csv");
    int compared = 0;
    for (guint i = 1; cells && i < cells->len; i++) {
        char **cell = cells->pdata[i], **tighter = cells->pdata[i - 1];
        int n = number(cell[3]), ac = number(cell[4]), most = number(tighter[4]);
        if (!g_str_equal(cell[0], "normal") || ac < 2 || number(tighter[3]) != n)
            continue;
        double aql = g_ascii_strtod(cell[2], NULL);
        g_assert_cmpint(plan_switching_points(aql, n, ac, false, most), ==, 3);
        g_assert_cmpint(plan_switching_points(aql, n, ac, false, most + 1), ==, 0);
        compared++;
    }
    g_assert_true(!cells || compared > 50);
}

/* The binomial distribution, term by term. */
static double acceptance(int n, int re, double percent)
{
    double p = percent / 100, sum = 0;
    for (int k = 0; k < re; k++)
        sum += exp(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) + k * log(p) +
                   (n - k) * log1p(-p));
    return sum;
}

static void test_risks(void)
{
    g_assert_cmpfloat_with_epsilon(plan_quality_at(32, 1, 0.10), 100 * (1 - pow(0.1, 1 / 32.0)),
                                   1e-6);
    const int plans[][2] = {{1, 1}, {2, 2}, {80, 4}, {125, 2}, {3150, 19}, {100000, 1501}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(plans); i++) {
        int n = plans[i / 2][0], re = plans[i / 2][1];
        double wanted = i % 2 ? 0.95 : 0.10;
        g_assert_cmpfloat_with_epsilon(acceptance(n, re, plan_quality_at(n, re, wanted)), wanted,
                                       1e-6);
    }
    g_assert_true(isnan(plan_quality_at(1, 2, 0.95)));
}

static void test_defaults(void)
{
    Plan plan = find(1000, (PlanRequest){0}, SEVERITY_NORMAL);
    g_assert_cmpstr(plan.letter, ==, "J");
    expect(plan.major, 125, 1, 2);
    expect(plan.minor, 80, 3, 4);
    expect(find(1, (PlanRequest){0}, SEVERITY_NORMAL).major, 1, 0, 1);
}

static void test_every_module(void)
{
    Plan plan = find(1000, (PlanRequest){.every_module = true}, SEVERITY_NORMAL);
    expect(plan.major, 1000, 4, 5);
    expect(plan.minor, 1000, 15, 16);
    expect(find(999, (PlanRequest){.every_module = true}, SEVERITY_NORMAL).major, 999, 3, 4);
}

static void test_spellings_and_refusals(void)
{
    Plan plan = find(1000, (PlanRequest){"s4", "0,40", .minor = "1.50 %"}, SEVERITY_NORMAL);
    g_assert_cmpstr(plan.level, ==, "S-4");
    g_assert_cmpfloat(plan.major.aql, ==, 0.4);
    g_assert_cmpfloat(plan.minor.aql, ==, 1.5);

    const PlanRequest wrong[] = {{.level = "IV"},
                                 {.major = "0.5"},
                                 {.minor = "15"},
                                 {.major = "0.4 V"},
                                 {.major = ""},
                                 {.scheme = "iso"},
                                 {.scheme = "c0", .level = "III"}};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(plan_find(100, &wrong[i], SEVERITY_NORMAL, SEVERITY_NORMAL, &plan, &error));
        g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/plan/every-cell/mil105e", "mil105e", test_every_cell);
    g_test_add_data_func("/plan/every-cell/iso2859", "iso2859", test_every_cell);
    g_test_add_func("/plan/every-cell/c0", test_every_zero_acceptance_cell);
    g_test_add_func("/plan/zero-acceptance", test_zero_acceptance);
    g_test_add_func("/plan/switching-points", test_switching_points);
    g_test_add_func("/plan/risks", test_risks);
    g_test_add_func("/plan/defaults", test_defaults);
    g_test_add_func("/plan/every-module", test_every_module);
    g_test_add_func("/plan/spellings-and-refusals", test_spellings_and_refusals);
    return g_test_run();
}
