/* Defines the Lua table `part`, which describes the module under test. It holds test conditions,
 * and never limits. */
#pragma once

#include "station/part/part.h"

#include <lua.h>

void part_table_open(lua_State *lua, const Part *part);

/* The part's limit, or NULL if it has none; raises a Lua error if no part knows the name. */
const Limit *part_table_find(lua_State *lua, const char *name);
