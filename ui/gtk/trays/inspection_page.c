#include "ui/gtk/trays/inspection_page.h"

#include "station/lot/tray_actions.h"
#include "station/session/tray_work.h"
#include "ui/gtk/operator/banner.h"
#include "ui/gtk/operator/prompt/prompt.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/words.h"
#include "ui/report/tray.h"

enum {
    MOST_DUE_SHOWN = 12
};

struct _LcdqaInspectionPage {
    GtkBox parent;
    GtkLabel *heading, *status;
    GtkWidget *field, *next, *leave;
    GtkStack *stage;
    LcdqaBanner *banner;
    LcdqaPrompt *prompt;
    int steps; /* of the inspection in hand, for its progress bar */

    /* What the worker uses. `stop` is NULL unless it has a task. */
    Worker *worker;
    GCancellable *stop;
    char *name, *operator_name;
    char *serial; /* of the module in hand, or NULL */
    bool seated;  /* the operator need not be asked to seat it */
    const Part *part;
    Tray *tray; /* as of the last task; or NULL */
    RunResult *result;
};

G_DEFINE_FINAL_TYPE(LcdqaInspectionPage, lcdqa_inspection_page, GTK_TYPE_BOX)

static void show_banner(LcdqaInspectionPage *self)
{
    lcdqa_prompt_clear(self->prompt);
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->banner));
}

static void show_tray(LcdqaInspectionPage *self)
{
    g_autoptr(Document) words = document_new();
    g_autofree char *lines = tray_serials(self->tray, MODULE_DUE, "\n");
    g_auto(GStrv) due = g_strsplit(lines, "\n", 0);
    g_autofree char *list = words_list(due, MOST_DUE_SHOWN);
    const char *advice = tray_advice(words, self->tray);
    gui_printf(self->status, "%s%s%s", advice, *due ? "\n" : "",
               *due ? document_text(words, _("Due: %s"), list) : "");
    gtk_button_set_label(GTK_BUTTON(self->next), self->tray->phase == TRAY_LOADING && !*due
                                                     ? _("No Serial (F4)")
                                                     : _("Next Due (F4)"));
}

static void show_activity(LcdqaInspectionPage *self)
{
    bool busy = self->stop != NULL;
    gtk_editable_set_text(GTK_EDITABLE(self->field), busy && self->serial ? self->serial : "");
    gtk_editable_set_editable(GTK_EDITABLE(self->field), !busy);
    gtk_widget_set_sensitive(self->next,
                             !busy && self->tray && tray_check_inspectable(self->tray, NULL));
    gtk_button_set_label(GTK_BUTTON(self->leave), busy ? _("Stop (Esc)") : _("Back (Esc)"));
    gui_set_class(self->leave, "destructive-action", busy);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->field));
}

static void go_back(LcdqaInspectionPage *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "window.page", "s", "trays");
}

static bool reread_tray(LcdqaInspectionPage *self, Nest *nest, GError **error)
{
    g_clear_pointer(&self->tray, tray_free);
    self->tray = tray_read(nest->session->db, self->name, error);
    return self->tray != NULL;
}

static void end_task(LcdqaInspectionPage *self)
{
    g_clear_object(&self->stop);
    g_clear_pointer(&self->result, run_result_free);
    g_clear_pointer(&self->serial, g_free);
    if (self->tray)
        show_tray(self);
    show_banner(self);
    show_activity(self);
}

static bool inspect_module(Nest *nest, void *data, GError **error)
{
    LcdqaInspectionPage *self = data;
    g_autofree char *serial =
        tray_admit_scan(nest, self->name, self->serial, self->operator_name, error);
    if (!serial)
        return false;
    self->part = nest->job->part;
    self->steps = (int)g_strv_length(nest->job->procedure->steps) /
                  (int)(nest->job->procedure->tray_stages->len + 1);
    TestRequest request = {
        .serial = serial,
        .operator_name = self->operator_name,
        .person = worker_person(self->worker),
        .seated = self->seated,
        .cancellable = self->stop,
        .listener = worker_listener(self->worker),
    };
    self->result = tray_inspect(nest, self->name, request, error);
    return self->result && reread_tray(self, nest, error);
}

