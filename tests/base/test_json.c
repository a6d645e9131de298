/* Expected text follows RFC 8259. */
#include "base/json.h"

#include <math.h>

static void test_structure(void)
{
    g_autoptr(GString) out = g_string_new(NULL);
    json_open(out, NULL);
    json_open_list(out, "list");
    json_open(out, NULL);
    json_close(out);
    json_text(out, NULL, "[");
    json_text(out, NULL, "");
    json_text(out, NULL, NULL);
    json_bool(out, NULL, false);
    json_close_list(out);
    json_integer(out, "least", INT64_MIN);
    json_close(out);
    g_assert_cmpstr(out->str, ==,
                    "{\"list\":[{},\"[\",\"\",null,false],\"least\":-9223372036854775808}");
}

static void test_numbers(void)
{
    static const double values[] = {4.3, 0.1 + 0.2, -20, 4e-7, NAN, INFINITY, -INFINITY};
    g_autoptr(GString) out = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        json_number(out, NULL, values[i]);
    g_assert_cmpstr(out->str, ==, "4.3,0.30000000000000004,-20,4e-07,null,null,null");
}

static void test_escapes(void)
{
    g_autoptr(GString) out = g_string_new(NULL);
    json_text(out, "a\"b", "\\ \" \n \x1f µ 液 \xff");
    g_assert_cmpstr(out->str, ==, "\"a\\\"b\":\"\\\\ \\\" \\u000a \\u001f µ 液 \ufffd\"");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/json/structure", test_structure);
    g_test_add_func("/json/numbers", test_numbers);
    g_test_add_func("/json/escapes", test_escapes);
    return g_test_run();
}
