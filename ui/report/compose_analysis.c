/* The lot as a whole: its defects, and the spread of each measurement. */
#include "ui/report/compose.h"

#include "station/run/result.h"
#include "ui/report/waveform.h"

#include <math.h>

void compose_chart(Document *document, Chart chart, double height)
{
    Block *block = document_add(document, BLOCK_CHARTS, NULL);
    block->charts[block->count++] = chart;
    block->height = height;
}

static void add_defects(Document *document, const Report *report)
{
    document_add(document, BLOCK_HEADING, "Defects");
    if (report->causes->len == 0) {
        document_add(document, BLOCK_NOTE, "No module counts as failed.");
    } else {
        document_add(document, BLOCK_SUBHEADING, "Pareto")->detail =
            "A module with several kinds of defect is in each of their bars.";
        compose_chart(document, (Chart){CHART_PARETO, report->causes, "Pareto chart of defects"},
                      165);
    }

    const GlassMap *map = &report->map;
    if (map->marks->len == 0 && map->unplaced == 0) {
        document_add(document, BLOCK_NOTE, compose_clean_glass(document, report));
        return;
    }
    document_add(document, BLOCK_SUBHEADING, "Where they fell")->detail = document_text(
        document, "All modules overlaid, %s. Shown: %u. With no place on the map: %d.",
        map->in_mm ? "on the viewing area with its dots shaded" : "in dots", map->marks->len,
        map->unplaced);
    compose_chart(document, (Chart){CHART_MAP, map, "Map of defects on the glass"}, 215);
}

static const char *figure(Document *document, double value, Unit unit, int digits)
{
    if (!isfinite(value))
        return "–";
    char format[8], rounded[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    g_ascii_formatd(rounded, sizeof rounded, format, value);
    return document_text(document, "%s", quantity_text(g_ascii_strtod(rounded, NULL), unit).text);
}

static const char *index_text(Document *document, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.2f", value);
    return isfinite(value) ? document_text(document, "%s", text) : "–";
}

static const char *limits_text(Document *document, const Series *series)
{
    ShortText bounds = bounds_text(series->limit->min, series->limit->max, series->unit);
    return *bounds.text ? document_text(document, "%s", bounds.text) : "no limit";
}

static void add_outcome(Document *document, Block *table, int count, Tone tone)
{
    block_add_cell(table, (Cell){document_text(document, "%d", count),
                                 count > 0 ? tone : TONE_MUTED, count > 0 && tone == TONE_BAD});
}

static void add_results(Document *document, const Report *report, bool of_fixture)
{
    static const Column columns[] = {
        {"Measurement", 15, false}, {"Limits", 16, false},
        {"Origin", 19, false},      {"Lowest", 10, true},
        {"Highest", 10, true},      {"Pass", 6.5, true},
        {"Fail", 6, true},          {"No limit", 9, true},
        {"Open", 7, true},          {0},
    };
    Block *table = NULL;
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        const int *outcomes = series->outcomes;
        if ((series->kind == SERIES_FIXTURE) != of_fixture)
            continue;
        if (!table) {
            document_add(document, BLOCK_SUBHEADING,
                         of_fixture ? "Bus times of the fixture" : "Results")
                ->detail = of_fixture
                               ? "They show that the modules were driven within their datasheet."
                               : "Open: unresolved or not measured.";
            table = document_add_table(document, columns);
        }
        block_add(table, series->title);
        block_add(table, limits_text(document, series));
        block_add(table, series->limit->origin);
        block_add(table, figure(document, series->summary.min, series->unit, 4));
        block_add(table, figure(document, series->summary.max, series->unit, 4));
        add_outcome(document, table, outcomes[OUTCOME_PASS], TONE_INK);
        add_outcome(document, table, outcomes[OUTCOME_FAIL], TONE_BAD);
        add_outcome(document, table, outcomes[OUTCOME_RECORDED], TONE_INK);
        add_outcome(document, table, outcomes[OUTCOME_UNRESOLVED] + outcomes[OUTCOME_NOT_MEASURED],
                    TONE_WARNING);
    }
}

