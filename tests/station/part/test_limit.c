/* The rules of judgement for one number. Limits are the PG12864A-O's where it has one. */
#include "station/part/limit.h"

#include <math.h>

static Limit limit_of(double min, double max, double floor, double ceiling)
{
    return (Limit){.unit = UNIT_AMPERE,
                   .min = min,
                   .typical = 3.9e-3,
                   .max = max,
                   .floor = floor,
                   .ceiling = ceiling};
}

static const char *span(Limit limit, double value, double low, double high)
{
    return outcome_name(limit_judge(&limit, (Reading){value, low, high, UNIT_AMPERE}));
}

static const char *exact(Limit limit, double value)
{
    return span(limit, value, value, value);
}

static void test_inclusive(void)
{
    Limit idd = limit_of(3.2e-3, 4.3e-3, NAN, NAN);
    g_assert_cmpstr(exact(idd, 3.2e-3), ==, "pass");
    g_assert_cmpstr(exact(idd, 4.3e-3), ==, "pass");
    g_assert_cmpstr(exact(idd, 3.19999999e-3), ==, "fail");
    g_assert_cmpstr(exact(idd, 4.30000001e-3), ==, "fail");
    g_assert_cmpstr(exact(idd, -3.9e-3), ==, "fail");
    g_assert_cmpstr(exact(limit_of(NAN, 0, NAN, NAN), 0), ==, "pass");
    g_assert_cmpstr(exact(limit_of(NAN, 0, NAN, NAN), 1e-15), ==, "fail");
    g_assert_cmpstr(exact(limit_of(0, NAN, NAN, NAN), -0.0), ==, "pass");
}

/* n × 0.1 and n / 10 differ in binary for a third of all n. */
static void test_decimal_equality(void)
{
    for (int n = 1; n <= 1000; n++) {
        g_assert_cmpstr(exact(limit_of(n / 10.0, n / 10.0, NAN, NAN), n * 0.1), ==, "pass");
        g_assert_cmpstr(exact(limit_of(n * 1e-9, n * 1e-9, NAN, NAN), n / 1e9), ==, "pass");
    }
}

static void test_no_number_passes(void)
{
    const Limit limits[] = {limit_of(0, 1, NAN, NAN), limit_of(0, NAN, NAN, NAN),
                            limit_of(NAN, 1, NAN, NAN), limit_of(NAN, NAN, NAN, NAN)};
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_assert_cmpstr(exact(limits[i], NAN), ==, "unresolved");
        g_assert_cmpstr(exact(limits[i], INFINITY), ==, "unresolved");
        g_assert_cmpstr(exact(limits[i], -INFINITY), ==, "unresolved");
        g_assert_cmpstr(span(limits[i], 0.5, NAN, 0.6), ==, "unresolved");
        g_assert_cmpstr(span(limits[i], 0.5, 0.6, 0.4), ==, "unresolved");
        g_assert_cmpstr(span(limits[i], NAN, 0.4, 0.6), ==, "unresolved");
        g_assert_cmpint(limit_judge(&limits[i], reading_exact(0.5, UNIT_VOLT)), ==,
                        OUTCOME_UNRESOLVED);
        g_assert_cmpint(limit_judge(&limits[i], reading_exact(5, UNIT_NONE)), ==,
                        OUTCOME_UNRESOLVED);
    }
}

static void test_house_bounds(void)
{
    Limit typical_only = limit_of(NAN, NAN, 10e-6, 5e-3);
    g_assert_cmpstr(exact(typical_only, 10e-6), ==, "recorded");
    g_assert_cmpstr(exact(typical_only, 5e-3), ==, "recorded");
    g_assert_cmpstr(exact(typical_only, 9.9e-6), ==, "fail");
    g_assert_cmpstr(exact(typical_only, 5.1e-3), ==, "fail");
    g_assert_cmpstr(exact(limit_of(NAN, NAN, NAN, NAN), 100), ==, "recorded");
    g_assert_cmpstr(exact(limit_of(NAN, 4e-3, 10e-6, NAN), 0), ==, "fail");
    g_assert_cmpstr(exact(limit_of(NAN, 4e-3, 10e-6, NAN), 1e-3), ==, "pass");

    /* A house bound never widens the datasheet's. */
    g_assert_cmpstr(exact(limit_of(3.2e-3, 4.3e-3, 1e-3, 9e-3), 2e-3), ==, "fail");
    g_assert_cmpstr(exact(limit_of(3.2e-3, 4.3e-3, 1e-3, 9e-3), 5e-3), ==, "fail");
}

/* n samples of 10 ns lie between n - 1 and n + 1 periods. */
static void test_spans(void)
{
    static const struct {
        int samples;
        const char *at_least_450, *at_most_450;
    } rows[] = {
        {43, "fail", "pass"},       {44, "unresolved", "pass"}, {45, "unresolved", "unresolved"},
        {46, "pass", "unresolved"}, {47, "pass", "fail"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        double value = rows[i].samples * 1e-8, low = value - 1e-8, high = value + 1e-8;
        g_assert_cmpstr(span(limit_of(450e-9, NAN, NAN, NAN), value, low, high), ==,
                        rows[i].at_least_450);
        g_assert_cmpstr(span(limit_of(NAN, 450e-9, NAN, NAN), value, low, high), ==,
                        rows[i].at_most_450);
    }
    g_assert_cmpstr(span(limit_of(2, 3, NAN, NAN), 2.5, 1, 4), ==, "unresolved");
}

/* As when the best contrast lies beyond the end of a sweep. */
static void test_only_a_bound(void)
{
    Limit limit = limit_of(10.8, 13.6, NAN, NAN);
    g_assert_cmpstr(span(limit, NAN, 13.5, INFINITY), ==, "unresolved");
    g_assert_cmpstr(span(limit, NAN, 13.7, INFINITY), ==, "fail");
    g_assert_cmpstr(span(limit, NAN, -INFINITY, 9.5), ==, "fail");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/limit/inclusive", test_inclusive);
    g_test_add_func("/limit/decimal-equality", test_decimal_equality);
    g_test_add_func("/limit/no-number-passes", test_no_number_passes);
    g_test_add_func("/limit/house-bounds", test_house_bounds);
    g_test_add_func("/limit/spans", test_spans);
    g_test_add_func("/limit/only-a-bound", test_only_a_bound);
    return g_test_run();
}
