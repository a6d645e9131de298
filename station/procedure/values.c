#include "station/procedure/values.h"

#include <math.h>

#define QUANTITY "quantity"
#define LONGEST_DURATION (365 * 24 * 3600.0)

const char *values_keep(lua_State *lua, char *text)
{
    char copy[512];
    g_strlcpy(copy, text, sizeof copy);
    g_free(text);
    return lua_pushstring(lua, copy);
}

const char *values_keep_error(lua_State *lua, GError *error)
{
    char *message = g_steal_pointer(&error->message);
    g_error_free(error);
    return values_keep(lua, message);
}

void values_push(lua_State *lua, Reading reading)
{
    if (reading.unit == UNIT_NONE && reading.low == reading.high) {
        if (fabs(reading.value) < 1e15 && reading.value == floor(reading.value))
            lua_pushinteger(lua, (lua_Integer)reading.value);
        else
            lua_pushnumber(lua, reading.value);
        return;
    }
    *(Reading *)lua_newuserdatauv(lua, sizeof reading, 0) = reading;
    luaL_setmetatable(lua, QUANTITY);
}

Reading values_check(lua_State *lua, int index)
{
    if (lua_type(lua, index) == LUA_TNUMBER)
        return reading_exact(lua_tonumber(lua, index), UNIT_NONE);
    const Reading *reading = luaL_testudata(lua, index, QUANTITY);
    if (reading)
        return *reading;
    if (lua_type(lua, index) != LUA_TSTRING)
        sandbox_refuse(lua, "expected a quantity, such as \"5 V\", not %s",
                       luaL_typename(lua, index));

    Quantity quantity = {0};
    GError *error = NULL;
    if (!quantity_parse(lua_tostring(lua, index), &quantity, &error))
        sandbox_refuse(lua, "%s", values_keep_error(lua, error));
    return reading_exact(quantity.value, quantity.unit);
}

double values_check_in(lua_State *lua, int index, Unit unit)
{
    Reading reading = values_check(lua, index);
    if (reading.unit != unit || !isfinite(reading.value))
        sandbox_refuse(lua, "expected a quantity in %s, not %s", unit_symbol(unit),
                       quantity_text(reading.value, reading.unit).text);
    return reading.value;
}

double values_check_duration(lua_State *lua, int index)
{
    double seconds = values_check_in(lua, index, UNIT_SECOND);
    if (seconds < 0 || seconds > LONGEST_DURATION)
        sandbox_refuse(lua, "a duration must be from 0 s to a year");
    return seconds;
}

/* Reads the two operands, which must have the same unit. */
static Unit operands(lua_State *lua, double *left, double *right)
{
    Reading a = values_check(lua, 1), b = values_check(lua, 2);
    if (a.unit != b.unit)
        sandbox_refuse(lua, "%s and %s have different units", quantity_text(a.value, a.unit).text,
                       quantity_text(b.value, b.unit).text);
    *left = a.value;
    *right = b.value;
    return a.unit;
}

static int push_result(lua_State *lua, double value, Unit unit)
{
    values_push(lua, reading_exact(decimal_round(value), unit));
    return 1;
}

static int add(lua_State *lua)
{
    double a, b;
    Unit unit = operands(lua, &a, &b);
    return push_result(lua, a + b, unit);
}

double values_difference(double a, double b)
{
    double size = 2 * fmax(fabs(a), fabs(b));
    double grain = size > 0 ? pow(10, floor(log10(size)) - 11) : 1;
    return decimal_round(round((a - b) / grain) * grain);
}

static int subtract(lua_State *lua)
{
    double a, b;
    Unit unit = operands(lua, &a, &b);
    return push_result(lua, values_difference(a, b), unit);
}

static int multiply(lua_State *lua)
{
    Reading a = values_check(lua, 1), b = values_check(lua, 2);
    if (a.unit != UNIT_NONE && b.unit != UNIT_NONE)
        sandbox_refuse(lua, "a quantity can only be multiplied by a plain number");
    return push_result(lua, a.value * b.value, a.unit != UNIT_NONE ? a.unit : b.unit);
}

