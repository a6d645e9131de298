/* What a Lua file can and cannot do. The time limit and the operator's Stop share one check, so
 * only one test waits for the time limit, and the others call stop(). */
#include "station/lua/sandbox.h"
#include "tests/support/files.h"

#include <string.h>

static int stop(lua_State *lua)
{
    g_cancellable_cancel(sandbox_owner(lua));
    return 0;
}

/* Runs `text` as main.lua. Its error, without the scratch folder, or else "ok", must match. */
static void assert_gives(const char *text, const char *pattern)
{
    g_autofree char *folder = scratch_path("/");
    g_autofree char *second = scratch_path("second");
    const char *const folders[] = {folder, second, NULL};
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(Sandbox) sandbox = sandbox_new(folders, sources, cancellable);
    sandbox_watch(sandbox, cancellable);
    lua_register(sandbox_lua(sandbox), "stop", stop);

    Source source = {(char *)"main.lua", (char *)"main.lua", .text = (char *)text};
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) found =
        g_string_new(sandbox_run(sandbox, &source, &error) ? "ok" : error->message);
    g_string_replace(found, folder, "", 0);
    if (!g_pattern_match_simple(pattern, found->str))
        g_error("%s\ngives \"%s\", not \"%s\"", text, found->str, pattern);
    if (error)
        g_assert_true(
            error_is(error, g_cancellable_is_cancelled(cancellable) ? ERROR_ABORTED : ERROR_INPUT));
    g_assert_cmpint(lua_gettop(sandbox_lua(sandbox)), ==, 0);
}

/* The whole list is checked, so that a newer Lua cannot add a function unnoticed. With no
 * coroutines and no metatables, there is no __gc, __close or thread that could run without the
 * hook. */
static void test_globals(void)
{
    assert_gives("local names = {} for name in pairs(_G) do names[#names + 1] = name end\n"
                 "table.sort(names) error(table.concat(names, ' '))",
                 "main.lua:2: _G _VERSION assert error ipairs math next pairs pcall print rawequal "
                 "rawget rawlen require select stop string table tonumber tostring type utf8");
    assert_gives("io.open('x')", "main.lua:1: unknown name \"io\"*");
    assert_gives("pcall(function() os.exit() end)", "main.lua:1: unknown name \"os\"*");
    assert_gives("coroutine.wrap(print)", "main.lua:1: unknown name \"coroutine\"*");
    assert_gives("setmetatable({}, {__gc = print})", "main.lua:1: unknown name \"setmetatable\"*");
    assert_gives("assert(not string.dump and not ('').dump and not table.move)", "ok");
    assert_gives("\x1bLuaT", "main.lua: *binary chunk*");
}

static void test_errors(void)
{
    assert_gives("\nlocal x = = 1", "main.lua:2: unexpected symbol*");
    assert_gives("\n\npirnt(1)", "main.lua:3: unknown name \"pirnt\"; did you mean \"print\"?");
    assert_gives("\nerror({})", "main.lua:2: an error with no message");
    assert_gives("\nerror('%s \\xff', 0)", "main.lua:2: %s \ufffd");
    assert_gives("\nstring.rep('x', {})", "main.lua:2: bad argument #2*");
    assert_gives("local _, why = pcall(function() error('inner') end)\nerror('outer: ' .. why)",
                 "main.lua:2: outer: main.lua:1: inner");
    assert_gives("local ok, a, b = pcall(math.modf, 1.5) assert(ok and a == 1 and b == 0.5)", "ok");
}

static void test_time_limit(void)
{
    assert_gives("\nwhile true do pcall(function() while true do end end) end",
                 "main.lua:2: still computing after 2 s*");
}

static void test_every_loop_stops(void)
{
    static const char *const loops[] = {
        "stop() while true do end",
        "stop() ::again:: goto again",
        "stop() local function f() return f() end f()",
        "stop() while true do pcall(pcall, function() while true do end end) end",
        "stop() local function f() pcall(f) pcall(f) end f()",
        "table.sort({1, 2}, function() stop() while true do end end)",
        "string.gsub('x', '.', function() stop() while true do end end)",
        /* These are far too short for the hook, and each call could be a slow one. */
        "stop() string.find('a', 'a*b')",
        "stop() string.rep('', 10)",
        "stop() table.insert({}, 1, 1)",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(loops); i++)
        assert_gives(loops[i], "stopped by the operator");
}

