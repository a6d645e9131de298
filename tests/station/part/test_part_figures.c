/* The shipped part files against figures typed from the datasheets. */
#include "station/part/part.h"
#include "tests/support/files.h"

#include <math.h>

#define NONE NAN

static const char *folders[2];

static const char YELLOW[] = "PG12864A-O:yellow-green", WHITE[] = "PG12864A-O:white,wide",
                  UNLIT[] = "PG12864A-O:none", LRS[] = "PG12864LRS-ANN-H",
                  LRU[] = "PG12864LRU-JNN-H", WG[] = "WG12864A-TMC-V", SPI[] = "PCOG12864R2-O:spi",
                  I8080[] = "PCOG12864R2-O:8080";

static Part *load(const char *name)
{
    g_autoptr(GError) error = NULL;
    Part *part = part_load(folders, name, &error);
    g_assert_no_error(error);
    return part;
}

typedef struct {
    const char *part, *name;
    double min, typical, max;
    const char *origin, *condition;
} Row;

static void check_row(const Part *part, const Row *row)
{
    g_test_message("%s %s", part->full_name, row->name);
    const Limit *limit = part_limit(part, row->name);
    g_assert_nonnull(limit);
    g_assert_cmpstr(number_text(limit->min).text, ==, number_text(row->min).text);
    g_assert_cmpstr(number_text(limit->typical).text, ==, number_text(row->typical).text);
    g_assert_cmpstr(number_text(limit->max).text, ==, number_text(row->max).text);
    g_assert_true(g_str_has_suffix(limit->origin, row->origin));
    if (row->condition)
        g_assert_cmpstr(limit->condition, ==, row->condition);
    g_assert_cmpint(limit->defect_class, ==, DEFECT_MAJOR);
}

