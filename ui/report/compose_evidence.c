/* The lot module by module, and how it was inspected: what a dispute turns on. */
#include "ui/report/compose.h"

#include "station/run/result.h"

#include <math.h>

enum {
    MOST_SERIALS = 12, /* named by a remark */
    PHOTO_HEIGHT = 170,
};

static void add_finding(Block *table, Cell what, const char *found, const char *limit,
                        const char *origin, const char *detail)
{
    block_add_cell(table, what);
    block_add_cell(table, (Cell){found, what.tone, what.bold});
    block_add(table, limit);
    block_add(table, origin);
    block_add(table, detail);
}

static const char *place_text(Document *document, const DefectRecord *defect)
{
    if (!isnan(defect->x) && !isnan(defect->y))
        return document_text(document, "dot %d, %d", (int)defect->x, (int)defect->y);
    if (!isnan(defect->x) || !isnan(defect->y))
        return document_text(document, isnan(defect->x) ? "row %d" : "column %d",
                             (int)fmax(defect->x, defect->y));
    if (isnan(defect->x_mm))
        return NULL;
    return document_text(document, "at %s, %s mm", quantity_text(defect->x_mm, UNIT_NONE).text,
                         quantity_text(defect->y_mm, UNIT_NONE).text);
}

static void add_defects(Document *document, Block *table, const StepRecord *step)
{
    enum {
        MOST = 8
    };
    int count = 0;
    EACH(DefectRecord, defect, step->defects)
    {
        if (!report_defect_is_harmful(step, defect) || ++count > MOST)
            continue;
        const char *size = isnan(defect->length_mm)
                               ? NULL
                               : document_text(document, "%s × %s mm",
                                               quantity_text(defect->length_mm, UNIT_NONE).text,
                                               quantity_text(defect->width_mm, UNIT_NONE).text);
        const char *place = place_text(document, defect);
        add_finding(table, (Cell){.text = defect->kind}, size, place, NULL, defect->rule);
    }
    if (count > MOST)
        add_finding(table, (Cell){.text = document_text(document, "%d more", count - MOST)}, NULL,
                    NULL, NULL, "The XLSX and JSON reports list them all.");
}

static void add_failed_step(Document *document, Block *table, const StepRecord *step)
{
    bool measured = false;
    EACH(MeasurementRecord, measurement, step->measurements)
    {
        if (!measurement->defect_class)
            continue;
        Judged it = report_judged(measurement);
        add_finding(table, (Cell){measurement->limit.name, TONE_BAD, true},
                    document_text(document, "%s%s", it.value.text,
                                  measurement->marginal ? ", marginal" : ""),
                    document_text(document, "%s", it.bounds.text), it.origin,
                    measurement->detail ? measurement->detail : measurement->limit.condition);
        measured = true;
    }
    add_defects(document, table, step);
    if (!measured || step->notes)
        add_finding(table, (Cell){step->name, measured ? TONE_INK : TONE_BAD, !measured}, NULL,
                    NULL, NULL, step->notes);
    EACH(AttachmentRecord, attachment, step->attachments)
    if (!g_str_equal(attachment->name, EXCERPT_ATTACHMENT) &&
        !g_str_equal(attachment->name, PICTURE_ATTACHMENT))
        add_finding(table, (Cell){.text = attachment->name}, NULL, NULL, NULL,
                    "Kept with the run's record.");
}

static bool has_failed_measurement(const StoredRun *run)
{
    EACH(StepRecord, step, run->steps)
    EACH(MeasurementRecord, measurement, step->measurements)
    if (measurement->defect_class)
        return true;
    return false;
}

static void add_failure(Document *document, const ReportRun *run)
{
    static const Column columns[] = {
        {.share = 15}, {.share = 15}, {.share = 17}, {.share = 19}, {.share = 34}, {0},
    };
    const StoredRun *stored = run->stored;
    document_add(document, BLOCK_SUBHEADING,
                 document_text(document, "%s: %s", stored->serial, stored->defect_class))
        ->detail = document_text(document, "%s  ·  %s  ·  %s  ·  setup %d  ·  run %s",
                                 run->draw ? document_text(document, "sample no. %d", run->draw)
                                           : "outside the sample",
                                 compose_time(document, stored->started_at), stored->operator_name,
                                 run->setup, stored->uuid.text);
    Block *table = document_add_table(document, columns);
    table->whole = true;
    EACH(StepRecord, step, stored->steps)
    if (g_str_equal(step->outcome, "fail"))
        add_failed_step(document, table, step);
    if (!has_failed_measurement(stored))
        add_finding(table, (Cell){.text = "reason"}, NULL, NULL, NULL, stored->reason);
    table->keep = run->failed_timing || run->picture;
    if (run->picture)
        compose_chart(document,
                      (Chart){CHART_PHOTO, run->picture,
                              "The glass as the camera saw it, with its defects framed"},
                      PHOTO_HEIGHT);
    if (run->failed_timing)
        compose_waveform(document, run->failed_timing);
}

static void add_failures(Document *document, const Report *report)
{
    if (report->standing->failed == 0)
        return;
    document_add(document, BLOCK_HEADING,
                 document_text(document, "Failed modules (%d)", report->standing->failed));
    document_add(document, BLOCK_NOTE,
                 "Each line gives what failed, what was found, the limit, its origin and "
                 "the condition; or a defect, its size, its place and the rule it broke. Dots "
                 "count from 0, and mm from the top left of the viewing area.")
        ->keep = true;
    EACH(ReportRun, run, report->runs)
    if (run->stands && run->failed)
        add_failure(document, run);
}

