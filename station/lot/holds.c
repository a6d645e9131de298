/* The reasons to doubt a lot that its plan would accept. A new reason is a row of HOLDS. */
#include "station/lot/rules.h"
#include "station/lot/tray.h"

#include <glib/gi18n.h>

enum {
    MOST_NAMED = 6
};

/* "A, B (+3)", for the caller to free. It has no word, because names are not translated. */
static char *list_names(const GPtrArray *names)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < MIN(names->len, (guint)MOST_NAMED); i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", (const char *)names->pdata[i]);
    if (names->len > MOST_NAMED)
        g_string_append_printf(list, " (+%u)", names->len - MOST_NAMED);
    return g_string_free(list, FALSE);
}

static void add_once(GPtrArray *names, char *name)
{
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, name);
}

static char *undecided_modules(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    g_autoptr(GPtrArray) serials = g_ptr_array_new();
    for (guint i = 0; i < standing->modules->len; i++) {
        const ModuleRecord *module = &g_array_index(standing->modules, ModuleRecord, i);
        if (module->place > 0 && !module_is_decided(module) && !module->being_tested)
            g_ptr_array_add(serials, module->serial);
    }
    if (serials->len == 0)
        return NULL;
    g_autofree char *list = list_names(serials);
    return g_strdup_printf(serials->len == 1
                               ? "Module %s of the sample is undecided. Test it again, or have QA "
                                 "void it."
                               : "Modules %s of the sample are undecided. Test them again, or have "
                                 "QA void them.",
                           list);
}

static char *too_many(const Standing *standing, const LotRecord *lot, const PlanRecord *plan,
                      const char *defect_class)
{
    int tested = standing->passed + standing->failed, defective = 0;
    for (guint i = 0; i < standing->modules->len; i++)
        defective += g_str_equal(g_array_index(standing->modules, ModuleRecord, i).defect_class,
                                 defect_class);
    if (defective < plan->re)
        return NULL;

    /* The tightened table would hold up to 7 % of the lots that are at their AQL. */
    bool reduced = g_str_equal(plan->severity, severity_name(SEVERITY_REDUCED));
    Severity severity = reduced ? SEVERITY_REDUCED : SEVERITY_NORMAL;
    int re = MAX(plan_rejection_number(scheme_named(lot->scheme), plan->aql, severity, tested),
                 plan->re);
    if (defective < re)
        return NULL;
    return g_strdup_printf(
        defective == 1 ? "%d of all %d modules tested has a %s defect, and the sampling plan for "
                         "that many modules rejects at %d. QA must decide the lot."
                       : "%d of all %d modules tested have a %s defect, and the sampling plan for "
                         "that many modules rejects at %d. QA must decide the lot.",
        defective, tested, defect_class, re);
}

static char *too_many_major(const Standing *standing, const LotRecord *lot)
{
    return too_many(standing, lot, &lot->major, "major");
}

static char *too_many_minor(const Standing *standing, const LotRecord *lot)
{
    return too_many(standing, lot, &lot->minor, "minor");
}

static char *seen_before(const Standing *standing, bool failed)
{
    const GArray *records = standing->evidence.earlier_lots;
    g_autoptr(GPtrArray) serials = g_ptr_array_new(), lots = g_ptr_array_new();
    for (guint i = 0; i < records->len; i++) {
        const EarlierLotRecord *it = &g_array_index(records, EarlierLotRecord, i);
        if (it->failed != failed)
            continue;
        if (serials->len == 0 || !g_str_equal(serials->pdata[serials->len - 1], it->serial))
            g_ptr_array_add(serials, it->serial);
        add_once(lots, it->lot);
    }
    if (serials->len == 0)
        return NULL;

    g_autofree char *modules = list_names(serials), *where = list_names(lots);
    if (failed)
        return g_strdup_printf(
            serials->len == 1 ? "Module %s had failed in lot %s, and this lot was not opened as a "
                                "resubmission. QA must decide the lot."
            : lots->len == 1  ? "Modules %s had failed in lot %s, and this lot was not opened as a "
                                "resubmission. QA must decide the lot."
                             : "Modules %s had failed in lots %s, and this lot was not opened as a "
                               "resubmission. QA must decide the lot.",
            modules, where);
    return g_strdup_printf(
        serials->len == 1 ? "Module %s had been in the rejected lot %s, and this lot was not "
                            "opened as a resubmission. QA must decide the lot."
        : lots->len == 1  ? "Modules %s had been in the rejected lot %s, and this lot was not "
                            "opened as a resubmission. QA must decide the lot."
                          : "Modules %s had been in the rejected lots %s, and this lot was not "
                            "opened as a resubmission. QA must decide the lot.",
        modules, where);
}

