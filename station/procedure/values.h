/* The values that pass between a procedure and the station: quantities, and tables in which a
 * misspelt key is an error. The checking functions raise a Lua error. */
#pragma once

#include "station/lua/sandbox.h"
#include "station/part/limit.h"

/* Registers quantity() and at_least(). */
void values_open(lua_State *lua);

/* A count is pushed as a plain number. */
void values_push(lua_State *lua, Reading reading);

/* Takes a quantity, a text such as "5 V", or a plain number. */
Reading values_check(lua_State *lua, int index);
double values_check_in(lua_State *lua, int index, Unit unit);
double values_check_duration(lua_State *lua, int index);

/* a − b, rounded to the precision of the larger operand, which removes the binary rounding error.
 */
double values_difference(double a, double b);

/* Makes it an error to read a missing key of the table on top of the stack. The error calls the
 * table `name`. */
void values_make_strict(lua_State *lua, const char *name);

/* Frees `text` and returns a copy that the Lua stack keeps, for a message about to be raised. */
const char *values_keep(lua_State *lua, char *text);

/* The same for the message of `error`, which it frees. */
const char *values_keep_error(lua_State *lua, GError *error);
