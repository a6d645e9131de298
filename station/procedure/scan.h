/* Searches a procedure's text for misspelt names, keys, units, patterns and measurements. This
 * finds them in the branches that a rehearsal does not take. */
#pragma once

#include "station/procedure/interpreter.h"

/* `interpreter` must be a rehearsal. Each name that the text gives to measure() counts as measured.
 * A helper file that is required only in an untaken branch is added to the procedure's sources. */
bool scan_sources(Interpreter *interpreter, GError **error);
