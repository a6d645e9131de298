/* Results in plain words, for the screen and for documents. Each function answers in the thread's
 * language (base/translation.h), and the caller frees any `char *`. They work on stored records
 * too, by way of stored_measurement() and stored_defect(). */
#pragma once

#include "station/run/result.h"

/* The title of a measurement, a kind of defect or a step: "Backlight voltage" for "led_vf". A name
 * that is not known here is spelt as words, and a stage follows in brackets. */
char *plain_title(const char *name);

/* Joins at most `most` of the texts: "A, B and 3 more". */
char *plain_list(const GPtrArray *names, guint most);

/* As measurement_value_text(), but only with the digits that the instrument resolves. It keeps more
 * where rounding would carry the value onto or across a limit. */
ShortText plain_value(const Measurement *measurement);

/* As bounds_text(). */
char *plain_bounds(double min, double max, Unit unit);

/* "Scratch of 3.8 × 0.3 mm", or "Missing dot at column 12, row 30". */
char *plain_defect(const Defect *defect);

/* "Wrong dots: 129 (none allowed)", or "Supply current is 9 mA. The limit is ≤ 4.3 mA (house)". */
char *plain_measurement(const Measurement *measurement);

/* Why a measurement failed, one sentence a line. `defects` are those of its step, and may be NULL:
 * "Scratch of 3.8 × 0.3 mm. The limit is 0.3 mm (PG12864A-O §12)". */
char *plain_failure(const Measurement *measurement, const Defect *defects, size_t count);

/* Why a run did not pass, one cause a line; or NULL. */
char *plain_reason(const RunResult *result);

/* The titles of its marginal or its waived measurements, or NULL if it has none. */
char *plain_marginals(const RunResult *result);
char *plain_waived(const RunResult *result);
