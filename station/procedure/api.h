/* Gives a procedure measure(), drift(), responds() and every action of its language. */
#pragma once

#include "station/procedure/procedure.h"

void api_open(lua_State *lua);

/* NULL if there is no such action. */
const Action *api_find(Language language, const char *name);

/* In a rehearsal: warns, at this place, if a function of the station is given more arguments than
 * it takes. `function` may be any name. */
void api_check_count(const Procedure *procedure, const char *function, int count,
                     const Source *source, int line);

/* Whether the procedure's rehearsal came to an action that counts the faults `name`, such as "ram",
 * while the module had this supply voltage. */
bool api_rehearsed_at_vdd(const Procedure *procedure, const char *name, double vdd);
