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

/* A run of one of these that passes makes its module the reference for the part's backlight. Only
 * the second passes a backlight that is unlike the present reference. */
#define BACKLIGHT_PROCEDURE "reference_backlight"
#define NEW_BACKLIGHT_PROCEDURE "reference_backlight_replace"

typedef struct {
    char serial[128];   /* empty if there is none */
    char day[11];       /* on which it was measured, in UTC */
    double level, x, y; /* its measurements backlight_level and so on; NAN if it has none */
} BacklightRecord;

/* The latest such run at a station. `part` is a full name, with its options. */
bool db_latest_backlight(Db *db, const char *station, bool simulated, const char *part,
                         BacklightRecord *record, GError **error);
