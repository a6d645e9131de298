/* What `lcdqa parts PART --coverage` prints. */
#pragma once

#include "station/part/part.h"

/* Prints the coverage by that procedure, on the bench of the bench file if there is one. */
bool coverage_output(const Part *part, const char *procedure, GError **error);
