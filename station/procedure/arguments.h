/* The common kinds of argument, and what is needed to define others. The functions raise a Lua
 * error if a value is wrong. */
#pragma once

#include "station/procedure/action.h"

extern const ArgumentType ARGUMENT_TEXT;        /* sets `text` */
extern const ArgumentType ARGUMENT_DURATION;    /* sets `number`, in s */
extern const ArgumentType ARGUMENT_TEMPERATURE; /* sets `number`, in °C */
extern const ArgumentType ARGUMENT_UNIT;        /* sets `unit`, and `text` to "mA" or "" */

/* A string of valid UTF-8 and of a sensible length. */
const char *arguments_check_text(lua_State *lua, int index);

/* A text that is among the NULL-terminated `names`. `noun` says in the error what they are. */
const char *arguments_check_name(lua_State *lua, int index, const char *noun,
                                 const char *const *names);

/* A whole number. `what` begins the error, as in "a byte". */
int arguments_check_integer(lua_State *lua, int index, const char *what, int least, int most);

/* Zeroed memory that the Lua stack keeps until the action has returned. */
void *arguments_allocate(lua_State *lua, size_t size);
