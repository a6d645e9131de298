/* What failed, in words: summed up by cause, and module by module with its photograph. */
#include "ui/report/compose.h"

#include "station/run/result.h"

#include <math.h>

enum {
    MOST_SERIALS = 3, /* named beside a cause */
    MOST_DEFECTS = 8, /* listed for a module */
    PHOTO_HEIGHT = 210,
};

/* The findings of every module, in the order tested. */
static GArray *all_findings(const Report *report)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(RunFinding));
    EACH(ReportRun, run, report->runs)
    {
        g_autoptr(GArray) own = run->stands ? findings_of_run(run->stored) : NULL;
        if (own)
            g_array_append_vals(all, own->data, own->len);
    }
    return all;
}

/* The example is the first finding of the cause's worst class, and its module is named first. */
static void add_cause(Document *document, Block *table, const Cause *cause, const GArray *findings)
{
    const RunFinding *example = NULL;
    EACH(RunFinding, it, findings)
    if (g_str_equal(it->name, cause->name) &&
        (!example || g_strcmp0(it->defect_class, example->defect_class) < 0))
        example = it;
    g_assert(example);
    g_autoptr(GPtrArray) serials = g_ptr_array_new();
    g_ptr_array_add(serials, (char *)example->run->serial);
    EACH(RunFinding, it, findings)
    if (g_str_equal(it->name, cause->name) && serials->len < MOST_SERIALS &&
        !g_ptr_array_find(serials, it->run->serial, NULL))
        g_ptr_array_add(serials, (char *)it->run->serial);
    int modules = cause_modules(cause);
    if (modules > MOST_SERIALS)
        g_ptr_array_add(serials, "…");

    block_add_cell(table, (Cell){word_title(document, cause->name), TONE_BAD, true});
    block_add(table, word_for(document, example->defect_class));
    compose_count(document, table, modules);
    block_add(table, compose_list(document, serials));
    const char *found = finding_sentence(document, example);
    const MeasurementRecord *made = example->measurement;
    if (made && made->detail && *made->limit.unit)
        found = document_text(document, "%s\n%s", found, word_if_known(document, made->detail));
    block_add(table, found);
    block_add(table, finding_clause(document, example));
}

static void add_failed_check(Document *document, Block *table, const ReceiptEntry *check)
{
    const char *text = word_if_known(document, check->text);
    block_add_cell(table, (Cell){_("The delivery"), TONE_BAD, true});
    block_add(table, "–");
    block_add(table, "–");
    block_add(table, _("The whole lot"));
    block_add(table, document_text(document, "%s%s%s",
                                   document_text(document, _("This check failed: %s"), text),
                                   check->note ? "\n" : "",
                                   check->note ? word_if_known(document, check->note) : ""));
    block_add(table, word_if_known(document, check->origin));
}

static void add_footnote(Document *document, const Block *table, const GArray *findings,
                         guint left_out)
{
    g_autoptr(GString) note = g_string_new(NULL);
    if (left_out > 0)
        g_string_printf(note, _("Rarer kinds of defect that are not listed here: %u."), left_out);
    bool cites_house = false;
    for (guint i = table->count - 1; i < table->cells->len; i += table->count)
        cites_house |= g_str_equal(g_array_index(table->cells, Cell, i).text, _("house"));
    if (cites_house)
        g_string_append_printf(
            note, "%s%s", note->len ? " " : "",
            _("The clause \"house\" is our own requirement, and not the datasheet's."));
    bool names_dots = false;
    EACH(RunFinding, it, findings)
    names_dots |= it->defect && !(isnan(it->defect->x) && isnan(it->defect->y));
    if (names_dots)
        g_string_append_printf(note, "%s%s", note->len ? " " : "",
                               _("Rows and columns count from 0, at the top left."));
    if (note->len > 0)
        document_add(document, BLOCK_NOTE, document_text(document, "%s", note->str));
}

void compose_causes(Document *document, const Report *report, guint most)
{
    static const Column columns[] = {
        {N_("Defect"), 17, false},
        {N_("Class"), 11, false},
        {N_("Modules"), 9.5, true},
        {N_("Serials"), 16, false},
        {N_("Found on the first of them"), 33, false},
        {N_("Clause"), 21, false},
        {0},
    };
    const GArray *causes = report->causes;
    if (causes->len == 0 && receipt_count_checks(report->receipt, CHECK_FAILED) == 0)
        return;
    document_add(document, BLOCK_HEADING, _("What failed"));
    Block *table = document_add_table(document, columns);
    EACH(ReceiptEntry, check, report->receipt->checks)
    if (g_str_equal(check->value, CHECK_FAILED))
        add_failed_check(document, table, check);
    g_autoptr(GArray) findings = all_findings(report);
    guint listed = 0;
    for (int critical = 1; critical >= 0; critical--)
        EACH(Cause, cause, causes)
    if ((cause->critical > 0) == critical && listed++ < most)
        add_cause(document, table, cause, findings);
    add_footnote(document, table, findings, causes->len - MIN(causes->len, most));
}

