/* Works out, before any module is tested, whether a bench's analyser can resolve a part's bus
 * timing. A time that the fixture drives must be at least two samples inside its limit. A time that
 * the module drives is not known in advance, so there two samples may be at most half of the
 * limit. */
#pragma once

#include "fixtures/bench/file.h"
#include "station/procedure/procedure.h"

/* Returns why the analyser cannot resolve this parameter, for the caller to free. Returns NULL if
 * it can, or if `limit` is not a timing parameter. */
char *resolution_gap(const BenchFile *file, const Part *part, const Limit *limit);

/* The same, but NULL unless the bench file waives the parameter. A waiver has no effect on a part
 * for which the analyser is good enough. The starter bench waives every gap, and every other
 * measurement that it cannot make. */
char *resolution_waiver(const BenchFile *file, const Part *part, const Limit *limit);

/* Fails with ERROR_BENCH if the procedure measures parameters that cannot be resolved and are not
 * waived. The error names each of them. */
bool resolution_check(const BenchFile *file, const Procedure *procedure, GError **error);

/* ERROR_INPUT if the bench file waives what is not a timing parameter. */
bool resolution_check_names(const BenchFile *file, GError **error);
