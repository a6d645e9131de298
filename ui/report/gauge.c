#include "ui/report/gauge.h"

#include "base/days.h"
#include "station/run/plain_words.h"
#include "ui/report/compose.h"

#include <math.h>

enum {
    MOST_NAMED = 20
};

static const Cell FITNESS_CELLS[] = {
    [FITNESS_FIT] = {N_("Fit"), TONE_GOOD, true},
    [FITNESS_MARGINAL] = {N_("Marginal"), TONE_WARNING, true},
    [FITNESS_UNFIT] = {N_("Not fit"), TONE_BAD, true},
    [FITNESS_UNKNOWN] = {N_("Cannot tell"), TONE_WARNING, true},
};

static void add_number(Document *document, Block *table, int decimals, double value,
                       const char *unit)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE], format[8];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(text, sizeof text, format, value);
    block_add(table, isfinite(value) ? document_text(document, "%s%s", text, unit) : "–");
}

static void add_fitness(Block *table, Fitness fitness)
{
    Cell cell = FITNESS_CELLS[fitness];
    cell.text = _(cell.text);
    block_add_cell(table, cell);
}

static void add_summary(Document *document, const GArray *measurements)
{
    static const Column COLUMNS[] = {
        {N_("Measurement"), 3, false},
        {N_("Repeatability"), 2.9, true},
        {N_("Reproducibility"), 3.2, true},
        {"R&R", 2.2, true},
        {N_("Between modules"), 2.2, true},
        {N_("Of total"), 1.8, true},
        {N_("Tolerance"), 2.2, true},
        {N_("Of tolerance"), 2.2, true},
        {"ndc", 1.1, true},
        {N_("Gauge"), 2.5, false},
        {0},
    };
    document_add(document, BLOCK_HEADING, _("Repeatability and reproducibility (R&R)"));
    Block *table = document_add_table(document, COLUMNS);
    for (guint i = 0; i < measurements->len; i++) {
        const GaugeMeasurement *it = &g_array_index(measurements, GaugeMeasurement, i);
        if (it->why_not) {
            document_add(document, BLOCK_NOTE,
                         document_text(document, _("%s has no result: %s."),
                                       word_title(document, it->name),
                                       word_translated(document, it->why_not)));
            continue;
        }
        block_add(table, word_title(document, it->name));
        block_add(table, compose_figure(document, it->rr.repeatability, it->unit, 4));
        block_add(table, compose_figure(document, it->rr.reproducibility, it->unit, 4));
        block_add(table, compose_figure(document, it->rr.grr, it->unit, 4));
        block_add(table, compose_figure(document, it->rr.part_variation, it->unit, 4));
        add_number(document, table, 2, it->rr.grr_percent, " %");
        block_add(table, compose_figure(document, it->tolerance, it->unit, 4));
        add_number(document, table, 2, it->rr.tolerance_percent, " %");
        add_number(document, table, 0, it->rr.ndc, "");
        add_fitness(table, it->rr.fitness);
    }
    document_add(
        document, BLOCK_NOTE,
        /* xgettext:no-c-format */
        _("The first four figures are standard deviations. A gauge is fit if R&R takes less "
          "than 10 % of the distance between the limits, and not fit above 30 %. Without two "
          "limits the share of the total is used, and a fit gauge must also tell 5 "
          "categories of module apart (ndc). If every repeated reading is the same, the gauge gets "
          "no grade."));
}

static void add_anova(Document *document, const GaugeMeasurement *it)
{
    static const Column COLUMNS[] = {
        {N_("Source of variation"), 3, false},
        {N_("Degrees of freedom"), 3, true},
        {N_("Share of squares"), 3, true},
        {"F", 2, true},
        {"p", 2, true},
        {0},
    };
    static const char *const SOURCES[] = {N_("Between modules"), N_("Appraisers"),
                                          N_("Interaction"), N_("Repeats")};
    const GaugeRR *rr = &it->rr;
    document_add(document, BLOCK_SUBHEADING, word_title(document, it->name))->detail =
        document_text(document,
                      rr->pooled && rr->appraisers > 1
                          ? _("Modules: %d, appraisers: %d, trials: %d; the interaction is pooled")
                          : _("Modules: %d, appraisers: %d, trials: %d"),
                      rr->modules, rr->appraisers, rr->trials);
    double total = 0;
    for (int i = 0; i < SOURCE_COUNT; i++)
        total += rr->rows[i].squares;
    Block *table = document_add_table(document, COLUMNS);
    table->whole = true;
    for (int i = 0; i < SOURCE_COUNT; i++) {
        block_add(table, _(SOURCES[i]));
        compose_count(document, table, rr->rows[i].freedom);
        add_number(document, table, 2, total > 0 ? 100 * rr->rows[i].squares / total : NAN, " %");
        add_number(document, table, 2, rr->rows[i].f, "");
        add_number(document, table, 3, rr->rows[i].p, "");
    }
}