static void add_distribution(Document *document, const Series *series)
{
    static const Column columns[] = {
        {"Values", 8, true},
        {"Mean", 12, true},
        {"σ within", 12, true},
        {"σ overall", 12, true},
        {"Cp", 8, true},
        {"Cpk", 14, true},
        {"Pp", 8, true},
        {"Ppk", 8, true},
        {"Out of control", 15, true},
        {0},
    };
    const LimitRecord *limit = series->limit;
    const Summary *summary = &series->summary;
    const Capability *able = &series->capability;
    document_add(document, BLOCK_SUBHEADING, series->title)->detail =
        document_text(document, "%s%s%s  ·  %s", limits_text(document, series),
                      *limit->condition ? "  ·  " : "", limit->condition, limit->origin);

    Block *table = document_add_table(document, columns);
    table->keep = true;
    compose_count(document, table, (int)summary->count);
    block_add(table, figure(document, summary->mean, series->unit, 4));
    block_add(table, figure(document, summary->sigma_within, series->unit, 3));
    block_add(table, figure(document, summary->sigma, series->unit, 3));
    block_add(table, index_text(document, able->cp));
    block_add_cell(table, able->why_not ? (Cell){able->why_not, TONE_MUTED, false}
                                        : (Cell){index_text(document, able->cpk), TONE_INK, true});
    block_add(table, index_text(document, able->pp));
    block_add(table, index_text(document, able->ppk));
    add_outcome(document, table, series->beyond_control, TONE_WARNING);

    Block *charts = document_add(document, BLOCK_CHARTS, NULL);
    charts->charts[charts->count++] =
        (Chart){CHART_HISTOGRAM, series, document_text(document, "Histogram of %s", series->title)};
    charts->charts[charts->count++] = (Chart){
        CHART_CONTROL, series, document_text(document, "Control chart of %s", series->title)};
    charts->height = 108;
}

static void add_distributions(Document *document, const Report *report)
{
    bool first = true;
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if (series->kind != SERIES_QUANTITY || series->values->len == 0)
            continue;
        if (first) {
            document_add(document, BLOCK_HEADING, "Distributions");
            document_add(document, BLOCK_NOTE,
                         document_text(
                             document,
                             "Left, the histogram with its limits. Right, the values in the order "
                             "tested, with control limits at 3 σ within; a red point failed, and a "
                             "ring is out of control. Cp and Cpk use σ within, from the moving "
                             "range; Pp and Ppk use σ overall. They need %d values and assume a "
                             "normal spread. Failed modules are included.",
                             CAPABILITY_MIN_VALUES))
                ->keep = true;
        }
        first = false;
        add_distribution(document, series);
    }
}

void compose_waveform(Document *document, const Excerpt *excerpt)
{
    g_autofree char *caption = waveform_caption(excerpt);
    compose_chart(
        document,
        (Chart){CHART_WAVEFORM, excerpt, document_text(document, "Waveform: %s", caption)},
        WAVEFORM_HEIGHT);
}

static void add_worst_timing(Document *document, const Report *report)
{
    if (!report->worst_timed)
        return;
    document_add(document, BLOCK_HEADING, "Worst bus timing");
    document_add(document, BLOCK_SUBHEADING, report->worst_timed->stored->serial)->detail =
        "The lot's least margin. A module drives read_delay; the fixture drives every other time.";
    compose_waveform(document, &report->worst_timing);
}

void compose_analysis(Document *document, const Report *report)
{
    add_defects(document, report);
    if (report->series->len > 0)
        document_add(document, BLOCK_HEADING, "Measurements");
    add_results(document, report, false);
    add_results(document, report, true);
    add_distributions(document, report);
    add_worst_timing(document, report);
}
