/* Applies the instruments' calibration. It decides whether they may be used today, and how near to
 * a limit a value must be to be marginal. */
#pragma once

#include "fixtures/bench/bench.h"
#include "station/run/result.h"

/* Returns why an instrument may not be used on `today` (2025-03-31), for the caller to free, or
 * NULL if it may. An instrument may be used on the day that its calibration is due. */
char *traceability_objection(const char *role, const Calibration *calibration, const char *today);

/* The local date, in that form. */
ShortText traceability_today(void);

/* Fails with ERROR_BENCH if any instrument may not be used today. */
bool traceability_check(const BenchFile *file, GError **error);

/* The same for the instruments of a tray's exposure alone. */
bool traceability_check_exposure(const BenchFile *file, GError **error);

/* Sets the measurement's `uncertainty` and `marginal`, by the accuracy of the instrument that reads
 * its unit: as the bench file gives it, or else its data file. The outcome stays as it is. `bench`
 * may be NULL. */
void traceability_set_uncertainty(const BenchFile *file, const Bench *bench,
                                  Measurement *measurement);

/* Sets `marginal` alone, by the `uncertainty` that the measurement has. */
void traceability_set_marginal(Measurement *measurement);
