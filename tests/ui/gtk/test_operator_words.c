/* An operator is shown no driver's strings, and all else that a cause says. */
#include "ui/gtk/widgets/words.h"

static void test_causes(void)
{
    static const char *const CASES[][2] = {
        {"the meter (scpi-dmm at tcp-raw/127.0.0.1/5025) closed the connection: check its power",
         "The meter closed the connection: check its power"},
        {"The meter (scpi-dmm at /dev/ttyUSB0) was not found (libsigrok says: serial: No such "
         "file (2).): check its cable",
         "The meter was not found: check its cable"},
        {"the analyser (fx2lafw at 04b4.8613) is silent", "The analyser is silent"},
        {"温箱（Watlow F4，位于 127.0.0.1:502）没有应答", "温箱没有应答"},
        {"Wrong dots: 1 (none allowed)\nthe run ended early",
         "Wrong dots: 1 (none allowed)\nThe run ended early"},
        {"The limit is 4.3 mA (PG12864A-O §5, 1/64 duty)",
         "The limit is 4.3 mA (PG12864A-O §5, 1/64 duty)"},
        {"soak.lua:1: ')' expected (to close '(' at line 1",
         "soak.lua:1: ')' expected (to close '(' at line 1"},
        {"", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *shown = words_for_operator(CASES[i][0]);
        g_assert_cmpstr(shown, ==, CASES[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/window/operator-words", test_causes);
    return g_test_run();
}