static void test_limits(void)
{
    static const Row rows[] = {
        {YELLOW, "idd", 3.2e-3, 3.9e-3, 4.3e-3, "PG12864A-O §5", "VDD = 5 V"},
        {YELLOW, "vop", 10.8, 13.0, 13.6, "§5", "Ta = 25 °C"},
        {YELLOW, "led_vf", 3.8, 4.1, 4.3, "§5", "IF = 330 mA"},
        {YELLOW, "ram", NONE, NONE, 0, "house", NULL},
        {WHITE, "led_vf", 3.8, 4.0, 4.3, "§5", "IF = 120 mA"},
        {LRS, "idd", NONE, 2.0e-3, 6.0e-3, "house", "VDD = 5 V"},
        {LRS, "vop_cold", NONE, NONE, NONE, "§1.4", "Ta = -20 °C"},
        {LRS, "vop", 11.2, 12.7, 14.2, "house", "Ta = 25 °C"},
        {LRS, "vop_hot", NONE, NONE, NONE, "§1.4", "Ta = 70 °C"},
        {LRS, "led_vf", NONE, 4.2, 4.6, "§1.6", "IF = 390 mA"},
        {LRS, "led_ir", NONE, NONE, 0.2e-3, "§1.6", "VR = 8 V"},
        {LRS, "patterns", NONE, NONE, 0, "§3.2", NULL},
        {LRU, "idd", NONE, 1.65e-3, 4.95e-3, "house", "VDD = 5 V"},
        {LRU, "vop", 8.18, NONE, 9.17, "§1.4", "Ta = 25 °C"},
        {LRU, "led_vf", NONE, 4.1, 4.4, "§1.6", "IF = 100 mA"},
        {LRU, "led_ir", NONE, NONE, 0.2e-3, "§1.6", "VR = 8 V"},
        {WG, "idd", NONE, 5.0e-3, 15e-3, "house", NULL},
        {WG, "vop_cold", NONE, NONE, 10.1, "§5", "Ta = 0 °C"},
        {WG, "vop", 8.1, 9.1, 10.1, "house", "Ta = 25 °C"},
        {WG, "vop_hot", 8.1, NONE, NONE, "§5", "Ta = 50 °C"},
        {WG, "led_if", 0.08, 0.1, 0.12, "§14", "VF = 3.5 V"},
        {SPI, "idd", NONE, NONE, 1e-3, "house", NULL},
        {SPI, "vop_cold", 9.2, 9.5, 9.8, "§14", "Ta = -20 °C"},
        {SPI, "vop", 8.7, 9.0, 9.2, "§14", "Ta = 25 °C"},
        {SPI, "vop_hot", 8.2, 8.5, 8.8, "§14", "Ta = 70 °C"},
        {SPI, "led_vf", 2.9, 3.1, 3.3, "§13", "IF = 60 mA"},
        {SPI, "reset_pulse", 1e-6, NONE, NONE, "§11", NULL},
        {WG, "reset_pulse", 1e-6, NONE, NONE, "KS0108B datasheet", NULL},
        {I8080, "read_hold", 5e-9, NONE, 50e-9, "§10", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(Part) part = load(rows[i].part);
        check_row(part, &rows[i]);
    }
}

typedef struct {
    const char *name;
    double min, max;
} Time;

static void check_times(const char *name, const char *section, const Time *time)
{
    g_autoptr(Part) part = load(name);
    for (; time->name; time++)
        check_row(part, &(Row){name, time->name, time->min, NONE, time->max, section, NULL});
}

static void test_timing(void)
{
    static const Time ks0108[] = {
        {"e_cycle", 1e-6, NONE},
        {"e_high", 450e-9, NONE},
        {"e_low", 450e-9, NONE},
        {"edge_time", NONE, 25e-9},
        {"address_setup", 140e-9, NONE},
        {"address_hold", 10e-9, NONE},
        {"data_setup", 200e-9, NONE},
        {"data_hold", 10e-9, NONE},
        {"read_delay", NONE, 320e-9},
        {"read_hold", 20e-9, NONE},
        {0},
    };
    static const Time i8080[] = {
        {"address_hold", 0, NONE},
        {"address_setup", 0, NONE},
        {"cycle", 240e-9, NONE},
        {"wr_low", 80e-9, NONE},
        {"wr_high", 80e-9, NONE},
        {"rd_low", 140e-9, NONE},
        {"rd_high", 80e-9, NONE},
        {"data_setup", 40e-9, NONE},
        {"data_hold", 0, NONE},
        {"read_delay", NONE, 70e-9},
        {0},
    };
    static const Time spi[] = {
        {"scl_period", 50e-9, NONE},   {"scl_high", 25e-9, NONE},
        {"scl_low", 25e-9, NONE},      {"address_setup", 20e-9, NONE},
        {"address_hold", 10e-9, NONE}, {"data_setup", 20e-9, NONE},
        {"data_hold", 10e-9, NONE},    {"cs_setup", 20e-9, NONE},
        {"cs_hold", 40e-9, NONE},      {0},
    };
    check_times(UNLIT, "PG12864A-O §10.1", ks0108);
    check_times(LRS, "PG12864LRS-ANN-H §2.3", ks0108);
    check_times(LRU, "PG12864LRU-JNN-H §2.3", ks0108);
    check_times(WG, "WG12864A-TMC-V §9", ks0108);
    check_times(I8080, "PCOG12864R2-O §10", i8080);
    check_times(SPI, "PCOG12864R2-O §10", spi);
}

static void test_what_does_not_apply(void)
{
    static const char *const rows[][2] = {
        {SPI, "ram"},   {SPI, "status"}, {SPI, "read_delay"},  {I8080, "led_ir"}, {UNLIT, "led_vf"},
        {WG, "led_vf"}, {WG, "led_ir"},  {YELLOW, "vop_cold"}, {LRU, "vop_hot"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(Part) part = load(rows[i][0]);
        g_assert_null(part_limit(part, rows[i][1]));
    }
}

static void test_modules(void)
{
    static const char *const rows[][2] = {
        {YELLOW,
         "1 VSS KS0108 6800 high positive; 4.5 5 5.5 V; 0 50 -10 60 °C; 0.48 0.52 66.52 72"},
        {WHITE,
         "1 VSS KS0108 6800 high positive; 4.5 5 5.5 V; -20 70 -30 80 °C; 0.48 0.52 66.52 72"},
        {LRS, "1 VSS KS0108 6800 high positive; 4.5 5 5.5 V; -20 70 -30 80 °C; 0.48 0.52 66.52 72"},
        {LRU, "2 VDD KS0108 6800 low positive; 4.5 5 5.5 V; -20 70 -30 80 °C; 0.39 0.43 55.01 60"},
        {WG, "1 VSS KS0108 6800 low negative; 4.5 5 5.5 V; 0 50 -10 60 °C; 0.48 0.52 66.52 72"},
        {I8080,
         "3 IRS ST7565R 8080 low positive; 2.4 3 3.3 V; -20 70 -30 80 °C; 0.252 0.282 36.066 37"},
        {SPI,
         "4 IRS ST7565R spi low positive; 2.4 3 3.3 V; -20 70 -30 80 °C; 0.252 0.282 36.066 37"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(Part) part = load(rows[i][0]);
        const DisplaySetup *display = &part->setup.display;
        g_autofree char *found = g_strdup_printf(
            "%d %s %s %s %s %s; %g %g %g V; %g %g %g %g °C; %g %g %g %g", part->setup.adapter,
            part->pins[0], display->chip->name, BUS_NAMES[display->bus],
            display->select_high ? "high" : "low", part->negative ? "negative" : "positive",
            part->vdd.min, part->vdd.nominal, part->vdd.max, part->operating.min,
            part->operating.max, part->storage.min, part->storage.max, part->dot.width,
            part->pitch.width, part->active_area.width, part->viewing_area.width);
        g_assert_cmpstr(found, ==, rows[i][1]);
    }
}

static void test_ratings(void)
{
    /* VDD, Vop, then the backlight's current, reverse voltage and power. */
    static const char *const rows[][2] = {
        {YELLOW, "7 13.5 0.336 0 inf"}, {WHITE, "7 13.5 0.126 0 inf"}, {UNLIT, "7 13.5 0 0 inf"},
        {LRS, "7 19 0.975 8 4.5"},      {LRU, "6.7 9.17 0.25 8 1.1"},  {WG, "6.7 16.7 0.15 8 inf"},
        {SPI, "3.6 13.5 0.06 0 inf"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(Part) part = load(rows[i][0]);
        const Ratings *most = &part->setup.ratings;
        g_autofree char *found =
            g_strdup_printf("%g %g %g %g %g", most->vdd, most->vop, most->led_current,
                            most->led_reverse_voltage, most->led_power);
        g_assert_cmpstr(found, ==, rows[i][1]);
        g_assert_cmpuint(part->waivers->len, ==, rows[i][0] == LRU);
    }
}

static void test_drive(void)
{
    g_autoptr(Part) white = load(WHITE);
    g_assert_cmpint(white->backlight.drive, ==, BACKLIGHT_BY_CURRENT);
    g_assert_cmpfloat(white->backlight.current, ==, 0.12);
    g_assert_cmpfloat(white->vop.high, ==, 13.5);

    g_autoptr(Part) wg = load(WG);
    g_assert_cmpint(wg->backlight.drive, ==, BACKLIGHT_BY_VOLTAGE);
    g_assert_cmpfloat(wg->backlight.voltage, ==, 3.5);
    g_assert_cmpfloat(wg->backlight.reverse_voltage, ==, 0);

    g_autoptr(Part) lru = load(LRU);
    g_assert_cmpfloat(lru->backlight.reverse_voltage, ==, 8);

    g_autoptr(Part) cog = load(SPI);
    g_assert_cmpfloat(cog->backlight.derating, ==, 0.36e-3);
    g_assert_cmpint(cog->backlight.colour, ==, LIGHT_WHITE);
    g_assert_cmpint(cog->setup.display.glass.bias, ==, 9);
    const GlassSetup *glass = &cog->setup.display.glass;
    double v0 = (3.0 + 0.5 * glass->ratio) * (1 - (63 - glass->volume) / 162.0) * 2.1;
    g_assert_cmpfloat_with_epsilon(v0, 9.0, 0.04);
    g_assert_cmpuint(cog->vop.points->len, ==, 3);
    const VopPoint *coldest = &g_array_index(cog->vop.points, VopPoint, 0);
    g_assert_cmpfloat(coldest->celsius, ==, -20);
    g_assert_cmpstr(coldest->limit->name, ==, "vop_cold");
}

static void test_typical_is_no_limit(void)
{
    const struct {
        const char *part;
        double typical;
    } rows[] = {{LRS, 2e-3}, {LRU, 1.65e-3}, {WG, 5e-3}, {SPI, 0.15e-3}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(Part) part = load(rows[i].part);
        const Limit *idd = part_limit(part, "idd");
        g_assert_cmpint(limit_judge(idd, reading_exact(2 * rows[i].typical, UNIT_AMPERE)), ==,
                        OUTCOME_PASS);
        g_assert_cmpint(limit_judge(idd, reading_exact(0, UNIT_AMPERE)), ==, OUTCOME_FAIL);
        g_assert_cmpint(limit_judge(idd, reading_exact(part->setup.ratings.idd, UNIT_AMPERE)), ==,
                        OUTCOME_FAIL);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *shipped = source_path("procedures");
    folders[0] = shipped;
    g_test_add_func("/part/limits", test_limits);
    g_test_add_func("/part/timing", test_timing);
    g_test_add_func("/part/what-does-not-apply", test_what_does_not_apply);
    g_test_add_func("/part/modules", test_modules);
    g_test_add_func("/part/ratings", test_ratings);
    g_test_add_func("/part/drive", test_drive);
    g_test_add_func("/part/typical-is-no-limit", test_typical_is_no_limit);
    return g_test_run();
}
