/* Across lots: every run of one module, and how a supplier's lots of a part have gone. */
#include "station/analysis/history/search.h"
#include "station/analysis/history/trend.h"
#include "station/run/plain_words.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/widgets/words.h"
#include "ui/report/compose.h"

#include <math.h>

enum {
    CHART_HEIGHT = 120 /* on paper, in points */
};

static void add_badge(Pane *pane, Badge badge)
{
    Tone tone = g_str_equal(badge.style, "good")  ? TONE_GOOD
                : g_str_equal(badge.style, "bad") ? TONE_BAD
                                                  : TONE_INK;
    pane_cell_printf(pane, tone, "%s", badge.text);
}

static void add_run(Pane *pane, const StoredRun *run)
{
    g_autofree char *when = words_time(run->started_at), *reason = words_reason(run);
    pane_cell(pane, when);
    if (run->tray)
        pane_cell_printf(pane, TONE_INK, _("Tray %s"), run->tray);
    else
        pane_cell_printf(pane, TONE_INK, "%s\n%s", run->lot ?: _("A trial"), run->supplier ?: "");
    pane_cell_printf(pane, TONE_INK, "%s\n%s", run->operator_name, run->setup->station);
    add_badge(pane, words_verdict(run));
    pane_cell(pane, run->void_reason ? _("Voided") : run->counts ? _("Yes") : _("No"));
    pane_cell(pane, reason);
}

static bool read_module(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    if (!*asked->values[0]) {
        pane_note(pane, TONE_MUTED, "%s",
                  _("Scan a module or its tag, or type its serial, to see its runs in every lot."));
        return true;
    }
    g_autoptr(History) history = search_serial(db, asked->values[0], error);
    if (!history)
        return false;
    const char *serial = g_array_index(history->runs, StoredRun, 0).serial;
    pane->document->subject = document_text(pane->document, "%s", serial);
    pane_table(pane, (const Column[]){{N_("Started"), 3, false},
                                      {N_("Lot"), 3, false},
                                      {N_("Operator"), 3, false},
                                      {N_("Verdict"), 2, false},
                                      {N_("Counts"), 2, false},
                                      {N_("Reason"), 6, false},
                                      {0}});
    EACH(StoredRun, run, history->runs)
    {
        add_run(pane, run);
        if (run->setup->simulated)
            compose_simulated(pane->document);
    }
    pane_note(pane, TONE_MUTED, "%s",
              _("For the measurements and pictures, search for the serial on the Lots page."));
    pane_offer(pane, &SAVE_PANE_FORM);
    return true;
}

const Topic HISTORY_TOPIC = {N_("Module History"), read_module,
                             .questions = {{.title = N_("Serial")}}};

static ShortText percent_text(double share)
{
    ShortText it = {"–"};
    if (isfinite(share))
        g_snprintf(it.text, sizeof it.text, "%.1f %%", share * 100);
    return it;
}

static void add_lots(Pane *pane, const Trend *trend)
{
    pane_heading(pane, _("Lots"));
    pane_table(pane, (const Column[]){{N_("Lot"), 4, false},
                                      {N_("Opened"), 3, false},
                                      {N_("Size"), 2, true},
                                      {N_("Inspected"), 3, true},
                                      {N_("Failed"), 3, true},
                                      {N_("Defect rate"), 3, true},
                                      {N_("Decision"), 3, false},
                                      {0}});
    for (guint i = 0; i < trend->lots->rows->len; i++) {
        const LotRow *lot = trend_lot(trend, i);
        pane_cell(pane, lot->name);
        pane_cell_printf(pane, TONE_INK, "%.10s", lot->opened_at);
        pane_cell_printf(pane, TONE_INK, "%d", lot->size);
        pane_cell_printf(pane, TONE_INK, "%d", lot->inspected);
        pane_cell_printf(pane, TONE_INK, "%d", lot->failed);
        pane_cell(pane, percent_text(lot_defect_rate(lot)).text);
        add_badge(pane, words_badge(lot_row_state(lot)));
    }
}

static bool is_moving(const MeasurementTrend *it)
{
    return !it->counts_faults && (it->drift.drifting || it->drift.jumped);
}

static const char *describe_drift(Document *document, const MeasurementTrend *it)
{
    if (it->counts_faults)
        return "";
    if (!is_moving(it))
        return isnan(it->drift.slope) ? _("Too few lots") : _("None found");
    const char *jump = it->drift.jumped ? _("It jumped in the last lot.") : "";
    if (!it->drift.drifting)
        return jump;
    const char *step = compose_figure(document, fabs(it->drift.slope), it->unit, 2);
    const char *slope = document_text(
        document, it->drift.slope > 0 ? _("It rises by %s a lot.") : _("It falls by %s a lot."),
        step);
    return document_text(document, "%s %s", slope, jump);
}

/* The condition tells apart measurements of one name. */
static const char *title_of(Pane *pane, const Trend *trend, const MeasurementTrend *it)
{
    const char *title = word_title(pane->document, it->name);
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *other = trend->measurements->pdata[i];
        if (other != it && g_str_equal(other->name, it->name))
            return document_text(pane->document, "%s (%s)", title,
                                 word_if_known(pane->document, it->condition));
    }
    return title;
}

