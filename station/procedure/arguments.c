#include "station/procedure/arguments.h"

#include "base/text.h"
#include "station/lua/sandbox.h"
#include "station/procedure/values.h"

#include <string.h>

enum {
    LONGEST_TEXT = 2000
};

const char *arguments_check_text(lua_State *lua, int index)
{
    if (lua_type(lua, index) != LUA_TSTRING)
        sandbox_refuse(lua, "expected a text, not %s", luaL_typename(lua, index));
    const char *text = lua_tostring(lua, index);
    if (strlen(text) > LONGEST_TEXT || !g_utf8_validate(text, -1, NULL))
        sandbox_refuse(lua, "a text must be UTF-8, and at most %d bytes", LONGEST_TEXT);
    return text;
}

const char *arguments_check_name(lua_State *lua, int index, const char *noun,
                                 const char *const *names)
{
    const char *name = arguments_check_text(lua, index);
    if (!g_strv_contains(names, name))
        sandbox_refuse(lua, "there is no %s \"%s\"%s", noun, name,
                       values_keep(lua, text_suggest(name, names)));
    return name;
}

int arguments_check_integer(lua_State *lua, int index, const char *what, int least, int most)
{
    int is_whole = false;
    lua_Integer value =
        lua_type(lua, index) == LUA_TNUMBER ? lua_tointegerx(lua, index, &is_whole) : 0;
    if (!is_whole || value < least || value > most)
        sandbox_refuse(lua, "%s is a whole number from %d to %d, not %s", what, least, most,
                       lua_isnumber(lua, index) ? luaL_tolstring(lua, index, NULL)
                                                : luaL_typename(lua, index));
    return (int)value;
}

void *arguments_allocate(lua_State *lua, size_t size)
{
    luaL_checkstack(lua, LUA_MINSTACK, NULL);
    return memset(lua_newuserdatauv(lua, size, 0), 0, size);
}

static void read_text(lua_State *lua, int index, Argument *argument)
{
    argument->text = arguments_check_text(lua, index);
}

static void read_duration(lua_State *lua, int index, Argument *argument)
{
    argument->number = values_check_duration(lua, index);
    argument->unit = UNIT_SECOND;
}

static void read_temperature(lua_State *lua, int index, Argument *argument)
{
    argument->number = values_check_in(lua, index, UNIT_CELSIUS);
    argument->unit = UNIT_CELSIUS;
}

static void read_unit(lua_State *lua, int index, Argument *argument)
{
    Quantity one = {0};
    argument->text = arguments_check_text(lua, index);
    if (!unit_parse(argument->text, &one))
        sandbox_refuse(lua, "unknown unit \"%s\"; a site adds its own in units.txt",
                       argument->text);
    argument->unit = one.unit;
}

const ArgumentType ARGUMENT_UNIT = {"string", .read = read_unit};
const ArgumentType ARGUMENT_TEXT = {"string", .read = read_text};
const ArgumentType ARGUMENT_DURATION = {"Amount", .read = read_duration};
const ArgumentType ARGUMENT_TEMPERATURE = {"Amount", .read = read_temperature};
