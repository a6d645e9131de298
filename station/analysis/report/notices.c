/* What the decision and its counts do not show, and whoever signs must know. */
#include "station/analysis/report/passes.h"

enum {
    MOST_NAMED = 6
};

/* "`what`: A, B and 3 more.", each name once; nothing if there are none. Empties `names`. */
static void add_notice(Report *report, const char *what, GPtrArray *names)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < names->len; i++)
        if (g_hash_table_add(seen, names->pdata[i]) && g_hash_table_size(seen) <= MOST_NAMED)
            g_string_append_printf(list, "%s%s", i ? ", " : "", (char *)names->pdata[i]);
    if (g_hash_table_size(seen) > MOST_NAMED)
        g_string_append_printf(list, " and %u more", g_hash_table_size(seen) - MOST_NAMED);
    if (names->len > 0)
        g_ptr_array_add(report->notices, (char *)report_text(report, "%s: %s.", what, list->str));
    g_ptr_array_set_size(names, 0);
}

static bool shows_failure(const ReportRun *run)
{
    EACH (StepRecord, step, run->stored->steps)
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

static const struct {
    Test *test;
    const char *what;
} ABOUT_MODULES[] = {
    {is_voided, "QA voided a run of"},
    {failed_outside, "Failed outside the sample, and so no part of the decision"},
    {failed_unseen, "Not counted as failed, but failed in a retest or an unfinished run"},
    {passed_later, "Counted as failed, but passed a retest"},
    {was_resumed, "Resumed after a gap, which the temperature log shows"},
    {never_decided, "Tested, but left with no verdict that counts"},
};

static void notice_modules(Report *report, GPtrArray *names)
{
    g_autoptr(GHashTable) standing = g_hash_table_new(g_str_hash, g_str_equal);
    EACH (ReportRun, run, report->runs)
        if (run->stands)
            g_hash_table_insert(standing, (char *)run->stored->serial, run);
    for (size_t i = 0; i < G_N_ELEMENTS(ABOUT_MODULES); i++) {
        EACH (ReportRun, run, report->runs)
            if (ABOUT_MODULES[i].test(run, g_hash_table_lookup(standing, run->stored->serial)))
                g_ptr_array_add(names, (char *)run->stored->serial);
        add_notice(report, ABOUT_MODULES[i].what, names);
    }
}

static bool has_source(const StoredSetup *setup, const SourceHash *wanted)
{
    EACH (SourceHash, source, setup->sources)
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

    EACH (ReportSetup, one, report->setups)
        EACH (ReportSetup, other, report->setups)
            EACH (SourceHash, source, one->stored->sources)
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

void report_add_notices(Report *report)
{
    report->notices = g_ptr_array_new();
    int simulated = 0;
    EACH (ReportSetup, setup, report->setups)
        simulated += setup->stored->simulated ? setup->runs : 0;
    if (simulated > 0)
        g_ptr_array_add(report->notices,
                        (char *)report_text(report,
                                            "Made on a simulated bench, and no evidence about real "
                                            "modules: %d of %u runs.",
                                            simulated, report->runs->len));

    g_autoptr(GPtrArray) names = g_ptr_array_new();
    if (*report->standing->namesakes)
        g_ptr_array_add(names, report->standing->namesakes);
    add_notice(report, "Also opened at another station, with runs that are not in this report, as",
               names);
    notice_changes(report, names);
    notice_modules(report, names);
    notice_calibration(report, names);

    static const char *const about[REMARK_KINDS] = {
        [REMARK_WAIVED] = "Waived",
        [REMARK_NOT_MEASURED] = "Not measured on some or all modules",
        [REMARK_UNRESOLVED] = "Unresolved on some or all modules",
        [REMARK_MARGINAL] = "Within the instrument's uncertainty of a limit on some modules",
        [REMARK_HOUSE_LIMIT] = "Judged by house limits",
    };
    for (RemarkKind kind = 0; kind < REMARK_NO_LIMIT; kind++) {
        for (guint i = 0; i < report->remarks->len; i++) {
            const Remark *remark = report->remarks->pdata[i];
            if (remark->kind == kind)
                g_ptr_array_add(names, (char *)remark->subject);
        }
        add_notice(report, about[kind], names);
    }
}
