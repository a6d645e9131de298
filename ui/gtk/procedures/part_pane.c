#include "ui/gtk/procedures/part_pane.h"

#include "station/actions/language.h"
#include "station/run/coverage.h"
#include "station/run/plain_words.h"
#include "ui/gtk/forms/offers.h"
#include "ui/gtk/panes/pane.h"
#include "ui/places.h"
#include "ui/report/stored_words.h"

#include <math.h>

static void add_module(Pane *pane, const Part *part)
{
    const DisplaySetup *display = &part->setup.display;
    pane_note(pane, TONE_INK, _("%s · %d × %d dots · %s on the %s bus · adapter %d (%s)"),
              part->maker, display->size.width, display->size.height, display->chip->name,
              BUS_NAMES[display->bus], part->setup.adapter,
              word_if_known(pane->document, part->adapter_name));
}

/* Where the datasheet gives no bound on one side, the house bound is shown in brackets. */
static void add_value(Pane *pane, double value, double house, Unit unit)
{
    if (!isnan(value))
        pane_cell(pane, quantity_text(value, unit).text);
    else if (!isnan(house))
        pane_cell_printf(pane, TONE_MUTED, "[%s]", quantity_text(house, unit).text);
    else
        pane_cell(pane, "–");
}

static void begin_values(Pane *pane)
{
    pane_table(pane, (const Column[]){{N_("Name"), 4, false},
                                      {N_("Min"), 2, true},
                                      {N_("Typical"), 2, true},
                                      {N_("Max"), 2, true},
                                      {N_("Condition"), 4, false},
                                      {N_("Origin"), 4, false},
                                      {0}});
}

static void add_values(Pane *pane, const Limit *limit, const char *text)
{
    g_autofree char *title = plain_title(limit->name);
    pane_cell_printf(pane, TONE_INK, limit->defect_class == DEFECT_MINOR ? _("%s (minor)") : "%s",
                     title);
    add_value(pane, limit->min, limit->floor, limit->unit);
    add_value(pane, limit->typical, NAN, limit->unit);
    add_value(pane, limit->max, limit->ceiling, limit->unit);
    pane_cell_printf(pane, TONE_INK, "%s%s%s", word_if_known(pane->document, limit->condition),
                     text && *limit->condition ? "; " : "",
                     word_if_known(pane->document, text ?: ""));
    pane_cell_printf(pane, TONE_MUTED, "%s", word_if_known(pane->document, limit->origin));
}

static bool add_limits(Pane *pane, const Part *part, G_GNUC_UNUSED const Filled *asked,
                       G_GNUC_UNUSED GError **error)
{
    begin_values(pane);
    for (guint i = 0; i < part->limits->len; i++)
        add_values(pane, part->limits->pdata[i], NULL);
    pane_note(pane, TONE_MUTED, "%s",
              _("A bound in [brackets] is a house bound for a short or an open circuit."));
    pane_heading(pane, _("Maximum ratings"));
    begin_values(pane);
    for (guint i = 0; i < part->figures->len; i++) {
        const Figure *figure = &g_array_index(part->figures, Figure, i);
        if (g_str_equal(figure->kind, "rating"))
            add_values(pane, &figure->values, figure->text);
    }
    for (guint i = 0; i < part->waivers->len; i++) {
        const Waiver *waiver = &g_array_index(part->waivers, Waiver, i);
        pane_note(pane, TONE_WARNING, _("Waiver: %s may reach %s. %s"), waiver->rating,
                  quantity_text(waiver->allowed.value, waiver->allowed.unit).text, waiver->reason);
    }
    return true;
}

static bool add_pinout(Pane *pane, const Part *part, G_GNUC_UNUSED const Filled *asked,
                       G_GNUC_UNUSED GError **error)
{
    guint count = g_strv_length(part->pins), rows = (count + 1) / 2;
    pane_table(pane, (const Column[]){{N_("Pin"), 1, true},
                                      {N_("Signal"), 3, false},
                                      {N_("Pin"), 1, true},
                                      {N_("Signal"), 3, false},
                                      {0}});
    for (guint i = 0; i < 2 * rows; i++) {
        guint pin = i / 2 + i % 2 * rows;
        pane_cell_printf(pane, TONE_MUTED, "%.0u", pin < count ? pin + 1 : 0);
        pane_cell(pane, pin < count ? part->pins[pin] : NULL);
    }
    return true;
}

