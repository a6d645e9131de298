/* Gives a procedure measure(), drift(), responds() and every action of its language. */
#pragma once

#include "station/procedure/action.h"

void api_open(lua_State *lua);

/* NULL if there is no such action. */
const Action *api_find(Language language, const char *name);
