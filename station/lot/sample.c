#include "station/lot/sample.h"

#include "base/quantity.h"
#include "base/text.h"
#include "fixtures/bench/file.h"

/* `was_reduced`, unless NULL, is set if reduced inspection was due at any time. */
static bool replay(Db *db, const char *supplier, const char *part, const char *defect_class,
                   bool simulated, Switching *state, bool *was_reduced, GError **error)
{
    *state = switching_start();
    if (!*supplier)
        return true;
    g_autoptr(GArray) records =
        db_switching_records(db, supplier, part, defect_class, simulated, error);
    for (guint i = 0; records && i < records->len; i++) {
        const SwitchingRecord *record = &g_array_index(records, SwitchingRecord, i);
        Severity inspected_at;
        if (severity_parse(record->severity, &inspected_at, NULL))
            switching_add_lot(state,
                              (InspectedLot){scheme_named(record->scheme), inspected_at,
                                             (Decision)text_index(record->what, DECISION_NAMES),
                                             record->points});
        else if (g_str_equal(record->what, "approve_reduced"))
            switching_approve_reduced(state);
        else if (g_str_equal(record->what, "resume"))
            switching_resume(state);
        if (was_reduced && state->severity == SEVERITY_REDUCED)
            *was_reduced = true;
    }
    return records != NULL;
}

bool sample_bench_is_real(const char *path)
{
    g_autoptr(BenchFile) file = path ? bench_file_load(path, NULL) : NULL;
    return file && !bench_file_simulated(file);
}

bool sample_due(Db *db, const char *supplier, const char *part, bool real_bench, Due *due,
                GError **error)
{
    *due = (Due){switching_start(), switching_start(), false};
    if (!*supplier)
        return true;
    if (!real_bench && !db_has_only_simulated_lots(db, supplier, part, &due->simulated, error))
        return false;
    standing_settle_interrupted(db, NULL); /* this may fail, as the file may be read-only */
    return replay(db, supplier, part, "major", due->simulated, &due->major, NULL, error) &&
           replay(db, supplier, part, "minor", due->simulated, &due->minor, NULL, error);
}

/* Fails if the plan is a reduced one that is based only on simulated lots. */
static bool suits_real_modules(Db *db, const LotRecord *lot, const PlanRecord *plan,
                               const char *defect_class, GError **error)
{
    if (!g_str_equal(plan->severity, severity_name(SEVERITY_REDUCED)))
        return true;
    Switching state;
    bool earned = false;
    return replay(db, lot->supplier, lot->part, defect_class, false, &state, &earned, error) &&
           (earned ||
            fail(error, ERROR_INPUT,
                 "lot %s has a reduced plan that is based on simulated lots; open a new lot "
                 "at this bench",
                 lot->name));
}

bool sample_admits_bench(Db *db, const LotRecord *lot, const Standing *standing, bool simulated,
                         GError **error)
{
    if (simulated ? standing->real : standing->simulated && !standing->real)
        return fail(error, ERROR_INPUT,
                    "lot %s has runs from a %s bench, and this bench is %s; they cannot share a "
                    "lot, so open another",
                    lot->name, simulated ? "real" : "simulated", simulated ? "simulated" : "real");
    return simulated || standing->real ||
           (suits_real_modules(db, lot, &lot->major, "major", error) &&
            suits_real_modules(db, lot, &lot->minor, "minor", error));
}

static bool choose_severity(const LotRecord *lot, const Switching *due, Scheme scheme,
                            const char *asked, Severity *severity, GError **error)
{
    /* A resubmitted lot may be inspected while inspection is discontinued, but never on a reduced
     * plan. */
    *severity = lot->resubmits ? CLAMP(due->severity, SEVERITY_NORMAL, SEVERITY_TIGHTENED)
                               : switching_due(due, scheme);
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
                 bool real_bench, GError **error)
{
    Due due;
    Severity major, minor;
    Plan plan;
    Scheme scheme = scheme_named(request->scheme ?: "");
    if (!sample_due(db, draft->supplier, draft->part, real_bench, &due, error) ||
        !choose_severity(draft, &due.major, scheme, severity, &major, error) ||
        !choose_severity(draft, &due.minor, scheme, severity, &minor, error) ||
        !plan_find(draft->size, request, major, minor, &plan, error))
        return false;

    g_strlcpy(draft->scheme, SCHEME_NAMES[plan.scheme], sizeof draft->scheme);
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

bool sample_plan_again(LotRecord *lot, GError **error)
{
    ShortText major_aql = number_text(lot->major.aql), minor_aql = number_text(lot->minor.aql);
    PlanRequest request = {*lot->level ? lot->level : NULL, major_aql.text, minor_aql.text,
                           lot->every_module, SCHEME_NAMES[scheme_named(lot->scheme)]};
    Severity major, minor;
    Plan plan;
    if (!severity_parse(lot->major.severity, &major, error) ||
        !severity_parse(lot->minor.severity, &minor, error) ||
        !plan_find(lot->size, &request, major, minor, &plan, error))
        return false;
    g_strlcpy(lot->letter, plan.letter, sizeof lot->letter);
    lot->major = plan_record(&plan.major);
    lot->minor = plan_record(&plan.minor);
    return true;
}

/* Up to `count` of the listed modules that are not in the sample. */
static GStrv draw_more(const LotRecord *lot, int count)
{
    g_autoptr(GHashTable) drawn = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **serial = lot->sample; *serial; serial++)
        g_hash_table_add(drawn, *serial);
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (char **serial = lot->serials; *serial; serial++)
        if (!g_hash_table_contains(drawn, *serial))
            g_ptr_array_add(others, *serial);
    g_ptr_array_add(others, NULL);
    return sample_draw((const char *const *)others->pdata, count);
}

GStrv sample_resize(const LotRecord *lot, int count)
{
    int kept = MIN(count, (int)g_strv_length(lot->sample));
    g_autoptr(GStrvBuilder) sample = g_strv_builder_new();
    for (int i = 0; i < kept; i++)
        g_strv_builder_add(sample, lot->sample[i]);
    g_auto(GStrv) more = draw_more(lot, count - kept);
    g_strv_builder_addv(sample, (const char **)more);
    return g_strv_builder_end(sample);
}

GStrv sample_replace(const LotRecord *lot, int place)
{
    g_auto(GStrv) other = draw_more(lot, 1);
    if (!*other)
        return NULL;
    GStrv sample = g_strdupv(lot->sample);
    g_free(sample[place - 1]);
    sample[place - 1] = g_strdup(*other);
    return sample;
}
