/* The run view between modules: its widgets, its keys and its lot. */
#include "station/session/seating.h"
#include "ui/gtk/operator/foot_switch.h"
#include "ui/gtk/operator/run_view_private.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/words.h"

enum {
    MOST_WANTED = 200,
    /* The last verdict is shown for this long before the lot's own screen. */
    VERDICT_MS = 4000,
    SECOND_READING_SECONDS = 2,
    TYPING_PAUSE_SECONDS = 4,
};

G_DEFINE_FINAL_TYPE(LcdqaRunView, lcdqa_run_view, GTK_TYPE_BOX)

static void focus_field(LcdqaRunView *self)
{
    if (!lcdqa_prompt_takes_text(self->prompt) && gtk_widget_get_mapped(self->field))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->field));
}

void run_view_show_banner(LcdqaRunView *self)
{
    g_clear_handle_id(&self->lot_end_timer, g_source_remove);
    lcdqa_prompt_clear(self->prompt);
    gtk_stack_set_visible_child(self->stage, GTK_WIDGET(self->banner));
}

/* Below a row of nests, a question needs the room that the lot's progress takes. */
static void place_progress(LcdqaRunView *self)
{
    bool prompting = gtk_stack_get_visible_child(self->stage) == GTK_WIDGET(self->prompt);
    gtk_widget_set_visible(GTK_WIDGET(self->progress),
                           *self->lot.text && !(prompting && self->one_of_several));
}

void run_view_tell(LcdqaRunView *self, RunViewEvent event, const Nest *nest)
{
    self->listener.changed(self->number, event, nest, self->listener.data);
}

void run_view_show_activity(LcdqaRunView *self)
{
    bool testing = self->attempt != NULL;
    gtk_editable_set_text(GTK_EDITABLE(self->field), testing ? self->attempt->serial : "");
    gtk_editable_set_editable(GTK_EDITABLE(self->field), !testing);
    gui_set_class(self->field, "busy", testing);
    gtk_widget_set_sensitive(self->leave, !testing || self->one_of_several);
    gtk_widget_set_visible(self->stop_alone, testing && self->one_of_several);
    lcdqa_sim_view_set_busy(self->sim, testing);
    lcdqa_delivery_bar_set_testing(self->delivery, testing);
    focus_field(self);
}

void run_view_list_steps(LcdqaRunView *self, const Nest *nest, const Procedure *procedure)
{
    const char *only[] = {self->only_step, NULL};
    lcdqa_steps_reset(self->steps, *only && procedure == nest->job->procedure
                                       ? only
                                       : (const char *const *)procedure->steps);
}

void run_view_show_lot(LcdqaRunView *self, const Nest *nest)
{
    const LotRecord *lot = nest->job->lot;
    g_auto(GStrv) wanted = lot ? standing_wanted(nest->job->standing, lot) : NULL;
    place_progress(self);

    /* Below a row of nests there is no room for both, and the banner names the first few. */
    bool has_room = !self->one_of_several || !self->has_simulated_operator;
    gtk_widget_set_visible(self->wanted_card, wanted && *wanted && has_room);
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

void run_view_follow_lot(LcdqaRunView *self, const Nest *nest, const RunResult *last)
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

static void answered(LcdqaRunView *self, const Answer *answer)
{
    worker_answer(self->worker, answer);
}

void run_view_note_result(LcdqaRunView *self, const RunResult *result)
{
    if (!result->reference)
        lcdqa_progress_add(self->progress, result->serial, result->verdict);
    if (result->verdict == VERDICT_PASS || result->verdict == VERDICT_FAIL)
        lcdqa_sim_view_remove(self->sim, result->serial);
}

/* An answer about the delivery may have decided the lot. */
static void check_answered(LcdqaRunView *self, const Nest *nest)
{
    run_view_show_lot(self, nest);
    run_view_tell(self, RUN_VIEW_LOT_CHANGED, nest);
    if (self->attempt)
        return;
    lcdqa_banner_ready(self->banner, nest);
    run_view_show_banner(self);
    run_view_follow_lot(self, nest, NULL);
}

/* A verdict stays as it is, but "Ready" names the modules that are still wanted. */
static void lot_refreshed(LcdqaRunView *self, const Nest *nest)
{
    if (self->attempt || !self->has_work)
        return;
    if (lcdqa_banner_summary(self->banner).mark == MARK_SCAN)
        lcdqa_banner_ready(self->banner, nest);
    if (!lot_end_state(nest->job))
        run_view_show_banner(self);
    if (g_strcmp0(self->lot_state, lot_end_state(nest->job)) != 0)
        run_view_follow_lot(self, nest, NULL);
}

void lcdqa_run_view_follow(LcdqaRunView *self, const Nest *other, const Attempt *attempt)
{
    const LotRecord *lot = other->job->lot;
    if (!self->has_work || !lot || !g_str_equal(lot->uuid.text, self->lot.text))
        return;
    run_view_show_lot(self, other);
    if (attempt && attempt->result)
        run_view_note_result(self, attempt->result);
    else if (attempt && attempt->admitted)
        lcdqa_sim_view_remove(self->sim, attempt->admitted);
    lcdqa_delivery_bar_refresh(self->delivery);
}

bool lcdqa_run_view_take_reading(LcdqaRunView *self, const char *text)
{
    return lcdqa_delivery_bar_take_reading(self->delivery, text);
}

/* The page knows whether the text is a label, and whether the lot is about to change. NULL stands
 * for the next module without a serial. */
static void enter(LcdqaRunView *self, const char *text)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "test.enter", "(ims)", self->number, text);
}

