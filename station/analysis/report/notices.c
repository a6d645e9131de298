/* What the decision and its counts do not show, and whoever signs must know. */
#include "station/analysis/report/passes.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MOST_NAMED = 6,
    MOST_NOT_TESTED = 24,
};

/* "`what`: A, B and 3 more.", each name once; nothing if there are none. Empties `names`. */
static void add_sentence(Report *report, GPtrArray *to, const char *what, GPtrArray *names,
                         guint most)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < names->len; i++)
        if (g_hash_table_add(seen, names->pdata[i]) && g_hash_table_size(seen) <= most)
            g_string_append_printf(list, "%s%s", i ? ", " : "", (char *)names->pdata[i]);
    if (g_hash_table_size(seen) > most)
        g_string_append_printf(list, " and %u more", g_hash_table_size(seen) - most);
    if (names->len > 0)
        g_ptr_array_add(to, (char *)report_text(report, "%s: %s.", what, list->str));
    g_ptr_array_set_size(names, 0);
}

static void add_notice(Report *report, const char *what, GPtrArray *names)
{
    add_sentence(report, report->notices, what, names, MOST_NAMED);
}

static bool shows_failure(const ReportRun *run)
{
    EACH(StepRecord, step, run->stored->steps)
    if (g_str_equal(step->outcome, "fail"))
        return true;
    return run->failed;
}

/* `standing` is the run that the module stands by, or NULL. */
typedef bool Test(const ReportRun *run, const ReportRun *standing);

static bool is_voided(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return run->role == ROLE_VOIDED;
}

static bool failed_outside(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return run->role == ROLE_OUTSIDE_SAMPLE && run->failed;
}

static bool failed_unseen(const ReportRun *run, const ReportRun *standing)
{
    return run->role != ROLE_VOIDED && shows_failure(run) && !(standing && standing->failed);
}

static bool passed_later(const ReportRun *run, const ReportRun *standing)
{
    return run->role == ROLE_RETEST && !run->failed && standing && standing->failed;
}

static bool never_decided(G_GNUC_UNUSED const ReportRun *run, const ReportRun *standing)
{
    return !standing;
}

static bool was_resumed(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return run->stands && run->stored->resumed;
}

static bool was_renamed(const ReportRun *run, G_GNUC_UNUSED const ReportRun *standing)
{
    return !g_str_equal(run->stored->serial, run->stored->scanned_as);
}

static const struct {
    Test *test;
    const char *what;
} ABOUT_MODULES[] = {
    {is_voided, "QA voided a run of"},
    {was_renamed, "QA amended the serial of"},
    {failed_outside, "These modules failed outside the sample"},
    {failed_unseen, "These modules do not count as failed, but failed in another run"},
    {passed_later, "These modules failed, then passed a retest. The failure counts"},
    {was_resumed, "Resumed after a gap, which the temperature log shows"},
    {never_decided, "These modules were tested, but have no verdict that counts"},
};

static void notice_modules(Report *report, GPtrArray *names)
{
    g_autoptr(GHashTable) standing = g_hash_table_new(g_str_hash, g_str_equal);
    EACH(ReportRun, run, report->runs)
    if (run->stands)
        g_hash_table_insert(standing, (char *)run->stored->serial, run);
    for (size_t i = 0; i < G_N_ELEMENTS(ABOUT_MODULES); i++) {
        EACH(ReportRun, run, report->runs)
        if (ABOUT_MODULES[i].test(run, g_hash_table_lookup(standing, run->stored->serial)))
            g_ptr_array_add(names, (char *)run->stored->serial);
        add_notice(report, ABOUT_MODULES[i].what, names);
    }
}

static bool has_source(const StoredSetup *setup, const SourceHash *wanted)
{
    EACH(SourceHash, source, setup->sources)
    if (g_str_equal(source->hash, wanted->hash))
        return true;
    return false;
}

static void notice_changes(Report *report, GPtrArray *names)
{
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if (series->version > 1)
            g_ptr_array_add(names, (char *)series->limit->name);
    }
    add_notice(report, "Limits changed while the lot was tested", names);

    EACH(ReportSetup, one, report->setups)
    EACH(ReportSetup, other, report->setups)
    EACH(SourceHash, source, one->stored->sources)
    if (!has_source(other->stored, source))
        g_ptr_array_add(names, (char *)source->name);
    add_notice(report, "Procedure or part files changed while the lot was tested", names);
}

