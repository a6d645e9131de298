/* The part of Lua's standard library that the sandbox offers. */
#pragma once

#include <lua.h>

void library_open(lua_State *lua);
