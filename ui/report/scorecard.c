#include "ui/report/scorecard.h"

#include "base/files.h"
#include "station/lot/request.h"
#include "ui/report/compose.h"
#include "ui/report/save.h"
#include "ui/report/sheet_cells.h"

enum {
    TOP_CAUSES = 3
};

static const char *supplier_text(const Score *score)
{
    return *score->supplier ? score->supplier : _("(no supplier named)");
}

/* A share that is not whole is never rounded up to 100 %. */
static const char *percent_text(Document *document, double share)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.1f", share < 1 ? fmin(share * 100, 99.9) : 100);
    return isfinite(share) ? document_text(document, "%s %%", digits) : "–";
}

static void add_score(Document *document, Block *table, const Score *it, Cell name)
{
    block_add_cell(table, name);
    compose_count(document, table, it->lots);
    block_add(table, document_text(document, "%d (%s)", it->accepted,
                                   percent_text(document, it->acceptance)));
    block_add_cell(table, (Cell){document_text(document, "%d", it->rejected),
                                 it->rejected ? TONE_BAD : TONE_INK, it->rejected > 0});
    compose_count(document, table, it->inspected);
    compose_count(document, table, it->failed);
    block_add(table,
              isfinite(it->per_million) ? document_text(document, "%.0f", it->per_million) : "–");
    block_add(table, percent_text(document, it->first_pass_yield));
    block_add_cell(table, (Cell){it->overdue ? document_text(document, _("%d (%d overdue)"),
                                                             it->open_requests, it->overdue)
                                             : document_text(document, "%d", it->open_requests),
                                 it->overdue ? TONE_BAD : TONE_INK, it->overdue > 0});
}

static void add_scores(Document *document, const Scorecard *card)
{
    static const Column columns[] = {
        {N_("Supplier"), 19, false},
        {N_("Lots"), 6.5, true},
        {N_("Accepted"), 13, true},
        {N_("Rejected"), 10, true},
        {N_("Modules inspected"), 10.5, true},
        {N_("Failed"), 8, true},
        {N_("Defects per million"), 10.5, true},
        {N_("First-pass yield"), 10.5, true},
        {N_("Open requests"), 13, true},
        {0},
    };
    document_add(document, BLOCK_HEADING, _("Suppliers"));
    Block *table = document_add_table(document, columns);
    EACH(Score, it, card->scores)
    add_score(document, table, it, (Cell){.text = supplier_text(it)});
    if (card->scores->len > 1)
        add_score(document, table, &card->total, (Cell){_("All suppliers"), TONE_INK, true});
    document_add(
        document, BLOCK_NOTE,
        _("The share of accepted lots leaves out those that are not yet decided. Defects "
          "per million counts each failed module once. A module that fails and then passes "
          "a retest does not add to the first-pass yield."));
    if (card->left_out > 0)
        document_add(document, BLOCK_NOTE,
                     document_text(document,
                                   _("Lots left out because they were cancelled, resubmitted or "
                                     "simulated: %d."),
                                   card->left_out));
}

static void add_causes(Document *document, const Scorecard *card)
{
    static const Column columns[] = {
        {N_("Supplier"), 30, false},
        {N_("Defect"), 38, false},
        {N_("Modules"), 12, true},
        {N_("Share of failed modules"), 24, true},
        {0},
    };
    if (card->total.causes->len == 0)
        return;
    document_add(document, BLOCK_HEADING, _("Top causes"));
    Block *table = document_add_table(document, columns);
    EACH(Score, score, card->scores)
    {
        for (guint i = 0; i < MIN(score->causes->len, TOP_CAUSES); i++) {
            const Cause *it = &g_array_index(score->causes, Cause, i);
            block_add(table, i == 0 ? supplier_text(score) : NULL);
            block_add(table, word_title(document, it->name));
            compose_count(document, table, cause_modules(it));
            block_add(table, percent_text(document, (double)cause_modules(it) / score->failed));
        }
    }
    if (card->total.causes->len > 1)
        compose_chart(document,
                      (Chart){CHART_PARETO, card->total.causes, _("Pareto chart of defects")}, 165);
}

static const char *drift_sentence(Document *document, const ScoreDrift *it)
{
    if (!it->drift.drifting)
        return _("It jumped in the latest lot.");
    const char *step = compose_figure(document, fabs(it->drift.slope), it->unit, 2);
    return it->drift.slope > 0 ? document_text(document, _("It rises by %s a lot."), step)
                               : document_text(document, _("It falls by %s a lot."), step);
}

static void add_drifts(Document *document, const Scorecard *card)
{
    static const Column columns[] = {
        {N_("Supplier"), 18, false},    {N_("Part"), 18, false},
        {N_("Measurement"), 17, false}, {N_("Lots"), 6.5, true},
        {N_("First mean"), 11, true},   {N_("Last mean"), 11, true},
        {N_("Drift"), 22, false},       {0},
    };
    document_add(document, BLOCK_HEADING, _("Drift from lot to lot"));
    Block *table = NULL;
    EACH(Score, score, card->scores)
    {
        EACH(ScoreDrift, it, score->drifts)
        {
            table = table ? table : document_add_table(document, columns);
            block_add(table, supplier_text(score));
            block_add(table, it->part);
            block_add(table, word_title(document, it->name));
            compose_count(document, table, it->lots);
            block_add(table, compose_figure(document, it->first, it->unit, 4));
            block_add(table, compose_figure(document, it->last, it->unit, 4));
            block_add_cell(table, (Cell){drift_sentence(document, it), TONE_WARNING, true});
        }
    }
    if (!table)
        document_add(document, BLOCK_NOTE,
                     document_text(document,
                                   _("None was found. The test needs %d lots of one part from one "
                                     "supplier."),
                                   DRIFT_MIN_VALUES));
}