static void next_picked(LcdqaRunView *self)
{
    enter(self, NULL);
}

static void seat_read(LcdqaRunView *self)
{
    run_view_tell(self, RUN_VIEW_SEAT_READ, NULL);
}

static void seat_switched(LcdqaRunView *self)
{
    run_view_tell(self, RUN_VIEW_SEAT_SWITCHED, NULL);
}

static bool has_typed_text(LcdqaRunView *self)
{
    return !self->attempt && *gtk_editable_get_text(GTK_EDITABLE(self->field));
}

static void field_changed(LcdqaRunView *self)
{
    self->typed_at = g_get_monotonic_time();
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
    bool typing = has_typed_text(self);

    /* Among several nests it starts no module: a question may come just as it is pressed. */
    if (foot_switch_sent(keyval) && !typing)
        keyval = self->attempt || self->one_of_several ? GDK_KEY_space : GDK_KEY_F4;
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
    /* An extra press of Space must not start a serial. */
    return keyval == GDK_KEY_Tab || (keyval == GDK_KEY_space && !typing);
}

RunViewState lcdqa_run_view_state(LcdqaRunView *self)
{
    int64_t now = g_get_monotonic_time();
    return (RunViewState){
        .work = self->has_work ? gtk_label_get_text(self->work) : NULL,
        .lot_end = self->has_work && self->lot_state ? lcdqa_lot_end_title(self->lot_end) : NULL,
        .attempt = self->attempt,
        .banner = lcdqa_banner_summary(self->banner),
        .asking = self->asking,
        .wants_text = self->wants_text,
        .just_read =
            self->read_at && now - self->read_at < SECOND_READING_SECONDS * G_TIME_SPAN_SECOND,
        .typing = has_typed_text(self) &&
                  now - self->typed_at < TYPING_PAUSE_SECONDS * G_TIME_SPAN_SECOND,
        .broken = self->broken,
        .seated = lcdqa_delivery_bar_is_seated(self->delivery),
        .starts_when_seated = lcdqa_delivery_bar_starts_when_seated(self->delivery),
    };
}

void lcdqa_run_view_set_guarded(LcdqaRunView *self, bool guarded)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->prompt), !guarded);
    gtk_widget_set_can_target(GTK_WIDGET(self->stage), !guarded);
    gtk_widget_set_can_target(GTK_WIDGET(self->delivery), !guarded);
    gtk_widget_set_can_target(self->sim_card, !guarded);
    focus_field(self);
}

