/* Resumes a module's unfinished run. Records are never changed, so this is a new run, with its own
 * operator and instruments, that starts with a copy of the steps that the earlier one completed. */
#pragma once

#include "station/run/context.h"

/* For a run that has no steps yet. If the module has such a run and the operator agrees, it then
 * has those steps, stored, and the soak time that was seen in the next. */
bool resume_run(Run *run, const Interpreter *interpreter, GError **error);