static const char *period_text(Document *document, const Scorecard *card)
{
    if (card->from && card->to)
        return document_text(document, _("Lots opened from %s to %s"), card->from, card->to);
    if (card->from)
        return document_text(document, _("Lots opened since %s"), card->from);
    return card->to ? document_text(document, _("Lots opened up to %s"), card->to)
                    : _("All lots on record");
}

Document *scorecard_compose(const Scorecard *card, const Letterhead *letterhead)
{
    Document *document = document_new();
    document_set_letterhead(document, letterhead, FORM_SCORECARD);
    document->title = _("Supplier scorecard");
    document->subject = period_text(document, card);
    compose_footer(document, card->today);
    if (card->simulated)
        compose_simulated(document);
    if (card->scores->len == 0) {
        document_add(document, BLOCK_NOTE, _("No lot counts for this period."));
        return document;
    }
    add_scores(document, card);
    add_causes(document, card);
    add_drifts(document, card);
    if (card->requests->len > 0) {
        document_add(document, BLOCK_HEADING, _("Open corrective action requests"));
        compose_requests(document, card->requests);
    }
    return document;
}

#define SCORE_COLUMNS                                                                   \
    "lots accepted rejected undecided acceptance inspected failed defects_per_million " \
    "first_pass_yield open_requests overdue_requests"
static void put_score(Sheet *sheet, const Score *it)
{
    PUT(sheet, number(it->lots), number(it->accepted), number(it->rejected), number(it->undecided),
        number(it->acceptance), number(it->inspected), number(it->failed), number(it->per_million),
        number(it->first_pass_yield), number(it->open_requests), number(it->overdue));
}

Sheet *sheet_of_requests(const GPtrArray *requests, const char *today)
{
    Sheet *sheet = sheet_new("requests", "request lot supplier part issued_at issued_by due state");
    for (guint i = 0; i < requests->len; i++) {
        const RequestRecord *it = requests->pdata[i];
        PUT(sheet, text(it->number), text(it->lot_name), text(it->supplier), text(it->part),
            text(it->issued_at), text(it->issued_by), text(it->due),
            text(REQUEST_STATE_NAMES[request_state(it, today)]));
    }
    return sheet;
}

GPtrArray *scorecard_sheets(const Scorecard *card)
{
    Sheet *total = sheet_new("scorecard", "from to made_on simulated left_out " SCORE_COLUMNS);
    Sheet *suppliers = sheet_new("suppliers", "supplier " SCORE_COLUMNS);
    Sheet *causes = sheet_new("causes", "supplier cause modules major minor critical");
    Sheet *drifts = sheet_new(
        "drifts",
        "supplier part name condition unit lots first_mean last_mean slope drifting jumped");
    PUT(total, text(card->from), text(card->to), text(card->today), flag(card->simulated),
        number(card->left_out));
    put_score(total, &card->total);
    EACH(Score, score, card->scores)
    {
        Value supplier = text(score->supplier);
        PUT(suppliers, supplier);
        put_score(suppliers, score);
        EACH(Cause, it, score->causes)
        PUT(causes, supplier, text(it->name), number(cause_modules(it)), number(it->major),
            number(it->minor), number(it->critical));
        EACH(ScoreDrift, it, score->drifts)
        PUT(drifts, supplier, text(it->part), text(it->name), text(it->condition),
            text(unit_symbol(it->unit)), number(it->lots), number(it->first), number(it->last),
            number(it->drift.slope), flag(it->drift.drifting), flag(it->drift.jumped));
    }
    GPtrArray *sheets = g_ptr_array_new_with_free_func((GDestroyNotify)sheet_free);
    Sheet *all[] = {total, suppliers, causes, drifts,
                    sheet_of_requests(card->requests, card->today)};
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
        g_ptr_array_add(sheets, all[i]);
    return sheets;
}

bool scorecard_check_path(const char *path, GError **error)
{
    FileFormat format = file_format_of(path);
    return (format != FORMAT_UNKNOWN && format != FORMAT_CSV) ||
           fail_at(error, path, 0, "a scorecard's name ends in .pdf, .html, .xlsx or .json");
}

bool scorecard_save(const Scorecard *card, const char *path, GError **error)
{
    if (!scorecard_check_path(path, error))
        return false;
    if (document_check_path(path, NULL)) {
        g_autoptr(Letterhead) letterhead = letterhead_read(error);
        g_autoptr(Document) document = letterhead ? scorecard_compose(card, letterhead) : NULL;
        return document && document_save(document, path, error);
    }
    g_autoptr(GPtrArray) sheets = scorecard_sheets(card);
    g_autoptr(GBytes) data = file_format_of(path) == FORMAT_XLSX
                                 ? sheets_to_xlsx(sheets, card->simulated, error)
                                 : sheets_to_json(sheets);
    return data && files_save(path, data, error);
}
