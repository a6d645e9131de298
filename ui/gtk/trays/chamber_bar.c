#include "ui/gtk/trays/chamber_bar.h"

#include "station/session/tray_work.h"
#include "ui/gtk/operator/sound.h"
#include "ui/gtk/operator/stop_question.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/places.h"

struct _LcdqaChamberBar {
    GtkBox parent;
    GtkLabel *text;
    GtkWidget *yes, *no, *stop_button;
    StopQuestion stop_question;
    Worker *worker; /* NULL until it is first needed */
    bool asking;
    TemperatureReading shown; /* its set point is NAN before the first */

    /* What the worker uses. `stop` is NULL unless it is at work. */
    GCancellable *stop;
    TrayChamberWork *work;
    char *tray, *operator_name;
};

G_DEFINE_FINAL_TYPE(LcdqaChamberBar, lcdqa_chamber_bar, GTK_TYPE_BOX)

static void show_text(LcdqaChamberBar *self, const char *text, bool is_trouble)
{
    gtk_label_set_text(self->text, text);
    gui_set_class(self->text, "error", is_trouble);
    gtk_widget_set_visible(GTK_WIDGET(self), *text != '\0');
    gtk_widget_set_visible(self->yes, self->asking);
    gtk_widget_set_visible(self->no, FALSE);
    gtk_widget_set_visible(self->stop_button, self->stop != NULL);
}

static void show_busy(LcdqaChamberBar *self)
{
    g_autofree char *text = g_strdup_printf(_("Tray %s"), self->tray);
    show_text(self, text, false);
}

static void temperature_read(const TemperatureReading *reading, void *data)
{
    LcdqaChamberBar *self = data;
    g_autofree char *text =
        g_strdup_printf(reading->phase == CHAMBER_SOAK
                            ? _("Tray %s is at %s, and soaking at %s. Keep the chamber shut.")
                            : _("Tray %s is at %s, on its way to %s. Keep the chamber shut."),
                        self->tray, quantity_text(reading->module, UNIT_CELSIUS).text,
                        quantity_text(reading->set_point, UNIT_CELSIUS).text);
    show_text(self, text, false);
    bool changed =
        reading->phase != self->shown.phase || reading->set_point != self->shown.set_point;
    self->shown = *reading;
    if (!changed)
        return;
    gui_trace("tray %s %g", reading->phase == CHAMBER_SOAK ? "soak" : "ramp", reading->set_point);
    g_signal_emit_by_name(self, "changed");
}

static void asked(const Question *question, void *data)
{
    LcdqaChamberBar *self = data;
    self->asking = question && !question->notice;
    if (!question) {
        show_busy(self);
    } else {
        g_autofree char *text = gui_sentence(question->text);
        bool is_choice = question->kind == ASK_CONFIRM;
        show_text(self, text, false);
        gtk_button_set_label(GTK_BUTTON(self->yes), is_choice ? _("Yes") : _("Done"));
        gtk_widget_set_visible(self->no, self->asking && is_choice);
        gui_trace("tray question %s", question->text);
    }
    if (self->asking && !gtk_widget_get_mapped(GTK_WIDGET(self)))
        sound_play(SOUND_COME_BACK);
    else if (question && self->asking && question->kind != ASK_CONFIRM)
        gtk_widget_grab_focus(self->yes);
    g_signal_emit_by_name(self, "changed");
}

static void answer(LcdqaChamberBar *self, GtkWidget *button)
{
    worker_answer(self->worker, &(Answer){.yes = button == self->yes});
}

/* The bar has no field, so a procedure that asks for a value needs `lcdqa tray expose`. */
typedef struct {
    Operator base;
    Operator *person;
} BarOperator;

static bool ask_in_bar(Operator *base, const Question *question, Answer *answer,
                       GCancellable *cancellable, GError **error)
{
    Operator *person = ((BarOperator *)base)->person;
    if (question->kind == ASK_CONFIRM || question->kind == ASK_INSTRUCT ||
        question->kind == ASK_CHAMBER)
        return person->ask(person, question, answer, cancellable, error);
    return fail(error, ERROR_INPUT, "%s",
                N_("this exposure asks for a value, so it must be run with `lcdqa tray expose`"));
}

/* It reads the bench file afresh, and touches none of the nest's instruments. */
static bool do_work(G_GNUC_UNUSED Nest *nest, void *data, GError **error)
{
    LcdqaChamberBar *self = data;
    g_autoptr(Db) db = db_open(places()->db, DB_EXISTING, error);
    g_autoptr(BenchSession) session =
        db ? bench_session_new(db, places()->bench, places()->folders, error) : NULL;
    BarOperator person = {{ask_in_bar}, worker_person(self->worker)};
    RunListener forwarded = worker_listener(self->worker);
    TestRequest request = {
        .operator_name = self->operator_name,
        .person = &person.base,
        .cancellable = self->stop,
        .listener = {.temperature_read = forwarded.temperature_read, .data = forwarded.data},
    };
    return session && self->work(session, self->tray, &request, error);
}

