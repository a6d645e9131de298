/* Gauge studies and their observations. */
#pragma once

#include "db/db.h"

/* What one appraiser found of one module in one trial: a value, or a verdict on a known module. */
typedef struct {
    const char *module, *appraiser;
    int trial;               /* from 1 */
    const char *measurement; /* its name; NULL for a verdict */
    const char *unit;        /* its symbol, or "" */
    double value;            /* NAN for a verdict */
    double tolerance;        /* the distance between the measurement's limits, or NAN */
    bool passed, known_good; /* for a verdict: what was found, and what is true */
    bool simulated;
    const char *run; /* the UUID of the run that it came from, or NULL */
} GaugeObservation;

/* A GaugeStudy owns its texts. */
typedef struct {
    Uuid uuid;
    const char *name, *opened_at;

    /* For a study at the bench. In one that was read from a file, `part` is NULL. */
    const char *part, *procedure;
    const char *modules, *appraisers; /* one a line; a module may end in "=pass" or "=fail" */
    int trials;

    GArray *observations; /* GaugeObservation, in the order in which they were made */
    GStringChunk *texts;
} GaugeStudy;

/* A study that is not stored, and has no observation. */
GaugeStudy *gauge_study_new(const char *name);
void gauge_study_free(GaugeStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GaugeStudy, gauge_study_free)

/* A copy of `text`, which may be NULL, that lasts as long as the study. */
const char *gauge_study_keep(GaugeStudy *study, const char *text);

/* Stores the study with the observations that it has. ERROR_INPUT if its name is taken. */
bool db_add_gauge_study(Db *db, const GaugeStudy *study, GError **error);

/* Stores all of `observations` or none. */
bool db_add_gauge_observations(Db *db, const Uuid *study, const GArray *observations,
                               GError **error);

/* ERROR_INPUT if there is none of that name. */
GaugeStudy *db_read_gauge_study(Db *db, const char *name, GError **error);

/* The newest comes first. The caller frees the list. */
GStrv db_list_gauge_studies(Db *db, GError **error);