/* Where a blemish is, or under which condition and how a measurement failed. */
static const char *circumstances(Document *document, const RunFinding *it)
{
    if (it->defect && !isnan(it->defect->x_mm) && isnan(it->defect->x) && isnan(it->defect->y))
        return document_text(document, _("At %s mm from the left and %s mm from the top"),
                             quantity_text(it->defect->x_mm, UNIT_NONE).text,
                             quantity_text(it->defect->y_mm, UNIT_NONE).text);
    if (it->defect || !it->measurement)
        return it->step ? word_title(document, it->step->name) : NULL;
    const char *text =
        word_if_known(document, it->measurement->detail ? it->measurement->detail
                                                        : it->measurement->limit.condition);
    return it->measurement->marginal
               ? document_text(document, "%s\n%s", text,
                               _("The limit is within the instrument's uncertainty of this value."))
               : text;
}

static void add_line(Block *table, Cell what, const char *clause, const char *detail)
{
    block_add_cell(table, what);
    block_add(table, clause);
    block_add(table, detail);
}

static void add_findings(Document *document, Block *table, const StoredRun *run)
{
    g_autoptr(GArray) findings = findings_of_run(run);
    int defects = 0;
    EACH(RunFinding, it, findings)
    if (!it->defect || ++defects <= MOST_DEFECTS)
        add_line(table, (Cell){finding_sentence(document, it), TONE_BAD, true},
                 finding_clause(document, it), circumstances(document, it));
    if (defects > MOST_DEFECTS)
        add_line(table,
                 (Cell){.text = document_text(document, _("and %d more"), defects - MOST_DEFECTS)},
                 NULL, _("The XLSX and JSON reports list them all."));
}

/* What else a failed step has on record: its notes, its files, and failures that do not count. */
static void add_step_records(Document *document, Block *table, const StepRecord *step)
{
    bool measured = false;
    EACH(MeasurementRecord, it, step->measurements)
    {
        measured |= it->defect_class != NULL;
        if (measurement_is_withdrawn(it))
            add_line(table, (Cell){word_title(document, it->limit.name), TONE_MUTED, false}, NULL,
                     _("This failure does not count, because the bench may have caused it."));
    }
    if (!g_str_equal(step->outcome, "fail"))
        return;
    if (measured && step->notes)
        add_line(table, (Cell){.text = word_title(document, step->name)}, NULL,
                 word_if_known(document, step->notes));
    EACH(AttachmentRecord, it, step->attachments)
    if (!g_str_equal(it->name, EXCERPT_ATTACHMENT) && !g_str_equal(it->name, PICTURE_ATTACHMENT))
        add_line(table, (Cell){.text = it->name}, NULL, _("Kept with the run's record."));
}

static void add_module(Document *document, const ReportRun *run)
{
    static const Column columns[] = {{.share = 46}, {.share = 18}, {.share = 36}, {0}};
    const StoredRun *stored = run->stored;
    const char *place = run->draw ? document_text(document, _("sample no. %d"), run->draw)
                                  : _("outside the sample");
    document_add(
        document, BLOCK_SUBHEADING,
        document_text(document, "%s: %s", stored->serial, word_for(document, stored->defect_class)))
        ->detail = document_text(document, _("%s  ·  %s  ·  %s  ·  setup %d  ·  run %s"), place,
                                 compose_time(document, stored->started_at), stored->operator_name,
                                 run->setup, stored->uuid.text);
    Block *table = document_add_table(document, columns);
    table->whole = true;
    table->keep = run->failed_timing || run->picture;
    add_findings(document, table, stored);
    EACH(StepRecord, step, stored->steps)
    add_step_records(document, table, step);
    if (run->picture)
        compose_chart(document,
                      (Chart){CHART_PHOTO, run->picture,
                              _("The glass as the camera saw it, with its defects framed")},
                      PHOTO_HEIGHT);
    if (run->failed_timing)
        compose_waveform(document, run->failed_timing);
}

void compose_failed_modules(Document *document, const Report *report)
{
    if (report->standing->failed == 0)
        return;
    document_add(document, BLOCK_HEADING,
                 document_text(document, _("Failed modules (%d)"), report->standing->failed));
    document_add(
        document, BLOCK_NOTE,
        _("Each line says what was found, where its limit comes from, and the condition or "
          "the place. Rows and columns count from 0, and millimetres from the top left of "
          "the viewing area."))
        ->keep = true;
    EACH(ReportRun, run, report->runs)
    if (run->stands && run->failed)
        add_module(document, run);
}
