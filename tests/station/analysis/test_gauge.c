/* Studies that are small enough to work out on paper. */
#include "station/analysis/gauge/agreement.h"
#include "station/analysis/gauge/anova.h"

#include <glib.h>
#include <math.h>

/* The cells' means are 10, 14, 24 and 20, and each reading lies 1 from its mean. So the mean
 * squares are 200 for modules, 0 for appraisers, 32 for the interaction and 2 for the repeats. */
static void test_interaction_is_kept(void)
{
    GaugeRR rr = gauge_rr((double[]){9, 11, 13, 15, 23, 25, 19, 21}, 2, 2, 2, NAN);
    g_assert_false(rr.pooled);
    g_assert_cmpfloat_with_epsilon(rr.rows[SOURCE_INTERACTION].f, 16, 1e-9);
    g_assert_cmpfloat_with_epsilon(rr.rows[SOURCE_INTERACTION].p, 0.0161, 1e-4); /* t = 4, 4 df */
    g_assert_cmpfloat_with_epsilon(rr.repeatability, sqrt(2), 1e-9);
    g_assert_cmpfloat_with_epsilon(rr.reproducibility, sqrt((32 - 2) / 2.0), 1e-9);
    g_assert_cmpfloat_with_epsilon(rr.part_variation, sqrt((200 - 32) / 4.0), 1e-9);
    g_assert_cmpint(rr.fitness, ==, FITNESS_UNFIT);
}

static void test_one_appraiser_and_limits(void)
{
    const double values[] = {1e9 + 9, 1e9 + 11, 1e9 + 19, 1e9 + 21};
    GaugeRR rr = gauge_rr(values, 2, 1, 2, 100);
    g_assert_cmpfloat_with_epsilon(rr.grr, sqrt(2), 1e-9);
    g_assert_cmpfloat_with_epsilon(rr.part_variation, 7, 1e-9);
    g_assert_cmpfloat_with_epsilon(rr.tolerance_percent, 6 * sqrt(2), 1e-9);
    g_assert_cmpint(rr.fitness, ==, FITNESS_FIT);
    g_assert_cmpint(gauge_rr(values, 2, 1, 2, 80).fitness, ==, FITNESS_MARGINAL);
    g_assert_cmpint(gauge_rr(values, 2, 1, 2, 28).fitness, ==, FITNESS_UNFIT);
}

static void test_a_stuck_gauge_is_not_fit(void)
{
    GaugeRR rr = gauge_rr((double[]){0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, 2, 1, 3, 1);
    g_assert_cmpint(rr.fitness, ==, FITNESS_UNKNOWN);
}

static void test_agreement(void)
{
    /* 70 % agree, where chance would give 50 %. */
    Agreement it = gauge_agreement("", (VerdictCounts){20, 5, 10, 15});
    g_assert_cmpfloat_with_epsilon(it.kappa, 0.4, 1e-9);
    g_assert_cmpfloat_with_epsilon(it.miss.share, 0.4, 1e-9);
    g_assert_cmpfloat_with_epsilon(it.false_alarm.share, 0.2, 1e-9);
    g_assert_cmpint(it.fitness, ==, FITNESS_UNFIT);

    it = gauge_agreement("", (VerdictCounts){30, 0, 0, 30});
    g_assert_cmpfloat_with_epsilon(it.miss.at_most, 1 - pow(0.05, 1.0 / 30), 1e-6);
    g_assert_cmpint(it.fitness, ==, FITNESS_FIT);
    g_assert_cmpint(gauge_agreement("", (VerdictCounts){30, 0, 1, 29}).fitness, ==,
                    FITNESS_MARGINAL);
    g_assert_cmpint(gauge_agreement("", (VerdictCounts){30, 0, 0, 0}).fitness, ==, FITNESS_UNKNOWN);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gauge/interaction-is-kept", test_interaction_is_kept);
    g_test_add_func("/gauge/one-appraiser-and-limits", test_one_appraiser_and_limits);
    g_test_add_func("/gauge/a-stuck-gauge-is-not-fit", test_a_stuck_gauge_is_not_fit);
    g_test_add_func("/gauge/agreement", test_agreement);
    return g_test_run();
}
