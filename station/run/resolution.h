/* Whether a bench's analyser can resolve a part's bus timing, worked out before any module is
 * tested. A time that the fixture drives must clear its limit by two samples. What a module will do
 * is not known, so for a time that it drives, two samples may take half of the limit at most. */
#pragma once

#include "fixtures/bench/file.h"
#include "station/procedure/procedure.h"

/* Why the analyser cannot resolve this parameter, for the caller to free; NULL if it can, and for
 * any other measurement. */
char *resolution_gap(const BenchFile *file, const Part *part, const Limit *limit);

/* The same, but NULL unless the bench file waives the parameter. A waiver has no effect on a part
 * for which the analyser is good enough. The starter bench waives every gap, and every other
 * measurement that it cannot make. */
char *resolution_waiver(const BenchFile *file, const Part *part, const Limit *limit);

/* ERROR_BENCH, naming each gap in what the procedure measures that is not waived. */
bool resolution_check(const BenchFile *file, const Procedure *procedure, GError **error);

/* ERROR_INPUT if the bench file waives what is not a timing parameter. */
bool resolution_check_names(const BenchFile *file, GError **error);
