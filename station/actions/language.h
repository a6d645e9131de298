/* The procedure language as this station offers it: all of its actions, and the plugs that they
 * work with. */
#pragma once

#include "station/procedure/procedure.h"

extern const Action *const STATION_LANGUAGE[];

/* For the RunRequest of a run that has a bench. */
extern const struct Plug *const STATION_PLUGS[];

/* procedure_read() in this language. */
Procedure *procedure_load(const char *const *folders, const char *name, const Part *part,
                          GError **error);
