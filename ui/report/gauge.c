#include "ui/report/gauge.h"

#include "ui/report/compose.h"

#include <math.h>

static const Cell FITNESS_CELLS[] = {
    [FITNESS_FIT] = {"Fit", TONE_GOOD, true},
    [FITNESS_MARGINAL] = {"Marginal", TONE_WARNING, true},
    [FITNESS_UNFIT] = {"Not fit", TONE_BAD, true},
    [FITNESS_UNKNOWN] = {"Cannot tell", TONE_WARNING, true},
};

static void add_number(Document *document, Block *table, int decimals, double value,
                       const char *unit)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE], format[8];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(text, sizeof text, format, value);
    block_add(table, isfinite(value) ? document_text(document, "%s%s", text, unit) : "–");
}

/* To four significant digits. */
static void add_quantity(Document *document, Block *table, double value, Unit unit)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double rounded = g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.4g", value), NULL);
    block_add(table, document_text(document, "%s", quantity_text(rounded, unit).text));
}

static void add_summary(Document *document, const GArray *measurements)
{
    static const Column COLUMNS[] = {
        {"Measurement", 3, false},      {"Repeatability", 2.6, true},
        {"Reproducibility", 2.9, true}, {"R&R", 2.2, true},
        {"Modules", 2.2, true},         {"Of total", 1.8, true},
        {"Of limits", 1.8, true},       {"ndc", 1.1, true},
        {"Gauge", 2.2, false},          {0},
    };
    document_add(document, BLOCK_HEADING, "Repeatability and reproducibility (R&R)");
    Block *table = document_add_table(document, COLUMNS);
    for (guint i = 0; i < measurements->len; i++) {
        const GaugeMeasurement *it = &g_array_index(measurements, GaugeMeasurement, i);
        if (it->why_not) {
            document_add(document, BLOCK_NOTE,
                         document_text(document, "%s has no result: %s.", it->name, it->why_not));
            continue;
        }
        block_add(table, it->name);
        add_quantity(document, table, it->rr.repeatability, it->unit);
        add_quantity(document, table, it->rr.reproducibility, it->unit);
        add_quantity(document, table, it->rr.grr, it->unit);
        add_quantity(document, table, it->rr.part_variation, it->unit);
        add_number(document, table, 2, it->rr.grr_percent, " %");
        add_number(document, table, 2, it->rr.tolerance_percent, " %");
        add_number(document, table, 0, it->rr.ndc, "");
        block_add_cell(table, FITNESS_CELLS[it->rr.fitness]);
    }
    document_add(
        document, BLOCK_NOTE,
        "The first four figures are standard deviations. A gauge is fit if R&R takes less "
        "than 10 % of the distance between the limits, and not fit above 30 %. Without two "
        "limits the share of the total is used, and a fit gauge must also tell 5 "
        "categories of module apart (ndc). The study cannot tell if every repeated "
        "reading is the same.");
}

static void add_anova(Document *document, const GaugeMeasurement *it)
{
    static const Column COLUMNS[] = {
        {"Source", 3, false},
        {"Degrees of freedom", 3, true},
        {"Share of squares", 3, true},
        {"F", 2, true},
        {"p", 2, true},
        {0},
    };
    static const char *const SOURCES[] = {"Modules", "Appraisers", "Interaction", "Repeats"};
    const GaugeRR *rr = &it->rr;
    document_add(document, BLOCK_SUBHEADING, it->name)->detail = document_text(
        document, "Modules: %d, appraisers: %d, trials: %d%s", rr->modules, rr->appraisers,
        rr->trials, rr->pooled && rr->appraisers > 1 ? "; the interaction is pooled" : "");
    double total = 0;
    for (int i = 0; i < SOURCE_COUNT; i++)
        total += rr->rows[i].squares;
    Block *table = document_add_table(document, COLUMNS);
    table->whole = true;
    for (int i = 0; i < SOURCE_COUNT; i++) {
        block_add(table, SOURCES[i]);
        compose_count(document, table, rr->rows[i].freedom);
        add_number(document, table, 2, total > 0 ? 100 * rr->rows[i].squares / total : NAN, " %");
        add_number(document, table, 2, rr->rows[i].f, "");
        add_number(document, table, 3, rr->rows[i].p, "");
    }
}

