/* Expected values are C literals, which the compiler rounds from decimal. */
#include "base/quantity.h"
#include "tests/support/assert.h"

#include <math.h>
#include <string.h>

static void test_parse(void)
{
    static const struct {
        const char *text;
        double value;
        Unit unit;
    } rows[] = {
        {"4.3 mA", 0.0043, UNIT_AMPERE},
        {"4,3 mA", 0.0043, UNIT_AMPERE},
        {"0,250 A", 0.25, UNIT_AMPERE},
        {"4300uA", 0.0043, UNIT_AMPERE},
        {"4300 \u00b5A", 0.0043, UNIT_AMPERE},
        {"4300 \u03bcA", 0.0043, UNIT_AMPERE},
        {"43E-1 mA", 0.0043, UNIT_AMPERE},
        {"400ns", 400e-9, UNIT_SECOND},
        {"1.1 h", 3960, UNIT_SECOND},
        {"30 min", 1800, UNIT_SECOND},
        {"-20 °C", -20, UNIT_CELSIUS},
        {"\u221220 \u2103", -20, UNIT_CELSIUS},
        {" +.5\tV ", 0.5, UNIT_VOLT},
        {"\u00a05\u202fV\u00a0", 5, UNIT_VOLT},
        {"3.2 k\u2126", 3200, UNIT_OHM},
        {"480 um", 0.48, UNIT_MILLIMETRE},
        {"420 cd/m2", 420, UNIT_LUMINANCE},
        {"0.36 mA/°C", 0.00036, UNIT_AMPERE_PER_CELSIUS},
        {"100 MHz", 1e8, UNIT_HERTZ},
        {"100 mhz", 1e8, UNIT_HERTZ},
        {"100 MHZ", 1e8, UNIT_HERTZ},
        {"4.3 ma", 0.0043, UNIT_AMPERE},
        {"4300 UA", 0.0043, UNIT_AMPERE},
        {"5 v", 5, UNIT_VOLT},
        {"30 Min", 1800, UNIT_SECOND},
        {"25 \u00baC", 25, UNIT_CELSIUS},
        {"25 \u02daC", 25, UNIT_CELSIUS},
        {"25° c", 25, UNIT_CELSIUS},
        {"-40°", -40, UNIT_DEGREE},
        {"3", 3, UNIT_NONE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        Quantity found = {0};
        quantity_parse(rows[i].text, &found, &error);
        g_assert_no_error(error);
        g_assert_cmpfloat(found.value, ==, rows[i].value);
        g_assert_cmpint(found.unit, ==, rows[i].unit);
        g_assert_cmpint(unit_from_symbol(unit_symbol(found.unit)), ==, found.unit);
    }
}

static void test_refusals(void)
{
    static const char *const rows[][2] = {
        {"", "start with a number"},
        {"nan V", "start with a number"},
        {"inf V", "start with a number"},
        {"--5 V", "start with a number"},
        {". V", "start with a number"},
        {"4,300 V", "thousands"},
        {"-12,500 V", "thousands"},
        {"1.250,5 V", "unknown unit"},
        {"1,25.5 V", "unknown unit"},
        {"1 000 V", "unknown unit"},
        {"1.2.3 V", "unknown unit"},
        {"0x10 V", "unknown unit"},
        {"1e 3 V", "unknown unit"},
        {"1e V", "unknown unit"},
        {"5 MV", "M is mega: did you mean \"mV\"?"},
        {"5 mHz", "did you mean \"MHz\"?"},
        {"5 V max", "unknown unit \"V max\""},
        {"1e400 V", "too large"},
        {"1e99999999999999999999 V", "too large"},
        {"5 \xb5V", "UTF-8"},
        {"5 mA", "must be in V"},
        {"5", "must be in V"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        double value = 7;
        g_assert_false(quantity_parse_as(rows[i][0], UNIT_VOLT, &value, &error));
        assert_error_says(error, rows[i][1]);
        g_assert_true(error_is(error, ERROR_INPUT));
        g_assert_cmpfloat(value, ==, 7);
    }
}

static void test_text(void)
{
    static const struct {
        const char *text;
        double value;
        Unit unit;
    } rows[] = {
        {"4.3 mA", 0.0043, UNIT_AMPERE},    {"1 mA", 0.001, UNIT_AMPERE},
        {"1 V", 0.9999999, UNIT_VOLT},      {"999.999 mV", 0.999999, UNIT_VOLT},
        {"0 V", -0.0, UNIT_VOLT},           {"-300 mV", -0.3, UNIT_VOLT},
        {"0.5 ns", 5e-10, UNIT_SECOND},     {"90 s", 90, UNIT_SECOND},
        {"96 h", 345600, UNIT_SECOND},      {"0.48 mm", 0.48, UNIT_MILLIMETRE},
        {"570 nm", 57e-5, UNIT_MILLIMETRE}, {"35°", 35, UNIT_DEGREE},
        {"0.5 °C", 0.5, UNIT_CELSIUS},      {"8192", 8192, UNIT_NONE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        ShortText found = quantity_text(rows[i].value, rows[i].unit);
        g_assert_cmpstr(found.text, ==, rows[i].text);
    }
}

/* A figure of six digits gives the same double, however it was written or computed. */
static void test_decimals(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 5000; i++) {
        int digits = g_rand_int_range(rand, -999999, 1000000);
        int exponent = g_rand_int_range(rand, -20, 12);
        g_autofree char *plain = g_strdup_printf("%de%d", digits, exponent);
        g_autofree char *prefixed = g_strdup_printf("%de%d mA", digits, exponent + 3);
        double exact = g_ascii_strtod(plain, NULL), value = NAN;
        g_assert_true(quantity_parse_as(prefixed, UNIT_AMPERE, &value, NULL));
        g_assert_cmpfloat(value, ==, exact);
        g_assert_true(
            quantity_parse_as(quantity_text(exact, UNIT_AMPERE).text, UNIT_AMPERE, &value, NULL));
        g_assert_cmpfloat(value, ==, exact);
        g_assert_cmpfloat(decimal_round(digits * pow(10, exponent)), ==, exact);
        g_assert_cmpfloat(decimal_from_float((float)exact), ==, exact);
        g_assert_cmpfloat(g_ascii_strtod(number_text(exact / 3).text, NULL), ==, exact / 3);
    }
    g_assert_cmpfloat(decimal_round(1.00000000001), >, 1);
    g_assert_true(isnan(decimal_round(NAN)) && isnan(decimal_from_float(NAN)));
}

static double typed(const char *text, const char *spelling)
{
    Quantity quantity = {NAN, UNIT_NONE};
    return quantity_parse_typed(text, spelling, &quantity, NULL) ? quantity.value : NAN;
}

static void test_typed(void)
{
    static const char *const SAME[] = {"93.02",   " +093.02 ", "+  93.02",  "93,02",
                                       "93.02mm", "9.302 cm",  "９３．０２"};
    for (size_t i = 0; i < G_N_ELEMENTS(SAME); i++)
        g_assert_cmpfloat(typed(SAME[i], "mm"), ==, 93.02);
    g_assert_cmpfloat(typed("3.5in", "mm"), ==, 88.9);
    g_assert_cmpfloat(typed("4.3", "mA"), ==, 0.0043);
    g_assert_cmpfloat(typed("0.072 kg", "g"), ==, 72);
    g_assert_cmpfloat(typed("- 2", ""), ==, -2);
    static const char *const WRONG[] = {"", "mm", "93 g", "93.02.1", "1,250", "93 02", "\xff"};
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++)
        g_assert_true(isnan(typed(WRONG[i], "mm")));
}

static void test_defined(void)
{
    /* A unit from another site's records can be printed before it is defined. */
    Unit newton = unit_from_symbol("N");
    g_assert_cmpstr(quantity_text(0.25, newton).text, ==, "0.25 N");
    g_assert_true(isnan(typed("1", "N")));

    g_assert_true(unit_define("N", (const char *[]){"k", "m", NULL}, NULL));
    g_assert_true(unit_define("N", (const char *[]){"M", NULL}, NULL));
    g_assert_cmpstr(quantity_text(0.25, newton).text, ==, "250 mN");
    g_assert_cmpstr(quantity_text(2500, newton).text, ==, "2.5 kN");
    g_assert_cmpfloat(typed("2 MN", "N"), ==, 2e6);
    g_assert_cmpfloat(typed("2 Mn", "N"), ==, 2e6);
    g_assert_cmpfloat(typed("2 mn", "N"), ==, 2e-3);

    const char *const none[] = {NULL};
    g_assert_false(unit_define("mV", none, NULL));
    g_assert_false(unit_define("kN", none, NULL));
    g_assert_false(unit_define("5x", none, NULL));
    g_assert_false(unit_define("m", (const char *[]){"m", NULL}, NULL));
    g_assert_false(unit_define("T", (const char *[]){"x", NULL}, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quantity/parse", test_parse);
    g_test_add_func("/quantity/refusals", test_refusals);
    g_test_add_func("/quantity/text", test_text);
    g_test_add_func("/quantity/decimals", test_decimals);
    g_test_add_func("/quantity/typed", test_typed);
    g_test_add_func("/quantity/defined", test_defined);
    return g_test_run();
}
