#include "ui/gtk/lots/summary.h"

#include "ui/gtk/lots/chart.h"
#include "ui/gtk/widgets/text.h"
#include "ui/gtk/widgets/words.h"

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
    for (guint i = 0; i < report->notices->len; i++) {
        g_autofree char *notice = translation_of(report->notices->pdata[i]);
        text_append(card, "notice", "%s", notice);
    }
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

static char *describe_action(const ActionRecord *action)
{
    if (g_str_equal(action->kind, "void"))
        return g_strdup_printf(_("Voided the run of %s"), action->serial);
    if (g_str_equal(action->kind, "amend_serial"))
        return g_strdup_printf(_("Amended the serial %s to %s"), action->serial, action->value);
    if (g_str_equal(action->kind, "amend_size"))
        return g_strdup_printf(_("Amended the size to %s"), action->value);
    if (g_str_equal(action->kind, "amend_supplier"))
        return g_strdup_printf(_("Amended the supplier to %s"), action->value);
    if (g_str_equal(action->kind, "cancel"))
        return g_strdup(_("Cancelled"));
    if (g_str_equal(action->kind, "sorted"))
        return g_strdup(_("Ended the sort"));
    if (g_str_equal(action->kind, "override"))
        return g_strdup_printf(_("%s by override"), words_badge(action->value).text);
    if (g_str_equal(action->kind, "resubmit"))
        return g_strdup_printf(_("Resubmitted as %s"), action->value);
    if (g_str_equal(action->kind, "disposition"))
        return g_strdup(words_disposition(action->value, false));
    return g_strdup(g_str_equal(action->kind, "close") ? _("Closed") : action->kind);
}

static void add_actions(GtkBox *box, const Standing *standing)
{
    GtkBox *card = standing->actions->len ? text_card(box, _("Signed by QA")) : NULL;
    EACH(ActionRecord, action, standing->actions)
    {
        g_autofree char *what = describe_action(action), *when = words_time(action->made_at);
        text_append(card, NULL, "%s: %s", what, action->reason);
        text_append(card, "detail", "%s · %s", action->user, when);
    }
}

static void add_chart(GtkBox *box, ChartKind kind, const void *data, const char *title)
{
    gtk_box_append(text_card(box, title), chart_new(kind, data, title));
}

static void add_series(GtkBox *box, const Series *series)
{
    GtkBox *card = text_card(box, series->title);
    const Capability *able = &series->capability;
    g_autofree char *cpk =
        able->why_not ? translation_of(able->why_not) : g_strdup_printf("%.2f", able->cpk);
    text_append(card, "detail", _("%s to %s · Cpk: %s · out of control: %d"),
                quantity_text(series->summary.min, series->unit).text,
                quantity_text(series->summary.max, series->unit).text, cpk, series->beyond_control);
    GtkBox *pair = gui_add_box(card, GTK_ORIENTATION_HORIZONTAL, "roomy");
    g_autofree char *histogram = g_strdup_printf(_("Histogram of %s"), series->title);
    g_autofree char *control = g_strdup_printf(_("Control chart of %s"), series->title);
    gtk_box_append(pair, chart_new(CHART_HISTOGRAM, series, histogram));
    gtk_box_append(pair, chart_new(CHART_CONTROL, series, control));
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
}
