#include "ui/gtk/operator/lot_end.h"

#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/mark.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/report/print.h"
#include "ui/report/save.h"
#include "ui/report/tag.h"

struct _LcdqaLotEnd {
    GtkBox parent;
    LcdqaMark *mark;
    GtkLabel *word, *counts, *advice, *reason;
    GtkButton *last;
    GtkWidget *print_buttons;
    char *lot;
};

G_DEFINE_FINAL_TYPE(LcdqaLotEnd, lcdqa_lot_end, GTK_TYPE_BOX)

const char *lot_end_state(const Job *job)
{
    const Standing *standing = job->standing;
    if (!standing || (!standing->held && standing->decision == DECISION_PENDING))
        return NULL;
    return standing->held ? "held" : DECISION_NAMES[standing->decision];
}

static void show_last(LcdqaLotEnd *self, const RunResult *last)
{
    gtk_widget_set_visible(GTK_WIDGET(self->last), last != NULL);
    if (!last)
        return;
    g_autofree char *text =
        g_strdup_printf(last->verdict == VERDICT_PASS   ? _("%s passed")
                        : last->verdict == VERDICT_FAIL ? _("%s failed")
                                                        : _("%s was not judged"),
                        last->serial);
    gtk_button_set_label(self->last, text);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(self->last)), PANGO_ELLIPSIZE_START);
    gui_set_class(self->last, "destructive-action", last->verdict == VERDICT_FAIL);
}

void lcdqa_lot_end_fill(LcdqaLotEnd *self, const Job *job, const RunResult *last)
{
    const Standing *standing = job->standing;
    bool held = standing->held, accepted = standing->decision == DECISION_ACCEPT;
    gui_set_text(&self->lot, job->lot->name);
    lcdqa_mark_set(self->mark, held ? MARK_ERROR : accepted ? MARK_PASS : MARK_FAIL);
    gui_show_text(self->word, held       ? _("Lot held")
                              : accepted ? _("Lot accepted")
                                         : _("Lot rejected"));
    gui_printf(self->counts, _("%s: %d passed and %d failed, in a lot of %d"), self->lot,
               standing->passed, standing->failed, job->lot->size);
    gui_show_text(self->advice, held       ? _("Do not release it. Do as this says, or call QA.")
                                : accepted ? _("Label it as accepted, and send it on.")
                                           : _("Label it as rejected, and keep it apart for QA."));
    g_autofree char *reason = gui_sentence(standing->reason);
    gui_show_text(self->reason, reason);
    gui_scroll_to_top(self->reason);
    show_last(self, last);
}

typedef enum {
    PRINTOUT_REPORT,
    PRINTOUT_TAG,
} Printout;

typedef struct {
    Printout printout;
    char *lot;
} PrintJob;

static void print_job_free(void *data)
{
    g_autofree PrintJob *job = data;
    g_free(job->lot);
}

static bool save_report(const void *report, const char *path, GError **error)
{
    return report_save(report, path, error);
}

/* It is in English, whoever prints it. */
static bool print(Db *db, void *data, GError **error)
{
    const PrintJob *job = data;
    g_autoptr(Report) report = report_read(db, job->lot, error);
    if (!report || job->printout == PRINTOUT_REPORT)
        return report && print_pdf(save_report, report, job->lot, NULL, error);
    g_autoptr(Tags) tags = tags_for_lot(report, error);
    return tags && tags_print(tags, error);
}

static void printed(void *owner, void *data, const GError *error)
{
    LcdqaLotEnd *self = owner;
    const PrintJob *job = data;
    gtk_widget_set_sensitive(self->print_buttons, TRUE);
    if (error)
        gui_alert(self, _("Nothing Was Printed"), error);
    else
        shell_toast(self, job->printout == PRINTOUT_TAG ? _("The tag has gone to the printer.")
                                                        : _("The report has gone to the printer."));
}

static void start_printing(LcdqaLotEnd *self, Printout printout)
{
    static const BackgroundJob JOB = {print, printed, print_job_free, .needs_db = true};
    if (!gtk_widget_get_sensitive(self->print_buttons))
        return;
    gtk_widget_set_sensitive(self->print_buttons, FALSE);
    PrintJob job = {printout, g_strdup(self->lot)};
    background_start(&JOB, self, g_memdup2(&job, sizeof job), NULL);
}

void lcdqa_lot_end_print_report(LcdqaLotEnd *self)
{
    start_printing(self, PRINTOUT_REPORT);
}

void lcdqa_lot_end_print_tag(LcdqaLotEnd *self)
{
    start_printing(self, PRINTOUT_TAG);
}

const char *lcdqa_lot_end_title(LcdqaLotEnd *self)
{
    return gtk_label_get_text(self->word);
}

static void leave(LcdqaLotEnd *self)
{
    g_signal_emit_by_name(self, "left");
}

static void finalize(GObject *object)
{
    g_free(LCDQA_LOT_END(object)->lot);
    G_OBJECT_CLASS(lcdqa_lot_end_parent_class)->finalize(object);
}

static void lcdqa_lot_end_class_init(LcdqaLotEndClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("left", LCDQA_TYPE_LOT_END, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_type_ensure(LCDQA_TYPE_MARK);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/lot_end.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, mark);
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, word);
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, counts);
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, advice);
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, reason);
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, last);
    gtk_widget_class_bind_template_child(widget, LcdqaLotEnd, print_buttons);
    gtk_widget_class_bind_template_callback(widget, lcdqa_lot_end_print_report);
    gtk_widget_class_bind_template_callback(widget, lcdqa_lot_end_print_tag);
    gtk_widget_class_bind_template_callback(widget, leave);
}

static void lcdqa_lot_end_init(LcdqaLotEnd *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
