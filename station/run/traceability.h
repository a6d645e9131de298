/* What follows from the instruments' calibration: whether they may be used today, and how near a
 * limit a value may be before its verdict is in doubt. */
#pragma once

#include "fixtures/bench/bench.h"
#include "station/run/result.h"

/* Why an instrument may not be used on `today` (2025-03-31), for the caller to free; else NULL. It
 * may be used on the day that it is due. */
char *traceability_objection(const char *role, const Calibration *calibration, const char *today);

/* The local date, in that form. */
ShortText traceability_today(void);

/* ERROR_BENCH if there is an objection to any instrument today. */
bool traceability_check(const BenchFile *file, GError **error);

/* Sets the measurement's `uncertainty` and `marginal`, by the accuracy of the instrument that reads
 * its unit: as the bench file gives it, or else its data file. The outcome stays as it is. `bench`
 * may be NULL. */
void traceability_weigh(const BenchFile *file, const Bench *bench, Measurement *measurement);

/* Sets `marginal` alone, by the `uncertainty` that the measurement has. */
void traceability_mark(Measurement *measurement);
