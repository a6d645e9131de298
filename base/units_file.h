/* Reads the units that a site adds to those of the station (quantity.h). */
#pragma once

#include "base/error.h"

/* Defines the units in units.txt of each of the NULL-terminated `folders` that has one. A line is a
 * symbol and then its prefixes, such as "F p n µ". Reading a file again does no harm. */
bool units_read(const char *const *folders, GError **error);