static void add_requirements(Pane *pane, const GPtrArray *rows, CoverageState state)
{
    guint count = 0;
    for (guint i = 0; i < rows->len; i++) {
        const Requirement *row = rows->pdata[i];
        if (row->state != state)
            continue;
        if (count++ == 0) {
            pane_heading(pane, pane_sentence(pane, COVERAGE_WORDS[state].title));
            pane_table(pane, (const Column[]){{N_("Name"), 2, false},
                                              {N_("Requirement"), 3, false},
                                              {N_("How, or why not"), 4, false},
                                              {0}});
        }
        pane_cell(pane, pane_keep(pane, plain_title(row->name), g_free));
        pane_cell_printf(pane, TONE_INK, "%s (%s)", word_if_known(pane->document, row->demand),
                         word_if_known(pane->document, row->origin));
        pane_cell(pane, pane_sentence(pane, row->how));
    }
}

/* What is not tested comes first. Without a bench file, nothing counts as waived. */
static bool add_coverage(Pane *pane, const Part *part, const Filled *asked, GError **error)
{
    g_autoptr(Procedure) procedure =
        procedure_load(places()->folders, asked->values[2], part, error);
    if (!procedure)
        return false;
    g_autoptr(BenchFile) bench = bench_file_load(places()->bench, NULL);
    g_autoptr(GPtrArray) rows =
        coverage_plan(procedure, bench, bench && bench_file_instrument(bench, ROLE_CAMERA), NULL);
    g_autofree char *summary = coverage_summary(rows);
    if (bench)
        pane_note(pane, TONE_INK, _("With the procedure %s on this bench:"), asked->values[2]);
    else
        pane_note(pane, TONE_INK, _("With the procedure %s on a full bench:"), asked->values[2]);
    pane_note(pane, TONE_INK, "%s", pane_sentence(pane, summary));
    for (CoverageState state = 0; state < COVERAGE_STATES; state++)
        add_requirements(pane, rows, state);
    return true;
}

static const struct {
    const char *title;
    bool (*add)(Pane *pane, const Part *part, const Filled *asked, GError **error);
} VIEWS[] = {
    {N_("Limits"), add_limits}, {N_("Pinout"), add_pinout}, {N_("Coverage"), add_coverage}};

static GStrv offer_views(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *asked,
                         G_GNUC_UNUSED GError **error)
{
    GStrv titles = g_new0(char *, G_N_ELEMENTS(VIEWS) + 1);
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++)
        titles[i] = g_strdup(VIEWS[i].title);
    return titles;
}

static const char *view_label(const char *title)
{
    return _(title);
}

static GStrv offer_variants(G_GNUC_UNUSED Db *db, const Filled *asked, GError **error)
{
    return part_variants(places()->folders, asked->subject, error);
}

static bool read_part(G_GNUC_UNUSED Db *db, const Filled *asked, Pane *pane, GError **error)
{
    g_autoptr(Part) part = part_load(places()->folders, asked->values[0], error);
    if (!part)
        return false;
    pane->document->subject = document_text(pane->document, "%s", part->full_name);
    add_module(pane, part);
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++)
        if (g_str_equal(asked->values[1], VIEWS[i].title))
            return VIEWS[i].add(pane, part, asked, error);
    return true;
}

const Topic PART_TOPIC = {
    N_("Part"),
    read_part,
    .questions = {{N_("Variant"), FIELD_LIST, .offer = offer_variants},
                  {N_("Show"), FIELD_LIST, .offer = offer_views, .label = view_label},
                  {N_("Procedure"), FIELD_LIST, .offer = offer_procedures}},
    .without_db = true,
};
