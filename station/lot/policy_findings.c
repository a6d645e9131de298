#include "station/lot/policy_findings.h"

#include "station/lot/policy.h"
#include "station/lot/receipt.h"

bool policy_findings_read(PolicyFindings *findings, Db *db, const LotRecord *lot, GError **error)
{
    policy_findings_clear(findings);
    if (!db_policy_scope(db, &lot->uuid, &findings->scope, error))
        return false;
    if (findings->scope.checks_runs &&
        !(findings->breaches = db_policy_breaches(db, &lot->uuid, error)))
        return false;
    if (!findings->scope.governs)
        return true;

    g_autoptr(Policy) policy = db_policy(db, &lot->uuid, error);
    g_autoptr(Receipt) receipt = policy ? receipt_read(db, lot, error) : NULL;
    if (!receipt)
        return false;
    findings->unchecked = receipt->checks->len == 0;
    findings->off_plan = true;
    for (guint i = 0; i < policy->entries->len; i++)
        if (policy_plan_fits(&g_array_index(policy->entries, PolicyEntry, i), lot))
            findings->off_plan = false;
    return true;
}

void policy_findings_clear(PolicyFindings *findings)
{
    g_clear_pointer(&findings->breaches, g_array_unref);
    *findings = (PolicyFindings){0};
}

bool policy_findings_doubt(const PolicyFindings *findings, const char *serial)
{
    for (guint i = 0; findings->breaches && i < findings->breaches->len; i++)
        if (g_str_equal(g_array_index(findings->breaches, BreachRecord, i).serial, serial))
            return true;
    return false;
}
