#include "ui/gtk/operator/run_view.h"

#include "ui/gtk/operator/banner.h"
#include "ui/gtk/operator/delivery_bar.h"
#include "ui/gtk/operator/foot_switch.h"
#include "ui/gtk/operator/lot_end.h"
#include "ui/gtk/operator/progress.h"
#include "ui/gtk/operator/prompt/prompt.h"
#include "ui/gtk/operator/prompt/sim_view.h"
#include "ui/gtk/operator/sound.h"
#include "ui/gtk/operator/stop_question.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/steps.h"
#include "ui/gtk/widgets/words.h"

enum {
    MOST_WANTED = 200,
    LONG_WAIT_SECONDS = 60,
    AWAY_SECONDS = 20, /* with nothing to do for so long, the operator may have turned away */
    VERDICT_MS = 4000, /* the last verdict stands so long before the lot's own screen */
};

/* One scan, on its way through the worker: first it is admitted, then tested. */
typedef struct {
    char *serial;
    GCancellable *stop;
    bool by_eye;
    bool files_changed;
    Refusal refusal; /* what an error would be */
    char *retest;    /* the question to ask first, or NULL */
    char *notice;
    RunResult *result;

    int64_t attended_at;      /* when the operator last had something to do */
    bool is_long;             /* it has a soak, which one key must not throw away */
    double celsius;           /* of the module, or NAN */
    GtkWindow *stop_question; /* weak */
} Attempt;

struct _LcdqaRunView {
    GtkBox parent;
    GtkWidget *sim_card, *wanted_card, *leave, *field;
    GtkSwitch *hands_off;
    LcdqaSimView *sim;
    LcdqaSteps *steps;
    GtkLabel *work, *who, *wanted;
    GtkStack *stage;
    LcdqaBanner *banner;
    LcdqaPrompt *prompt;
    LcdqaLotEnd *lot_end;
    LcdqaProgress *progress;
    LcdqaDeliveryBar *delivery;

    Worker *worker; /* set when a job begins */
    char *operator_name, *only_step;
    bool simulated;
    const char *lot_state; /* the latest lot_end_state() */
    guint lot_end_timer;
    Attempt *attempt; /* or NULL */
    const Part *part; /* the station's, during an attempt */
};

G_DEFINE_FINAL_TYPE(LcdqaRunView, lcdqa_run_view, GTK_TYPE_BOX)

static void focus_field(LcdqaRunView *self)
{
    if (!lcdqa_prompt_takes_text(self->prompt) && gtk_widget_get_mapped(self->field))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->field));
}

static void show_banner(LcdqaRunView *self)
{
    g_clear_handle_id(&self->lot_end_timer, g_source_remove);
    lcdqa_prompt_clear(self->prompt);
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->banner));
}

static void show_activity(LcdqaRunView *self)
{
    bool testing = self->attempt != NULL;
    gtk_editable_set_text(GTK_EDITABLE(self->field), testing ? self->attempt->serial : "");
    gtk_editable_set_editable(GTK_EDITABLE(self->field), !testing);
    gui_set_class(self->field, "busy", testing);
    gtk_widget_set_sensitive(self->leave, !testing);
    lcdqa_sim_view_set_busy(self->sim, testing);
    lcdqa_delivery_bar_set_testing(self->delivery, testing);
    shell_set_testing(self, testing);
    focus_field(self);
}

static void list_steps(LcdqaRunView *self, const Nest *nest, const Procedure *procedure)
{
    const char *only[] = {self->only_step, NULL};
    lcdqa_steps_reset(self->steps, *only && procedure == nest->job->procedure
                                       ? only
                                       : (const char *const *)procedure->steps);
}

static void show_lot(LcdqaRunView *self, const Nest *nest)
{
    const LotRecord *lot = nest->job->lot;
    g_auto(GStrv) wanted = lot ? standing_wanted(nest->job->standing, lot) : NULL;
    gtk_widget_set_visible(GTK_WIDGET(self->progress), lot != NULL);
    gtk_widget_set_visible(self->wanted_card, wanted && *wanted);
    if (!lot)
        return;
    lcdqa_progress_show(self->progress, lot, nest->job->standing);
    g_autofree char *list = words_list(wanted, MOST_WANTED);
    gtk_label_set_text(self->wanted, list);
    if (*list)
        gui_trace("wanted %s", list);
}

static gboolean show_lot_end(void *data)
{
    LcdqaRunView *self = data;
    self->lot_end_timer = 0;
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->lot_end));
    gui_trace("lot end %s", self->lot_state);
    return G_SOURCE_REMOVE;
}

/* A lot that is decided or held gets its own screen, after the `last` verdict if there is one.
 * Whoever goes on testing it is not shown that again, unless the lot's state changes. */
