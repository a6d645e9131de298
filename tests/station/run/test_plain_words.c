#include "station/inspection/cosmetic/judge.h"
#include "station/run/plain_words.h"
#include "tests/support/samples.h"

#include <math.h>

static void expect(char *text, const char *expected)
{
    g_assert_cmpstr(text, ==, expected);
    g_free(text);
}

static void test_titles(void)
{
    expect(plain_title("led_vf"), "Backlight voltage");
    expect(plain_title("idd@after"), "Supply current (After)");
    expect(plain_title("ram_unmeasured"), "Memory errors");
    expect(plain_title("my_own_figure"), "My own figure");
}

static void test_digits(void)
{
    static const struct {
        double value, uncertainty;
        const char *shown;
    } CASES[] = {
        {3.81274e-3, 0.02e-3, "3.81 mA"},  {3.81274e-3, 0.3e-3, "3.8 mA"},
        {3.81274e-3, 0, "3.813 mA"},       {4.3012e-3, 0.02e-3, "4.301 mA"}, /* 4.3 would pass */
        {4.2996e-3, 0.02e-3, "4.2996 mA"},
    };
    Limit limit = {"idd", UNIT_AMPERE, NAN, NAN, 4.3e-3, NAN, NAN, .origin = "house"};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        Measurement it = {&limit, reading_exact(CASES[i].value, UNIT_AMPERE),
                          .uncertainty = CASES[i].uncertainty};
        g_assert_cmpstr(plain_value(&it).text, ==, CASES[i].shown);
    }
}

static void test_failures(void)
{
    g_autoptr(Part) part = shipped_part("PG12864A-O:white");
    Measurement dots = {part_limit(part, "patterns"), reading_exact(129, UNIT_NONE),
                        .outcome = OUTCOME_FAIL};
    expect(plain_failure(&dots, NULL, 0), "Wrong dots: 129 (none allowed)");

    Defect scratch = defect_blemish("scratch", 3.8, 0.3, 30, 12);
    g_autoptr(CosmeticVerdict) verdict = cosmetic_judge(part, &scratch, 1, NULL);
    const Finding *finding = &g_array_index(verdict->findings, Finding, 0);
    Measurement look = {part_limit(part, "cosmetic"), reading_exact(1, UNIT_NONE), OUTCOME_FAIL,
                        .detail = finding->reason};
    g_autofree char *expected =
        g_strdup_printf("Scratch of 3.8 × 0.3 mm. The limit is 0.3 mm (%s)", finding->origin);
    expect(plain_failure(&look, &scratch, 1), expected);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plain-words/titles", test_titles);
    g_test_add_func("/plain-words/digits", test_digits);
    g_test_add_func("/plain-words/failures", test_failures);
    return g_test_run();
}
