/* Lua 5.4.4 garbles `a .. b .. c` when a __concat metamethod makes its stack move. */
#include "station/lua/sandbox.h"
#include "station/procedure/values.h"
#include "tests/support/assert.h"

#include <string.h>

static GError *run(const char *text)
{
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    g_autoptr(Sandbox) sandbox = sandbox_new(NULL, sources, NULL);
    values_open(sandbox_lua(sandbox));
    GError *error = NULL;
    sandbox_run(sandbox, &(Source){"test.lua", "test.lua", .text = (char *)text}, &error);
    return error;
}

static void test_concatenation_at_every_depth(void)
{
    g_autoptr(GError) error =
        run("local function at(depth)\n"
            "  if depth == 0 then return 'at ' .. quantity('5 V') .. ', ' .. 'once' end\n"
            "  return (at(depth - 1))\n"
            "end\n"
            "for depth = 0, 180 do assert(at(depth) == 'at 5 V, once') end\n");
    g_assert_no_error(error);
}

static void test_endless_recursion(void)
{
    g_autoptr(GError) error = run("local function f() return 1 + f() end\nf()");
    assert_error_says(error, "test.lua:1: calls are nested");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lua-stack/concatenation-at-every-depth", test_concatenation_at_every_depth);
    g_test_add_func("/lua-stack/endless-recursion", test_endless_recursion);
    return g_test_run();
}
