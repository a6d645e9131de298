/* Resumes a module's unfinished run. Records are never changed, so this is a new run, with its own
 * operator and instruments, that starts with a copy of the steps that the earlier one completed. */
#pragma once

#include "station/run/context.h"

/* `run` must have no steps yet. If the module has an unfinished run and the operator agrees, that
 * run's completed steps are copied and stored. The soak time that was logged in the next step is
 * kept too. */
bool resume_run(Run *run, const Interpreter *interpreter, GError **error);
