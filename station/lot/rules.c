#include "station/lot/rules.h"

#include "base/text.h"
#include "station/lot/tray.h"

#include <glib/gi18n.h>

/* With no serial list, the sample is the modules that were measured first. When another station's
 * runs arrive late they can push a module out of those, and it then keeps the place that it had
 * unless it passed. The sample grows by that module. */
static void give_places(Standing *standing, const LotRecord *lot)
{
    standing->sample = MAX(lot->major.n, lot->minor.n);
    standing->passed = standing->failed = standing->critical = 0;
    for (int i = 0; i < (int)standing->modules->len; i++) {
        ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        bool passed = *module->run.text && !*module->defect_class;
        int place = *lot->serials ? module->drawn : i + 1;
        if (!*lot->serials && !passed && module->recorded_place > 0)
            place = MIN(place, module->recorded_place);
        module->place = place <= standing->sample ? place : 0;
        standing->passed += passed;
        standing->critical += module->critical;
        standing->failed += *module->defect_class != '\0';
    }
}

/* How the first n places stand. */
typedef struct {
    int empty;        /* no module has been measured for them */
    int undecided;    /* modules that need another test */
    int being_tested; /* of those */
} SampleProgress;

static SampleProgress count_places(const Standing *standing, const LotRecord *lot, int n)
{
    SampleProgress it = {.empty = n};
    for (int i = 0; i < (int)standing->modules->len; i++) {
        const ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        if (module->place == 0 || module->place > n)
            continue;
        it.empty -= *lot->serials || i < n;
        it.undecided += !module_is_decided(module);
        it.being_tested += !module_is_decided(module) && module->being_tested;
    }
    return it;
}

static ClassStanding judge_class(const Standing *standing, const LotRecord *lot,
                                 const PlanRecord *plan, const char *defect_class)
{
    ClassStanding it = {0};
    int doubted = 0; /* failures that the site policy does not let reject the lot */
    for (guint i = 0; i < standing->modules->len; i++) {
        const ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        if (module->place == 0 || module->place > plan->n)
            continue;
        bool defective = g_str_equal(module->defect_class, defect_class);
        it.inspected += defective || module_is_decided(module);
        it.defective += defective;
        doubted += defective && policy_findings_doubt(&standing->evidence.policy, module->serial);
    }
    SampleProgress places = count_places(standing, lot, plan->n);
    if (it.defective - doubted >= plan->re)
        it.decision = DECISION_REJECT;
    else if (it.defective < plan->re && places.empty + places.undecided == 0)
        it.decision = it.defective > plan->ac ? DECISION_MARGINAL : DECISION_ACCEPT;
    return it;
}

/* A sentence, for the caller to free; NULL if the delivery has no fault. */
static char *find_delivery_fault(const Standing *standing)
{
    const GPtrArray *checks = standing->evidence.failed_checks;
    if (checks->len > 0)
        return g_strdup_printf("The delivery failed a check, which rejects the whole lot: %s.",
                               (const char *)checks->pdata[0]);
    for (guint i = 0; i < standing->modules->len; i++) {
        const ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        if (!module->delivery_fault)
            continue;
        g_autofree char *fault = g_strdelimit(g_strdup(module->delivery_fault), "_", ' ');
        return g_strdup_printf("The delivery has a fault, which rejects the whole lot: %s, noted "
                               "with module %s.",
                               fault, module->serial);
    }
    return NULL;
}

/* The same for a critical defect, which need not be in the sample. */
static char *find_critical_defect(const Standing *standing)
{
    for (guint i = 0; i < standing->modules->len; i++) {
        const ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        if (module->critical && !policy_findings_doubt(&standing->evidence.policy, module->serial))
            return g_strdup_printf(N_("Module %s has a critical defect, and one rejects the lot."),
                                   module->serial);
    }
    return NULL;
}

static void explain_class(GString *text, const char *name, const ClassStanding *it,
                          const PlanRecord *plan)
{
    g_string_append(text, text->len ? "; " : "");
    if (it->decision == DECISION_ACCEPT)
        g_string_append_printf(text, "%d of %d with a %s defect, within Ac %d", it->defective,
                               it->inspected, name, plan->ac);
    else
        g_string_append_printf(text,
                               it->decision == DECISION_REJECT
                                   ? "%d of %d with a %s defect, reaching Re %d"
                                   : "%d of %d with a %s defect, below Re %d",
                               it->defective, it->inspected, name, plan->re);
}

static char *explain_counts(const Standing *standing, const LotRecord *lot)
{
    GString *text = g_string_new(NULL);
    bool accepted = standing->by_plan == DECISION_ACCEPT;
    if (accepted || standing->major.decision == DECISION_REJECT)
        explain_class(text, "major", &standing->major, &lot->major);
    if (accepted || standing->minor.decision == DECISION_REJECT)
        explain_class(text, "minor", &standing->minor, &lot->minor);
    return g_string_free(g_string_append_c(text, '.'), FALSE);
}

static char *explain_pending(const Standing *standing, const LotRecord *lot)
{
    if (standing->held) {
        GString *text = g_string_new("The lot is held.");
        for (guint i = 0; i < standing->holds->len; i++)
            g_string_append_printf(text, " %s", (const char *)standing->holds->pdata[i]);
        return g_string_free(text, FALSE);
    }
    int listed = (int)g_strv_length(lot->serials);
    if (standing->closed)
        return g_strdup_printf("Closed with %d of its sample of %d untested.", standing->left,
                               standing->sample);
    if (listed > 0 && listed < standing->sample)
        return g_strdup_printf(
            "The serial list has only %d modules, and acceptance needs a sample of %d.", listed,
            standing->sample);
    return g_strdup_printf("%d of the sample of %d left to test.", standing->left,
                           standing->sample);
}

