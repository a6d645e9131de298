/* How a lot stands against its plan: do we accept it, and why? */
#pragma once

#include "db/decisions.h"
#include "db/lots.h"
#include "station/lot/sampling/switching.h"

typedef struct {
    int inspected; /* of the first n modules of the sample */
    int defective; /* of those, with this as their worst class */
    Decision decision;
} ClassStanding;

typedef struct {
    Decision decision; /* never DECISION_MARGINAL; QA's, if they overrode the plan's */
    Decision by_plan;
    char *reason; /* a sentence */
    ClassStanding major, minor;
    int sample, left; /* the larger n, and how many of those are still to be decided */

    /* Of every module with a decided run, in the sample or not. */
    int passed, failed;
    bool simulated;

    /* CountedRecord, in the order tested. `draw` is the module's place in the sample, or 0 outside
     * it; where there is no serial list, the sample is the modules that came first, and any that
     * failed as one of the first before another station's runs arrived. */
    GArray *modules;

    char *namesakes;      /* the lots that other stations opened under its name: "A, B" or "" */
    bool namesake_failed; /* so the plan does not accept this one */

    GArray *actions;                                     /* ActionRecord, oldest first */
    const ActionRecord *closed, *disposition, *override; /* among `actions`, or NULL */
    int64_t version;                                     /* db_outside_version() when it was read */
} Standing;

/* Reads only. */
Standing *standing_read(Db *db, const LotRecord *lot, GError **error);

/* The same, and the decision is stored if it has changed: for after anything that may change it. */
Standing *standing_settle(Db *db, const LotRecord *lot, GError **error);

/* Brings a settled standing up to date, and settles it. `tested` is NULL, or the one module that
 * was tested through `db` since. This reads the whole lot only if someone else has written. */
bool standing_follow(Standing **standing, Db *db, const LotRecord *lot, const char *tested,
                     GError **error);

void standing_free(Standing *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Standing, standing_free)

/* NULL if the module has no run that counts. */
const CountedRecord *standing_find(const Standing *standing, const char *serial);

/* The drawn serials that are still to be tested, in the order of the list. The caller frees them.
 */
GStrv standing_wanted(const Standing *standing, const LotRecord *lot);

/* ERROR_INPUT if the lot is closed. */
bool standing_is_open(const Standing *standing, const LotRecord *lot, GError **error);

/* What a decided run did for its lot. */
typedef enum {
    BEARING_COUNTS,
    BEARING_RETEST,         /* an earlier run of the module counts */
    BEARING_OUTSIDE_SAMPLE, /* on record, but not part of the decision */
    BEARING_NONE,           /* the run was not decided */
} Bearing;

/* `decided` says whether the run passed or failed. */
Bearing standing_bearing(const Standing *standing, const char *serial, const Uuid *run,
                         bool decided);