void lcdqa_run_view_start_when_seated(LcdqaRunView *self, bool starts)
{
    lcdqa_delivery_bar_start_when_seated(self->delivery, starts);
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

void lcdqa_run_view_set_operator(LcdqaRunView *self, const char *name)
{
    gui_set_text(&self->operator_name, name);
    lcdqa_delivery_bar_set_operator(self->delivery, name);
    gui_printf(self->who, "%s · %s", name, self->procedure_name ?: "");
}

static void come_into_view(LcdqaRunView *self)
{
    if (self->has_work)
        shell_name_bench(self, self->bench_name, self->simulated);
    focus_field(self);
}

void lcdqa_run_view_begin(LcdqaRunView *self, const Nest *nest)
{
    const BenchFile *bench = nest->session->file;
    const LotRecord *lot = nest->job->lot;
    self->has_work = true;
    self->one_of_several = nest->group != NULL;
    self->broken = false;
    self->lot = lot ? lot->uuid : (Uuid){0};
    gui_set_text(&self->only_step, nest->job->only_step);
    gui_set_text(&self->procedure_name, nest->job->procedure->name);
    gui_set_text(&self->bench_name, bench_file_name(bench));
    lcdqa_delivery_bar_begin(self->delivery, self->worker, gtk_widget_get_parent(GTK_WIDGET(self)),
                             self->one_of_several && seating_is_sensed(nest->session));
    self->simulated = bench_file_simulated(bench);
    self->has_simulated_operator = self->simulated && bench_file_handler(bench);
    gtk_widget_set_visible(self->sim_card, self->has_simulated_operator);
    if (self->has_simulated_operator)
        fill_tray(self, nest);

    if (lot) {
        gui_printf(self->work, _("Lot %s"), lot->name);
        lcdqa_progress_recall(self->progress, nest->job->standing);
    } else {
        gtk_label_set_text(self->work, _("Trial"));
    }
    gui_set_class(self->leave, "trial", !lot);
    gui_printf(self->nest_name, _("Nest %d"), self->number);
    gtk_widget_set_visible(GTK_WIDGET(self->nest_name), self->one_of_several);
    run_view_list_steps(self, nest, nest->job->procedure);
    run_view_show_lot(self, nest);
    lcdqa_banner_ready(self->banner, nest);
    run_view_show_banner(self);
    run_view_show_activity(self);
    run_view_follow_lot(self, nest, NULL);
}

static bool retire(Nest *nest, G_GNUC_UNUSED void *data, G_GNUC_UNUSED GError **error)
{
    nest_retire(nest);
    return true;
}

void lcdqa_run_view_end(LcdqaRunView *self, const GError *cause)
{
    if (self->has_work)
        worker_submit(self->worker, retire, NULL, NULL);
    self->has_work = false;
    lcdqa_delivery_bar_begin(self->delivery, NULL, GTK_WIDGET(self), false);
    lcdqa_banner_no_work(self->banner, cause);
    run_view_show_banner(self);
}

LcdqaRunView *lcdqa_run_view_new(Worker *worker, int number, bool hands_off,
                                 RunViewListener listener)
{
    LcdqaRunView *self = g_object_new(LCDQA_TYPE_RUN_VIEW, NULL);
    self->worker = worker;
    self->number = number;
    self->listener = listener;
    gtk_switch_set_active(self->hands_off, hands_off);
    return self;
}

static void finalize(GObject *object)
{
    LcdqaRunView *self = LCDQA_RUN_VIEW(object);
    g_clear_handle_id(&self->lot_end_timer, g_source_remove);
    g_free(self->operator_name);
    g_free(self->only_step);
    g_free(self->procedure_name);
    g_free(self->bench_name);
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
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, nest_name);
    gtk_widget_class_bind_template_child(widget, LcdqaRunView, stop_alone);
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
    gtk_widget_class_bind_template_callback(widget, run_view_show_banner);
    gtk_widget_class_bind_template_callback(widget, field_entered);
    gtk_widget_class_bind_template_callback(widget, field_changed);
    gtk_widget_class_bind_template_callback(widget, enter);
    gtk_widget_class_bind_template_callback(widget, next_picked);
    gtk_widget_class_bind_template_callback(widget, lot_refreshed);
    gtk_widget_class_bind_template_callback(widget, seat_read);
    gtk_widget_class_bind_template_callback(widget, seat_switched);
    gtk_widget_class_bind_template_callback(widget, place_progress);
}

static void lcdqa_run_view_init(LcdqaRunView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(come_into_view), NULL);
}