static int divide(lua_State *lua)
{
    Reading a = values_check(lua, 1), b = values_check(lua, 2);
    if (b.unit != UNIT_NONE && b.unit != a.unit)
        sandbox_refuse(
            lua,
            "a quantity can only be divided by a plain number or by a quantity with the same unit");
    return push_result(lua, a.value / b.value, b.unit == UNIT_NONE ? a.unit : UNIT_NONE);
}

static int negate(lua_State *lua)
{
    Reading reading = values_check(lua, 1);
    return push_result(lua, -reading.value, reading.unit);
}

/* Upvalue 1 says whether "less" satisfies the comparison, and upvalue 2 whether "equal" does. A
 * comparison that cannot be decided is an error, because a silent "false" could send a bad module
 * down the branch for a good one. */
static int compare(lua_State *lua)
{
    double a, b;
    operands(lua, &a, &b);
    bool less = a < b;
    if (isnan(a) || isnan(b)) {
        Reading left = values_check(lua, 1), right = values_check(lua, 2);
        less = left.high < right.low;
        if (!less && !(left.low > right.high)) {
            int line = 0;
            const Source *source = sandbox_caller(lua, &line);
            GError *error = NULL;
            fail(&error, ERROR_BENCH, "%s:%d: a quantity with no value cannot be compared",
                 source->path, line);
            sandbox_raise(lua, error);
        }
    }
    lua_pushboolean(lua, (less && lua_toboolean(lua, lua_upvalueindex(1))) ||
                             (a == b && lua_toboolean(lua, lua_upvalueindex(2))));
    return 1;
}

static int to_string(lua_State *lua)
{
    Reading reading = values_check(lua, 1);
    lua_pushstring(lua, isnan(reading.value) ? "no value"
                                             : quantity_text(reading.value, reading.unit).text);
    return 1;
}

static int concatenate(lua_State *lua)
{
    luaL_tolstring(lua, 1, NULL);
    luaL_tolstring(lua, 2, NULL);
    lua_concat(lua, 2);
    return 1;
}

static int field(lua_State *lua)
{
    Reading reading = values_check(lua, 1);
    const char *key = luaL_checkstring(lua, 2);
    if (g_str_equal(key, "value"))
        lua_pushnumber(lua, reading.value);
    else if (g_str_equal(key, "unit"))
        lua_pushstring(lua, unit_symbol(reading.unit));
    else
        sandbox_refuse(lua, "a quantity has a value and a unit, but no \"%s\"", key);
    return 1;
}

static int make_quantity(lua_State *lua)
{
    values_push(lua, values_check(lua, 1));
    return 1;
}

static int at_least(lua_State *lua)
{
    Reading bound = values_check(lua, 1);
    values_push(lua, (Reading){NAN, bound.low, INFINITY, bound.unit});
    return 1;
}

static void set_comparison(lua_State *lua, const char *name, bool less, bool equal)
{
    lua_pushboolean(lua, less);
    lua_pushboolean(lua, equal);
    lua_pushcclosure(lua, compare, 2);
    lua_setfield(lua, -2, name);
}

void values_open(lua_State *lua)
{
    static const luaL_Reg methods[] = {
        {"__add", add},    {"__sub", subtract},       {"__mul", multiply},       {"__div", divide},
        {"__unm", negate}, {"__tostring", to_string}, {"__concat", concatenate}, {"__index", field},
        {NULL, NULL},
    };
    luaL_newmetatable(lua, QUANTITY);
    luaL_setfuncs(lua, methods, 0);
    set_comparison(lua, "__lt", true, false);
    set_comparison(lua, "__le", true, true);
    set_comparison(lua, "__eq", false, true);
    lua_pop(lua, 1);
    lua_register(lua, "quantity", make_quantity);
    lua_register(lua, "at_least", at_least);
}

static int unknown_key(lua_State *lua)
{
    const char *key = luaL_tolstring(lua, 2, NULL);
    sandbox_refuse(lua, "%s has no \"%s\"%s", lua_tostring(lua, lua_upvalueindex(1)), key,
                   sandbox_suggest(lua, key, 1));
}

void values_make_strict(lua_State *lua, const char *name)
{
    lua_createtable(lua, 0, 1);
    lua_pushstring(lua, name);
    lua_pushcclosure(lua, unknown_key, 1);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
}
