/* Carries out what a procedure calls in a real run, and tracks the bench paths on which its values
 * depend. */
#pragma once

#include "station/run/context.h"

Executor executor_for(Run *run);

/* Forgets the readings of the attempt before. */
void executor_begin_attempt(Run *run);

/* Takes `fault`, an ERROR_MODULE that ended the attempt, and fails the module for it. False if the
 * bench turns out to be at fault instead. */
bool executor_blame_module(Run *run, GError *fault, GError **error);
