/* The sections of the lot report on what was tested, and on modules that differ from the rest. */
#include "ui/report/compose.h"

static const Tone TONES[COVERAGE_STATES] = {
    [COVERAGE_NONE] = TONE_WARNING,
    [COVERAGE_RECORDED] = TONE_MUTED,
    [COVERAGE_PARTLY] = TONE_INK,
    [COVERAGE_JUDGED] = TONE_GOOD,
};

const char *compose_clean_glass(Document *document, const Report *report)
{
    int dots = report_count_measured(report, "patterns");
    int blemishes = report_count_measured(report, "cosmetic");
    return document_text(
        document, "%s %s",
        dots ? document_text(document,
                             _("Modules inspected for wrong dots: %d. No dot was marked."), dots)
             : _("The glass was not inspected for wrong dots."),
        blemishes ? document_text(document,
                                  _("Modules inspected for blemishes: %d. None was marked on the "
                                    "glass."),
                                  blemishes)
                  : _("It was not inspected for blemishes."));
}

static void add_outliers(Document *document, const Report *report)
{
    static const Column columns[] = {{N_("Module"), 30, false},
                                     {N_("Measurement"), 34, false},
                                     {N_("Value"), 18, true},
                                     {N_("Median of the lot"), 18, true},
                                     {0}};
    document_add(document, BLOCK_HEADING, _("Modules far from the rest of the lot"));
    document_add(document, BLOCK_NOTE,
                 /* xgettext:no-c-format */
                 _("They passed, and count as passed. Each lies more than 5 % and more than six "
                   "robust standard deviations from the median."));
    Block *table = document_add_table(document, columns);
    EACH(Outlier, it, report->outliers)
    {
        Unit unit = it->series->unit;
        block_add(table, it->serial);
        block_add(table, word_title(document, it->series->limit->name));
        block_add(table, document_text(document, "%s", quantity_text(it->value, unit).text));
        block_add(table, document_text(document, "%s", quantity_text(it->median, unit).text));
    }
}

/* The value and the condition are stored with "; " between them, and either may be a datasheet's
 * words. */
static const char *demand_text(Document *document, const Requirement *row)
{
    g_auto(GStrv) sides = g_strsplit(row->demand, "; ", 2);
    const char *text = sides[0] ? word_if_known(document, sides[0]) : "";
    if (sides[0] && sides[1])
        text = document_text(document, "%s; %s", text, word_if_known(document, sides[1]));
    return document_text(document, _("%s (%s)"), text, word_if_known(document, row->origin));
}

static void add_row(Document *document, Block *table, const Requirement *row)
{
    const char *title = word_title(document, row->name);
    block_add(table, g_str_equal(row->kind, "rating")
                         ? document_text(document, _("%s (rating)"), title)
                         : title);
    block_add(table, demand_text(document, row));
    block_add_cell(table, (Cell){word_translated(document, COVERAGE_WORDS[row->state].title),
                                 TONES[row->state], true});
    block_add(table, row->modules > 0 ? document_text(document, "%d", row->modules) : "–");
    block_add(table, word_translated(document, row->how));
}

void compose_coverage(Document *document, const Report *report)
{
    static const Column columns[] = {
        {N_("Requirement"), 17, false},     {N_("Demand and origin"), 31, false},
        {N_("Coverage"), 13, false},        {N_("Modules"), 9, true},
        {N_("How, or why not"), 30, false}, {0},
    };
    if (report->outliers->len > 0)
        add_outliers(document, report);
    if (report->coverage->len == 0)
        return;
    g_autofree char *summary = coverage_summary(report->coverage);
    document_add(document, BLOCK_HEADING, _("Coverage"));
    document_add(document, BLOCK_NOTE,
                 document_text(document, _("%s The house's own are listed too."),
                               word_translated(document, summary)));
    Block *table = document_add_table(document, columns);
    for (CoverageState state = 0; state < COVERAGE_STATES; state++)
        for (guint i = 0; i < report->coverage->len; i++)
            if (((const Requirement *)report->coverage->pdata[i])->state == state)
                add_row(document, table, report->coverage->pdata[i]);
}
