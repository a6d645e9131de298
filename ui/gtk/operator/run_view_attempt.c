/* The run view while it tests a module, from the scan to the verdict. */
#include "ui/gtk/operator/run_view_private.h"
#include "ui/gtk/operator/sound.h"
#include "ui/gtk/widgets/shell.h"

enum {
    LONG_WAIT_SECONDS = 60,
    AWAY_SECONDS = 20, /* with nothing to do for so long, the operator may have turned away */
};

static void end_attempt(LcdqaRunView *self, const Nest *nest)
{
    g_autoptr(Attempt) attempt = g_steal_pointer(&self->attempt);
    self->part = NULL;
    self->broken = nest_is_broken(nest);
    run_view_show_banner(self);
    if (attempt->result)
        run_view_follow_lot(self, nest, attempt->result);
    run_view_show_lot(self, nest);
    run_view_show_activity(self);
    self->listener.ended(self->number, attempt, nest, self->listener.data);
    gui_trace_heap();
}

static void step_started(int step, const char *name, void *data)
{
    LcdqaRunView *self = data;
    lcdqa_steps_start(self->steps, step, name);
    g_autofree char *title = translation_of(name);
    lcdqa_banner_testing(self->banner, self->attempt->serial, title, step,
                         lcdqa_steps_count(self->steps));
    run_view_show_banner(self);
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
    run_view_show_banner(data);
}

static void temperature_read(const TemperatureReading *reading, void *data)
{
    Attempt *attempt = LCDQA_RUN_VIEW(data)->attempt;
    attempt->is_long = true;
    attempt->celsius = reading->module;
    lcdqa_banner_temperature(LCDQA_RUN_VIEW(data)->banner, reading);
    run_view_show_banner(data);
}

/* An answered prompt stays up until the run moves on, so that a series of them does not flicker. */
static void asked(const Question *question, void *data)
{
    LcdqaRunView *self = data;
    int64_t now = g_get_monotonic_time();
    if (question && now - self->attempt->attended_at > AWAY_SECONDS * G_TIME_SPAN_SECOND)
        sound_play(SOUND_COME_BACK);
    self->attempt->attended_at = now;
    self->read_at = self->wants_text ? now : self->read_at;
    self->asking = question && !question->notice;
    self->wants_text = self->asking && (question->kind == ASK_NUMBER || question->kind == ASK_TEXT);
    if (!question)
        return;
    if (question->notice)
        gui_set_text(&self->attempt->notice, question->text);
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->prompt));
    lcdqa_prompt_show(self->prompt, question, self->part);
    gui_trace("question %s", question->text);
    run_view_tell(self, RUN_VIEW_ASKED, NULL);
}

static bool test_module(Nest *nest, void *self, GError **error)
{
    return attempt_test(LCDQA_RUN_VIEW(self)->attempt, nest, error);
}

static void module_tested(const Nest *nest, void *data, const GError *error)
{
    LcdqaRunView *self = data;
    const RunResult *result = self->attempt->result;
    if (result) {
        lcdqa_banner_verdict(self->banner, nest, result, self->attempt->notice);
        lcdqa_steps_show_trouble(self->steps);
        run_view_note_result(self, result);
        gui_trace("verdict %s %s", verdict_name(result->verdict), result->serial);
    } else if (error && !error_is(error, ERROR_ABORTED)) {
        lcdqa_banner_refusal(self->banner, self->attempt->refusal, self->attempt->serial, error);
        gui_trace("refused %s", error->message);
    } else {
        lcdqa_banner_ready(self->banner, nest);
        gui_trace("ready");
    }
    if (!result || (result->verdict != VERDICT_PASS && result->verdict != VERDICT_FAIL))
        lcdqa_delivery_bar_start_when_seated(self->delivery, false);
    end_attempt(self, nest);
}

static bool admit_module(Nest *nest, void *self, GError **error)
{
    return attempt_admit(LCDQA_RUN_VIEW(self)->attempt, nest, error);
}

static void module_admitted(const Nest *nest, void *data, const GError *error)
{
    LcdqaRunView *self = data;
    if (self->attempt->files_changed)
        shell_toast(self, _("The procedure or the part has changed, and is now in use."));
    if (!error)
        gui_set_text(&self->attempt->serial, self->attempt->admitted);
    const Procedure *procedure = nest_procedure_for(nest, self->attempt->serial);
    run_view_list_steps(self, nest, procedure);
    if (error) {
        module_tested(nest, self, error);
        return;
    }
    self->part = procedure->part;
    gtk_editable_set_text(GTK_EDITABLE(self->field), self->attempt->serial);
    run_view_tell(self, RUN_VIEW_LOT_CHANGED, nest);
    worker_submit(self->worker, test_module, module_tested, self);
}

void lcdqa_run_view_test(LcdqaRunView *self, const char *serial)
{
    self->attempt = g_new(Attempt, 1);
    *self->attempt = (Attempt){
        .worker = self->worker,
        .serial = g_strdup(serial ? serial : lcdqa_delivery_bar_next_serial(self->delivery)),
        .operator_name = g_strdup(self->operator_name),
        .numbered = !serial,
        .by_eye = self->has_simulated_operator && !gtk_switch_get_active(self->hands_off),
        .stop = g_cancellable_new(),
        .attended_at = g_get_monotonic_time(),
        .celsius = NAN,
    };
    lcdqa_banner_testing(self->banner, self->attempt->serial, _("Starting"), 0, 1);
    run_view_show_banner(self);
    run_view_show_activity(self);
    worker_watch(self->worker,
                 (RunWatcher){{step_started, step_stored, waiting, temperature_read, self}, asked});
    worker_submit(self->worker, admit_module, module_admitted, self);
}
