#include "ui/gtk/lots/summary.h"

#include "station/analysis/report/notices.h"
#include "station/analysis/report/profiles.h"
#include "station/run/plain_words.h"
#include "ui/gtk/panes/document_view.h"
#include "ui/gtk/widgets/chart.h"
#include "ui/gtk/widgets/text.h"
#include "ui/gtk/widgets/words.h"
#include "ui/report/compose.h"

static void add_standing(GtkBox *box, const Report *report)
{
    const LotRecord *lot = report->lot;
    const Standing *standing = report->standing;
    g_autofree char *reason = translation_of(standing->reason);
    GtkBox *card = text_card(box, reason);
    text_append(card, NULL, _("%d passed, %d failed and %d left to test, in a lot of %d."),
                standing->passed, standing->failed, standing->left, lot->size);
    if (standing->disposition)
        text_append(card, NULL, _("Disposition: %s"),
                    words_disposition(standing->disposition->value, false));
    if (standing->sorted)
        text_append(card, NULL, _("The sort ended with %d released and %d scrapped."),
                    standing->sort.released, standing->sort.scrapped);
    if (standing->closed)
        text_append(card, NULL, "%s", _("The lot is closed."));
    if (lot->resubmits)
        text_append(card, NULL, _("It is a resubmission of lot %s."), lot->resubmits);
    if (report->resubmitted_as)
        text_append(card, NULL, _("It was resubmitted as lot %s."), report->resubmitted_as);
    g_autoptr(GPtrArray) notices = report_notices(report);
    for (guint i = 0; i < notices->len; i++)
        text_append(card, "notice", "%s", (const char *)notices->pdata[i]);
}

static void add_cell(GtkGrid *grid, int column, int row, const char *text)
{
    GtkWidget *cell =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column < 2 ? 0.0F : 1.0F, "hexpand",
                     TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gui_set_class(cell, "detail", row == 0);
    gtk_grid_attach(grid, cell, column, row, 1, 1);
}

static void add_class(GtkGrid *grid, int row, const char *name, const PlanRecord *plan,
                      const ClassStanding *standing)
{
    const double figures[] = {plan->aql,          plan->n, plan->ac, plan->re, standing->inspected,
                              standing->defective};
    int column = 0;
    add_cell(grid, column++, row, name);
    add_cell(grid, column++, row, words_severity(plan->severity));
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        add_cell(grid, column++, row, number_text(figures[i]).text);
    add_cell(grid, column, row, words_badge(DECISION_NAMES[standing->decision]).text);
}

static void add_plan(GtkBox *box, const Report *report)
{
    static const char *const TITLES[] = {N_("Class"),     N_("Inspection"), N_("AQL"),
                                         N_("Sample"),    N_("Ac"),         N_("Re"),
                                         N_("Inspected"), N_("Defective"),  N_("Result")};
    const LotRecord *lot = report->lot;
    g_autofree char *english = plan_title(lot->scheme, lot->level, lot->letter);
    g_autofree char *plan = translation_of(english);
    /* xgettext:no-c-format */
    g_autofree char *title = lot->every_module ? g_strdup(_("Plan: 100% inspection"))
                                               : g_strdup_printf(_("Plan: %s"), plan);
    GtkGrid *grid = GTK_GRID(gtk_grid_new());
    gui_set_class(grid, "facts", true);
    for (size_t i = 0; i < G_N_ELEMENTS(TITLES); i++)
        add_cell(grid, (int)i, 0, _(TITLES[i]));
    add_class(grid, 1, _("Major"), &lot->major, &report->standing->major);
    add_class(grid, 2, _("Minor"), &lot->minor, &report->standing->minor);
    gtk_box_append(text_card(box, title), GTK_WIDGET(grid));
}

static void add_actions(GtkBox *box, const Standing *standing)
{
    GtkBox *card = standing->actions->len ? text_card(box, _("Signed by QA")) : NULL;
    EACH(ActionRecord, action, standing->actions)
    {
        g_autofree char *what = words_action(action), *when = words_time(action->made_at);
        text_append(card, NULL, "%s: %s", what, action->reason);
        text_append(card, "detail", "%s · %s", action->user, when);
    }
}

static void add_chart(GtkBox *box, ChartKind kind, const void *data, const char *title)
{
    gtk_box_append(text_card(box, title), chart_new(kind, data, title));
}

/* The step and the limit's version tell apart series of one name. */
static char *title_of(const Series *series)
{
    g_autofree char *name = plain_title(series->limit->name), *step = translation_of(series->step);
    if (g_str_equal(series->title, series->limit->name))
        return g_steal_pointer(&name);
    return series->version > 1
               ? g_strdup_printf(_("%s (%s), limit %d"), name, step, series->version)
               : g_strdup_printf("%s (%s)", name, step);
}

static void add_series(GtkBox *box, const Series *series)
{
    g_autofree char *title = title_of(series);
    GtkBox *card = text_card(box, title);
    const Capability *able = &series->capability;
    g_autofree char *cpk = able->why_not ? g_strdup(g_dpgettext2(NULL, "record", able->why_not))
                                         : g_strdup_printf("%.2f", able->cpk);
    text_append(card, "detail", _("%s to %s · Cpk: %s · out of control: %d"),
                quantity_text(series->summary.min, series->unit).text,
                quantity_text(series->summary.max, series->unit).text, cpk, series->beyond_control);
    GtkBox *pair = gui_add_box(card, GTK_ORIENTATION_HORIZONTAL, "roomy");
    g_autofree char *histogram = g_strdup_printf(_("Histogram of %s"), title);
    g_autofree char *control = g_strdup_printf(_("Control chart of %s"), title);
    gtk_box_append(pair, chart_new(CHART_HISTOGRAM, series, histogram));
    gtk_box_append(pair, chart_new(CHART_CONTROL, series, control));
}

/* Each box owns what its charts draw. */
static void add_profiles(GtkBox *summary, const Report *report)
{
    GtkBox *box = gui_add_box(summary, GTK_ORIENTATION_VERTICAL, "spaced");
    GPtrArray *profiles = report_profiles(report);
    g_object_set_data_full(G_OBJECT(box), "lcdqa-profiles", profiles,
                           (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < profiles->len; i++) {
        const Profile *profile = profiles->pdata[i];
        g_autofree char *title = plain_title(profile->name);
        add_chart(box, CHART_PROFILE, profile, title);
    }
}

/* Curves, notes and attached files are shown as the report has them. */
static void add_attachments(GtkBox *summary, const Report *report)
{
    GtkBox *box = gui_add_box(summary, GTK_ORIENTATION_VERTICAL, "spaced");
    Document *document = document_new();
    g_object_set_data_full(G_OBJECT(box), "lcdqa-document", document,
                           (GDestroyNotify)document_free);
    compose_curves(document, report);
    compose_attachments(document, report);
    document_view_fill(box, document);
}

void summary_fill(GtkBox *box, const Report *report)
{
    add_standing(box, report);
    add_plan(box, report);
    add_actions(box, report->standing);
    if (report->causes->len > 0)
        add_chart(box, CHART_PARETO, report->causes, _("Why modules failed"));
    if (report->map.marks->len > 0)
        add_chart(box, CHART_MAP, &report->map, _("Defects of all modules, on the glass"));
    for (guint i = 0; i < report->series->len; i++) {
        const Series *series = report->series->pdata[i];
        if (series->kind == SERIES_QUANTITY && series->values->len > 0)
            add_series(box, series);
    }
    add_profiles(box, report);
    add_attachments(box, report);
}
