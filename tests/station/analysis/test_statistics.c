/* Expected values are those published with each data set. */
#include "station/analysis/statistics/statistics.h"
#include "tests/support/files.h"

#include <math.h>
#include <string.h>

#define NEAR g_assert_cmpfloat_with_epsilon

/* NIST/SEMATECH e-Handbook 6.3.2.2. */
static void test_individuals(void)
{
    const double flow[] = {49.6, 47.6, 49.9, NAN, 51.3, 47.8, 51.2, 52.6, 52.4, 53.6, 52.1};
    Summary summary = summarise(flow, G_N_ELEMENTS(flow));
    g_assert_cmpuint(summary.count, ==, 10);
    NEAR(summary.sigma_within * 1.128, 1.8778, 5e-5);
    ControlLimits limits = control_limits(&summary);
    NEAR(limits.centre, 50.81, 1e-9);
    NEAR(limits.low, 45.8159, 1e-4);
    NEAR(limits.high, 55.8041, 1e-4);
    g_assert_cmpuint(control_count_beyond(&limits, flow, G_N_ELEMENTS(flow)), ==, 0);
    g_assert_cmpuint(control_count_beyond(&limits, (double[]){45.8, 45.82, 55.8, 55.81}, 4), ==, 2);
}

/* NIST StRD NumAcc4: one value, then 500 pairs. */
static void test_accuracy(void)
{
    double values[1001] = {10000000.2};
    for (int i = 1; i < 1001; i++)
        values[i] = i % 2 ? 10000000.1 : 10000000.3;
    Summary summary = summarise(values, 1001);
    NEAR(summary.mean, 10000000.2, 1e-7);
    NEAR(summary.sigma, 0.1, 1e-9);
}

/* The first 25 samples of `pistonrings` in the R package qcc. */
static void test_piston_rings(void)
{
    g_autofree char *path = reference_path("spc/pistonrings.csv"), *text = NULL;
    if (!path)
        return;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    double values[125];
    for (int i = 0; i < 125; i++)
        values[i] = g_ascii_strtod(strchr(lines[i + 1], ',') + 1, NULL);

    Summary summary = summarise(values, 125);
    NEAR(summary.mean, 74.00118, 5e-6);
    NEAR(summary.sigma, 0.01006997, 5e-9);
    summary.sigma_within = 0.009785; /* as published, from subgroups of five */
    Capability both = capability(&summary, 73.95, 74.05);
    NEAR(both.cp, 1.703, 5e-4);
    NEAR(both.cpk, 1.663, 5e-4);
    NEAR(both.ppk, 1.616, 5e-4);
}

/* e-Handbook 6.1.6: limits 8 and 20, mean 16, sigma 2. */
static void test_one_sided(void)
{
    Summary summary = {100, 16, 10, 22, 2, 2};
    NEAR(capability(&summary, 8, 20).cp, 1.0, 1e-9);
    NEAR(capability(&summary, 8, 20).cpk, 0.6667, 5e-5);
    NEAR(capability(&summary, NAN, 20).cpk, 0.6667, 5e-5);
    NEAR(capability(&summary, 8, NAN).ppk, 1.3333, 5e-5);
    g_assert_true(isnan(capability(&summary, 8, NAN).cp));
    g_assert_cmpfloat(capability(&summary, 17, 20).cpk, <, 0);
    g_assert_cmpstr(capability(&summary, NAN, NAN).why_not, ==, "no limit");
}

static void test_no_figures_without_enough_data(void)
{
    double values[CAPABILITY_MIN_VALUES];
    for (int i = 0; i < CAPABILITY_MIN_VALUES; i++)
        values[i] = i % 2 ? 0.3 : 0.1 + 0.2;
    Summary flat = summarise(values, CAPABILITY_MIN_VALUES);
    g_assert_cmpstr(capability(&flat, 0, 1).why_not, ==, "no spread");
    g_assert_true(isnan(capability(&flat, 0, 1).cpk) && isnan(control_limits(&flat).high));

    values[0] = 0.4;
    for (size_t count = 0; count <= CAPABILITY_MIN_VALUES; count++) {
        Summary summary = summarise(values, count);
        g_assert_cmpint(isfinite(capability(&summary, 0, 1).ppk), ==,
                        count == CAPABILITY_MIN_VALUES);
        g_assert_cmpint(isfinite(summary.sigma), ==, count > 1);
    }
}

static void test_histogram(void)
{
    Histogram it = histogram((double[]){0.1, 0.3, 0.3, 0.39, NAN, 0.7}, 6, NAN, 1);
    g_assert_cmpfloat(it.width, ==, 0.1);
    g_assert_cmpfloat(histogram_edge(&it, 2), ==, 0.3);
    const int counts[] = {1, 0, 3, 0, 0, 0, 1, 0, 0, 0};
    g_assert_cmpmem(it.counts, (size_t)it.bins * sizeof(int), counts, sizeof counts);
    g_assert_cmpint(it.tallest, ==, 3);
    g_assert_cmpint(histogram((double[]){0, 0}, 2, NAN, 0).bins, ==, 1);
    g_assert_cmpint(histogram((double[]){NAN}, 1, 0, 1).bins, ==, 0);
}

static void test_histogram_holds_all(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 100; round++) {
        double values[500], centre = g_rand_double_range(random, -5, 5);
        double spread = pow(10, g_rand_int_range(random, -15, 4));
        int count = g_rand_int_range(random, 1, 500), total = 0;
        for (int i = 0; i < count; i++)
            values[i] = centre + spread * g_rand_double(random);
        Histogram it = histogram(values, (size_t)count, NAN, NAN);
        g_assert_cmpint(it.bins, <=, HISTOGRAM_MAX_BINS);
        for (int i = 0; i < it.bins; i++)
            total += it.counts[i];
        g_assert_cmpint(total, ==, count);
        g_assert_true(it.counts[0] > 0 && it.counts[it.bins - 1] > 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/statistics/individuals", test_individuals);
    g_test_add_func("/statistics/accuracy", test_accuracy);
    g_test_add_func("/statistics/piston-rings", test_piston_rings);
    g_test_add_func("/statistics/one-sided", test_one_sided);
    g_test_add_func("/statistics/no-figures-without-enough-data",
                    test_no_figures_without_enough_data);
    g_test_add_func("/statistics/histogram", test_histogram);
    g_test_add_func("/statistics/histogram-holds-all", test_histogram_holds_all);
    return g_test_run();
}
