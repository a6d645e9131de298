/* The tables of actions, for the files in this folder. To add a Lua function, add a row to one of
 * them (station/procedure/action.h). */
#pragma once

#include "station/plugs/module.h"
#include "station/procedure/arguments.h"

extern const Action POWER_ACTIONS[];
extern const Action DISPLAY_ACTIONS[];
extern const Action INSTRUCTION_ACTIONS[];
extern const Action GLASS_ACTIONS[];
extern const Action COSMETIC_ACTIONS[];
extern const Action CHAMBER_ACTIONS[];
extern const Action FLOW_ACTIONS[];

extern const ArgumentType ARGUMENT_VDD;      /* sets `number`, in V */
extern const ArgumentType ARGUMENT_PATTERN;  /* sets `text` to the name of a pattern */
extern const ArgumentType ARGUMENT_PATTERNS; /* sets `texts` to a list of them */

/* The display of the run's module, or an error if that is unpowered or cannot be read. */
Display *run_readable_display(Run *run, GError **error);
