/* A gauge study that was made elsewhere, as a table (docs/reference/gauge.md). */
#pragma once

#include "db/gauge.h"

/* The study is not stored, and is called `name`. The tolerance may be NULL, and without a unit it
 * is in that of the file's values. A table that cannot be analysed is ERROR_INPUT. */
GaugeStudy *gauge_file_read(const char *path, const char *name, const char *tolerance_text,
                            GError **error);

/* Reads "pass", "fail" and the words that people write for them. False if `word` is neither. */
bool gauge_read_verdict(const char *word, bool *passed);
