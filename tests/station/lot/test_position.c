/* The random positions of a sample. */
#include "station/lot/position.h"

static void test_whole_lot(void)
{
    g_auto(GStrv) trays = positions_draw("2x2x2", 5, 9, 9, NULL);
    g_assert_cmpstrv(trays, ((const char *[]){"box 1, tray 1, place 1", "box 1, tray 1, place 2",
                                              "box 1, tray 2, place 1", "box 1, tray 2, place 2",
                                              "box 2, tray 1, place 1", NULL}));
    g_auto(GStrv) loose = positions_draw("2", 3, 3, 3, NULL);
    g_assert_cmpstrv(
        loose, ((const char *[]){"box 1, place 1", "box 1, place 2", "box 2, place 1", NULL}));
}

static void test_refusals(void)
{
    for (const char *const *packing =
             (const char *const[]){"", "x", "0x5", "5x", "1x2x3x4", "a", "1x2x2", "\xff", NULL};
         *packing; packing++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(positions_draw(*packing, 5, 2, 2, &error));
        g_assert_error(error, LCDQA_ERROR, ERROR_INPUT);
    }
}

/* Each of the 10 pairs among 5 modules should come 500 times in 5,000; sigma is 21. */
static void test_every_sample_is_as_likely(void)
{
    g_random_set_seed(105);
    int counts[5][5] = {0};
    for (int round = 0; round < 5000; round++) {
        g_auto(GStrv) pair = positions_draw("1", 5, 2, 2, NULL);
        counts[pair[0][4] - '1'][pair[1][4] - '1']++;
    }
    for (int first = 0; first < 5; first++)
        for (int second = 0; second < 5; second++)
            g_assert_cmpint(ABS(counts[first][second] - (first < second ? 500 : 0)), <=,
                            first < second ? 85 : 0);
}

/* A class with a sample of 1 must get each of 5 modules 1,000 times in 5,000; sigma is 28. */
static void test_the_smaller_sample_is_random_too(void)
{
    g_random_set_seed(2859);
    int counts[5] = {0};
    for (int round = 0; round < 5000; round++) {
        g_auto(GStrv) drawn = positions_draw("1", 5, 1, 3, NULL);
        g_assert_cmpuint(g_strv_length(drawn), ==, 3);
        g_assert_cmpstr(drawn[1], <, drawn[2]);
        counts[drawn[0][4] - '1']++;
    }
    for (int i = 0; i < 5; i++)
        g_assert_cmpint(ABS(counts[i] - 1000), <=, 112);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/position/whole-lot", test_whole_lot);
    g_test_add_func("/position/refusals", test_refusals);
    g_test_add_func("/position/every-sample-is-as-likely", test_every_sample_is_as_likely);
    g_test_add_func("/position/the-smaller-sample-is-random-too",
                    test_the_smaller_sample_is_random_too);
    return g_test_run();
}