static void notice_calibration(Report *report, GPtrArray *names)
{
    for (guint i = 0; i < report->instruments->len; i++) {
        const InstrumentRecord *it = report->instruments->pdata[i];
        if (report_lacks_calibration(it))
            g_ptr_array_add(names, (char *)it->role);
    }
    add_notice(report, "No calibration is on record for", names);
}

/* A lot that is rejected has no holds, so a plan that was not the locked one is told here. */
static void add_policy(Report *report)
{
    const Standing *standing = report->standing;
    const PolicyFindings *policy = &standing->evidence.policy;
    const char *sentences[] = {
        policy->scope.governs
            ? report_text(report, N_("The site policy of %.10s applies to this lot."),
                          policy->scope.since)
            : N_("No site policy applied, so approved files, qualified operators and a locked plan "
                 "were not enforced."),
        policy->off_plan && standing->holds->len == 0
            ? N_("The lot does not have the procedure and the plan that QA has locked for its "
                 "part.")
            : NULL,
        policy->scope.unsigned_use ? N_("Use-as-is was recorded without the PIN that the site "
                                        "policy needs, so it is not valid.")
                                   : NULL,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(sentences); i++)
        if (sentences[i])
            g_ptr_array_add(report->basis, (char *)sentences[i]);
}

/* A changed limit is told in full, as the supplier may dispute it. */
static void add_basis(Report *report)
{
    static const struct {
        RemarkKind kind;
        const char *what;
    } LISTS[] = {
        {REMARK_NOT_TESTED, "Not tested by this procedure"},
        {REMARK_WAIVED, "Waived"},
        {REMARK_NOT_MEASURED, "Not measured on some or all modules"},
        {REMARK_UNRESOLVED, "Unresolved on some or all modules"},
        {REMARK_MARGINAL, "Within the instrument's uncertainty of a limit on some modules"},
        {REMARK_HOUSE_LIMIT, "Judged by house limits"},
    };
    report->basis = g_ptr_array_new();
    for (guint i = 0; i < report->remarks->len; i++) {
        const Remark *remark = report->remarks->pdata[i];
        if (remark->kind == REMARK_CHANGED_LIMIT)
            g_ptr_array_add(report->basis,
                            (char *)report_text(report,
                                                "The limit of %s is not the datasheet's: %s.",
                                                remark->subject, remark->detail));
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t list = 0; list < G_N_ELEMENTS(LISTS); list++) {
        for (guint i = 0; i < report->remarks->len; i++) {
            const Remark *remark = report->remarks->pdata[i];
            if (remark->kind == LISTS[list].kind)
                g_ptr_array_add(names, (char *)remark->subject);
        }
        add_sentence(report, report->basis, LISTS[list].what, names,
                     LISTS[list].kind == REMARK_NOT_TESTED ? MOST_NOT_TESTED : MOST_NAMED);
    }
    add_policy(report);
}

void report_add_notices(Report *report)
{
    add_basis(report);
    report->notices = g_ptr_array_new();
    int simulated = 0;
    EACH(ReportSetup, setup, report->setups)
    simulated += setup->stored->simulated ? setup->runs : 0;
    if (simulated > 0)
        g_ptr_array_add(report->notices,
                        (char *)report_text(report,
                                            "%d of %u runs were made on a simulated bench, and are "
                                            "no evidence about real modules.",
                                            simulated, report->runs->len));

    /* The reason for a held lot's decision lists its holds already. */
    const Standing *standing = report->standing;
    for (guint i = 0; i < standing->holds->len; i++)
        if (!strstr(standing->reason, standing->holds->pdata[i]))
            g_ptr_array_add(report->notices, standing->holds->pdata[i]);

    g_autoptr(GPtrArray) names = g_ptr_array_new();
    if (*report->standing->evidence.same_name)
        g_ptr_array_add(names, report->standing->evidence.same_name);
    add_notice(report, "Also opened at another station, with runs that are not in this report, as",
               names);
    notice_changes(report, names);
    notice_modules(report, names);
    notice_calibration(report, names);
    for (guint i = 0; i < report->basis->len; i++)
        g_ptr_array_add(report->notices, report->basis->pdata[i]);
}
