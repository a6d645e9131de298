/* curve(): the Lua object in which a procedure gathers the points of a Curve. */
#pragma once

#include "station/lua/sandbox.h"
#include "station/procedure/curve.h"

void curve_object_open(lua_State *lua);

/* The curve at `index`, or NULL if the value is something else. */
Curve *curve_object_test(lua_State *lua, int index);