static void add_agreements(Document *document, const GArray *agreements)
{
    static const Column COLUMNS[] = {
        {N_("Appraiser"), 3, false},
        {"Kappa", 1.5, true},
        {N_("Correct"), 2, true},
        {N_("Missed"), 2, true},
        {N_("Rate"), 1.8, true},
        {N_("At most"), 1.8, true},
        {N_("False alarms"), 2.5, true},
        {N_("Rate"), 1.8, true},
        {N_("At most"), 1.8, true},
        {N_("Verdicts"), 2.2, false},
        {0},
    };
    document_add(document, BLOCK_HEADING, _("Agreement with known modules"));
    Block *table = document_add_table(document, COLUMNS);
    for (guint i = 0; i < agreements->len; i++) {
        const Agreement *it = &g_array_index(agreements, Agreement, i);
        const VerdictCounts *counts = &it->counts;
        block_add(table, it->appraiser);
        add_number(document, table, 3, it->kappa, "");
        add_number(document, table, 1, 100 * it->correct, " %");
        block_add(table, document_text(document, "%d / %d", counts->bad_passed,
                                       counts->bad_passed + counts->bad_failed));
        add_number(document, table, 1, 100 * it->miss.share, " %");
        add_number(document, table, 1, 100 * it->miss.at_most, " %");
        block_add(table, document_text(document, "%d / %d", counts->good_failed,
                                       counts->good_passed + counts->good_failed));
        add_number(document, table, 1, 100 * it->false_alarm.share, " %");
        add_number(document, table, 1, 100 * it->false_alarm.at_most, " %");
        add_fitness(table, it->fitness);
    }
    document_add(
        document, BLOCK_NOTE,
        /* xgettext:no-c-format */
        _("A miss is a bad module that passed, and a false alarm is a good one that failed. "
          "Fit means at least 90 % correct, with at most 2 % missed and 5 % false alarms; "
          "marginal means 80, 5 and 10 %. \"At most\" is the true rate with 95 % confidence, "
          "and falls as the study grows. The study cannot tell without both good and bad "
          "modules."));
}

static void add_study(Document *document, const GaugeStudy *study)
{
    g_autoptr(GPtrArray) modules = g_ptr_array_new(), appraisers = g_ptr_array_new();
    EACH(GaugeObservation, it, study->observations)
    {
        if (!g_ptr_array_find_with_equal_func(modules, it->module, g_str_equal, NULL))
            g_ptr_array_add(modules, (char *)it->module);
        if (!g_ptr_array_find_with_equal_func(appraisers, it->appraiser, g_str_equal, NULL))
            g_ptr_array_add(appraisers, (char *)it->appraiser);
    }
    Block *table = compose_facts(document);
    compose_fact(table, _("Appraisers"),
                 document_take(document, plain_list(appraisers, MOST_NAMED)));
    compose_fact(table, _("Serials"), document_take(document, plain_list(modules, MOST_NAMED)));
    if (!study->opened_at)
        return;
    compose_fact(table, _("Date"), compose_time(document, study->opened_at));
    compose_fact(table, _("Record"), study->uuid.text);
}

Document *gauge_compose(const GaugeResults *results, unsigned turns_left,
                        const Letterhead *letterhead)
{
    const GaugeStudy *study = results->study;
    Document *document = document_new();
    document_set_letterhead(document, letterhead, FORM_GAUGE);
    document->title = _("Gauge study");
    document->subject = study->part ? document_text(document, "%s  ·  %s  ·  %s", study->name,
                                                    study->part, study->procedure)
                                    : study->name;
    compose_footer(document, day_today(letterhead->zone).text);
    if (results->simulated) {
        document->warning = _("SIMULATED BENCH: this says nothing of a real gauge");
        document->stamp = _("SIMULATED");
    }
    if (turns_left > 0) {
        Block *banner = document_add(document, BLOCK_BANNER, _("NOT COMPLETE"));
        banner->detail = document_text(document, _("Tests still to be made: %u"), turns_left);
        banner->tone = TONE_WARNING;
    }
    add_study(document, study);
    if (results->agreements->len > 0)
        add_agreements(document, results->agreements);
    if (results->measurements->len == 0 || turns_left > 0)
        return document;

    add_summary(document, results->measurements);
    document_add(document, BLOCK_HEADING, _("Analysis of variance"));
    for (guint i = 0; i < results->measurements->len; i++)
        if (!g_array_index(results->measurements, GaugeMeasurement, i).why_not)
            add_anova(document, &g_array_index(results->measurements, GaugeMeasurement, i));
    return document;
}
