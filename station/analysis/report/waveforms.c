/* Chooses the runs whose waveform or photograph the report shows. */
#include "station/analysis/report/passes.h"
#include "station/run/result.h"

static bool read_excerpt(const ReportRun *run, Excerpt *excerpt)
{
    EACH(StepRecord, step, run->stored->steps)
    EACH(AttachmentRecord, attachment, step->attachments)
    if (g_str_equal(attachment->name, EXCERPT_ATTACHMENT))
        return excerpt_unpack(excerpt, attachment->data);
    return false;
}

static void clear_run(void *run)
{
    g_free(((ReportRun *)run)->failed_timing);
    g_bytes_unref(((ReportRun *)run)->picture);
}

void report_add_waveforms(Report *report)
{
    g_array_set_clear_func(report->runs, clear_run);
    EACH(ReportRun, run, report->runs)
    {
        Excerpt excerpt;
        if (!run->stands || !read_excerpt(run, &excerpt))
            continue;
        if (excerpt.outcome == OUTCOME_FAIL)
            run->failed_timing = g_memdup2(&excerpt, sizeof excerpt);
        if (!report->worst_timed ||
            excerpt_relative_margin(&excerpt) < excerpt_relative_margin(&report->worst_timing)) {
            report->worst_timed = run;
            report->worst_timing = excerpt;
        }
    }
}

bool report_add_pictures(Report *report, Db *db, GError **error)
{
    EACH(ReportRun, run, report->runs)
    {
        if (!run->stands || !stored_run_has(run->stored, PICTURE_ATTACHMENT))
            continue;
        run->picture = db_run_attachment(db, &run->stored->uuid, PICTURE_ATTACHMENT, error);
        if (!run->picture)
            return false;
    }
    return true;
}

bool stored_run_has(const StoredRun *run, const char *attachment)
{
    EACH(StepRecord, step, run->steps)
    EACH(AttachmentRecord, it, step->attachments)
    if (g_str_equal(it->name, attachment))
        return true;
    return false;
}
