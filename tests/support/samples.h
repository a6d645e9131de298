/* Ready-made parts and records for tests. */
#pragma once

#include "db/runs.h"
#include "station/part/part.h"

/* Loads "NAME[:OPTION,...]" from the shipped parts. The test fails if it does not load. */
Part *shipped_part(const char *name);

/* The start of a run of the part "P", with no files, instruments or waivers. It borrows `lot` and
 * `serial`. */
RunRecord bare_run_record(const Uuid *lot, const char *serial);
