#include "ui/gtk/lots/lot_view.h"

#include "ui/gtk/lots/actions.h"
#include "ui/gtk/lots/exports.h"
#include "ui/gtk/lots/module_view.h"
#include "ui/gtk/lots/summary.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/row_list.h"
#include "ui/gtk/widgets/text.h"
#include "ui/gtk/widgets/words.h"
#include "ui/report/stored_words.h"

struct _LcdqaLotView {
    GtkBox parent;
    GtkWidget *content, *simulated, *override, *decide;
    GtkLabel *name, *facts, *decision;
    AdwStatusPage *trouble;
    GtkStack *tabs, *module_stack;
    GtkBox *summary;
    LcdqaRowList *modules;
    LcdqaModuleView *module;

    Report *report; /* the one that is shown, or NULL */
    char *sought;   /* the serial that was searched for when it was read */
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(LcdqaLotView, lcdqa_lot_view, GTK_TYPE_BOX)

static const struct {
    const char *action;
    const ActionForm *form;
} ACTS[] = {
    {"lot.export", &EXPORT_REPORT_FORM},
    {"lot.dispose", &DISPOSE_FORM},
    {"lot.close", &CLOSE_FORM},
    {"lot.resubmit", &RESUBMIT_FORM},
    {"lot.accept", &ACCEPT_FORM},
    {"lot.reject", &REJECT_FORM},
    {"lot.amend-size", &AMEND_SIZE_FORM},
    {"lot.amend-serial", &AMEND_SERIAL_FORM},
    {"lot.amend-supplier", &AMEND_SUPPLIER_FORM},
    {"lot.end-sort", &END_SORT_FORM},
    {"lot.void-module", &VOID_MODULE_FORM},
    {"lot.cancel", &CANCEL_FORM},
};

typedef struct {
    char *name, *sought;
    Report *report;
} Loading;

static void loading_free(void *data)
{
    g_autofree Loading *loading = data;
    g_free(loading->name);
    g_free(loading->sought);
    g_clear_pointer(&loading->report, report_free);
}

static bool read_lot(Db *db, void *data, GError **error)
{
    Loading *loading = data;
    loading->report = report_read(db, loading->name, error);
    return loading->report != NULL;
}

/* Enables the buttons that can apply. station/lot/qa.h makes the final check. */
static void offer_actions(LcdqaLotView *self, const Report *report)
{
    GtkWidget *widget = GTK_WIDGET(self);
    bool closed = report && report->standing->closed;
    Decision decision = report ? report->standing->decision : DECISION_PENDING;
    gtk_widget_action_set_enabled(widget, "lot.export", report != NULL);
    gtk_widget_action_set_enabled(widget, "lot.close", report && !closed);
    gtk_widget_action_set_enabled(widget, "lot.dispose", closed || decision != DECISION_PENDING);
    gtk_widget_action_set_enabled(widget, "lot.override", decision != DECISION_PENDING);
    bool live = report && !report->standing->cancelled;
    bool for_qa = live && decision == DECISION_PENDING && (closed || report->standing->held);
    gtk_widget_action_set_enabled(widget, "lot.accept", for_qa);
    gtk_widget_action_set_enabled(widget, "lot.reject", for_qa);
    gtk_widget_set_visible(self->decide, for_qa);
    gtk_widget_set_visible(self->override, !for_qa);
    gtk_widget_action_set_enabled(widget, "lot.amend-size", live);
    gtk_widget_action_set_enabled(widget, "lot.amend-serial", live);
    gtk_widget_action_set_enabled(widget, "lot.amend-supplier", live);
    gtk_widget_action_set_enabled(widget, "lot.end-sort", live && report->standing->disposition);
    gtk_widget_action_set_enabled(widget, "lot.void-module", live && !closed);
    gtk_widget_action_set_enabled(widget, "lot.cancel", live);
    gtk_widget_action_set_enabled(widget, "lot.resubmit", closed || decision == DECISION_REJECT);
}

static void add_module(LcdqaLotView *self, const ReportRun *run)
{
    const StoredRun *stored = run->stored;
    g_autofree char *detail =
        run->role == ROLE_COUNTS
            ? g_strdup_printf(_("Sample no. %d"), run->draw)
            : g_strdup(run->stands ? _("Outside the sample") : _("No run counts"));
    Badge badge = words_verdict(stored);
    lcdqa_row_list_add(self->modules,
                       (Row){stored->serial, stored->serial, detail, badge.text, badge.style});
}

/* What needs QA comes first: failed modules, then those with no run that counts. */
static int place_in_list(const ReportRun *run)
{
    return !run->stands ? 1 : run->failed ? 0 : 2;
}

/* Lists each module once, by its run that counts, or else by its last run. */
static void list_modules(LcdqaLotView *self)
{
    g_autoptr(GHashTable) shown = g_hash_table_new(g_str_hash, g_str_equal);
    EACH(ReportRun, run, self->report->runs)
    {
        const ReportRun *earlier = g_hash_table_lookup(shown, run->stored->serial);
        if (!earlier || !earlier->stands)
            g_hash_table_insert(shown, (char *)run->stored->serial, run);
    }
    for (int place = 0; place < 3; place++) {
        EACH(ReportRun, run, self->report->runs)
        {
            if (place == place_in_list(run) &&
                g_hash_table_lookup(shown, run->stored->serial) == run)
                add_module(self, run);
        }
    }
    lcdqa_row_list_show(self->modules);
    gtk_stack_set_visible_child_name(self->module_stack, self->report->runs->len ? "some" : "none");
}

static void show_module(LcdqaLotView *self)
{
    const char *serial = lcdqa_row_list_chosen(self->modules);
    if (self->report && serial &&
        g_strcmp0(gtk_stack_get_visible_child_name(self->tabs), "modules") == 0)
        lcdqa_module_view_load(self->module, self->report->lot->name,
                               self->report->standing->closed != NULL, serial);
}

static void show_heading(LcdqaLotView *self)
{
    const LotRecord *lot = self->report->lot;
    Badge badge = words_badge(report_state(self->report));
    g_autofree char *opened = words_time(lot->opened_at);
    gtk_label_set_text(self->name, lot->name);
    badge_show(self->decision, badge.text, badge.style);
    gui_printf(self->facts, "%s%s%s · %s · %s", lot->supplier, *lot->supplier ? " · " : "",
               lot->part, lot->procedure, opened);
    gtk_widget_set_visible(self->simulated, self->report->simulated);
}

static void forget_lot(LcdqaLotView *self)
{
    gui_empty(self->summary);
    g_clear_pointer(&self->report, report_free);
    g_clear_pointer(&self->sought, g_free);
    gtk_widget_hide(self->content);
    gtk_widget_hide(GTK_WIDGET(self->trouble));
}

static void show_lot(void *owner, void *data, const GError *error)
{
    LcdqaLotView *self = owner;
    Loading *loading = data;
    bool again = self->report && g_str_equal(self->report->lot->name, loading->name) &&
                 g_str_equal(self->sought, loading->sought);
    offer_actions(self, loading->report);
    if (error) {
        forget_lot(self);
        g_autofree char *why = gui_sentence(error->message);
        text_status(self->trouble, _("This Lot Cannot Be Read"), why);
        gtk_widget_show(GTK_WIDGET(self->trouble));
        return;
    }
    gui_empty(self->summary);
    g_autoptr(Report) old_report = self->report;
    g_autofree char *old_sought = self->sought;
    self->report = g_steal_pointer(&loading->report);
    self->sought = g_steal_pointer(&loading->sought);
    show_heading(self);
    summary_fill(self->summary, self->report);
    if (!again)
        gui_scroll_to_top(self->summary);
    list_modules(self);
    gtk_widget_hide(GTK_WIDGET(self->trouble));
    gtk_widget_show(self->content);
    if (!again && lcdqa_row_list_choose(self->modules, self->sought))
        gtk_stack_set_visible_child_name(self->tabs, "modules");
    show_module(self);
    gui_trace("lot %s %s", loading->name, DECISION_NAMES[self->report->standing->decision]);
}

void lcdqa_lot_view_load(LcdqaLotView *self, const char *name, const char *serial)
{
    static const BackgroundJob JOB = {read_lot, show_lot, loading_free, .needs_db = true};
    /* Nothing may be signed for a lot that is still on the screen but no longer the chosen one. */
    if (!self->report || g_strcmp0(name, self->report->lot->name) != 0) {
        offer_actions(self, NULL);
        lcdqa_module_view_clear(self->module);
    }
    if (name) {
        Loading loading = {g_strdup(name), g_strdup(serial), NULL};
        background_start(&JOB, self, g_memdup2(&loading, sizeof loading), &self->loading);
    } else {
        background_forget(&self->loading);
        forget_lot(self);
    }
}

static void open_form(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *parameter)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ACTS); i++)
        if (g_str_equal(action, ACTS[i].action))
            lot_action_present(widget, ACTS[i].form, LCDQA_LOT_VIEW(widget)->report->lot->name,
                               NULL);
}

