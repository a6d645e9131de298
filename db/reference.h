/* Finds the checks that a station has made with its reference module. Each check is stored as a
 * trial that has a step named REFERENCE_STEP. */
#pragma once

#include "db/db.h"

#define REFERENCE_STEP "Agreement with the reference values"

typedef struct {
    bool made, passed;
    double age; /* in s; negative if the clock has been set back since */
} ReferenceRecord;

/* The latest check that passed or failed. */
bool db_latest_reference(Db *db, const char *station, bool simulated, const char *serial,
                         ReferenceRecord *record, GError **error);
