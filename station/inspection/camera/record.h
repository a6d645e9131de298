/* Records the camera's figures. None is required of a module, and one for which the part file has
 * no limit() is left out. */
#pragma once

#include "station/run/context.h"

/* `recorded` if the part has no such limit. */
Outcome figure_judge(const Run *run, const char *name, Reading reading);

/* `detail` may be NULL. */
bool figure_record(Run *run, const char *name, Reading reading, const char *detail, GError **error);

bool figure_not_measured(Run *run, const char *name, const char *reason, GError **error);