static void module_inspected(const Nest *nest, void *data, const GError *error)
{
    LcdqaInspectionPage *self = data;
    if (self->result) {
        lcdqa_banner_verdict(self->banner, nest, self->result, NULL);
        gui_trace("verdict %s %s", verdict_name(self->result->verdict), self->result->serial);
    } else if (error_is(error, ERROR_ABORTED)) {
        lcdqa_banner_ready(self->banner, nest);
    } else {
        Refusal refusal = error_is(error, ERROR_BENCH)   ? REFUSED_BENCH
                          : nest && nest->job->mistake   ? REFUSED_FILES
                          : error_is(error, ERROR_INPUT) ? REFUSED_SCAN
                                                         : REFUSED_RUN;
        lcdqa_banner_refusal(self->banner, refusal, self->serial, error);
        gui_trace("refused %s", error->message);
    }
    end_task(self);
}

static void inspect(LcdqaInspectionPage *self, const char *serial, bool seated)
{
    if (self->stop || !self->tray) {
        shell_toast(self, _("Scan ignored: finish this module first."));
        return;
    }
    self->stop = g_cancellable_new();
    self->serial = g_strdup(serial);
    self->seated = seated;
    lcdqa_banner_testing(self->banner, serial, _("Starting"), 0, 1);
    show_activity(self);
    worker_submit(self->worker, inspect_module, module_inspected, self);
}

void lcdqa_inspection_page_scan(LcdqaInspectionPage *self, const char *serial)
{
    inspect(self, serial, true);
}

static void field_entered(LcdqaInspectionPage *self)
{
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->field)));
    if (!self->stop && *g_strstrip(text))
        inspect(self, text, true);
}

/* The operator is told which module to seat, as nothing was scanned. */
static void take_next(LcdqaInspectionPage *self)
{
    g_autofree char *serial = self->tray && !self->stop ? tray_next_module(self->tray) : NULL;
    if (serial)
        inspect(self, serial, false);
}

static void step_started(int step, const char *name, void *data)
{
    LcdqaInspectionPage *self = data;
    g_autofree char *title = translation_of(name);
    lcdqa_banner_testing(self->banner, self->serial, title, MIN(step, self->steps), self->steps);
    show_banner(self);
}

static void step_stored(G_GNUC_UNUSED int step, G_GNUC_UNUSED const StepResult *result,
                        G_GNUC_UNUSED void *data)
{
}

static void waiting(double seconds, void *data)
{
    lcdqa_banner_wait(LCDQA_INSPECTION_PAGE(data)->banner, seconds);
    show_banner(data);
}

static void temperature_read(const TemperatureReading *reading, void *data)
{
    lcdqa_banner_temperature(LCDQA_INSPECTION_PAGE(data)->banner, reading);
    show_banner(data);
}

static void asked(const Question *question, void *data)
{
    LcdqaInspectionPage *self = data;
    if (!question)
        return;
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->prompt));
    lcdqa_prompt_show(self->prompt, question, self->part);
    gui_trace("question %s", question->text);
}

static void answered(LcdqaInspectionPage *self, const Answer *answer)
{
    worker_answer(self->worker, answer);
}

static bool take_tray(Nest *nest, void *data, GError **error)
{
    LcdqaInspectionPage *self = data;
    return tray_take(nest, self->name, error) && reread_tray(self, nest, error);
}

static void tray_taken(const Nest *nest, void *data, const GError *error)
{
    LcdqaInspectionPage *self = data;
    end_task(self);
    if (error) {
        go_back(self);
        gui_alert(self, _("The Tray Cannot Be Inspected"), error);
        return;
    }
    lcdqa_banner_ready(self->banner, nest);
    gui_trace("tray ready");
}