/* The lots' means as the series of a control chart, whose points are named after the lots. */
static const Series *series_of_means(Pane *pane, const Trend *trend, const MeasurementTrend *it)
{
    Series *series = pane_keep(pane, g_new0(Series, 1), g_free);
    series->unit = it->unit;
    series->values = PANE_KEEP(pane, g_array_new(FALSE, FALSE, sizeof(double)), g_array_unref);
    series->failed = PANE_KEEP(pane, g_array_new(FALSE, TRUE, sizeof(bool)), g_array_unref);
    series->serials = PANE_KEEP(pane, g_ptr_array_new(), g_ptr_array_unref);
    for (guint i = 0; i < trend->lots->rows->len; i++) {
        if (isfinite(it->lots[i].mean)) {
            g_array_append_val(series->values, it->lots[i].mean);
            g_ptr_array_add(series->serials, (char *)trend_lot(trend, i)->name);
        }
    }
    g_array_set_size(series->failed, series->values->len);
    series->summary = summarise((const double *)series->values->data, series->values->len);
    series->control = control_limits(&series->summary);
    return series;
}

static void add_mean(Pane *pane, const Series *means, guint index)
{
    double mean = index < means->values->len ? g_array_index(means->values, double, index) : NAN;
    pane_cell(pane, compose_figure(pane->document, mean, means->unit, 3));
}

static void add_measurements(Pane *pane, const Trend *trend)
{
    pane_heading(pane, _("Measurements"));
    pane_table(pane, (const Column[]){{N_("Measurement"), 5, false},
                                      {N_("Limits"), 4, false},
                                      {N_("Failed"), 3, true},
                                      {N_("First mean"), 3, true},
                                      {N_("Last mean"), 3, true},
                                      {N_("Drift"), 4, false},
                                      {0}});
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *it = trend->measurements->pdata[i];
        const Series *means = series_of_means(pane, trend, it);
        g_autofree char *bounds = plain_bounds(it->min, it->max, it->unit);
        pane_cell(pane, title_of(pane, trend, it));
        pane_cell(pane, it->counts_faults ? _("none allowed") : bounds);
        pane_cell_printf(pane, it->failed ? TONE_BAD : TONE_INK, "%d", it->failed);
        add_mean(pane, means, it->counts_faults ? G_MAXUINT : 0);
        add_mean(pane, means, it->counts_faults ? G_MAXUINT : means->values->len - 1);
        pane_cell_printf(pane, is_moving(it) ? TONE_BAD : TONE_MUTED, "%s",
                         describe_drift(pane->document, it));
    }
}

/* What moves comes first, as it is what QA looks for. */
static void add_drift_charts(Pane *pane, const Trend *trend)
{
    for (guint i = 0; i < trend->measurements->len; i++) {
        const MeasurementTrend *it = trend->measurements->pdata[i];
        if (!is_moving(it))
            continue;
        const char *title =
            document_text(pane->document, _("%s: the mean of each lot"), title_of(pane, trend, it));
        document_add(pane->document, BLOCK_SUBHEADING, title)->detail =
            describe_drift(pane->document, it);
        compose_chart(pane->document,
                      (Chart){CHART_CONTROL, series_of_means(pane, trend, it), title},
                      CHART_HEIGHT);
    }
}

static void add_trend(Pane *pane, const Trend *trend)
{
    if (trend->simulated)
        compose_simulated(pane->document);
    pane_note(pane, TONE_INK, _("%s: the latest %u of %d lots."), trend_lot(trend, 0)->part,
              trend->lots->rows->len, trend->lots->matching);
    pane_note(pane, TONE_INK, _("Acceptance %s: %d accepted, %d rejected, %d pending."),
              percent_text(trend->acceptance).text, trend->accepted, trend->rejected,
              trend->pending);
    pane_note(pane, TONE_INK, _("Defect rate %s: %d failed of %d inspected."),
              percent_text(trend->defect_rate).text, trend->failed, trend->inspected);
    add_drift_charts(pane, trend);
    add_lots(pane, trend);
    if (trend->measurements->len > 0)
        add_measurements(pane, trend);
}

static bool read_trend(Db *db, const Filled *asked, Pane *pane, GError **error)
{
    if (!*asked->values[0] || !*asked->values[1]) {
        pane_note(pane, TONE_MUTED, "%s", _("This supplier has sent no lot yet."));
        return true;
    }
    int lots = 0;
    if (!filled_count(asked, 2, 1, &lots, error))
        return false;
    GPtrArray *trends = PANE_KEEP(
        pane, trend_read(db, asked->values[0], asked->values[1], lots, error), g_ptr_array_unref);
    if (!trends)
        return false;
    pane->document->subject = document_text(pane->document, "%s", asked->values[0]);
    for (guint i = 0; i < trends->len; i++)
        add_trend(pane, trends->pdata[i]);
    pane_offer(pane, &SAVE_PANE_FORM);
    return true;
}

const Topic TREND_TOPIC = {
    N_("Trend"),
    read_trend,
    .questions = {{N_("Supplier"), FIELD_LIST, .offer = offer_suppliers},
                  {N_("Part"), FIELD_LIST, .offer = offer_sent_parts},
                  {N_("Lots"), FIELD_LIST,
                   .choices = (const char *const[]){"20", "50", "100", NULL}}},
};
