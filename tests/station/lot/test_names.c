/* What name_clean() keeps, trims and refuses. */
#include "station/lot/names.h"

static void check(const char *text, const char *expected, const char *message)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = name_clean("serial", text, &error);
    g_assert_cmpstr(name, ==, expected);
    g_assert_cmpstr(error ? error->message : NULL, ==, message);
}

static void test_kept(void)
{
    check(" \t0012\r\n", "0012", NULL);
    check("Müller & <Söhne> 'a/b'", "Müller & <Söhne> 'a/b'", NULL);
}

static void test_refused(void)
{
    check(" \n", NULL, "the serial is empty");
    check("A\xff", NULL, "the serial is not UTF-8 text");
    check("A\x1dZ", NULL, "the serial holds a control character (U+001D)");
    check("A\xc2\x9bZ", NULL, "the serial holds a control character (U+009B)");
}

static void test_length_is_in_characters(void)
{
    g_autoptr(GString) name = g_string_new(NULL);
    for (int i = 0; i < 200; i++)
        g_string_append(name, "ü");
    check(name->str, name->str, NULL);
    check(g_string_append_c(name, 'x')->str, NULL, "the serial is longer than 200 characters");
}

static void test_serials(void)
{
    static const char *const SCANS[] = {"]C0Sn1", "\x02]d1Sn1\x03\r\n", "S\u200bn1\u00a0",
                                        "\ufeffSn\u00ad1\ufe0f", "\u200eSn1\xef\xbf\xbf"};
    for (size_t i = 0; i < G_N_ELEMENTS(SCANS); i++) {
        g_autofree char *serial = serial_clean(SCANS[i], NULL);
        g_assert_cmpstr(serial, ==, "Sn1");
    }
    g_assert_null(serial_clean("\u200b", NULL));
    g_assert_true(names_look_alike("SN1", "sn1"));
    g_assert_true(names_look_alike("ＳＮ１", "s\u200bn1"));
    g_assert_true(names_look_alike("É1", "e\u03011"));
    g_assert_false(names_look_alike("É1", "E1"));
    g_assert_false(names_look_alike("SN01", "SN1"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/names/kept", test_kept);
    g_test_add_func("/names/refused", test_refused);
    g_test_add_func("/names/length-is-in-characters", test_length_is_in_characters);
    g_test_add_func("/names/serials", test_serials);
    return g_test_run();
}
