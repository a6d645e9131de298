/* The lot as a whole: its defects, and the spread of each measurement. */
#include "ui/report/compose.h"

#include "station/analysis/report/profiles.h"
#include "station/run/result.h"
#include "ui/report/waveform.h"

#include <math.h>
#include <string.h>

static void add_defects(Document *document, const Report *report)
{
    document_add(document, BLOCK_HEADING, _("Defects"));
    if (report->causes->len == 0) {
        document_add(document, BLOCK_NOTE, _("No module counts as failed."));
    } else if (report->causes->len > 1) {
        document_add(document, BLOCK_SUBHEADING, _("Pareto"))->detail =
            _("A module with several kinds of defect is in each of their bars.");
        compose_chart(document, (Chart){CHART_PARETO, report->causes, _("Pareto chart of defects")},
                      165);
    }

    const GlassMap *map = &report->map;
    if (map->marks->len == 0 && map->unplaced == 0) {
        document_add(document, BLOCK_NOTE, compose_clean_glass(document, report));
        return;
    }
    document_add(document, BLOCK_SUBHEADING, _("Places of the defects on the glass"))->detail =
        document_text(
            document,
            _("All modules are overlaid. Defects shown: %u. With no place on the map: %d."),
            map->marks->len, map->unplaced);
    compose_chart(document, (Chart){CHART_MAP, map, _("Map of defects on the glass")}, 215);
}

static const char *index_text(Document *document, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.2f", value);
    return isfinite(value) ? document_text(document, "%s", text) : "–";
}

static const char *limits_text(Document *document, const Series *series)
{
    if (series->kind == SERIES_COUNT)
        return _("none allowed");
    return compose_bounds(document, series->limit, series->unit);
}

/* The plain title, with what tells the series from others of that name. */
static const char *series_title(Document *document, const Series *series)
{
    const char *title = word_title(document, series->limit->name);
    if (series->in_other_steps)
        title = document_text(document, _("%s (%s)"), title, word_title(document, series->step));
    return series->versions > 1
               ? document_text(document, _("%s (limit %d)"), title, series->version)
               : title;
}

static void add_outcome(Document *document, Block *table, int count, Tone tone)
{
    block_add_cell(table, (Cell){document_text(document, "%d", count),
                                 count > 0 ? tone : TONE_MUTED, count > 0 && tone == TONE_BAD});
}

static bool is_of_stage(const Series *series)
{
    return strchr(series->limit->name, '@') != NULL;
}

/* A reliability test repeats each measurement after each stress. The stages at which no module
 * failed it share a row. */
static bool share_row(const Series *one, const Series *other)
{
    size_t name = strcspn(one->limit->name, "@") + 1;
    return is_of_stage(one) && strncmp(one->limit->name, other->limit->name, name) == 0 &&
           one->outcomes[OUTCOME_FAIL] + other->outcomes[OUTCOME_FAIL] == 0 && one->versions == 1 &&
           other->versions == 1;
}

/* Adds the series at `first` and those that share its row, and puts them in `done`. */
static void add_result(Document *document, Block *table, const GPtrArray *all, guint first,
                       GHashTable *done)
{
    const Series *series = all->pdata[first];
    int outcomes[G_N_ELEMENTS(series->outcomes)] = {0}, stages = 0;
    double lowest = NAN, highest = NAN;
    for (guint i = first; i < all->len; i++) {
        Series *it = all->pdata[i];
        if (it != series && !share_row(series, it))
            continue;
        g_hash_table_add(done, it);
        stages++;
        lowest = fmin(lowest, it->summary.min);
        highest = fmax(highest, it->summary.max);
        for (size_t k = 0; k < G_N_ELEMENTS(outcomes); k++)
            outcomes[k] += it->outcomes[k];
    }
    g_autofree char *name = g_strndup(series->limit->name, strcspn(series->limit->name, "@"));
    block_add(table, stages == 1 ? series_title(document, series)
                                 : document_text(document, _("%s (after %d stresses)"),
                                                 word_title(document, name), stages));
    block_add(table, limits_text(document, series));
    block_add(table, word_if_known(document, series->limit->origin));
    block_add(table, compose_figure(document, lowest, series->unit, 4));
    block_add(table, compose_figure(document, highest, series->unit, 4));
    add_outcome(document, table, outcomes[OUTCOME_PASS], TONE_INK);
    add_outcome(document, table, outcomes[OUTCOME_FAIL], TONE_BAD);
    add_outcome(document, table, outcomes[OUTCOME_RECORDED], TONE_INK);
    add_outcome(document, table, outcomes[OUTCOME_UNRESOLVED] + outcomes[OUTCOME_NOT_MEASURED],
                TONE_WARNING);
}

static void add_results(Document *document, const Report *report, bool of_fixture)
{
    static const Column columns[] = {
        {N_("Measurement"), 21, false}, {N_("Limits"), 16, false},
        {N_("Origin"), 19, false},      {N_("Lowest"), 10, true},
        {N_("Highest"), 10, true},      {N_("Pass"), 6.5, true},
        {N_("Fail"), 7, true},          {N_("No limit"), 8, true},
        {N_("Not judged"), 8, true},    {0},
    };
    Block *table = NULL;
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if ((series->kind == SERIES_FIXTURE) != of_fixture || g_hash_table_contains(done, series))
            continue;
        if (!table) {
            document_add(document, BLOCK_SUBHEADING,
                         of_fixture ? _("Bus times of the fixture") : _("Results"))
                ->detail =
                of_fixture ? _("They show that the modules were driven within their datasheet.")
                           : _("Not judged: the value was unresolved, withdrawn or not measured.");
            table = document_add_table(document, columns);
        }
        add_result(document, table, report->series, i, done);
    }
}