static void decide_by_plan(Standing *it, const LotRecord *lot)
{
    give_places(it, lot);
    it->major = judge_class(it, lot, &lot->major, "major");
    it->minor = judge_class(it, lot, &lot->minor, "minor");
    SampleProgress places = count_places(it, lot, it->sample);
    it->left = places.empty + places.undecided;

    char *fault = find_critical_defect(it) ?: find_delivery_fault(it);
    if (fault || it->major.decision == DECISION_REJECT || it->minor.decision == DECISION_REJECT) {
        it->by_plan = DECISION_REJECT;
        it->reason = fault ?: explain_counts(it, lot);
        return;
    }
    holds_find(it, lot);
    bool reaches_re = it->critical > 0 || it->major.defective >= lot->major.re ||
                      it->minor.defective >= lot->minor.re;
    it->held = it->holds->len > 0 && (reaches_re || places.empty + places.being_tested == 0);
    it->by_plan = it->left == 0 && !it->held ? DECISION_ACCEPT : DECISION_PENDING;
    it->reason = (it->by_plan == DECISION_ACCEPT ? explain_counts : explain_pending)(it, lot);
}

/* Whether a failure has come to count that the earlier rules did not have before them when they
 * accepted the lot: one that was found since, or enough from a station that was apart. */
static bool has_later_failure(const Standing *standing, const LotRecord *lot,
                              const PlanRecord *plan, const char *defect_class)
{
    int in_sample = 0;
    for (guint i = 0; i < standing->modules->len; i++) {
        const ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        if (!g_str_equal(module->defect_class, defect_class))
            continue;
        if (!module->is_of_format_7)
            return true;
        int place = *lot->serials ? module->drawn : module->format_7_place;
        in_sample += module->format_7_place > 0 && place > 0 && place <= plan->n;
    }
    return in_sample >= plan->re;
}

static bool has_failure_on_tray(const LotEvidence *evidence)
{
    for (guint i = 0; evidence->trays && i < evidence->trays->len; i++)
        if (tray_count(evidence->trays->pdata[i], MODULE_FAILED) > 0)
            return true;
    return false;
}

static Decision decision_named(const char *name)
{
    return (Decision)MAX(text_index(name, DECISION_NAMES), 0);
}

/* A lot that earlier rules decided keeps that decision. QA's amendments end this (db/amendments.h),
 * and so does new evidence against a lot that was accepted. A station that has not been upgraded
 * cannot decide a lot that the site policy governs. */
static void keep_earlier_decision(Standing *it, const LotRecord *lot)
{
    const LotEvidence *evidence = &it->evidence;
    Decision stored = decision_named(evidence->stored.decision);
    if (evidence->stored.rules >= RULES_EDITION || stored == DECISION_PENDING ||
        evidence->policy.scope.governs)
        return;
    if (stored == DECISION_ACCEPT &&
        (it->critical > 0 || evidence->failed_checks->len > 0 || evidence->same_name_failed ||
         has_failure_on_tray(evidence) || has_later_failure(it, lot, &lot->major, "major") ||
         has_later_failure(it, lot, &lot->minor, "minor")))
        return;
    it->major.decision = decision_named(evidence->stored.major);
    it->minor.decision = decision_named(evidence->stored.minor);
    if (stored == it->by_plan)
        return;
    static const char *const TODAY[] = {
        [DECISION_PENDING] = "By today's rules it would be pending",
        [DECISION_ACCEPT] = "By today's rules it would be accepted",
        [DECISION_REJECT] = "By today's rules it would be rejected",
    };
    it->by_todays_rules = g_strdup_printf(
        "%s %s: %s",
        stored == DECISION_ACCEPT
            ? "An earlier version of lcdqa accepted this lot, and that decision stands."
            : "An earlier version of lcdqa rejected this lot, and that decision stands.",
        TODAY[it->by_plan], it->reason);
    g_free(it->reason);
    it->reason = g_strdup(it->by_todays_rules);
    it->by_plan = stored;
    it->held = false;
    g_ptr_array_set_size(it->holds, 0);
}

/* The view imposed_decisions says what stands in place of the plan's decision. */
static void apply_imposed_decision(Standing *it)
{
    const char *imposed = it->evidence.stored.imposed;
    const ActionRecord *action = it->cancelled ? it->cancelled : it->override;
    it->decision = it->by_plan;
    if (!*imposed || !action)
        return;
    it->decision = decision_named(imposed);
    it->held = false;
    g_autofree char *why = it->reason;
    it->reason = it->cancelled
                     ? g_strdup_printf("Cancelled by %s (%s).", action->user, action->reason)
                     : g_strdup_printf("Overridden by %s (%s). The plan says %s: %s", action->user,
                                       action->reason, DECISION_NAMES[it->by_plan], why);
}

void rules_decide(Standing *standing, const LotRecord *lot)
{
    g_clear_pointer(&standing->reason, g_free);
    g_clear_pointer(&standing->by_todays_rules, g_free);
    g_ptr_array_set_size(standing->holds, 0);
    standing->held = false;
    decide_by_plan(standing, lot);
    keep_earlier_decision(standing, lot);
    apply_imposed_decision(standing);
}
