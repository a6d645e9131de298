#include "ui/gtk/quality/gauge_page.h"

#include "station/session/gauge_study.h"
#include "ui/gtk/operator/prompt/prompt.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/shell.h"

struct _LcdqaGaugePage {
    GtkBox parent;
    GtkLabel *heading, *status;
    LcdqaPrompt *prompt;

    /* What the worker uses. `stop` is NULL unless tests are under way. */
    Worker *worker;
    GCancellable *stop;
    char *study, *appraiser;
    const Part *part;
    guint left;
};

G_DEFINE_FINAL_TYPE(LcdqaGaugePage, lcdqa_gauge_page, GTK_TYPE_BOX)

/* Counts the tests that are left, and makes the first of them if `part` is known. */
static bool take_turn(Nest *nest, void *data, GError **error)
{
    LcdqaGaugePage *self = data;
    g_autoptr(GaugeStudy) study = db_read_gauge_study(nest->session->db, self->study, error);
    g_autoptr(GArray) turns = study ? gauge_turns_left(study, self->appraiser, error) : NULL;
    if (!turns)
        return false;
    self->left = turns->len;
    if (!self->part) {
        if (!nest_take_trial(nest, study->part, study->procedure, NULL, error))
            return false;
        self->part = nest->job->part;
        return true;
    }
    if (turns->len == 0)
        return true;
    self->left--;
    const TestRequest request = {
        .person = worker_person(self->worker), .by_eye = true, .cancellable = self->stop};
    return gauge_take_turn(nest, study, &g_array_index(turns, GaugeTurn, 0), request, error);
}

static void leave(LcdqaGaugePage *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "window.page", "s", "quality");
}

static void turn_ended(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    LcdqaGaugePage *self = data;
    bool stopped = g_cancellable_is_cancelled(self->stop);
    lcdqa_prompt_clear(self->prompt);
    gtk_widget_set_visible(GTK_WIDGET(self->prompt), FALSE);
    gui_printf(self->status, _("Tests left: %u"), self->left);
    gui_trace("gauge %u left", self->left);
    if (!error && !stopped && self->left > 0) {
        worker_submit(self->worker, take_turn, turn_ended, self);
        return;
    }
    g_clear_object(&self->stop);
    if (stopped)
        return;
    leave(self);
    if (error)
        gui_alert(self, _("The Study Cannot Go On"), error);
    else
        shell_toast(self, _("This appraiser’s tests are all made."));
}

static void asked(const Question *question, void *data)
{
    LcdqaGaugePage *self = data;
    if (!question)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->prompt), TRUE);
    gui_trace("question %s", question->text);
    lcdqa_prompt_show(self->prompt, question, self->part);
}

static void answered(LcdqaGaugePage *self, const Answer *answer)
{
    worker_answer(self->worker, answer);
}

void lcdqa_gauge_page_begin(LcdqaGaugePage *self, const char *study, const char *appraiser)
{
    if (self->stop) { /* the last tests are still being stopped */
        leave(self);
        return;
    }
    self->worker = worker_of(self);
    self->stop = g_cancellable_new();
    self->part = NULL;
    gui_set_text(&self->study, study);
    gui_set_text(&self->appraiser, appraiser);
    gui_printf(self->heading, _("Gauge study %s, by %s"), study, appraiser);
    worker_watch(self->worker, (RunWatcher){{.data = self}, asked});
    worker_submit(self->worker, take_turn, turn_ended, self);
}

bool lcdqa_gauge_page_key(LcdqaGaugePage *self, unsigned keyval, GdkModifierType state)
{
    if (keyval == GDK_KEY_Escape)
        leave(self);
    return keyval == GDK_KEY_Escape || lcdqa_prompt_handle_key(self->prompt, keyval, state);
}

static void stop(LcdqaGaugePage *self)
{
    g_cancellable_cancel(self->stop);
}

static void finalize(GObject *object)
{
    g_free(LCDQA_GAUGE_PAGE(object)->study);
    g_free(LCDQA_GAUGE_PAGE(object)->appraiser);
    G_OBJECT_CLASS(lcdqa_gauge_page_parent_class)->finalize(object);
}

static void lcdqa_gauge_page_class_init(LcdqaGaugePageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void lcdqa_gauge_page_init(LcdqaGaugePage *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    GtkBox *top = gui_add_box(self, GTK_ORIENTATION_HORIZONTAL, "gap inset");
    self->heading = gui_add_label(top, NULL, "title-4");
    g_object_set(self->heading, "hexpand", TRUE, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END,
                 NULL);
    self->status = gui_add_label(top, NULL, "");
    gtk_label_set_wrap(self->status, FALSE);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Stop (Esc)"), "can-focus", FALSE, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(leave), self);
    gtk_box_append(top, button);

    self->prompt = g_object_new(LCDQA_TYPE_PROMPT, "vexpand", TRUE, "visible", FALSE, NULL);
    g_signal_connect_swapped(self->prompt, "answered", G_CALLBACK(answered), self);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->prompt));
    g_signal_connect(self, "unmap", G_CALLBACK(stop), NULL);
}