static void add_distribution(Document *document, const Series *series)
{
    static const Column columns[] = {
        {N_("Values"), 8, true},
        {N_("Mean"), 12, true},
        {N_("σ within"), 12, true},
        {N_("σ overall"), 12, true},
        {N_("Cp"), 8, true},
        {N_("Cpk"), 14, true},
        {N_("Pp"), 8, true},
        {N_("Ppk"), 8, true},
        {N_("Out of control"), 15, true},
        {0},
    };
    const LimitRecord *limit = series->limit;
    const char *title = series_title(document, series);
    const Summary *summary = &series->summary;
    const Capability *able = &series->capability;
    document_add(document, BLOCK_SUBHEADING, title)->detail = document_text(
        document, "%s%s%s  ·  %s", limits_text(document, series), *limit->condition ? "  ·  " : "",
        word_if_known(document, limit->condition), word_if_known(document, limit->origin));

    Block *table = document_add_table(document, columns);
    table->keep = true;
    compose_count(document, table, (int)summary->count);
    block_add(table, compose_figure(document, summary->mean, series->unit, 4));
    block_add(table, compose_figure(document, summary->sigma_within, series->unit, 3));
    block_add(table, compose_figure(document, summary->sigma, series->unit, 3));
    block_add(table, index_text(document, able->cp));
    block_add_cell(table, able->why_not
                              ? (Cell){word_for(document, able->why_not), TONE_MUTED, false}
                              : (Cell){index_text(document, able->cpk), TONE_INK, true});
    block_add(table, index_text(document, able->pp));
    block_add(table, index_text(document, able->ppk));
    add_outcome(document, table, series->beyond_control, TONE_WARNING);

    Block *charts = document_add(document, BLOCK_CHARTS, NULL);
    charts->charts[charts->count++] =
        (Chart){CHART_HISTOGRAM, series, document_text(document, _("Histogram of %s"), title)};
    charts->charts[charts->count++] =
        (Chart){CHART_CONTROL, series, document_text(document, _("Control chart of %s"), title)};
    charts->height = 108;
}

/* A measurement with one or two values has none: the table of results says all that there is. One
 * after a stress has the chart of its drift instead, unless a module failed it. */
static void add_distributions(Document *document, const Report *report)
{
    bool first = true;
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if (series->kind != SERIES_QUANTITY || series->values->len < 3 ||
            !(series->summary.max > series->summary.min) ||
            (is_of_stage(series) && series->outcomes[OUTCOME_FAIL] == 0))
            continue;
        if (first) {
            document_add(document, BLOCK_HEADING, _("Distributions"));
            document_add(
                document, BLOCK_NOTE,
                document_text(
                    document,
                    _("Left, the histogram with its limits. Right, the values in the order "
                      "tested, with control limits at 3 σ within; a red point failed, and a "
                      "ring is out of control. Cp and Cpk use σ within, from the moving "
                      "range; Pp and Ppk use σ overall. They need %d values and assume a "
                      "normal spread. Failed modules are included."),
                    CAPABILITY_MIN_VALUES))
                ->keep = true;
        }
        first = false;
        add_distribution(document, series);
    }
}

static bool has_only_zeros(const Profile *profile)
{
    EACH(ProfileValue, it, profile->values)
    if (fabs(it->value) > 0)
        return false;
    return true;
}

static void add_profiles(Document *document, const Report *report)
{
    GPtrArray *profiles = report_profiles(report);
    g_ptr_array_add(document->kept, profiles);
    bool has_drift_heading = false;
    for (guint i = 0; i < profiles->len; i++) {
        const Profile *profile = profiles->pdata[i];
        bool is_drift = g_array_index(profile->points, ProfilePoint, 0).stage != NULL;
        if (!is_drift || !has_drift_heading)
            document_add(document, BLOCK_HEADING,
                         is_drift ? _("Drift after each stress") : _("Vop against temperature"));
        has_drift_heading |= is_drift;
        const char *title = word_title(document, profile->name);
        if (is_drift && has_only_zeros(profile)) {
            document_add(document, BLOCK_SUBHEADING, title)->detail = _("No module changed.");
            continue;
        }
        document_add(document, BLOCK_SUBHEADING, title)->detail =
            _("Each line is a module. Red bars are limits, and a red point failed.");
        compose_chart(document, (Chart){CHART_PROFILE, profile, title}, 140);
    }
}

void compose_waveform(Document *document, const Excerpt *excerpt)
{
    g_autofree char *caption = waveform_caption(excerpt);
    compose_chart(
        document,
        (Chart){CHART_WAVEFORM, excerpt, document_text(document, _("Waveform: %s"), caption)},
        WAVEFORM_HEIGHT);
}

static void add_worst_timing(Document *document, const Report *report)
{
    if (!report->worst_timed)
        return;
    document_add(document, BLOCK_HEADING, _("Worst bus timing"));
    document_add(document, BLOCK_SUBHEADING, report->worst_timed->stored->serial)->detail =
        _("The lot's least margin. A module drives the read delay; the fixture drives every other "
          "time.");
    compose_waveform(document, &report->worst_timing);
}

void compose_analysis(Document *document, const Report *report)
{
    add_defects(document, report);
    if (report->series->len > 0)
        document_add(document, BLOCK_HEADING, _("Measurements"));
    add_results(document, report, false);
    add_results(document, report, true);
    add_profiles(document, report);
    compose_curves(document, report);
    add_distributions(document, report);
    add_worst_timing(document, report);
}
