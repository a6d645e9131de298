/* The ways in which a lot breaks the site policy. They are found in the lot's records alone, so it
 * does not matter which station made them, or what that station knew of the policy. */
#pragma once

#include "db/lots.h"
#include "db/policy.h"

typedef struct {
    PolicyScope scope;
    GArray *breaches; /* BreachRecord; NULL if there can be none */
    bool off_plan;    /* its procedure or its plan is not one that was locked for its part */
    bool unchecked;   /* the checks of its delivery were never begun */
} PolicyFindings;

/* Replaces what `findings` holds. It starts zeroed. */
bool policy_findings_read(PolicyFindings *findings, Db *db, const LotRecord *lot, GError **error);
void policy_findings_clear(PolicyFindings *findings);

/* Whether the module's result rests on a file or an operator that the policy does not allow. */
bool policy_findings_doubt(const PolicyFindings *findings, const char *serial);
