/* The check of a bench with its reference module: a known good one that must pass its procedure,
 * and give the values that the bench file records for it. */
#pragma once

#include "db/db.h"
#include "fixtures/bench/file.h"
#include "station/procedure/procedure.h"
#include "station/run/result.h"

typedef struct {
    const ReferenceSetup *setup; /* the bench file's */
    Part *part;
    Procedure *procedure;
    Limit limits[MOST_REFERENCE_VALUES]; /* "reference_idd", one for each recorded value */
} Reference;

/* For a bench file that has a reference. Its mistakes are ERROR_INPUT, at their line. */
Reference *reference_load(const BenchFile *file, const char *const *folders, GError **error);
void reference_free(Reference *reference);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reference, reference_free)

/* Adds the step that compares what `result` holds with the recorded values. It borrows the limits.
 */
StepResult *reference_compare(const Reference *reference, RunResult *result);

/* Fails with ERROR_BENCH, saying what to do, if the bench file requires a check and there is no
 * valid one. A NULL `db` has no records. */
bool reference_holds(const BenchFile *file, Db *db, GError **error);