static void follow_lot(LcdqaRunView *self, const Nest *nest, const RunResult *last)
{
    const char *before = self->lot_state;
    self->lot_state = lot_end_state(nest->job);
    if (!self->lot_state)
        return;
    lcdqa_lot_end_fill(self->lot_end, nest->job, last);
    if (!last)
        show_lot_end(self);
    else if (g_strcmp0(before, self->lot_state) != 0)
        self->lot_end_timer = g_timeout_add(VERDICT_MS, show_lot_end, self);
}

static void end_attempt(LcdqaRunView *self, const Nest *nest)
{
    g_autofree Attempt *attempt = g_steal_pointer(&self->attempt);
    g_free(attempt->serial);
    g_free(attempt->retest);
    g_free(attempt->notice);
    if (attempt->stop_question)
        gtk_window_destroy(attempt->stop_question);
    g_clear_weak_pointer(&attempt->stop_question);
    g_object_unref(attempt->stop);
    self->part = NULL;
    show_banner(self);
    if (attempt->result)
        follow_lot(self, nest, attempt->result);
    g_clear_pointer(&attempt->result, run_result_free);
    show_lot(self, nest);
    show_activity(self);
    gui_trace_heap();
}

static void step_started(int step, const char *name, void *data)
{
    LcdqaRunView *self = data;
    lcdqa_steps_start(self->steps, step, name);
    g_autofree char *title = translation_of(name);
    lcdqa_banner_testing(self->banner, self->attempt->serial, title, step,
                         lcdqa_steps_count(self->steps));
    show_banner(self);
    gui_trace("step %s", name);
}

static void step_stored(int step, const StepResult *result, void *data)
{
    lcdqa_steps_end(LCDQA_RUN_VIEW(data)->steps, step, result);
}

static void waiting(double seconds, void *data)
{
    LCDQA_RUN_VIEW(data)->attempt->is_long |= seconds >= LONG_WAIT_SECONDS;
    lcdqa_banner_wait(LCDQA_RUN_VIEW(data)->banner, seconds);
    show_banner(data);
}

static void temperature_read(const TemperatureReading *reading, void *data)
{
    Attempt *attempt = LCDQA_RUN_VIEW(data)->attempt;
    attempt->is_long = true;
    attempt->celsius = reading->module;
    lcdqa_banner_temperature(LCDQA_RUN_VIEW(data)->banner, reading);
    show_banner(data);
}

/* An answered prompt stays up until the run moves on, so that a series of them does not flicker. */
static void asked(const Question *question, void *data)
{
    LcdqaRunView *self = data;
    int64_t now = g_get_monotonic_time();
    if (question && now - self->attempt->attended_at > AWAY_SECONDS * G_TIME_SPAN_SECOND)
        sound_play(SOUND_COME_BACK);
    self->attempt->attended_at = now;
    if (!question)
        return;
    if (question->notice)
        gui_set_text(&self->attempt->notice, question->text);
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->prompt));
    lcdqa_prompt_show(self->prompt, question, self->part);
    gui_trace("question %s", question->text);
}

static void answered(LcdqaRunView *self, const Answer *answer)
{
    worker_answer(self->worker, answer);
}

static bool test_module(Nest *nest, void *data, GError **error)
{
    LcdqaRunView *self = data;
    Attempt *attempt = self->attempt;
    TestRequest request = {
        .serial = attempt->serial,
        .operator_name = self->operator_name,
        .person = worker_person(self->worker),
        .by_eye = attempt->by_eye,
        .seated = true,
        .cancellable = attempt->stop,
        .listener = worker_listener(self->worker),
    };
    Answer again = {.yes = !attempt->retest};
    if (attempt->retest)
        request.person->ask(request.person,
                            &(Question){ASK_CONFIRM, attempt->retest, .subject = PROMPT_HARMLESS},
                            &again, attempt->stop, error);
    attempt->result = again.yes ? nest_test(nest, &request, error) : NULL;
    if (error_is(*error, ERROR_INPUT))
        attempt->refusal = REFUSED_SCAN;
    return attempt->result != NULL;
}

static void module_tested(const Nest *nest, void *data, const GError *error)
{
    LcdqaRunView *self = data;
    const RunResult *result = self->attempt->result;
    if (result) {
        lcdqa_banner_verdict(self->banner, nest, result, self->attempt->notice);
        lcdqa_steps_show_trouble(self->steps);
        if (!result->reference)
            lcdqa_progress_add(self->progress, result->serial, result->verdict);
        if (result->verdict == VERDICT_PASS || result->verdict == VERDICT_FAIL)
            lcdqa_sim_view_remove(self->sim, result->serial);
        gui_trace("verdict %s %s", verdict_name(result->verdict), result->serial);
    } else if (error && !error_is(error, ERROR_ABORTED)) {
        lcdqa_banner_refusal(self->banner, self->attempt->refusal, self->attempt->serial, error);
        gui_trace("refused %s", error->message);
    } else {
        lcdqa_banner_ready(self->banner, nest);
        gui_trace("ready");
    }
    if (!result || (result->verdict != VERDICT_PASS && result->verdict != VERDICT_FAIL))
        lcdqa_delivery_bar_stop_starting(self->delivery);
    end_attempt(self, nest);
}

