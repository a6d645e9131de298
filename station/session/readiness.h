/* Whether a bench is ready to test, instrument by instrument. */
#pragma once

#include "fixtures/bench/bench.h"
#include "station/session/reference.h"

typedef struct {
    const char *role; /* as in InstrumentInfo, or "reference" */
    bool ready;
    char *text;                 /* what the instrument is; or why it is not ready, and the remedy */
    const InstrumentInfo *info; /* NULL unless it is connected */
} Readiness;

/* Readiness as of the last bench_connect(), faults first; `info` lasts until the next. A NULL `db`
 * has no records. The caller frees the array. */
GArray *readiness_list(const BenchFile *file, const Bench *bench, Db *db);

/* Loads a bench file, and checks what only the station knows of: the names that it waives, and its
 * reference module's part, procedure and values. `reference` is set if it has one, and
 * borrows the file. */
BenchFile *readiness_load(const char *path, const char *const *folders, Reference **reference,
                          GError **error);
