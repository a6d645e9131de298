/* The C library's iconv encodes the files. They all have the same name, so each replaces the
 * last. */
#include "base/text.h"
#include "tests/support/files.h"

#include <string.h>

enum {
    MOST_BYTES = 1024
};

static char *save_as(const char *text, const char *encoding)
{
    gsize size = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_assert_nonnull(bytes);
    return scratch_bytes("saved.txt", bytes, size);
}

static void assert_reads(const char *text, const char *encoding, const char *expected)
{
    g_autofree char *path = save_as(text, encoding);
    g_autoptr(GError) error = NULL;
    g_autofree char *found = text_read_file(path, MOST_BYTES, &error);
    if (g_strcmp0(found, expected) != 0)
        g_error("\"%s\" in %s gives \"%s\"", text, encoding, found ? found : error->message);
}

/* Takes `path`. `pattern` is what follows it in the message. */
static void assert_refused(char *path, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *found = text_read_file(path, MOST_BYTES, &error);
    g_assert_cmpstr(found, ==, NULL);
    g_autofree char *whole = g_strconcat(path, pattern, NULL);
    if (!error_is(error, ERROR_INPUT) || !g_pattern_match_simple(whole, error->message))
        g_error("\"%s\" is not \"%s\"", error->message, whole);
    g_free(path);
}

/* Takes `path`. */
static void assert_illegible(char *path, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *found = text_read_file(path, MOST_BYTES, &error);
    g_assert_no_error(error);
    g_assert_true(g_pattern_match_simple(pattern, found));
    g_assert_false(text_check_legible(found, "saved.txt", 3, &error));
    g_assert_true(g_pattern_match_simple("saved.txt:3: *save the file as UTF-8", error->message));
    g_free(path);
}

static void test_unicode(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    static const char *const texts[] = {
        "idd = 4 µA\n", "一号 lot 7\n", "Партия 12\n", "🙂 ok\n", "x", ""};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(texts); j++) {
            g_autofree char *marked = g_strconcat("\ufeff", texts[j], NULL);
            assert_reads(marked, encodings[i], texts[j]);
            assert_reads(texts[j], encodings[i], texts[j]);
        }
        assert_reads("a\r\nb\rc\n\r\n", encodings[i], "a\nb\nc\n\n");
    }
}

static void test_western(void)
{
    static const char *const texts[] = {
        "10 µA at 25 °C ±2 %, 93 × 70 mm², §5",
        "25\u00a0°C, 4\u00a0µA, Ø 0.2",
        "Größe geprüft, Änderung",
        "contrôlé à l’entrée – “qualité” …",
        "inspeção, PRÜFUNG, 5 €",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_reads(texts[i], "WINDOWS-1252", texts[i]);
}

static void test_other_code_pages(void)
{
    static const char *const rows[][2] = {
        {"Входной контроль", "CP1251"},
        {"5 В", "CP1251"},
        {"4 мА", "CP1251"},
        {"Партия", "KOI8-R"},
        {"来料检验", "GBK"},
        {"LCD电", "GBK"},
        {"25℃", "GBK"},
        {"4 μA", "GBK"},
        {"進料檢驗", "BIG5"},
        {"受入検査", "SHIFT_JIS"},
        {"검사", "EUC-KR"},
        {"Έλεγχος", "CP1253"},
        {"25 °C", "CP850"},
        {"25 °C", "MACINTOSH"},
        {"Błąd", "CP1250"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text = g_strdup_printf("one\r\ntwo\rname=%s\n", rows[i][0]);
        assert_illegible(save_as(text, rows[i][1]), "one\ntwo\nname=*\n");
    }
}

static void test_stray_byte(void)
{
    assert_illegible(scratch_file("saved.txt", "4 µA\n25 \xb0 C"), "4 \ufffd\ufffdA\n25 \ufffd C");
    assert_illegible(scratch_file("saved.txt", "caf\xe9\n4 µA"), "caf\ufffd\n4 \ufffd\ufffdA");
    assert_illegible(scratch_file("saved.txt", "\ufeff4 µA\ncaf\xe9"), "4 µA\ncaf\ufffd");
}

static void test_no_text(void)
{
    assert_refused(scratch_bytes("saved.txt", "a\0 stray zero.", 14), ": this is not a text*");
    assert_refused(scratch_bytes("saved.txt", "\xff\xfe-\0-", 5), ": this is not a text*");
    assert_refused(save_as("\ufeffwide", "UTF-32LE"), ": this is not a text*");
    assert_refused(scratch_path("absent.txt"), ": No such file*");
    assert_refused(scratch_path("."), ": Is a directory");

    g_autofree char *over = g_strnfill(MOST_BYTES + 1, 'x');
    assert_refused(scratch_file("saved.txt", over), ": the file is larger*");
    assert_reads(over + 1, "UTF-8", over + 1);
}

static void test_words(void)
{
    static const char *const known[] = {"idd", "led_vf", "read_delay", NULL};
    static const char *const rows[][2] = {
        {"IDD", "; did you mean \"idd\"?"},
        {"led_fv", "; did you mean \"led_vf\"?"},
        {"readdelai", "; did you mean \"read_delay\"?"},
        {"vop", ""},
        {"", ""},
        {"a word that is a good deal longer than any that is compared in full", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *hint = text_suggest(rows[i][0], known);
        g_assert_cmpstr(hint, ==, rows[i][1]);
    }
    g_assert_cmpint(text_index("LED_Vf", known), ==, 1);
    g_assert_cmpint(text_index("led", known), ==, -1);
}

static void test_printable(void)
{
    g_autofree char *shown = text_printable("ü\n\x01\xef\xbf\xbf\xef\xb7\x90\xf4\x8f\xbf\xbe\xff");
    g_assert_cmpstr(shown, ==, "ü\n<U+0001><U+FFFF><U+FDD0><U+10FFFE>" TEXT_ILLEGIBLE);
}

static void test_patterns(void)
{
    g_assert_true(text_fits_pattern("pt-042x", "PT-###@"));
    g_assert_true(text_fits_pattern("B7/anything", "PT-### | [AB]?/*"));
    g_assert_false(text_fits_pattern("PT-04A", "PT-###"));
    g_assert_false(text_fits_pattern("PT-0421", "PT-###"));
    g_assert_false(text_fits_pattern("7", "@"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/unicode", test_unicode);
    g_test_add_func("/text/western", test_western);
    g_test_add_func("/text/other-code-pages", test_other_code_pages);
    g_test_add_func("/text/stray-byte", test_stray_byte);
    g_test_add_func("/text/no-text", test_no_text);
    g_test_add_func("/text/words", test_words);
    g_test_add_func("/text/printable", test_printable);
    g_test_add_func("/text/patterns", test_patterns);
    return g_test_run();
}
