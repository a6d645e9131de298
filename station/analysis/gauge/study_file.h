/* A gauge study that was made elsewhere, as a table (docs/reference/gauge.md). */
#pragma once

#include "db/gauge.h"

/* The study is not stored, and is called `name`. `tolerance` is in the unit of the file's values,
 * or NAN. A table that cannot be analysed is ERROR_INPUT. */
GaugeStudy *gauge_file_read(const char *path, const char *name, double tolerance, GError **error);

/* Reads "pass", "fail" and the words that people write for them. False if `word` is neither. */
bool gauge_read_verdict(const char *word, bool *passed);