static void add_other_runs(Document *document, const Report *report)
{
    static const Column columns[] = {
        {"Module", 17, false},
        {"Started", 15, false},
        {"Operator", 12, false},
        {"Verdict", 11, false},
        {"Left out as", 11, false},
        {"Reason", 34, false},
        {0},
    };
    Block *table = NULL;
    EACH(ReportRun, run, report->runs)
    {
        const StoredRun *stored = run->stored;
        if (run->stands)
            continue;
        if (!table) {
            document_add(document, BLOCK_HEADING, "Runs that do not count");
            table = document_add_table(document, columns);
        }
        block_add(table, stored->serial);
        block_add(table, compose_time(document, stored->started_at));
        block_add(table, stored->operator_name);
        block_add_cell(table,
                       (Cell){stored->verdict, run->failed ? TONE_BAD : TONE_INK, run->failed});
        block_add(table, RUN_ROLE_NAMES[run->role]);
        block_add(table,
                  stored->void_reason
                      ? document_text(document, "%s%sQA: %s", stored->reason ? stored->reason : "",
                                      stored->reason ? "\n" : "", stored->void_reason)
                      : stored->reason);
    }
}

static void add_actions(Document *document, const Report *report)
{
    static const Column columns[] = {
        {"When", 15, false},    {"Who", 14, false},    {"Action", 12, false},
        {"Subject", 17, false}, {"Reason", 42, false}, {0},
    };
    if (report->standing->actions->len == 0)
        return;
    document_add(document, BLOCK_HEADING, "Actions by QA");
    Block *table = document_add_table(document, columns);
    EACH(ActionRecord, action, report->standing->actions)
    {
        block_add(table, compose_time(document, action->made_at));
        block_add(table, action->user);
        block_add(table, compose_words(document, action->kind));
        g_autofree char *subject = action_subject(action);
        block_add(table, action->serial ? document_text(document, "%s", subject)
                                        : compose_words(document, subject));
        block_add(table, action->reason);
    }
}

static void add_remarks(Document *document, const Report *report)
{
    static const Column columns[] = {
        {"Kind", 13, false},
        {"Subject", 20, false},
        {"Detail", 45, false},
        {"Modules", 22, false},
        {0},
    };
    if (report->remarks->len == 0)
        return;
    document_add(document, BLOCK_HEADING, "What the decision rests on");
    Block *table = document_add_table(document, columns);
    for (guint i = 0; i < report->remarks->len; i++) {
        const Remark *remark = report->remarks->pdata[i];
        guint count = remark->serials->len,
              all = (guint)(report->standing->passed + report->standing->failed);
        block_add(table, compose_words(document, REMARK_NAMES[remark->kind]));
        block_add(table, remark->subject);
        block_add(table, remark->detail);
        block_add(table, count == all            ? document_text(document, "all %u", all)
                         : count <= MOST_SERIALS ? compose_list(document, remark->serials)
                                                 : document_text(document, "%u of %u", count, all));
    }
}

static void add_setups(Document *document, const Report *report)
{
    static const Column columns[] = {{"File", 36, false}, {"SHA-256", 64, false}, {0}};
    if (report->setups->len > 0)
        document_add(document, BLOCK_HEADING, "Procedure and part files");
    int number = 0;
    EACH(ReportSetup, setup, report->setups)
    {
        const StoredSetup *stored = setup->stored;
        document_add(document, BLOCK_SUBHEADING, document_text(document, "Setup %d", ++number))
            ->detail = document_text(
            document, "%s on %s%s  ·  lcdqa %s  ·  runs: %d, %s to %s", stored->procedure,
            stored->station, stored->simulated ? " (simulated)" : "", stored->software, setup->runs,
            compose_time(document, setup->first), compose_time(document, setup->last));
        Block *table = document_add_table(document, columns);
        EACH(SourceHash, source, stored->sources)
        {
            block_add(table, source->name);
            block_add_cell(table, (Cell){source->hash, TONE_MUTED, false});
        }
    }
}

static void add_passed(Document *document, const Report *report, RunRole role, const char *heading)
{
    g_autoptr(GPtrArray) serials = g_ptr_array_new();
    EACH(ReportRun, run, report->runs)
    if (run->role == role && !run->failed)
        g_ptr_array_add(serials, (char *)run->stored->serial);
    if (serials->len == 0)
        return;
    document_add(document, BLOCK_HEADING,
                 document_text(document, "%s (%u)", heading, serials->len));
    static const Column grid[] = {{.share = 1}, {.share = 1}, {.share = 1}, {.share = 1},
                                  {.share = 1}, {.share = 1}, {0}};
    Block *table = document_add_table(document, grid);
    for (guint i = 0; i < serials->len; i++)
        block_add(table, serials->pdata[i]);
}

void compose_evidence(Document *document, const Report *report)
{
    add_failures(document, report);
    add_other_runs(document, report);
    add_actions(document, report);
    add_remarks(document, report);
    add_setups(document, report);
    add_passed(document, report, ROLE_COUNTS, "Modules of the sample that passed");
    add_passed(document, report, ROLE_OUTSIDE_SAMPLE, "Modules outside the sample that passed");
}
