/* Reads whole runs back, in the records that they were written with (db/runs.h). A History owns
 * all that it points to, and is a consistent snapshot even while a station writes. */
#pragma once

#include "db/runs.h"

typedef struct {
    const char *name, *hash; /* the SHA-256 of its text */
} SourceHash;

/* The station, files and instruments that a run was made with. Runs with the same setup share one
 * StoredSetup. */
typedef struct {
    const char *station, *software, *part, *procedure;
    bool simulated;
    GlassRecord glass;   /* NAN if it was not recorded */
    GArray *sources;     /* SourceHash */
    GArray *instruments; /* InstrumentRecord */
    GArray *waivers;     /* WaiverRecord */
    GArray *notes;       /* SetupNoteRecord */
} StoredSetup;

typedef struct {
    Uuid uuid;
    const char *lot, *supplier; /* names; NULL for a trial */
    const char *serial, *operator_name;
    const char *scanned_as;            /* differs from `serial` if QA amended that */
    const char *started_at, *ended_at; /* `ended_at` is NULL if it has not ended */
    const StoredSetup *setup;

    const char *verdict; /* "pass", "fail", "error", "aborted", "running" or "interrupted" */
    const char *defect_class, *reason; /* or NULL */
    bool failed;             /* its verdict is "fail", or it has none and had found a failure */
    bool counts;             /* it is the run that counts for its module in its lot */
    const char *void_reason; /* NULL unless QA voided it */
    bool resumed;            /* it resumed an unfinished run, whose completed steps it repeats */
    const char *tray;        /* the name of the tray that it was made for, or NULL */

    /* StepRecord. A measurement's `low` and `high` are NAN unless the instrument gave a span.
     * The `data` of an attachment of over 1 KiB is left empty. */
    GArray *steps;
} StoredRun;

typedef struct {
    GArray *runs;      /* StoredRun, oldest first */
    GPtrArray *setups; /* StoredSetup, in the order of first use */
    GStringChunk *texts;
} History;

History *db_lot_history(Db *db, const Uuid *lot, GError **error);

/* Only the runs that count for their modules, and failed. */
History *db_lot_failures(Db *db, const Uuid *lot, GError **error);

/* The module's runs in all lots and trials. A serial that was never tested has no runs. */
History *db_serial_history(Db *db, const char *serial, GError **error);

/* A tray's exposures and inspections. */
History *db_tray_history(Db *db, const Uuid *tray, GError **error);

/* NULL if the history does not have that run. */
const StoredRun *history_find(const History *history, const Uuid *run);

/* For db/ alone: whether a row of `measurements` failed but is not a confirmed failure of its run.
 * Format 7 stored no failures, and a resumed run stores none for the steps that it copies. */
#define SQL_IS_WITHDRAWN                                                         \
    "(measurements.verdict = 'fail'"                                             \
    " AND EXISTS (SELECT 1 FROM failures WHERE run = measurements.run)"          \
    " AND NOT EXISTS (SELECT 1 FROM resumptions"                                 \
    "  WHERE run = measurements.run AND step > measurements.step)"               \
    " AND NOT EXISTS (SELECT 1 FROM sound_failures WHERE run = measurements.run" \
    "  AND name = (SELECT name FROM limits WHERE hash = measurements.\"limit\")))"

void history_free(History *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(History, history_free)
