#include "station/lot/sample.h"

#include "base/text.h"
#include "db/decisions.h"

static bool replay(Db *db, const char *supplier, const char *part, const char *defect_class,
                   Switching *state, GError **error)
{
    *state = switching_start();
    if (!*supplier)
        return true;
    g_autoptr(GArray) records = db_switching_records(db, supplier, part, defect_class, error);
    for (guint i = 0; records && i < records->len; i++) {
        const SwitchingRecord *record = &g_array_index(records, SwitchingRecord, i);
        Severity inspected_at;
        if (severity_parse(record->severity, &inspected_at, NULL))
            switching_add_lot(state, inspected_at,
                              (Decision)text_index(record->what, DECISION_NAMES));
        else if (g_str_equal(record->what, "approve_reduced"))
            switching_approve_reduced(state);
        else if (g_str_equal(record->what, "resume"))
            switching_resume(state);
    }
    return records != NULL;
}

bool sample_due(Db *db, const char *supplier, const char *part, Due *due, GError **error)
{
    return replay(db, supplier, part, "major", &due->major, error) &&
           replay(db, supplier, part, "minor", &due->minor, error);
}

static bool choose_severity(const LotRecord *lot, const Switching *due, const char *asked,
                            Severity *severity, GError **error)
{
    /* A lot that comes back may be inspected while new ones are stopped, but never leniently. */
    *severity =
        lot->resubmits ? CLAMP(due->severity, SEVERITY_NORMAL, SEVERITY_TIGHTENED) : due->severity;
    if (*severity == SEVERITY_DISCONTINUED)
        return fail(error, ERROR_INPUT,
                    "inspection of %s from %s is discontinued, as %s; once the supplier has acted, "
                    "QA can resume it",
                    lot->part, lot->supplier, due->why);
    Severity least = *severity;
    if (asked && !severity_parse(asked, severity, error))
        return false;
    return *severity >= least ||
           fail(error, ERROR_INPUT, "%s inspection is due (%s), so %s is not allowed",
                severity_name(least), due->why, severity_name(*severity));
}

static PlanRecord plan_record(const ClassPlan *plan)
{
    PlanRecord record = {plan->aql, .n = plan->n, plan->ac, plan->re};
    g_strlcpy(record.severity, severity_name(plan->severity), sizeof record.severity);
    return record;
}

GStrv sample_draw(const char *const *serials, int count)
{
    int length = (int)g_strv_length((char **)serials);
    g_autofree const char **left = g_memdup2(serials, sizeof *serials * (gsize)length);
    g_autoptr(GStrvBuilder) drawn = g_strv_builder_new();
    for (int i = 0; i < MIN(count, length); i++) {
        int pick = g_random_int_range(i, length);
        g_strv_builder_add(drawn, left[pick]);
        left[pick] = left[i];
    }
    return g_strv_builder_end(drawn);
}

bool sample_plan(Db *db, LotRecord *draft, const PlanRequest *request, const char *severity,
                 GError **error)
{
    Due due;
    Severity major, minor;
    Plan plan;
    if (!sample_due(db, draft->supplier, draft->part, &due, error) ||
        !choose_severity(draft, &due.major, severity, &major, error) ||
        !choose_severity(draft, &due.minor, severity, &minor, error) ||
        !plan_find(draft->size, request, major, minor, &plan, error))
        return false;

    g_strlcpy(draft->level, plan.level, sizeof draft->level);
    g_strlcpy(draft->letter, plan.letter, sizeof draft->letter);
    draft->every_module = request->every_module;
    draft->major = plan_record(&plan.major);
    draft->minor = plan_record(&plan.minor);
    g_clear_pointer(&draft->sample, g_strfreev);
    if (draft->serials)
        draft->sample =
            sample_draw((const char *const *)draft->serials, MAX(plan.major.n, plan.minor.n));
    return true;
}
