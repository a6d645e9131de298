#include "station/lot/policy.h"

#include "base/quantity.h"
#include "base/text.h"
#include "station/actions/language.h"
#include "station/lot/approved_files.h"
#include "station/lot/lot.h"
#include "station/lot/names.h"
#include "station/lot/standing.h"

#include <string.h>

const PolicyEntry *policy_find(const Policy *policy, const char *kind, const char *name)
{
    for (guint i = 0; i < policy->entries->len; i++) {
        const PolicyEntry *entry = &g_array_index(policy->entries, PolicyEntry, i);
        if (g_str_equal(entry->kind, kind) && g_ascii_strcasecmp(entry->name, name) == 0)
            return entry;
    }
    return NULL;
}

static char *part_number(const char *part)
{
    return g_strndup(part, strcspn(part, ":"));
}

const PolicyEntry *policy_plan(const Policy *policy, const char *part)
{
    g_autofree char *number = part_number(part);
    return policy_find(policy, POLICY_PLAN, number);
}

char *policy_plan_text(const PolicyEntry *plan)
{
    g_autofree char *title = plan_title(plan->scheme, plan->level, NULL);
    return g_strdup_printf("%s, %s, AQL %s major and %s minor%s", plan->procedure, title,
                           number_text(plan->major_aql).text, number_text(plan->minor_aql).text,
                           plan->every_module ? ", 100% inspection" : "");
}

bool policy_plan_fits(const PolicyEntry *plan, const LotRecord *lot)
{
    g_autofree char *number = part_number(lot->part);
    g_autofree char *procedure = approved_name(lot->procedure);
    return g_str_equal(plan->kind, POLICY_PLAN) && g_ascii_strcasecmp(plan->name, number) == 0 &&
           g_ascii_strcasecmp(plan->procedure, procedure) == 0 &&
           g_str_equal(plan->scheme, lot->scheme) && g_str_equal(plan->level, lot->level) &&
           plan->major_aql == lot->major.aql && plan->minor_aql == lot->minor.aql &&
           plan->every_module == lot->every_module;
}

bool policy_apply(Db *db, GError **error)
{
    g_auto(GStrv) actions = NULL;
    g_auto(GStrv) lots = db_unapplied_policy(db, &actions, error);
    for (char **name = lots; name && *name; name++)
        if (!standing_settle_related(db, *name, error))
            return false;
    return lots && db_note_policy_applied(db, actions, error);
}

bool policy_record(Db *db, const char *action_kind, const char *value, const PolicyEntry *entries,
                   guint count, const Signature *signature, GError **error)
{
    ActionRecord action = {(char *)action_kind, .value = (char *)value, .with_pin = true};
    bool stored = signature_apply(db, &action, signature, error) &&
                  (entries ? db_add_policy_entries(db, &action, entries, count, error)
                           : db_switch_policy(db, &action, error));
    g_free(action.user);
    g_free(action.reason);
    return stored && policy_apply(db, error);
}

bool policy_switch(Db *db, bool on, const Signature *signature, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    if (policy && policy_is_on(policy) == on)
        return fail(error, ERROR_INPUT, "the site policy is %s already", on ? "on" : "off");
    return policy && standing_settle_interrupted(db, error) &&
           policy_record(db, "policy", on ? "on" : "off", NULL, 0, signature, error);
}

bool policy_has_expired(const PolicyEntry *qualification)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *today = g_date_time_format(now, "%F");
    return qualification->last_day && strcmp(today, qualification->last_day) > 0;
}

bool policy_qualify(Db *db, const char *operator_name, const char *last_day,
                    const Signature *signature, GError **error)
{
    g_autofree char *name = name_clean("operator's name", operator_name, error);
    if (!name)
        return false;
    PolicyEntry entry = {POLICY_OPERATOR, name, .last_day = last_day};
    if (last_day && !text_is_day(last_day))
        return fail(error, ERROR_INPUT, "write the last day as 2027-03-31, not as \"%s\"",
                    last_day);
    if (policy_has_expired(&entry))
        return fail(error, ERROR_INPUT, "the last day, %s, has passed", last_day);
    g_autofree char *value = g_strconcat(name, last_day ? ", until " : NULL, last_day, NULL);
    return policy_record(db, "qualify", value, &entry, 1, signature, error);
}