static void work_ended(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    LcdqaChamberBar *self = data;
    stop_question_clear(&self->stop_question);
    g_clear_object(&self->stop);
    self->asking = false;
    g_autofree char *text = error ? gui_sentence(error->message) : NULL;
    show_text(self, text ? text : "", true);
    gui_trace("tray ended %s", error ? error->message : "well");
    g_signal_emit_by_name(self, "changed");
}

static void begin(LcdqaChamberBar *self, TrayChamberWork *work, const char *tray,
                  const char *operator_name)
{
    if (self->stop) {
        g_autofree char *text = g_strdup_printf(_("This window is busy with tray %s."), self->tray);
        shell_toast(self, text);
        return;
    }
    if (!self->worker) {
        self->worker = worker_new(places()->bench, GTK_WIDGET(self));
        worker_watch(self->worker,
                     (RunWatcher){{.temperature_read = temperature_read, .data = self}, asked});
    }
    self->stop = g_cancellable_new();
    self->work = work;
    self->shown.set_point = NAN;
    gui_set_text(&self->tray, tray);
    gui_set_text(&self->operator_name, operator_name);
    gtk_button_set_label(GTK_BUTTON(self->no), _("No"));
    gtk_button_set_label(GTK_BUTTON(self->stop_button), _("Stop"));
    show_busy(self);
    worker_submit_closed(self->worker, do_work, work_ended, self);
}

void lcdqa_chamber_bar_expose(LcdqaChamberBar *self, const char *tray, const char *operator_name)
{
    begin(self, tray_expose, tray, operator_name);
}

void lcdqa_chamber_bar_take_out(LcdqaChamberBar *self, const char *tray, const char *operator_name)
{
    begin(self, tray_take_out, tray, operator_name);
}

bool lcdqa_chamber_bar_is_asking(LcdqaChamberBar *self)
{
    return self->asking;
}

/* Before the first reading there is nothing to lose, so that needs no question. */
static bool ask_to_stop(LcdqaChamberBar *self, bool closing)
{
    if (!self->stop || isnan(self->shown.set_point) || g_cancellable_is_cancelled(self->stop)) {
        g_cancellable_cancel(self->stop);
        return true;
    }
    g_autofree char *body = g_strdup_printf(
        _("Tray %s is at %s. The chamber will be set to 25 °C: leave the tray inside until it is "
          "there. The exposure can be resumed."),
        self->tray, quantity_text(self->shown.module, UNIT_CELSIUS).text);
    stop_question_show(&self->stop_question, GTK_WIDGET(self), body, self->stop, closing);
    return false;
}

static void stop_clicked(LcdqaChamberBar *self)
{
    ask_to_stop(self, false);
}

bool lcdqa_chamber_bar_allows_closing(LcdqaChamberBar *self)
{
    return ask_to_stop(self, true);
}

void lcdqa_chamber_bar_finish(LcdqaChamberBar *self)
{
    g_cancellable_cancel(self->stop);
    g_clear_pointer(&self->worker, worker_finish);
}

static void finalize(GObject *object)
{
    LcdqaChamberBar *self = LCDQA_CHAMBER_BAR(object);
    g_free(self->tray);
    g_free(self->operator_name);
    G_OBJECT_CLASS(lcdqa_chamber_bar_parent_class)->finalize(object);
}

static void lcdqa_chamber_bar_class_init(LcdqaChamberBarClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", LCDQA_TYPE_CHAMBER_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static GtkWidget *add_button(LcdqaChamberBar *self, const char *style, GCallback clicked)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
    gui_set_class(button, style, true);
    g_signal_connect_swapped(button, "clicked", clicked, self);
    gtk_box_append(GTK_BOX(self), button);
    return button;
}

static void lcdqa_chamber_bar_init(LcdqaChamberBar *self)
{
    g_object_set(self, "visible", FALSE, "css-classes",
                 (const char *[]){"card", "gap", "inset", "chamber-bar", NULL}, NULL);
    self->text = gui_add_label(self, "", "name");
    g_object_set(self->text, "hexpand", TRUE, "visible", TRUE, NULL);
    self->yes = add_button(self, "suggested-action", G_CALLBACK(answer));
    self->no = add_button(self, "text-button", G_CALLBACK(answer));
    self->stop_button = add_button(self, "destructive-action", G_CALLBACK(stop_clicked));
}