static void override(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                     G_GNUC_UNUSED GVariant *parameter)
{
    const Report *report = LCDQA_LOT_VIEW(widget)->report;
    const ActionForm *form =
        report->standing->decision == DECISION_ACCEPT ? &REJECT_FORM : &ACCEPT_FORM;
    lot_action_present(widget, form, report->lot->name, NULL);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&LCDQA_LOT_VIEW(object)->report, report_free);
    g_free(LCDQA_LOT_VIEW(object)->sought);
    G_OBJECT_CLASS(lcdqa_lot_view_parent_class)->finalize(object);
}

static void lcdqa_lot_view_class_init(LcdqaLotViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(LCDQA_TYPE_ROW_LIST);
    g_type_ensure(LCDQA_TYPE_MODULE_VIEW);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("lots/lot_view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, content);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, simulated);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, override);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, decide);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, name);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, facts);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, decision);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, trouble);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, tabs);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, module_stack);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, summary);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, modules);
    gtk_widget_class_bind_template_child(widget, LcdqaLotView, module);
    gtk_widget_class_bind_template_callback(widget, show_module);
    gtk_widget_class_install_action(widget, "lot.override", NULL, override);
    for (size_t i = 0; i < G_N_ELEMENTS(ACTS); i++)
        gtk_widget_class_install_action(widget, ACTS[i].action, NULL, open_form);
}

static void lcdqa_lot_view_init(LcdqaLotView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    offer_actions(self, NULL);
}
