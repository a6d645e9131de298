/* The list of a lot's serial numbers: a bare column, or a table with a column of serials.
 * A cell may hold several serials, or a range. */
#pragma once

#include "base/error.h"

/* The serials in the order listed, at least one and no two the same, for the caller to free. Each
 * stays text, so "0012" is not "12". The error (ERROR_INPUT) names file, line and cause. */
GStrv serial_list_read(const char *path, GError **error);