static char *failed_elsewhere(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    return seen_before(standing, true);
}

static char *from_rejected_lot(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    return seen_before(standing, false);
}

static char *unrepeated_tests(const Standing *standing, const LotRecord *lot)
{
    GStrv names = standing->evidence.unrepeated;
    if (!names || !*names || standing->passed == 0)
        return NULL;
    g_autofree char *list = g_strjoinv(", ", names);
    return g_strdup_printf("This resubmission of lot %s has not tested what failed before: %s. "
                           "Resubmit it with a procedure that does, or have QA decide the lot.",
                           lot->resubmits, list);
}

static char *open_checks(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    const GPtrArray *checks = standing->evidence.open_checks;
    if (checks->len == 0)
        return NULL;
    g_autofree char *list = list_names(checks);
    return g_strdup_printf("The delivery has not been checked for: %s. Answer each check with "
                           "`lcdqa lot check`.",
                           list);
}

static char *opened_twice(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    if (!standing->evidence.same_name_failed)
        return NULL;
    return g_strdup_printf("The lot was also opened as %s, where a module failed. QA must decide "
                           "the lot.",
                           standing->evidence.same_name);
}

/* A station refuses this, but two that were apart cannot know. */
static char *mixed_benches(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    if (!standing->simulated || !standing->real)
        return NULL;
    return g_strdup("The lot has both simulated and real runs. Have QA void the simulated ones.");
}

static char *breaches_of(const Standing *standing, const char *kind)
{
    const GArray *breaches = standing->evidence.policy.breaches;
    g_autoptr(GPtrArray) serials = g_ptr_array_new(), names = g_ptr_array_new();
    for (guint i = 0; breaches && i < breaches->len; i++) {
        const BreachRecord *it = &g_array_index(breaches, BreachRecord, i);
        if (!g_str_equal(it->kind, kind))
            continue;
        add_once(serials, it->serial);
        add_once(names, it->name);
    }
    if (serials->len == 0)
        return NULL;
    g_autofree char *modules = list_names(serials), *what = list_names(names);
    return g_strdup_printf(
        g_str_equal(kind, POLICY_FILE)
            ? N_("The tests of %s used a revision of %s that is not approved. QA must "
                 "approve it, void those tests, or decide the lot.")
            : N_("The tests of %s were made by an operator who was not qualified: %s. QA "
                 "must void those tests, or decide the lot."),
        modules, what);
}

static char *unapproved_files(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    return breaches_of(standing, POLICY_FILE);
}

static char *unqualified_operators(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    return breaches_of(standing, POLICY_OPERATOR);
}

static char *off_plan(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    if (!standing->evidence.policy.off_plan)
        return NULL;
    return g_strdup(
        N_("The lot does not have the procedure and the plan that QA has locked for its "
           "part. QA must decide the lot."));
}

static char *no_supplier(const Standing *standing, const LotRecord *lot)
{
    if (!standing->evidence.policy.scope.governs || *lot->supplier)
        return NULL;
    return g_strdup(N_("The site policy needs the lot's supplier. QA must amend the lot."));
}

static char *checks_not_begun(const Standing *standing, G_GNUC_UNUSED const LotRecord *lot)
{
    if (!standing->evidence.policy.unchecked)
        return NULL;
    return g_strdup(N_("The site policy needs the checks of the delivery. Answer them with "
                       "`lcdqa lot check`."));
}

/* Each returns why the lot is in doubt and what to do, for the caller to free; or NULL. */
static char *(*const HOLDS[])(const Standing *standing, const LotRecord *lot) = {
    undecided_modules,     too_many_major, too_many_minor, failed_elsewhere, from_rejected_lot,
    unrepeated_tests,      open_checks,    opened_twice,   mixed_benches,    unapproved_files,
    unqualified_operators, off_plan,       no_supplier,    checks_not_begun,
};

void holds_find(Standing *standing, const LotRecord *lot)
{
    for (size_t i = 0; i < G_N_ELEMENTS(HOLDS); i++) {
        char *reason = HOLDS[i](standing, lot);
        if (reason)
            g_ptr_array_add(standing->holds, reason);
    }
    const GPtrArray *trays = standing->evidence.trays;
    for (guint i = 0; trays && i < trays->len; i++) {
        char *reason = tray_hold(trays->pdata[i]);
        if (reason)
            g_ptr_array_add(standing->holds, reason);
    }
}
