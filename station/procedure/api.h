/* Gives a procedure measure(), responds() and every Action. */
#pragma once

#include "station/actions/actions.h"

#include <lua.h>

/* The one action that makes its own measurements. */
#define TIMING_ACTION "bus.measure_timing"

void api_open(lua_State *lua);

/* NULL if there is no such action. */
const Action *api_find(const char *name);

/* Reads the argument at `index` as `action` takes it; raises a Lua error if it is wrong. */
void api_read_argument(lua_State *lua, const Action *action, int index, Call *call);