/* An answer about the delivery may have decided the lot. */
static void check_answered(LcdqaRunView *self, const Nest *nest)
{
    show_lot(self, nest);
    if (self->attempt)
        return;
    lcdqa_banner_ready(self->banner, nest);
    show_banner(self);
    follow_lot(self, nest, NULL);
}

static bool admit_module(Nest *nest, void *data, GError **error)
{
    Attempt *attempt = LCDQA_RUN_VIEW(data)->attempt;
    g_autofree char *serial = nest_admit(nest, attempt->serial, &attempt->files_changed, error);
    attempt->refusal = error_is(*error, ERROR_BENCH) ? REFUSED_BENCH
                       : nest->job->mistake          ? REFUSED_FILES
                                                     : REFUSED_SCAN;
    if (!serial)
        return false;
    gui_set_text(&attempt->serial, serial);
    attempt->refusal = REFUSED_RUN;
    const Standing *standing = nest->job->standing;
    const ModuleRecord *earlier = standing ? standing_find(standing, serial) : NULL;
    if (earlier && module_is_decided(earlier))
        attempt->retest =
            g_strdup_printf(*earlier->defect_class ? N_("%s has already failed. Test it again?")
                                                   : N_("%s has already passed. Test it again?"),
                            serial);
    return true;
}

static void module_admitted(const Nest *nest, void *data, const GError *error)
{
    LcdqaRunView *self = data;
    if (self->attempt->files_changed)
        shell_toast(self, _("The procedure or the part has changed, and is now in use."));
    const Procedure *procedure = nest_procedure_for(nest, self->attempt->serial);
    list_steps(self, nest, procedure);
    if (error) {
        module_tested(nest, self, error);
        return;
    }
    self->part = procedure->part;
    worker_submit(self->worker, test_module, module_tested, self);
}

void lcdqa_run_view_scan(LcdqaRunView *self, const char *serial)
{
    if (lcdqa_delivery_bar_take_reading(self->delivery, serial))
        return;
    if (self->attempt) {
        if (!g_str_equal(serial, self->attempt->serial))
            shell_toast(self, _("Scan ignored: finish this module first."));
        gui_trace("ignored %s", serial);
        return;
    }
    self->attempt = g_new(Attempt, 1);
    *self->attempt = (Attempt){g_strdup(serial), g_cancellable_new(),
                               .by_eye = self->simulated && !gtk_switch_get_active(self->hands_off),
                               .attended_at = g_get_monotonic_time(), .celsius = NAN};
    lcdqa_banner_testing(self->banner, serial, _("Starting"), 0, 1);
    show_banner(self);
    show_activity(self);
    worker_submit(self->worker, admit_module, module_admitted, self);
}

/* The page knows whether the text is a label, and whether the lot is about to change. */
static void enter(LcdqaRunView *self, const char *text)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "test.scan", "s", text);
}

static void field_entered(LcdqaRunView *self)
{
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->field)));
    if (self->attempt || !*g_strstrip(text))
        return;
    gtk_editable_set_text(GTK_EDITABLE(self->field), "");
    enter(self, text);
}

bool lcdqa_run_view_key(LcdqaRunView *self, unsigned keyval, GdkModifierType state)
{
    focus_field(self);
    bool typing = !self->attempt && *gtk_editable_get_text(GTK_EDITABLE(self->field));
    if (foot_switch_sent(keyval) && !typing)
        keyval = self->attempt ? GDK_KEY_space : GDK_KEY_F4;
    if (keyval == GDK_KEY_F8 && self->lot_state)
        lcdqa_lot_end_print_report(self->lot_end);
    if (keyval == GDK_KEY_F9 && self->lot_state)
        lcdqa_lot_end_print_tag(self->lot_end);
    if (lcdqa_delivery_bar_key(self->delivery, keyval) ||
        lcdqa_prompt_handle_key(self->prompt, keyval, state))
        return true;
    if (lcdqa_prompt_takes_text(self->prompt))
        return false;
    if (keyval == GDK_KEY_Escape && !self->attempt)
        gtk_editable_set_text(GTK_EDITABLE(self->field), "");
    /* One press of Space too many is no start of a serial. */
    return keyval == GDK_KEY_Tab || (keyval == GDK_KEY_space && !typing);
}

bool lcdqa_run_view_is_testing(LcdqaRunView *self)
{
    return self->attempt != NULL;
}

