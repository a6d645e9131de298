/* The evidence in a tray's report: each test's temperatures and drifts, and what they were measured
 * with. */
#include "base/files.h"
#include "station/analysis/history/search.h"
#include "station/run/plain_words.h"
#include "ui/report/compose.h"
#include "ui/report/save.h"
#include "ui/report/tray.h"

#include <math.h>
#include <string.h>

enum {
    CHART_HEIGHT = 150,
};

static void add_note(Document *document, Tone tone, const char *text)
{
    document_add(document, BLOCK_NOTE, text)->tone = tone;
}

static const char *exposure_end(Document *document, const StoredRun *run, bool is_latest)
{
    if (g_str_equal(run->verdict, "pass"))
        return _("Ran to its end.");
    if (g_str_equal(run->verdict, "running"))
        return _("Under way.");
    if (run->ended_at)
        return word_translated(document, run->reason);
    return is_latest
               ? _("No end is on record: the station was cut off, or is still at work elsewhere.")
               : _("The station was cut off.");
}

/* How it ended, and its notes. The first note of a resumed run is on the gap, which the report
 * tells in its own words. So it does with the test's conditions and the run's reason. */
static const char *describe_exposure(Document *document, const TrayTestReport *test, guint index)
{
    const StoredRun *run = test->exposures->pdata[index];
    GString *text = g_string_new(exposure_end(document, run, index + 1 == test->exposures->len));
    EACH(StepRecord, step, run->steps)
    {
        g_auto(GStrv) lines = g_strsplit(step->notes ?: "", "\n", 0);
        for (char **line = lines + (run->resumed && *lines); *line; line++)
            if (!g_str_has_prefix(*line, test->test->plan->text) &&
                !strstr(run->reason ?: "", *line))
                g_string_append_printf(text, "\n%s", word_if_known(document, *line));
    }
    return document_take(document, g_string_free(text, FALSE));
}

static void add_exposures(Document *document, const TrayTestReport *test)
{
    static const Column COLUMNS[] = {
        {N_("Began"), 20, false},
        {N_("Ended"), 20, false},
        {N_("Operator"), 13, false},
        {N_("Detail"), 47, false},
        {0},
    };
    Block *table = document_add_table(document, COLUMNS);
    for (guint i = 0; i < test->exposures->len; i++) {
        const StoredRun *run = test->exposures->pdata[i];
        block_add(table, compose_time(document, run->started_at));
        block_add(table, compose_time(document, run->ended_at));
        block_add(table, run->operator_name);
        block_add(table, describe_exposure(document, test, i));
    }
}

static void add_log(Document *document, const TrayTestReport *test)
{
    if (isnan(test->test->plan->low))
        add_note(document, TONE_WARNING,
                 _("This test is done away from the station, which neither times nor watches it."));
    if (test->log->len == 0)
        return;
    compose_chart(document, (Chart){CHART_TEMPERATURES, test->log, _("Temperature log")},
                  CHART_HEIGHT);
    add_note(document, TONE_MUTED,
             test->by_air ? _("Only time that was measured within 2 °C of the set point counts. "
                              "The chamber's own sensor measured it: the tray had no thermometer.")
                          : _("Only time that was measured within 2 °C of the set point counts. A "
                              "thermometer on the tray measured it."));
    for (guint i = 1; i < test->log->len; i++) {
        const TrayLogRow *row = &g_array_index(test->log, TrayLogRow, i);
        if (row->after_gap)
            add_note(document, TONE_WARNING,
                     document_text(document,
                                   _("Nothing watched the tray from %s to %s. That time does not "
                                     "count, but it may have stressed the modules further."),
                                   compose_time(document, row[-1].taken_at),
                                   compose_time(document, row->taken_at)));
    }
}

/* `record` may be NULL. */
static const char *value_text(Document *document, const MeasurementRecord *record)
{
    if (!record)
        return "–";
    Limit limit;
    Measurement measurement = stored_measurement(record, &limit);
    return document_text(document, "%s", plain_value(&measurement).text);
}

/* With its sign, and in the same multiple of the unit as the value `after`, such as "4.1 mA". */
static const char *drift_text(Document *document, const MeasurementRecord *drift, const char *after)
{
    const char *space = strrchr(after, ' ');
    Quantity one;
    if (!isfinite(drift->value) || !space || !unit_parse(space + 1, &one))
        return value_text(document, drift);
    return document_text(document, "%s%s%s", drift->value > 0 ? "+" : "",
                         compose_figure(document, drift->value / one.value, UNIT_NONE, 4), space);
}

static const char *limit_text(Document *document, const MeasurementRecord *record)
{
    const LimitRecord *it = record ? &record->limit : NULL;
    const char *bounds =
        it ? document_take(document, plain_bounds(it->min, it->max, unit_from_symbol(it->unit)))
           : "";
    return *bounds ? bounds : "–";
}

/* Of the value and of its drift together. */
static Cell drift_result(Document *document, const TrayDrift *row)
{
    const char *verdict = row->drift->verdict, *of_value = row->after ? row->after->verdict : "";
    if (g_str_equal(verdict, "fail") || g_str_equal(of_value, "fail"))
        return (Cell){word_for(document, "fail"), TONE_BAD, true};
    if (row->drift->marginal || (row->after && row->after->marginal))
        return (Cell){word_for(document, "marginal"), TONE_WARNING, true};
    if (g_str_equal(verdict, "recorded"))
        verdict = g_str_equal(of_value, "pass") ? "pass" : "no_limit";
    bool passed = g_str_equal(verdict, "pass");
    return (Cell){word_for(document, verdict), passed ? TONE_GOOD : TONE_WARNING, false};
}

