/* The site policy (docs/reference/policy.md): what QA sets, and what a station then refuses. What a
 * station could not refuse, because it had not heard of the policy, holds the lot instead
 * (policy_findings.h). The files are in approved_files.h, and their approval in approval.h.
 * Refusals are ERROR_INPUT. db_policy() reads what is in force. */
#pragma once

#include "db/lots.h"
#include "db/policy.h"
#include "station/lot/sampling/plan.h"
#include "station/lot/signature.h"

static inline bool policy_is_on(const Policy *policy)
{
    return policy->since != NULL;
}

/* The entry of that kind and name, whatever the case of A to Z; or NULL. */
const PolicyEntry *policy_find(const Policy *policy, const char *kind, const char *name);

/* The locked plan of a part, whose name may have options; or NULL. */
const PolicyEntry *policy_plan(const Policy *policy, const char *part);

/* "incoming, MIL-STD-105E level II, AQL 0.4 major and 1.5 minor", for the caller to free. */
char *policy_plan_text(const PolicyEntry *plan);

/* Whether the lot has the procedure and the plan of this entry. */
bool policy_plan_fits(const PolicyEntry *plan, const LotRecord *lot);

/* Each of these needs a QA user's PIN, and decides again the lots that it bears on. Entries may be
 * made while the policy is off, and take effect when it is switched on. */
bool policy_switch(Db *db, bool on, const Signature *signature, GError **error);

/* `last_day` is as 2027-03-31, or NULL if the qualification does not expire. */
bool policy_qualify(Db *db, const char *operator_name, const char *last_day,
                    const Signature *signature, GError **error);

/* Locks the procedure and the plan for every variant of a part. Both files must be approved. */
bool policy_lock_plan(Db *db, const char *const *folders, const char *part, const char *procedure,
                      const PlanRequest *request, const Signature *signature, GError **error);

/* Ends the entry of that kind (POLICY_FILE and so on) and name. */
bool policy_withdraw(Db *db, const char *kind, const char *name, const Signature *signature,
                     GError **error);

/* What the four above share with approval.h: signs an action, and stores it with its entries. */
bool policy_record(Db *db, const char *action_kind, const char *value, const PolicyEntry *entries,
                   guint count, const Signature *signature, GError **error);

/* Decides again the lots that changes of the policy bear on, such as those that sync has brought.
 */
bool policy_apply(Db *db, GError **error);

/* While the policy is on, takes what `request` leaves out from the part's locked plan. The texts
 * that it adds are never freed. */
void policy_complete_request(const Policy *policy, const char *part, PlanRequest *request);

/* Whether a lot with this supplier, procedure and plan may be opened. */
bool policy_admits_lot(const Policy *policy, const LotRecord *draft, GError **error);

/* Whether this person may test the modules of a lot today. */
bool policy_admits_operator(Db *db, const char *name, GError **error);

/* Whether the qualification of this entry has run out. */
bool policy_has_expired(const PolicyEntry *qualification);
