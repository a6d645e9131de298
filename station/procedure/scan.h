/* Reads a procedure's text for misspelt names, keys, units, patterns and measurements, which finds
 * them in the branches that a rehearsal does not take. */
#pragma once

#include "station/procedure/interpreter.h"

/* `interpreter` is a rehearsal. Names that the text gives to measure() count as measured, and a
 * helper file that only such a branch requires joins the procedure's sources. */
bool scan_sources(Interpreter *interpreter, GError **error);