static void add_agreements(Document *document, const GArray *agreements)
{
    static const Column COLUMNS[] = {
        {"Appraiser", 3, false},
        {"Kappa", 1.5, true},
        {"Correct", 2, true},
        {"Missed", 2, true},
        {"Rate", 1.8, true},
        {"At most", 1.8, true},
        {"False alarms", 2.5, true},
        {"Rate", 1.8, true},
        {"At most", 1.8, true},
        {"Verdicts", 2.2, false},
        {0},
    };
    document_add(document, BLOCK_HEADING, "Agreement with known modules");
    Block *table = document_add_table(document, COLUMNS);
    for (guint i = 0; i < agreements->len; i++) {
        const Agreement *it = &g_array_index(agreements, Agreement, i);
        const VerdictCounts *counts = &it->counts;
        block_add(table, it->appraiser);
        add_number(document, table, 3, it->kappa, "");
        add_number(document, table, 1, 100 * it->correct, " %");
        block_add(table, document_text(document, "%d of %d", counts->bad_passed,
                                       counts->bad_passed + counts->bad_failed));
        add_number(document, table, 1, 100 * it->miss.share, " %");
        add_number(document, table, 1, 100 * it->miss.at_most, " %");
        block_add(table, document_text(document, "%d of %d", counts->good_failed,
                                       counts->good_passed + counts->good_failed));
        add_number(document, table, 1, 100 * it->false_alarm.share, " %");
        add_number(document, table, 1, 100 * it->false_alarm.at_most, " %");
        block_add_cell(table, FITNESS_CELLS[it->fitness]);
    }
    document_add(
        document, BLOCK_NOTE,
        "A miss is a bad module that passed, and a false alarm is a good one that failed. "
        "Fit means at least 90 % correct, with at most 2 % missed and 5 % false alarms; "
        "marginal means 80, 5 and 10 %. \"At most\" is the true rate with 95 % confidence, "
        "and falls as the study grows. The study cannot tell without both good and bad "
        "modules.");
}

Document *gauge_compose(const GaugeResults *results, unsigned turns_left)
{
    const GaugeStudy *study = results->study;
    Document *document = document_new();
    document->title = "Gauge study";
    document->subject = study->part ? document_text(document, "%s  ·  %s  ·  %s", study->name,
                                                    study->part, study->procedure)
                                    : study->name;
    document->footer = "Made by lcdqa " LCDQA_VERSION ".";
    if (study->opened_at)
        document->footer =
            document_text(document, "%s The study was opened %s. Record %s", document->footer,
                          compose_time(document, study->opened_at), study->uuid.text);
    if (results->simulated) {
        document->warning = "SIMULATED BENCH: this says nothing of a real gauge";
        document->stamp = "SIMULATED";
    }
    if (turns_left > 0) {
        Block *banner = document_add(document, BLOCK_BANNER, "NOT COMPLETE");
        banner->detail = document_text(document, "Tests still to be made: %u", turns_left);
        banner->tone = TONE_WARNING;
    }
    if (results->agreements->len > 0)
        add_agreements(document, results->agreements);
    if (results->measurements->len == 0 || turns_left > 0)
        return document;

    add_summary(document, results->measurements);
    document_add(document, BLOCK_HEADING, "Analysis of variance");
    for (guint i = 0; i < results->measurements->len; i++)
        if (!g_array_index(results->measurements, GaugeMeasurement, i).why_not)
            add_anova(document, &g_array_index(results->measurements, GaugeMeasurement, i));
    return document;
}