/* Sorting these would take hours, in one call. */
static void test_slow_sort(void)
{
    assert_gives("local text, list = ('x'):rep(1e7), {} for i = 1, 5e5 do list[i] = text end\n"
                 "table.sort(list)",
                 "main.lua:2: still computing*");
}

static void test_patterns(void)
{
    static const char *const slow[] = {
        "('a'):rep(100):find(('a*'):rep(20) .. 'b')",
        "('a'):rep(40):match(('a?'):rep(40) .. ('a'):rep(40))",
        "('a'):rep(1e5):gsub('.-b', '')",
        "('('):rep(1e6):gmatch('%b()')",
        "('a'):rep(9000):find('(a*)%1b')",
        "('a'):rep(100):find(('[]a]*'):rep(20) .. 'b')",
        "('a'):rep(100):find('%b[a' .. ('a*'):rep(20) .. ']')",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(slow); i++) {
        g_autofree char *text = g_strconcat("local _ = ", slow[i], NULL);
        assert_gives(text, "main.lua:1: this pattern could take too long*");
    }
    assert_gives("assert(('Ab-9'):rep(20):match('^[A-Za-z0-9_-]+[a-f0-9]$'))", "ok");
    assert_gives("string.find('a', '[^')", "main.lua:1: malformed pattern*");
}

static void test_memory(void)
{
    static const char *const greedy[] = {
        "local s = 'x' while true do s = s .. s end",
        "local t = {} for i = 1, 1e9 do t[i] = ('x'):rep(1e3):rep(1e3) end",
        "string.rep('0123456789', 1e7)",
        "string.pack('c1000000000', '')",
        "while true do pcall(string.rep, '0123456789', 1e7) end",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(greedy); i++)
        assert_gives(greedy[i], "main.lua: needs more than its 32 MB of memory");
    assert_gives("string.rep('', math.maxinteger)", "main.lua:1: too many repeats");
    assert_gives("local function f() return 1 + f() end f()", "main.lua:*");
    assert_gives("local s = ('x'):rep(1e3) for _ = 1, 100 do local _ = s:rep(1e3) end", "ok");
}

static void test_require(void)
{
    static const char *const files[][2] = {
        {"lib/both.lua", "loads = (rawget(_G, 'loads') or 0) + 1 return {from = 1}"},
        {"second/lib/both.lua", "return {from = 2}"},
        {"second/lib/later.lua", "return require('both').from + 1"},
        {"lib/silent.lua", ""},
        {"lib/circle.lua", "\nrequire('circle')"},
        {"lib/broken.lua", "\n\nerror('no good')"},
        {"lib/compiled.lua", "\x1bLuaT"},
        {"outside.lua", "return 1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
        g_free(scratch_file(files[i][0], files[i][1]));

    assert_gives("assert(require('both') == require('both') and loads == 1)", "ok");
    assert_gives("assert(require('later') == 2 and require('silent') == true)", "ok");
    assert_gives("require('circle')", "lib/circle.lua:2: lib/circle.lua requires itself");
    assert_gives("require('broken')", "lib/broken.lua:3: no good");
    assert_gives("pcall(require, 'broken') require('broken')", "lib/broken.lua:3: no good");
    assert_gives("require('compiled')", "main.lua:1: *binary chunk*");
    assert_gives("require('os')", "main.lua:1: there is no helper file lib/os.lua");
    assert_gives("require('../outside')", "main.lua:1: require takes the bare name*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sandbox/globals", test_globals);
    g_test_add_func("/sandbox/errors", test_errors);
    g_test_add_func("/sandbox/time-limit", test_time_limit);
    g_test_add_func("/sandbox/every-loop-stops", test_every_loop_stops);
    g_test_add_func("/sandbox/slow-sort", test_slow_sort);
    g_test_add_func("/sandbox/patterns", test_patterns);
    g_test_add_func("/sandbox/memory", test_memory);
    g_test_add_func("/sandbox/require", test_require);
    return g_test_run();
}