/* Any variant of the part will do, as all have one part number and one file. */
static Part *load_any_variant(const char *const *folders, const char *name, GError **error)
{
    Part *part = part_load(folders, name, NULL);
    g_auto(GStrv) variants = part ? NULL : part_variants(folders, name, NULL);
    return part ? part : part_load(folders, variants ? variants[0] : name, error);
}

bool policy_lock_plan(Db *db, const char *const *folders, const char *part_name,
                      const char *procedure_name, const PlanRequest *request,
                      const Signature *signature, GError **error)
{
    Plan plan;
    if (!plan_find(1, request, SEVERITY_NORMAL, SEVERITY_NORMAL, &plan, error))
        return false;
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    g_auto(GStrv) all = policy ? approved_write(db, policy, NULL, folders, error) : NULL;
    const char *const *search = (const char *const *)all;
    g_autoptr(Part) part = all ? load_any_variant(search, part_name, error) : NULL;
    g_autoptr(Procedure) procedure =
        part ? procedure_load(search, procedure_name ?: DEFAULT_PROCEDURE, part, error) : NULL;
    if (!procedure || !approved_check(policy, procedure, error))
        return false;

    PolicyEntry entry = {
        .kind = POLICY_PLAN,
        .name = part->name,
        .procedure = procedure->name,
        .scheme = SCHEME_NAMES[plan.scheme],
        .level = plan.level,
        .major_aql = plan.major.aql,
        .minor_aql = plan.minor.aql,
        .every_module = request->every_module,
    };
    g_autofree char *text = policy_plan_text(&entry);
    g_autofree char *value = g_strdup_printf("%s: %s", part->name, text);
    return policy_record(db, "lock_plan", value, &entry, 1, signature, error);
}

bool policy_withdraw(Db *db, const char *kind, const char *name, const Signature *signature,
                     GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    const PolicyEntry *known = policy ? policy_find(policy, kind, name) : NULL;
    if (policy && !known)
        return fail(error, ERROR_INPUT, "the policy has no %s \"%s\"; `lcdqa policy` lists them",
                    kind, name);
    g_autofree char *action = g_strconcat("withdraw_", kind, NULL);
    return known &&
           policy_record(db, action, known->name,
                         &(PolicyEntry){kind, known->name, .withdrawn = true}, 1, signature, error);
}

void policy_complete_request(const Policy *policy, const char *part, PlanRequest *request)
{
    const PolicyEntry *plan = policy_is_on(policy) ? policy_plan(policy, part) : NULL;
    if (!plan)
        return;
    request->scheme = request->scheme ?: g_intern_string(plan->scheme);
    if (!request->level && *plan->level && scheme_named(request->scheme) != SCHEME_C0)
        request->level = g_intern_string(plan->level);
    request->major = request->major ?: g_intern_string(number_text(plan->major_aql).text);
    request->minor = request->minor ?: g_intern_string(number_text(plan->minor_aql).text);
    request->every_module |= plan->every_module;
}

bool policy_admits_lot(const Policy *policy, const LotRecord *draft, GError **error)
{
    if (!policy_is_on(policy))
        return true;
    const PolicyEntry *plan = policy_plan(policy, draft->part);
    if (!plan)
        return fail(error, ERROR_INPUT,
                    "QA has not locked a plan for %s, and the site policy needs one.", draft->part);
    g_autofree char *text = policy_plan_text(plan);
    if (!policy_plan_fits(plan, draft))
        return fail(error, ERROR_INPUT, "The site policy locks the plan of %s: %s.", plan->name,
                    text);
    return *draft->supplier ||
           fail(error, ERROR_INPUT, "Under the site policy, a lot needs its supplier.");
}

bool policy_admits_operator(Db *db, const char *name, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    if (!policy || !policy_is_on(policy))
        return policy != NULL;
    const PolicyEntry *qualification = policy_find(policy, POLICY_OPERATOR, name);
    if (!qualification)
        return fail(error, ERROR_INPUT,
                    "%s is not a qualified operator. Check the name, or ask QA.", name);
    return !policy_has_expired(qualification) ||
           fail(error, ERROR_INPUT, "The qualification of %s ended on %s. Ask QA to renew it.",
                qualification->name, qualification->last_day);
}