static void add_drifts(Document *document, const TrayTestReport *test)
{
    static const Column COLUMNS[] = {
        {N_("Measurement"), 15, false},   {N_("Module"), 13, false}, {N_("Before"), 8.5, true},
        {N_("After"), 8.5, true},         {N_("Limit"), 17, true},   {N_("Drift"), 11, true},
        {N_("Limit of drift"), 17, true}, {N_("Result"), 12, false}, {0},
    };
    Block *table = test->drifts->len > 0 ? document_add_table(document, COLUMNS) : NULL;
    EACH(TrayDrift, row, test->drifts)
    {
        const char *after = value_text(document, row->after);
        block_add(table, word_title(document, row->name));
        block_add(table, row->module->serial);
        block_add(table, value_text(document, row->before));
        block_add(table, after);
        block_add(table, limit_text(document, row->after));
        block_add_cell(table, (Cell){drift_text(document, row->drift, after), TONE_INK, true});
        block_add(table, limit_text(document, row->drift));
        block_add_cell(table, drift_result(document, row));
    }
}

void tray_compose_tests(Document *document, const TrayReport *report)
{
    EACH(TrayTestReport, test, report->tests)
    {
        if (!test->test->latest)
            continue;
        document_add(document, BLOCK_HEADING, word_title(document, test->test->plan->name));
        add_log(document, test);
        add_exposures(document, test);
        add_drifts(document, test);
    }
}

static void add_notices(Document *document, const TrayReport *report)
{
    bool unlimited = false, interrupted = false;
    EACH(TrayTestReport, test, report->tests)
    {
        interrupted |= test->exposures->len > 1;
        EACH(TrayDrift, row, test->drifts)
        {
            unlimited |= g_str_equal(row->drift->verdict, "recorded");
        }
    }

    document_add(document, BLOCK_HEADING, _("Read before signing"));
    add_note(document, TONE_INK,
             _("Only the tests above were made, with no power. They do not count toward the lot's "
               "sample."));
    if (interrupted)
        add_note(document, TONE_WARNING,
                 _("An exposure was interrupted and resumed. Its section below says when."));
    if (unlimited)
        add_note(document, TONE_WARNING,
                 _("Some drifts have no limit, so they are only recorded. Each value was still "
                   "judged by its own limit."));
    if (report->files_changed)
        add_note(document, TONE_WARNING,
                 _("The procedure or the part file was changed while the tray was open. Each run "
                   "is on record with the files that it used."));
    if (report->tray->record->monitor)
        add_note(
            document, TONE_INK,
            _("The lot's decision does not wait for this tray. A failure still holds the lot."));
}

static void add_instruments(Document *document, const History *history)
{
    static const Column COLUMNS[] = {
        {N_("Station"), 20, false},         {N_("Role"), 16, false},
        {N_("Instrument"), 34, false},      {N_("Serial"), 15, false},
        {N_("Calibration due"), 15, false}, {0},
    };
    document_add(document, BLOCK_HEADING, _("Instruments"));
    Block *table = document_add_table(document, COLUMNS);
    g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < history->setups->len; i++) {
        const StoredSetup *setup = history->setups->pdata[i];
        EACH(InstrumentRecord, it, setup->instruments)
        {
            if (!g_hash_table_add(listed, g_strjoin("\n", setup->station, it->role, it->identity,
                                                    it->serial, it->due, NULL)))
                continue;
            block_add(table, setup->station);
            block_add(table, word_for(document, it->role));
            block_add(table, it->identity);
            block_add(table, it->serial);
            block_add(table, it->due ?: "–");
        }
    }
}

Document *tray_compose(const TrayReport *report, const Letterhead *letterhead)
{
    const TrayRecord *record = report->tray->record;
    g_autofree char *now = tray_report_time(report->tray->now);
    Document *document = document_new();
    document_set_letterhead(document, letterhead, FORM_TRAY);
    document->title = _("Reliability report");
    document->subject = document_text(
        document, "%s  ·  %s  ·  %s", document_text(document, _("Tray %s"), record->name),
        document_text(document, _("Lot %s"), report->lot->name), report->lot->part);
    document->footer =
        document_text(document, _("Made %s by lcdqa %s. Times are in %s."),
                      compose_time(document, now), LCDQA_VERSION, compose_zone(document));
    tray_compose_status(document, report);
    add_notices(document, report);
    document_add(document, BLOCK_HEADING, _("Approval"));
    compose_signatures(document, (const char *[]){_("Inspected by"), _("Approved by (QA)"), NULL});
    tray_compose_tests(document, report);
    if (record->runs->len > 0)
        add_instruments(document, report->history);
    compose_fingerprints(document, _("Tray record"), &record->uuid, report->heads);
    return document;
}

bool tray_report_check_path(const char *path, GError **error)
{
    FileFormat format = file_format_of(path);
    return format == FORMAT_PDF || format == FORMAT_HTML || format == FORMAT_JSON ||
           fail_at(error, path, 0, "a tray's report has a name that ends in .pdf, .html or .json");
}

bool tray_report_save(const TrayReport *report, const char *path, GError **error)
{
    if (file_format_of(path) == FORMAT_JSON) {
        GString *json = g_string_new(NULL);
        tray_add_json(json, report, true);
        g_autoptr(GBytes) data = g_string_free_to_bytes(g_string_append_c(json, '\n'));
        return files_save(path, data, error);
    }
    g_autoptr(Letterhead) letterhead = letterhead_read(error);
    g_autoptr(Document) document = letterhead ? tray_compose(report, letterhead) : NULL;
    return document && document_save(document, path, error);
}
