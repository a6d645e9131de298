#include "station/lot/sampling/plan.h"
#include "tests/support/files.h"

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

static void test_every_cell(void)
{
    g_autoptr(GPtrArray) letters = read_table("sampling/code_letters.csv");
    g_autoptr(GPtrArray) plans = read_table("sampling/single_plans.csv");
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
            Plan plan = find(size, (PlanRequest){.level = band[2], .major = cell[2]}, severity);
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
    Plan plan = find(1000, (PlanRequest){"s4", "0,40", "1.50 %", false}, SEVERITY_NORMAL);
    g_assert_cmpstr(plan.level, ==, "S-4");
    g_assert_cmpfloat(plan.major.aql, ==, 0.4);
    g_assert_cmpfloat(plan.minor.aql, ==, 1.5);

    const PlanRequest wrong[] = {
        {.level = "IV"}, {.major = "0.5"}, {.minor = "15"}, {.major = "0.4 V"}, {.major = ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(plan_find(100, &wrong[i], SEVERITY_NORMAL, SEVERITY_NORMAL, &plan, &error));
        g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plan/every-cell", test_every_cell);
    g_test_add_func("/plan/defaults", test_defaults);
    g_test_add_func("/plan/every-module", test_every_module);
    g_test_add_func("/plan/spellings-and-refusals", test_spellings_and_refusals);
    return g_test_run();
}