void lcdqa_run_view_stop(LcdqaRunView *self)
{
    if (self->attempt)
        g_cancellable_cancel(self->attempt->stop);
}

bool lcdqa_run_view_ask_to_stop(LcdqaRunView *self, bool closing)
{
    Attempt *attempt = self->attempt;
    if (!attempt || !attempt->is_long || g_cancellable_is_cancelled(attempt->stop)) {
        lcdqa_run_view_stop(self);
        return true;
    }
    if (attempt->stop_question)
        gtk_window_destroy(attempt->stop_question);
    GtkWindow *question = stop_question_ask(GTK_WIDGET(self), attempt->serial, attempt->celsius,
                                            attempt->stop, closing);
    g_set_weak_pointer(&attempt->stop_question, question);
    return false;
}

void lcdqa_run_view_set_hands_off(LcdqaRunView *self, bool hands_off)
{
    gtk_switch_set_active(self->hands_off, hands_off);
}

static void fill_tray(LcdqaRunView *self, const Nest *nest)
{
    const LotRecord *lot = nest->job->lot;
    const char *const trial[] = {"TRIAL1", "TRIAL2", "TRIAL3", NULL};
    lcdqa_sim_view_watch(self->sim, bench_file_handler(nest->session->file));
    lcdqa_sim_view_set_lot(self->sim, nest->job->procedure->part,
                           lot ? (const char *const *)lot->sample : trial, lot ? lot->size : 0);
    const GArray *tested = lot ? nest->job->standing->modules : NULL;
    for (guint i = 0; tested && i < tested->len; i++)
        if (module_is_decided(&g_array_index(tested, ModuleRecord, i)))
            lcdqa_sim_view_remove(self->sim, g_array_index(tested, ModuleRecord, i).serial);
}

void lcdqa_run_view_begin(LcdqaRunView *self, const Nest *nest, const char *operator_name,
                          const char *step)
{
    const BenchFile *bench = nest->session->file;
    const LotRecord *lot = nest->job->lot;
    self->worker = worker_of(self);
    worker_watch(self->worker,
                 (RunWatcher){{step_started, step_stored, waiting, temperature_read, self}, asked});
    gui_set_text(&self->operator_name, operator_name);
    gui_set_text(&self->only_step, step);
    lcdqa_delivery_bar_begin(self->delivery, self->worker, operator_name);
    self->simulated = bench_file_simulated(bench) && bench_file_handler(bench);
    gtk_widget_set_visible(self->sim_card, self->simulated);
    if (self->simulated)
        fill_tray(self, nest);

    if (lot) {
        gui_printf(self->work, _("Lot %s"), lot->name);
        lcdqa_progress_recall(self->progress, nest->job->standing);
    } else {
        gtk_label_set_text(self->work, _("Trial"));
    }
    gui_set_class(self->leave, "trial", !lot);
    gui_printf(self->who, "%s · %s", operator_name, nest->job->procedure->name);
    list_steps(self, nest, nest->job->procedure);
    show_lot(self, nest);
    lcdqa_banner_ready(self->banner, nest);
    show_banner(self);
    show_activity(self);
    gui_trace("ready");
    follow_lot(self, nest, NULL);
}

static void finalize(GObject *object)
{
    g_clear_handle_id(&LCDQA_RUN_VIEW(object)->lot_end_timer, g_source_remove);
    g_free(LCDQA_RUN_VIEW(object)->operator_name);
    g_free(LCDQA_RUN_VIEW(object)->only_step);
    G_OBJECT_CLASS(lcdqa_run_view_parent_class)->finalize(object);
}

static void lcdqa_run_view_class_init(LcdqaRunViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(LCDQA_TYPE_BANNER);
    g_type_ensure(LCDQA_TYPE_DELIVERY_BAR);
    g_type_ensure(LCDQA_TYPE_LOT_END);
    g_type_ensure(LCDQA_TYPE_PROGRESS);
    g_type_ensure(LCDQA_TYPE_PROMPT);
    g_type_ensure(LCDQA_TYPE_SIM_VIEW);
    g_type_ensure(LCDQA_TYPE_STEPS);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/run_view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, sim_card);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, wanted_card);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, wanted);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, leave);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, field);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, hands_off);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, sim);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, steps);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, work);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, who);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, stage);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, banner);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, prompt);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, lot_end);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, progress);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, delivery);
    gtk_widget_class_bind_template_callback(widget, check_answered);
    gtk_widget_class_bind_template_callback(widget, answered);
    gtk_widget_class_bind_template_callback(widget, show_banner);
    gtk_widget_class_bind_template_callback(widget, field_entered);
    gtk_widget_class_bind_template_callback(widget, enter);
}

static void lcdqa_run_view_init(LcdqaRunView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(focus_field), NULL);
}