void lcdqa_inspection_page_begin(LcdqaInspectionPage *self, const char *tray,
                                 const char *operator_name)
{
    if (self->stop) { /* the last module is still being stopped */
        go_back(self);
        return;
    }
    self->worker = worker_of(self);
    self->stop = g_cancellable_new();
    gui_set_text(&self->name, tray);
    gui_set_text(&self->operator_name, operator_name);
    gui_printf(self->heading, _("Tray %s"), tray);
    gtk_label_set_text(self->status, "");
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->field), _("Scan a module"));
    gui_name(self->field, _("Scan a module"));
    show_activity(self);
    worker_watch(self->worker,
                 (RunWatcher){{step_started, step_stored, waiting, temperature_read, self}, asked});
    worker_submit(self->worker, take_tray, tray_taken, self);
}

static void stop(LcdqaInspectionPage *self)
{
    g_cancellable_cancel(self->stop);
}

static void stop_or_leave(LcdqaInspectionPage *self)
{
    (self->stop ? stop : go_back)(self);
}

bool lcdqa_inspection_page_key(LcdqaInspectionPage *self, unsigned keyval, GdkModifierType state)
{
    if (keyval == GDK_KEY_Escape)
        stop_or_leave(self);
    else if (keyval == GDK_KEY_F4)
        take_next(self);
    else
        return lcdqa_prompt_handle_key(self->prompt, keyval, state) ||
               (keyval == GDK_KEY_space && !lcdqa_prompt_takes_text(self->prompt) &&
                !*gtk_editable_get_text(GTK_EDITABLE(self->field)));
    return true;
}

static void finalize(GObject *object)
{
    LcdqaInspectionPage *self = LCDQA_INSPECTION_PAGE(object);
    g_clear_pointer(&self->tray, tray_free);
    g_free(self->name);
    g_free(self->operator_name);
    G_OBJECT_CLASS(lcdqa_inspection_page_parent_class)->finalize(object);
}

static void lcdqa_inspection_page_class_init(LcdqaInspectionPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static GtkWidget *add_button(LcdqaInspectionPage *self, GtkBox *row, GCallback clicked)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "can-focus", FALSE, NULL);
    g_signal_connect_swapped(button, "clicked", clicked, self);
    gtk_box_append(row, button);
    return button;
}

static void lcdqa_inspection_page_init(LcdqaInspectionPage *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                 (const char *[]){"gap", "inset", NULL}, NULL);
    GtkBox *top = gui_add_box(self, GTK_ORIENTATION_HORIZONTAL, "gap");
    self->heading = gui_add_label(top, "", "title-4");
    g_object_set(self->heading, "visible", TRUE, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END,
                 "max-width-chars", 20, NULL);
    self->field = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, NULL);
    g_signal_connect_swapped(self->field, "activate", G_CALLBACK(field_entered), self);
    gtk_box_append(top, self->field);
    self->next = add_button(self, top, G_CALLBACK(take_next));
    self->leave = add_button(self, top, G_CALLBACK(stop_or_leave));

    self->stage = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE,
                               "vhomogeneous", FALSE, NULL);
    self->banner = g_object_new(LCDQA_TYPE_BANNER, NULL);
    self->prompt = g_object_new(LCDQA_TYPE_PROMPT, NULL);
    gtk_stack_add_child(self->stage, GTK_WIDGET(self->banner));
    gtk_stack_add_child(self->stage, GTK_WIDGET(self->prompt));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->stage));
    self->status = gui_add_label(self, "", "tray-due");
    g_object_set(self->status, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    /* A prompt needs all the room that there is. */
    g_object_bind_property(self->field, "editable", self->status, "visible", G_BINDING_SYNC_CREATE);
    g_signal_connect_swapped(self->prompt, "answered", G_CALLBACK(answered), self);
    g_signal_connect(self, "unmap", G_CALLBACK(stop), NULL);
}
