/* The sandbox's hook cannot interrupt a C function, so functions that could run without limit are
 * removed or guarded. Metatables are removed because finalisers run with the hook off. */
#include "station/lua/library.h"

#include "station/lua/sandbox.h"

#include <lualib.h>
#include <stdio.h>
#include <string.h>

#define MOST_MATCH_STEPS 1e9
#define MOST_ITEMS 10000000

/* The time is checked before each call, because a hundred calls fit between two runs of the hook,
 * and each may take a second. */
static int call_original(lua_State *lua)
{
    sandbox_check(lua);
    return lua_tocfunction(lua, lua_upvalueindex(1))(lua);
}

/* Returns the index of the "]" that ends the set which starts at `i`. A "]" at the start of a set
 * is a member of it. */
static size_t end_of_set(const char *pattern, size_t length, size_t i)
{
    i += pattern[i + 1] == '^' ? 2 : 1;
    do
        i += i < length && pattern[i] == '%' ? 2 : 1;
    while (i < length && pattern[i] != ']');
    return i;
}

/* Refuses a pattern that could take too long to match. k repetitions can share n characters in C(n
 * + k, k) ways, and the search for the start counts as one more repetition. */
static int guard_pattern(lua_State *lua)
{
    size_t length = 0, pattern_length = 0;
    luaL_checklstring(lua, 1, &length);
    const char *pattern = luaL_checklstring(lua, 2, &pattern_length);
    double steps = (double)(length + 1) * (double)(pattern_length + 1), repeats = 1;
    for (size_t i = 0; i < pattern_length; i++) {
        bool balances = pattern[i] == '%' && pattern[i + 1] == 'b';
        bool refers_back = pattern[i] == '%' && g_ascii_isdigit(pattern[i + 1]);
        if (balances || refers_back || pattern[i] == '*' || pattern[i] == '+' ||
            pattern[i] == '-') {
            repeats++;
            steps *= ((double)length + repeats) / repeats;
        } else if (pattern[i] == '?') {
            steps *= 2;
        }
        if (pattern[i] == '[')
            i = end_of_set(pattern, pattern_length, i);
        else if (pattern[i] == '%')
            i += balances ? 3 : 1;
    }
    if (steps > MOST_MATCH_STEPS)
        sandbox_refuse(lua, "this pattern could take too long on a text of %zu characters", length);
    return call_original(lua);
}

static int guard_count(lua_State *lua)
{
    if (luaL_checkinteger(lua, 2) > MOST_ITEMS)
        sandbox_refuse(lua, "too many repeats");
    return call_original(lua);
}

static int guard_list(lua_State *lua)
{
    if (lua_rawlen(lua, 1) > MOST_ITEMS)
        sandbox_refuse(lua, "the list is too long");
    return call_original(lua);
}

static int less_than(lua_State *lua)
{
    sandbox_check(lua);
    lua_pushboolean(lua, lua_compare(lua, 1, 2, LUA_OPLT));
    return 1;
}

/* Sorts with a comparison that can be interrupted. Lua's own cannot, and a list may hold the same
 * long text many times. */
static int guard_sort(lua_State *lua)
{
    if (lua_isnoneornil(lua, 2)) {
        lua_settop(lua, 1);
        lua_pushcfunction(lua, less_than);
    }
    return guard_list(lua);
}

/* print() writes to stderr, because standard output is for the command's result. */
static int print_to_stderr(lua_State *lua)
{
    for (int i = 1, count = lua_gettop(lua); i <= count; i++) {
        fprintf(stderr, "%s%s", i > 1 ? "\t" : "", luaL_tolstring(lua, i, NULL));
        lua_pop(lua, 1);
    }
    fputc('\n', stderr);
    return 0;
}

/* A NULL guard removes the function. */
static const struct {
    const char *library, *name;
    lua_CFunction guard;
} CHANGES[] = {
    {LUA_GNAME, "collectgarbage", NULL},
    {LUA_GNAME, "dofile", NULL},
    {LUA_GNAME, "getmetatable", NULL},
    {LUA_GNAME, "load", NULL},
    {LUA_GNAME, "loadfile", NULL},
    {LUA_GNAME, "print", print_to_stderr},
    {LUA_GNAME, "rawset", NULL},
    {LUA_GNAME, "setmetatable", NULL},
    {LUA_GNAME, "warn", NULL},
    {LUA_GNAME, "xpcall", NULL},
    {LUA_STRLIBNAME, "dump", NULL},
    {LUA_STRLIBNAME, "find", guard_pattern},
    {LUA_STRLIBNAME, "gmatch", guard_pattern},
    {LUA_STRLIBNAME, "gsub", guard_pattern},
    {LUA_STRLIBNAME, "match", guard_pattern},
    {LUA_STRLIBNAME, "rep", guard_count},
    {LUA_TABLIBNAME, "insert", guard_list},
    {LUA_TABLIBNAME, "move", NULL},
    {LUA_TABLIBNAME, "remove", guard_list},
    {LUA_TABLIBNAME, "sort", guard_sort},
};

void library_open(lua_State *lua)
{
    static const luaL_Reg libraries[] = {
        {LUA_GNAME, luaopen_base},        {LUA_MATHLIBNAME, luaopen_math},
        {LUA_STRLIBNAME, luaopen_string}, {LUA_TABLIBNAME, luaopen_table},
        {LUA_UTF8LIBNAME, luaopen_utf8},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(libraries); i++) {
        luaL_requiref(lua, libraries[i].name, libraries[i].func, true);
        lua_pop(lua, 1);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(CHANGES); i++) {
        lua_getglobal(lua, CHANGES[i].library);
        if (CHANGES[i].guard) {
            lua_getfield(lua, -1, CHANGES[i].name);
            lua_pushcclosure(lua, CHANGES[i].guard, 1);
        } else {
            lua_pushnil(lua);
        }
        lua_setfield(lua, -2, CHANGES[i].name);
        lua_pop(lua, 1);
    }
}
