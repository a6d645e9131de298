/* Finds where a site's copy of a shipped part departs from it. The shipped file has been checked
 * against the datasheet, so a limit that differs from it must not be cited as the datasheet's. */
#pragma once

#include "station/part/part.h"

#define SITE_ORIGIN "the site's part file"

/* Fills `part->changes` with each limit, rating and cosmetic rule that differs from that of
 * `shipped` or is missing. Where a changed one still gives the shipped origin, or a section of the
 * datasheet, its origin becomes SITE_ORIGIN. */
void provenance_compare(Part *part, const Part *shipped);
