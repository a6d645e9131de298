/* Says which module of a lot a scan stands for, so that no module counts twice and nothing else
 * counts as one. A module without a serial is numbered within its lot, as "LOT#7". Stations
 * that sync may number one lot while they are apart, so they add a mark, as in "LOT#7-K4QD". */
#pragma once

#include "db/lots.h"
#include "station/part/part.h"

/* The serial under which the module is to be stored, for the caller to free. A serial that is known
 * in another letter case keeps its first spelling, and "#7" is short for a numbered module.
 * ERROR_INPUT if the scan is no module of this lot. `operator_name` may be NULL.
 *
 * `in_other_nests` is NULL, or the lot's modules that are being tested beside this one. They count
 * as measured, whether or not their first measurement is stored yet. */
char *admission_identify(Db *db, const LotRecord *lot, const Part *part, GStrv in_other_nests,
                         const char *scan, const char *operator_name, GError **error);

typedef struct {
    char *serial;
    char *position; /* where to take the next module from, with a serial or without; or NULL */
    bool offered;   /* the lot has room, and none of its modules had a serial of its own */
} NextModule;

/* The next module without a serial. A number is used up once something was measured under it.
 * A lot with a serial list is ERROR_INPUT. */
NextModule *admission_next(Db *db, const LotRecord *lot, GStrv in_other_nests, GError **error);
void next_module_free(NextModule *next);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NextModule, next_module_free)
