#include "station/procedure/curve_object.h"

#include "station/procedure/arguments.h"
#include "station/procedure/interpreter.h"
#include "station/procedure/values.h"

#include <math.h>
#include <string.h>

#define CURVE "curve"

Curve *curve_object_test(lua_State *lua, int index)
{
    return luaL_testudata(lua, index, CURVE);
}

static int create(lua_State *lua)
{
    const char *axis = arguments_check_text(lua, 1);
    Curve *curve = arguments_allocate(lua, sizeof *curve + CURVE_MOST_POINTS * sizeof(CurvePoint));
    if (!g_unichar_isalpha(g_utf8_get_char(axis)) || strpbrk(axis, ",\"\r\n") ||
        g_strlcpy(curve->axis, axis, sizeof curve->axis) >= sizeof curve->axis)
        sandbox_refuse(lua, "a curve takes a short name for what is varied, such as \"VDD\". It "
                            "starts with a letter, and has no comma or quote");
    luaL_setmetatable(lua, CURVE);
    return 1;
}

static int add(lua_State *lua)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    Curve *curve = curve_object_test(lua, 1);
    if (!curve)
        sandbox_refuse(lua, "call a curve's functions with a colon, as in points:add(x, y)");
    if (!interpreter->current)
        sandbox_refuse(lua, "a point can only be added inside a step");
    Reading x = values_check(lua, 2), y = values_check(lua, 3);
    if (!isfinite(x.value))
        sandbox_refuse(lua, "a point needs a value of %s", curve->axis);
    if (curve->count > 0 && (x.unit != curve->x_unit || y.unit != curve->y_unit))
        sandbox_refuse(lua, "every point of a curve must have the units of the first");

    /* A loop that would end on a real reading may never end on a rehearsal's placeholder. */
    if (curve->count == CURVE_MOST_POINTS && interpreter->rehearsal)
        return 0;
    if (curve->count == CURVE_MOST_POINTS)
        sandbox_refuse(lua, "a curve has %d points at most", CURVE_MOST_POINTS);
    curve->x_unit = x.unit;
    curve->y_unit = y.unit;
    CurvePoint *point = &curve->points[curve->count++];
    *point = (CurvePoint){x.value, y, NAN, NAN, NAN, OUTCOME_RECORDED};
    if (!interpreter->rehearsal)
        interpreter->executor.describe_point(interpreter->executor.run, point);
    return 0;
}

static int length(lua_State *lua)
{
    lua_pushinteger(lua, curve_object_test(lua, 1)->count);
    return 1;
}

static int to_string(lua_State *lua)
{
    const Curve *curve = curve_object_test(lua, 1);
    luaL_Buffer lines;
    luaL_buffinit(lua, &lines);
    for (unsigned i = 0; i < curve->count; i++) {
        lua_pushfstring(lua, "%s%s = %s: %s", i ? "\n" : "", curve->axis,
                        quantity_text(curve->points[i].x, curve->x_unit).text,
                        quantity_text(curve->points[i].y.value, curve->y_unit).text);
        luaL_addvalue(&lines);
    }
    luaL_pushresult(&lines);
    return 1;
}

void curve_object_open(lua_State *lua)
{
    static const luaL_Reg operators[] = {
        {"__len", length}, {"__tostring", to_string}, {NULL, NULL}};
    luaL_newmetatable(lua, CURVE);
    luaL_setfuncs(lua, operators, 0);
    lua_newtable(lua);
    lua_pushcfunction(lua, add);
    lua_setfield(lua, -2, "add");
    values_make_strict(lua, "a curve");
    lua_setfield(lua, -2, "__index");
    lua_pop(lua, 1);
    lua_register(lua, CURVE, create);
}
