/* The tables of actions, for the files in this folder. To add a Lua function, add a row to one of
 * them (station/procedure/action.h). */
#pragma once

#include "station/plugs/module.h"
#include "station/procedure/arguments.h"
#include "station/procedure/picture.h"

extern const Action POWER_ACTIONS[];
extern const Action DISPLAY_ACTIONS[];
extern const Action INSTRUCTION_ACTIONS[];
extern const Action GLASS_ACTIONS[];
extern const Action COSMETIC_ACTIONS[];
extern const Action CHAMBER_ACTIONS[];
extern const Action RAW_ACTIONS[];
extern const Action INSTRUMENT_ACTIONS[];
extern const Action QUESTION_ACTIONS[];
extern const Action ATTACHMENT_ACTIONS[];
extern const Action FLOW_ACTIONS[];

extern const ArgumentType ARGUMENT_VDD; /* sets `number`, in V */

/* A pattern is given by its name, by the name of a picture file, or as a picture object. The first
 * sets `data` to a Picture of the display's size, and the second to an array of them, which ends
 * with one that has no name. */
extern const ArgumentType ARGUMENT_PATTERN, ARGUMENT_PATTERNS;

/* The display of the run's module, or an error if that is unpowered or cannot be read. */
Display *run_readable_display(Run *run, GError **error);
