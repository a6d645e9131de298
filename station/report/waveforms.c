/* Picks the runs whose bus the report draws. */
#include "station/report/passes.h"
#include "station/run/result.h"

static bool read_excerpt(const ReportRun *run, Excerpt *excerpt)
{
    EACH (StepRecord, step, run->stored->steps)
        EACH (AttachmentRecord, attachment, step->attachments)
            if (g_str_equal(attachment->name, EXCERPT_ATTACHMENT))
                return excerpt_unpack(excerpt, attachment->data);
    return false;
}

static void clear_run(void *run)
{
    g_free(((ReportRun *)run)->failed_timing);
}

void report_add_waveforms(Report *report)
{
    g_array_set_clear_func(report->runs, clear_run);
    EACH (ReportRun, run, report->runs) {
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
