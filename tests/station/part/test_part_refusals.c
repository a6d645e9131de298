/* Makes one bad edit at a time in a shipped part file, and expects the right error at the right
 * line. */
#include "station/part/part.h"
#include "tests/support/files.h"

#include <glib/gstdio.h>
#include <string.h>

static const char *folders[2];

typedef struct {
    const char *good, *bad; /* the first `good` in the file becomes `bad` */
    const char *says;
    const char *at; /* text on the line that must be named; NULL: where `bad` ends */
} BadEdit;

static char *shipped_text(const char *name)
{
    g_autofree char *path = g_strdup_printf("%s/parts/%s.lua", folders[0], name);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void check_bad_edit(const char *name, const char *options, const BadEdit *bad_edit)
{
    g_autofree char *shipped = shipped_text(name);
    const char *found = strstr(shipped, bad_edit->good);
    g_assert_nonnull(found);
    size_t place = (size_t)(found - shipped) + strlen(bad_edit->bad);
    g_autofree char *text = g_strdup_printf("%.*s%s%s", (int)(found - shipped), shipped,
                                            bad_edit->bad, found + strlen(bad_edit->good));
    if (bad_edit->at)
        place = (size_t)(strstr(text, bad_edit->at) - text);
    int line = 1;
    for (size_t i = 0; i < place; i++)
        line += text[i] == '\n';

    g_autofree char *file = g_strdup_printf("parts/%s.lua", name);
    g_autofree char *path = scratch_file(file, text);
    g_autofree char *chosen = g_strconcat(path, options, NULL);
    g_autofree char *prefix = g_strdup_printf("%s:%d: ", path, line);
    g_autoptr(GError) error = NULL;
    g_autoptr(Part) part = part_load(folders, chosen, &error);
    g_remove(path);
    const char *message = part ? "it loaded" : error->message;
    if (!error_is(error, ERROR_INPUT) || !g_str_has_prefix(message, prefix) ||
        !strstr(message, bad_edit->says)) {
        g_test_message("%s: wanted line %d, %s; got %s", bad_edit->bad, line, bad_edit->says,
                       message);
        g_test_fail();
    }
}

static void test_bad_edits(void)
{
    static const BadEdit bad_edits[] = {
        {"typ = \"1.65 mA\"", "\ntpy = \"1.65 mA\"", "did you mean \"typ\"?", NULL},
        {"typ = \"1.65 mA\"", "-- mxa = (\n\nmxa = 1", "did you mean \"max\"?", NULL},
        {"\"1.65 mA\"", "\"1.65 MA\"", "M is mega", NULL},
        {"\"1.65 mA\"", "\"1,650 mA\"", "thousands", NULL},
        {"\"1.65 mA\"", "\"1.65 V\"", "in A", NULL},
        {"\"1.65 mA\"", "1.65", "in A", NULL},
        {"\"1.65 mA\"", "0/0", "number", NULL},
        {"\"1.65 mA\"", "{}", "must be a short text", NULL},
        {"\"1.65 mA\"", "\"1.65 mA\",\ntyp = \"2 mA\"", "given twice", NULL},
        {"typ = \"1.65 mA\"", "\"1.65 mA\"", "has no key", "limit(\"idd"},
        {"min = \"8.18 V\"", "min = \"9.18 V\"", "`min` (9.18 V) is above `max`", NULL},
        {"floor = \"0.1 mA\",", "", "`floor`", "limit(\"idd"},
        {"max = \"4.95 mA\",", "", "`ceiling`", "limit(\"idd"},
        {"condition = \"VDD = 5 V\",", "", "`condition` is missing", "limit(\"idd"},
        {"condition = \"VDD = 5 V\"", "at = \"5 V\"", "use `condition`", NULL},
        {"\"8 V\", section = \"1.6\"", "\"8 V\"", "`section` or an `origin`", NULL},
        {"max = \"0.2 mA\"", "min = \"0.2 mA\"", "`max` is missing", NULL},
        {"max = \"0.2 mA\"", "max = \"0.2 mA\", class = \"mayor\"", "\"major\"?", NULL},
        {"limit(\"led_vf\"", "limit(\"led_fv\"", "did you mean \"led_vf\"?", NULL},
        {"limit(\"led_ir\"", "limit(\"led_irr\"", "did you mean \"led_ir\"?", NULL},
        {"limit(\"led_ir\"", "limit(\"Reverse current\"", "lower-case letters", NULL},
        {"limit(\"led_ir\"", "limit(\"led_vf\"", "already given", NULL},
        {"limit(\"led_vf\"", "-- (", "limit(\"led_vf\", { ... }) is missing", "part(\""},
        {"limit(\"led_vf\", ", "limit(", "write this as limit(\"name\"", NULL},
        {"limit(\"led_vf\"", "limt(\"led_vf\"", "limt", NULL},
        {"ks0108.timing(", "-- ", "limit(\"e_cycle\", { ... }) is missing", "part(\""},
        {"drive = \"current\"", "drive = \"voltage\"", "does not apply", "limit(\"led_vf"},
        {"at = \"100 mA\"", "at = \"300 mA\"", "above the led_current rating of 250 mA", NULL},
        {"at = \"100 mA\"", "at = \"-100 mA\"", "above zero", NULL},
        {"at = \"100 mA\"", "at = \"230 mA\"", "above the led_power rating", "backlight({"},
        {"at = \"8 V\"", "at = \"9 V\"", "above the led_reverse_voltage rating", NULL},
        {"at = \"25 °C\"", "at = \"75 °C\"", "outside the operating range", NULL},
        {"compliance = \"5.0 V\"", "compliance = \"5.1 V\"", "above the led_voltage rating", NULL},
        {"compliance = \"5.0 V\"", "compliance = \"4.4 V\"", "would pass", NULL},
        {"max = \"5.5 V\"", "max = \"6.8 V\"", "above the vdd rating of 6.7 V", NULL},
        {"high = \"9.17 V\"", "high = \"9.18 V\"", "above the vop rating of 9.17 V", NULL},
        {"high = \"9.17 V\"", "high = \"9.1 V\"", "`high` must be above", NULL},
        {"low = \"7.0 V\"", "low = \"8.18 V\"", "`low` must be below", NULL},
        {"start = \"8.8 V\"", "start = \"6 V\"", "between", NULL},
        {"waiver(\"vop\"", "tostring(\"vop\"", "above the vop rating of 8.15 V", "sweep({"},
        {"waiver(\"vop\"", "waiver(\"vlc\"", "no rating of this name", NULL},
        {"max = \"9.17 V\"", "max = \"8 V\"", "needs no waiver", NULL},
        {"rating(\"led_power\"", "rating(\"led_pwer\"", "did you mean \"led_power\"?", NULL},
        {"rating(\"led_current\"", "-- (", "rating(\"led_current\", { ... }) is", "part(\""},
        {"use(2)", "use(1)", "pin 1 is VDD, but adapter 1", "pins = "},
        {"use(2)", "use(9)", "no adapter 9", NULL},
        {" LED+ LED-", "", "there are 18 pins", NULL},
        {"bus = \"6800\"", "bus = \"spi\"", "does not drive a KS0108", NULL},
        {"\"KS0108\"", "\"KS108\"", "did you mean \"KS0108\"?", NULL},
        {"part(\"PG12864LRU", "part(\"PG12864LRV", "that of its file", NULL},
        {"width = \"0.43 mm\"", "width = \"0.34 mm\"", "larger than its pitch", "size(\"dot"},
        {"\"55.01 mm\"", "\"56.01 mm\"", "span 55 × 27.48 mm", NULL},
        {"\"60.0 mm\"", "\"6.0 mm\"", "smaller than the active area", NULL},
        {"led_storage\", { min = \"-40 °C\", max = \"80 °C\",", "led_storage\", {", "no value",
         NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(bad_edits); i++)
        check_bad_edit("PG12864LRU-JNN-H", "", &bad_edits[i]);
}

static void test_st7565r_bad_edits(void)
{
    static const BadEdit bad_edits[] = {
        {"\"scl_high\"", "\"scl_hihg\"", "did you mean \"scl_high\"?", NULL},
        {"\"cs_hold\"", "\"e_high\"", "does not apply to the spi bus", NULL},
        {"limit(\"cs_hold\"", "-- (", "limit(\"cs_hold\", { ... }) is missing", "part(\""},
        {"min = \"50 ns\"", "max = \"50 ns\"", "`min` is missing", NULL},
        {"4 or 3", "3 or 4", "adapter 3 is wired for the 8080 bus", "bus = bus"},
        {"column_offset = 0", "column_offset = 5", "from 0 to 4", NULL},
        {"ratio = 5.5", "ratio = 5.2", "cannot be \"5.2\"", NULL},
        {"ratio = 5.5", "ratio = 4.0", "less than the sweep", NULL},
        {"5.5, volume = 27", "6.5, volume = 63", "above the vop rating", NULL},
        {"at = \"-20 °C\"", "at = \"30 °C\"", "must rise", "limit(\"vop\""},
        {"\"spi\", \"8080\"", "\"spi\", \"SPI\"", "listed twice", NULL},
        {"\"spi\", \"8080\"", "\"spi\", 8080", "a quoted word", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(bad_edits); i++)
        check_bad_edit("PCOG12864R2-O", ":spi", &bad_edits[i]);
}

/* No change of size or of the selects may pass unnoticed. */
static void test_chip_layout(void)
{
    static const BadEdit coded[] = {
        {"columns = 192", "columns = 200", "at most 192 columns with the S6B0108", NULL},
        {"rows = 64", "rows = 72", "at most 64 rows", NULL},
        {"columns = 192", "columns = 128", "take 2 of the S6B0108", "select_codes ="},
        {"select_codes = \"00 10 01\", ", "", "with 3 chip select lines", "columns ="},
        {"00 10 01", "00 10 11", "must select no chip", NULL},
        {"00 10 01", "00 10 10", "two chips have the code", NULL},
        {"00 10 01", "00 10 2", "is not a valid code", NULL},
        {"adapters.use", "glass({ ratio = 5 }) adapters.use", "no instruction for `ratio`", NULL},
        {"adapters.use", "glass({ start_line = 64 }) adapters.use", "from 0 to 63", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(coded); i++)
        check_bad_edit("LM19264AFW", "", &coded[i]);

    static const BadEdit separate[] = {
        {"image =", "columns = 192, rows = 64, image =", "the pinout has 2", NULL},
        {"image =", "columns = 64, rows = 64, image =", "the pinout has 2", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(separate); i++)
        check_bad_edit("WG12864A-TMC-V", "", &separate[i]);
    check_bad_edit("PCOG12864R2-O", ":spi",
                   &(BadEdit){"image =", "columns = 133, rows = 64, image =", "at most 132", NULL});
}

static void test_own_limits(void)
{
    g_autofree char *shipped = shipped_text("WG12864A-TMC-V");
    g_autofree char *text = g_strconcat(
        shipped,
        "limit('idd_off', { max = '2 mA', condition = 'off', origin = 'house', class = 'minor' })\n"
        "limit('vop2', { unit = 'V', own = true, condition = 'again', origin = 'house' })\n",
        NULL);
    g_autofree char *path = scratch_file("a:b/own.lua", text);
    g_autoptr(GError) error = NULL;
    g_autoptr(Part) part = part_load(folders, path, &error);
    g_remove(path);
    g_assert_no_error(error);
    g_assert_cmpint(part_limit(part, "idd_off")->unit, ==, UNIT_AMPERE);
    g_assert_cmpfloat(part_limit(part, "idd_off")->max, ==, 0.002);
    g_assert_cmpint(part_limit(part, "idd_off")->defect_class, ==, DEFECT_MINOR);
    g_assert_cmpint(part_limit(part, "vop2")->unit, ==, UNIT_VOLT);
    g_assert_cmpuint(part->sources->len, ==, 6); /* itself and four helper files */
}

/* If any one line is deleted, the file is refused with a file name, or still has its required
 * tests. */
static void test_any_line_lost(void)
{
    g_autofree char *shipped = shipped_text("PG12864LRU-JNN-H");
    for (const char *line = shipped; *line; line = strchr(line, '\n') + 1) {
        g_autofree char *text =
            g_strdup_printf("%.*s%s", (int)(line - shipped), shipped, strchr(line, '\n'));
        g_autofree char *path = scratch_file("cut.lua", text);
        g_autoptr(GError) error = NULL;
        g_autoptr(Part) part = part_load(folders, path, &error);
        g_remove(path);
        if (part)
            g_assert_true(part_limit(part, "idd") && part_limit(part, "led_vf") &&
                          part_limit(part, "ram") && part_limit(part, "read_delay"));
        else
            g_assert_true(g_regex_match_simple("\\.lua:[0-9]+: ", error->message, 0, 0));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *shipped = source_path("procedures");
    folders[0] = shipped;
    g_test_add_func("/part/bad-edits", test_bad_edits);
    g_test_add_func("/part/st7565r-bad-edits", test_st7565r_bad_edits);
    g_test_add_func("/part/own-limits", test_own_limits);
    g_test_add_func("/part/any-line-lost", test_any_line_lost);
    g_test_add_func("/part/chip-layout", test_chip_layout);
    return g_test_run();
}
