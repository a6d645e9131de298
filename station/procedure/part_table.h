/* `part`: what a procedure may know of the module under test. That is conditions, never limits. */
#pragma once

#include "station/part/part.h"

#include <lua.h>

void part_table_open(lua_State *lua, const Part *part);

/* The part's limit, or NULL if it has none; raises a Lua error if no part knows the name. */
const Limit *part_table_find(lua_State *lua, const char *name);
