/* Compares what the lot's runs were meant to judge with what they recorded. */
#include "station/analysis/report/passes.h"

#include <string.h>

/* Whether a stored name, which may end in "@STAGE", is this evidence. */
static bool is_evidence(const char *name, const char *evidence)
{
    if (g_str_has_prefix(evidence, STRESS_EVIDENCE))
        return g_str_has_suffix(name, evidence);
    size_t length = strlen(evidence);
    return strncmp(name, evidence, length) == 0 && (!name[length] || name[length] == '@');
}

static bool has_evidence(const StoredRun *run, const char *evidence)
{
    EACH(StepRecord, step, run->steps)
    EACH(MeasurementRecord, measurement, step->measurements)
    if (is_evidence(measurement->limit.name, evidence) &&
        report_outcome(measurement) <= OUTCOME_RECORDED)
        return true;
    return false;
}

int report_count_measured(const Report *report, const char *measurement)
{
    int count = 0;
    EACH(ReportRun, run, report->runs)
    count += run->stands && has_evidence(run->stored, measurement);
    return count;
}

/* The name of the check of the delivery that this evidence is, or NULL. */
static const char *check_of(const char *evidence)
{
    return g_str_has_prefix(evidence, DELIVERY_EVIDENCE) ? evidence + strlen(DELIVERY_EVIDENCE)
                                                         : NULL;
}

static void lower(Requirement *row, CoverageState state, const char *why)
{
    char *how = state == COVERAGE_NONE || !*row->how ? g_strdup(why)
                                                     : g_strconcat(row->how, " ", why, NULL);
    row->state = MIN(row->state, state);
    g_free(row->how);
    row->how = how;
}

static void hold_against_receipt(const Receipt *receipt, Requirement *row)
{
    int asked = 0, answered = 0;
    bool unread = false;
    for (char **evidence = row->evidence; *evidence; evidence++) {
        const char *name = check_of(*evidence);
        const ReceiptEntry *check = name ? receipt_find_check(receipt, name) : NULL;
        asked += name != NULL;
        answered += check && !g_str_equal(check->value, CHECK_OPEN);
        unread |= check && g_strcmp0(check->note, NO_READINGS) == 0;
    }
    if (answered < asked)
        lower(row, answered ? COVERAGE_PARTLY : COVERAGE_NONE,
              "A check of the delivery that judges it was not made.");
    else if (unread)
        lower(row, COVERAGE_PARTLY, "It was answered with a yes, and no readings were entered.");
}

/* A row of the report, and the setups whose runs set out to judge it. */
typedef struct {
    Requirement *row;
    GPtrArray *setups; /* StoredSetup */
} GatheredCoverage;

static void gathered_free(void *data)
{
    g_ptr_array_unref(((GatheredCoverage *)data)->setups);
    g_free(data);
}

static bool run_shows(const StoredRun *run, const GatheredCoverage *gathered)
{
    for (char **evidence = gathered->row->evidence; *evidence; evidence++)
        if (!check_of(*evidence) && !has_evidence(run, *evidence))
            return false;
    return g_ptr_array_find(gathered->setups, run->setup, NULL);
}

/* Some tests are skipped for a module that has failed. That does not reduce the coverage. */
static void check_against_runs(const Report *report, const GatheredCoverage *gathered)
{
    Requirement *row = gathered->row;
    int passed_without = 0;
    row->modules = 0;
    EACH(ReportRun, run, report->runs)
    {
        bool shows = run->stands && run_shows(run->stored, gathered);
        row->modules += shows;
        passed_without += run->stands && !run->failed && !shows;
    }
    if (row->modules == 0)
        lower(row, COVERAGE_NONE, "No module that counts has a result for it.");
    else if (passed_without > 0)
        lower(row, COVERAGE_PARTLY, "Some modules passed without a result for it.");
}

static bool rests_on_runs(const Requirement *row)
{
    for (char **evidence = row->evidence; *evidence; evidence++)
        if (!check_of(*evidence))
            return true;
    return false;
}

/* Takes `row`. Where setups differ in how well they judge it, the weakest of those that judge it is
 * reported. */
static void gather(Report *report, GHashTable *known, const StoredSetup *setup, Requirement *row)
{
    g_autoptr(Requirement) spare = row;
    CoverageState state = row->state;
    char *key = g_strjoin("\n", row->kind, row->name, row->demand, row->origin, NULL);
    GatheredCoverage *gathered = g_hash_table_lookup(known, key);
    if (!gathered) {
        gathered = g_new(GatheredCoverage, 1);
        *gathered = (GatheredCoverage){g_steal_pointer(&spare), g_ptr_array_new()};
        g_ptr_array_add(report->coverage, row);
        g_hash_table_insert(known, g_steal_pointer(&key), gathered);
    } else if (state != COVERAGE_NONE &&
               (gathered->row->state == COVERAGE_NONE || state < gathered->row->state)) {
        Requirement earlier = *gathered->row;
        *gathered->row = *spare;
        *spare = earlier;
    }
    g_free(key);
    if (state != COVERAGE_NONE)
        g_ptr_array_add(gathered->setups, (void *)setup);
}

static bool has_standing_run(const Report *report, const StoredSetup *setup)
{
    EACH(ReportRun, run, report->runs)
    if (run->stands && run->stored->setup == setup)
        return true;
    return false;
}

void report_add_coverage(Report *report)
{
    report->coverage = g_ptr_array_new_with_free_func((GDestroyNotify)requirement_free);
    g_autoptr(GHashTable) known =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, gathered_free);
    EACH(ReportSetup, setup, report->setups)
    {
        if (!has_standing_run(report, setup->stored))
            continue;
        EACH(SetupNoteRecord, note, setup->stored->notes)
        {
            Requirement *row = g_str_equal(note->kind, REQUIREMENT_NOTE)
                                   ? requirement_from_json(note->detail)
                                   : NULL;
            if (row)
                gather(report, known, setup->stored, row);
        }
    }

    g_autoptr(GList) all = g_hash_table_get_values(known);
    for (const GList *item = all; item; item = item->next) {
        const GatheredCoverage *gathered = item->data;
        if (rests_on_runs(gathered->row))
            check_against_runs(report, gathered);
        hold_against_receipt(report->receipt, gathered->row);
    }
}
