/* How a lot stands against its plan: do we accept it, and why? This reads a lot's records and keeps
 * its stored decision up to date. The rules themselves are in rules.h. */
#pragma once

#include "db/amendments.h"
#include "db/modules.h"
#include "station/lot/policy_findings.h"
#include "station/lot/sampling/switching.h"

typedef struct {
    int inspected; /* of the first n modules of the sample */
    int defective; /* of those, with this as their worst class */
    Decision decision;
} ClassStanding;

/* What is known of a lot besides its modules. Any of it can hold or reject the lot. */
typedef struct {
    GPtrArray *open_checks, *failed_checks; /* of the delivery: phrases */
    GArray *earlier_lots;                   /* EarlierLotRecord */
    GStrv unrepeated;                       /* db_unrepeated_measurements() */
    char *same_name;       /* the lots that other stations opened under its name: "A, B" or "" */
    bool same_name_failed; /* a module counts as failed in one of those */
    GPtrArray *trays;      /* Tray: those of the lot, but for simulated ones of a real lot */
    PolicyFindings policy;
    DecisionRecord stored;
} LotEvidence;

typedef struct {
    Decision decision; /* never DECISION_MARGINAL; QA's, if they overrode the plan's */
    Decision by_plan;
    char *reason; /* in sentences */
    ClassStanding major, minor;
    int critical; /* modules with a critical defect, in the sample or not; one rejects the lot */
    int sample, left; /* the larger n, and how many modules of the sample are still to be decided */

    /* The reasons to doubt the lot. Each says why, and what to do. There are none once the plan
     * has rejected it. The lot is `held` when nothing but these keeps the plan from accepting it,
     * and QA has not yet decided. */
    GPtrArray *holds;
    bool held;

    /* If the lot keeps a decision that today's rules would not give: what they say. Else NULL. */
    char *by_todays_rules;

    /* Of every module with a run that counts, in the sample or not. */
    int passed, failed;
    bool simulated, real; /* it has a run of that kind */

    GArray *modules;   /* ModuleRecord, decided or not, in the order in which they were measured */
    GHashTable *index; /* for standing_module() */
    LotEvidence evidence;

    GArray *actions; /* ActionRecord, oldest first */
    /* Among `actions`, or NULL. A cancelled lot is also closed. */
    const ActionRecord *closed, *cancelled, *disposition, *override, *sorted;
    SortRecord sort; /* the quantities of `sorted` */

    int64_t version, ended_runs; /* db_outside_version() and db_ended_runs() when it was read */
} Standing;

/* Reads only. */
Standing *standing_read(Db *db, const LotRecord *lot, GError **error);

/* The same, and stores the decision if it has changed. Call it after anything that may change the
 * decision. */
Standing *standing_settle(Db *db, const LotRecord *lot, GError **error);

/* Settles the lot of that name, and every other lot that its records can hold. */
bool standing_settle_related(Db *db, const char *lot, GError **error);

/* Settles the lots in which a station was killed after it had stored a failure. Call it before
 * reading the stored decisions of many lots. */
bool standing_settle_interrupted(Db *db, GError **error);

/* Brings a settled standing up to date, and settles it. `tested` is NULL, or the one module that
 * was tested through `db` since. This reads the whole lot only if anything else has been written,
 * and then also takes QA's amendments into `lot`. */
bool standing_follow(Standing **standing, Db *db, LotRecord *lot, const char *tested,
                     GError **error);

void standing_free(Standing *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Standing, standing_free)

/* NULL if the module has not been measured in the lot, or all its runs are void. */
const ModuleRecord *standing_module(const Standing *standing, const char *serial);

/* The same, but NULL also if the module has no run that counts. */
const ModuleRecord *standing_find(const Standing *standing, const char *serial);

/* Whether the module needs no further test. One that was stopped after a minor failure does. */
bool module_is_decided(const ModuleRecord *module);

/* The drawn serials that are still to be decided, in the order of the list, for the caller to free.
 */
GStrv standing_wanted(const Standing *standing, const LotRecord *lot);

/* A sentence on the module's past on a tray or in another lot, for the caller to free; NULL if it
 * has none. */
char *standing_module_warning(const Standing *standing, const char *serial);

/* ERROR_INPUT if the lot is closed or cancelled. */
bool standing_is_open(const Standing *standing, const LotRecord *lot, GError **error);

/* What a run does for its lot. */
typedef enum {
    ROLE_COUNTS,
    ROLE_OUTSIDE_SAMPLE, /* it is the run that counts for its module, which is not in the sample */
    ROLE_RETEST,         /* another run of the module counts */
    ROLE_VOIDED,
    ROLE_UNDECIDED, /* an error, or aborted or interrupted with no failure */
    ROLE_KINDS,
} RunRole;

extern const char *const RUN_ROLE_NAMES[]; /* "counts", "outside_sample" ... */

/* Of a run that is not void. `decided` says whether it passed or failed. */
RunRole standing_role(const Standing *standing, const char *serial, const Uuid *run, bool decided);
