#include "ui/gtk/operator/delivery_bar.h"

#include "station/lot/receipt_readings.h"
#include "station/session/seating.h"
#include "ui/gtk/widgets/shell.h"

enum {
    SEAT_POLL_MS = 200,
    READING_TIME_MS = 400, /* a key that is held must not answer the next check too */
};

struct _LcdqaDeliveryBar {
    GtkBox parent;
    GtkWidget *check_row, *next_row, *no;
    GtkLabel *question, *position;
    GtkCheckButton *by_seat;

    Worker *worker;
    char *operator_name;
    char *check, *serial;       /* the one that is asked, and the next module's; or NULL */
    Readings *readings;         /* of that check so far, if it takes any */
    char *asking;               /* the question, without the prompt for a reading */
    int64_t keyed_at, shown_at; /* of the latest press, and when the bar last came or changed */
    bool testing, confirming;
    int tasks; /* that the worker has yet to finish */

    GtkWidget *screen;
    bool always_reads_seat;
    bool seat_is_readable; /* the bench has a switch, and the last reading did not fail */
    bool seated;
    bool setting_by_seat; /* it is not the operator who is setting `by_seat` */
    guint seat_timer;
};

G_DEFINE_FINAL_TYPE(LcdqaDeliveryBar, lcdqa_delivery_bar, GTK_TYPE_BOX)

/* One task for the worker: an answer to store, if any, and the lot as it then is. */
typedef struct {
    LcdqaDeliveryBar *self;
    char *check, *user;
    bool passed;
    Readings *given; /* in place of `passed`; or NULL */
    bool refreshes;  /* another nest has changed the lot */
    bool starts;     /* a module that is found seated is to be tested */

    Receipt *receipt;
    Readings *wanted; /* by the first open check; or NULL */
    NextModule *next;
    bool seated;
} DeliveryTask;

static void delivery_task_free(DeliveryTask *task)
{
    task->self->tasks--;
    g_free(task->check);
    g_free(task->user);
    g_clear_pointer(&task->given, readings_free);
    g_clear_pointer(&task->wanted, readings_free);
    g_clear_pointer(&task->receipt, receipt_free);
    g_clear_pointer(&task->next, next_module_free);
    g_free(task);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DeliveryTask, delivery_task_free)

static void submit(WorkerTask job, WorkerDone done, DeliveryTask task)
{
    task.self->tasks++;
    worker_submit(task.self->worker, job, done, g_memdup2(&task, sizeof task));
}

static const ReceiptEntry *first_open(const Receipt *receipt)
{
    for (guint i = 0; receipt && i < receipt->checks->len; i++)
        if (g_str_equal(g_array_index(receipt->checks, ReceiptEntry, i).value, CHECK_OPEN))
            return &g_array_index(receipt->checks, ReceiptEntry, i);
    return NULL;
}

static bool store_answer(Job *job, const DeliveryTask *task, GError **error)
{
    if (task->given)
        return readings_answer(task->given, job->db, job->lot, task->user, error);
    const char *note = task->passed ? readings_note_for_yes(job->part, task->check) : NULL;
    return receipt_answer(job->db, job->lot, task->check, task->passed, note, task->user, error);
}

static bool read_lot(Nest *nest, void *data, GError **error)
{
    DeliveryTask *task = data;
    Job *job = nest->job;
    if (!job->lot)
        return true;
    if (task->check && !store_answer(job, task, error))
        return false;
    if ((task->check || task->refreshes) && !job_refresh(job, NULL, error))
        return false;
    task->next = nest_next_module(nest, NULL); /* none with a serial list */
    task->receipt = receipt_read(job->db, job->lot, error);
    const ReceiptEntry *asked = first_open(task->receipt);
    task->wanted = asked ? readings_new(job->part, asked->name, job->lot->size) : NULL;
    return task->receipt != NULL;
}

static void set_confirming(LcdqaDeliveryBar *self, bool confirming)
{
    self->confirming = confirming;
    gtk_button_set_label(GTK_BUTTON(self->no),
                         confirming ? _("Reject the lot (F6)") : _("No (F6)"));
    gui_set_class(self->no, "destructive-action", confirming);
}

static void show_question(LcdqaDeliveryBar *self)
{
    g_autofree char *prompt = self->readings ? readings_prompt(self->readings) : NULL;
    g_autofree char *sentence = prompt ? gui_sentence(prompt) : NULL;
    gui_printf(self->question, "%s%s%s", self->asking, sentence ? " " : "",
               sentence ? sentence : "");
}

/* The readings so far are kept while modules are tested between them. */
static void show_check(LcdqaDeliveryBar *self, DeliveryTask *task)
{
    const Receipt *receipt = task->receipt;
    const ReceiptEntry *asked = first_open(receipt);
    if (!asked || g_strcmp0(self->check, asked->name) != 0) {
        g_clear_pointer(&self->readings, readings_free);
        self->readings = g_steal_pointer(&task->wanted);
    }
    gui_set_text(&self->check, asked ? asked->name : NULL);
    gtk_widget_set_visible(self->check_row, asked != NULL);
    set_confirming(self, false);
    if (asked) {
        g_autofree char *question = translation_of(asked->text);
        g_free(self->asking);
        self->asking = g_strdup_printf(_("Check the delivery (%d left): %s"),
                                       receipt_count_checks(receipt, CHECK_OPEN), question);
        show_question(self);
    }
    gui_trace("check %s", asked ? asked->name : "none");
}

static void show_next(LcdqaDeliveryBar *self, const NextModule *next)
{
    gui_set_text(&self->serial, next ? next->serial : NULL);
    gtk_widget_set_visible(self->next_row, next && (next->offered || next->position));
    g_autofree char *position = translation_of(next ? next->position : NULL);
    if (position)
        gui_printf(self->position, _("Take the next module from %s."), position);
    else if (next)
        gui_printf(self->position, _("A module without a serial becomes %s."), next->serial);
}

static void show_if_idle(LcdqaDeliveryBar *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self),
                           !self->testing && (gtk_widget_get_visible(self->check_row) ||
                                              gtk_widget_get_visible(self->next_row)));
}

static void lot_read(const Nest *nest, void *data, const GError *error)
{
    g_autoptr(DeliveryTask) task = data;
    LcdqaDeliveryBar *self = task->self;
    if (error) {
        g_autofree char *text = gui_sentence(error->message);
        shell_toast(self, text);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->by_seat), seating_is_sensed(nest->session));
    show_next(self, task->next);

    /* Another nest's work must not disturb a check that is being answered here. */
    const ReceiptEntry *asked = first_open(task->receipt);
    if (!task->refreshes ||
        (self->check && g_strcmp0(self->check, asked ? asked->name : NULL) != 0)) {
        show_check(self, task);
        self->shown_at = g_get_monotonic_time();
        self->seat_is_readable = seating_is_sensed(nest->session);
    }
    show_if_idle(self);
    if (task->check || task->refreshes)
        g_signal_emit_by_name(self, task->check ? "answered" : "refreshed", nest);
}

static bool is_idle(LcdqaDeliveryBar *self)
{
    return self->worker && !self->testing && self->tasks == 0;
}

static void answer(LcdqaDeliveryBar *self, bool passed)
{
    bool measuring = self->readings && readings_are_begun(self->readings);
    if (!self->check || self->testing || (passed && measuring))
        return;
    if (!passed && !self->confirming) {
        set_confirming(self, true);
        return;
    }
    submit(read_lot, lot_read,
           (DeliveryTask){self, g_steal_pointer(&self->check), g_strdup(self->operator_name),
                          .passed = passed});
}

bool lcdqa_delivery_bar_take_reading(LcdqaDeliveryBar *self, const char *text)
{
    if (self->testing || !self->check || !self->readings || !readings_claim(self->readings, text))
        return false;
    g_autoptr(GError) refusal = NULL;
    if (!readings_take(self->readings, text, true, &refusal)) {
        g_autofree char *sentence = gui_sentence(refusal->message);
        shell_toast(self, sentence);
    } else if (readings_are_whole(self->readings)) {
        submit(read_lot, lot_read,
               (DeliveryTask){self, g_steal_pointer(&self->check), g_strdup(self->operator_name),
                              .given = g_steal_pointer(&self->readings)});
    } else {
        show_question(self);
    }
    gui_trace("reading %s", text);
    return true;
}

/* False for a press that comes too soon after the last one, or after `since`. That press starts the
 * wait again. The bar appears where a question's Yes button was, so every touch counts from then.
 */
static bool is_considered(LcdqaDeliveryBar *self, int64_t since)
{
    int64_t now = g_get_monotonic_time();
    bool considered = now - MAX(self->keyed_at, since) >= READING_TIME_MS * G_TIME_SPAN_MILLISECOND;
    self->keyed_at = now;
    if (!considered)
        shell_toast(self, _("Too fast. Read the question, then press once."));
    return considered;
}

static void answer_yes(LcdqaDeliveryBar *self)
{
    if (is_considered(self, self->shown_at))
        answer(self, true);
}

static void answer_no(LcdqaDeliveryBar *self)
{
    if (is_considered(self, self->shown_at))
        answer(self, false);
}

static void take_next(LcdqaDeliveryBar *self)
{
    if (self->worker && self->serial && !self->testing)
        g_signal_emit_by_name(self, "picked");
}

static void next_clicked(LcdqaDeliveryBar *self)
{
    if (is_considered(self, self->shown_at))
        take_next(self);
}

static bool read_seat(Nest *nest, void *data, GError **error)
{
    DeliveryTask *task = data;
    return (task->starts ? seating_poll : seating_read)(nest->session, &task->seated, error);
}

static bool starts_by_seat(LcdqaDeliveryBar *self)
{
    return gtk_check_button_get_active(self->by_seat) && gtk_widget_get_visible(self->next_row);
}

static void seat_read(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    g_autoptr(DeliveryTask) task = data;
    LcdqaDeliveryBar *self = task->self;
    self->seated = task->seated && !error && !self->testing;
    self->seat_is_readable &= !error;
    g_signal_emit_by_name(self, "seat-read");
    if (error) {
        lcdqa_delivery_bar_start_when_seated(self, false);
        g_autofree char *text = gui_sentence(error->message);
        shell_toast(self, text);
    } else if (self->seated && task->starts && starts_by_seat(self) &&
               gtk_widget_get_mapped(self->screen)) {
        take_next(self);
    }
}

static gboolean poll_seat(void *data)
{
    LcdqaDeliveryBar *self = data;
    bool starts = starts_by_seat(self);
    if (is_idle(self) && self->seat_is_readable && (starts || self->always_reads_seat) &&
        gtk_widget_get_mapped(self->screen))
        submit(read_seat, seat_read,
               (DeliveryTask){self, .starts = starts, .seated = self->seated});
    return G_SOURCE_CONTINUE;
}

static void set_seat_timer(LcdqaDeliveryBar *self)
{
    g_clear_handle_id(&self->seat_timer, g_source_remove);
    if (self->always_reads_seat || gtk_check_button_get_active(self->by_seat))
        self->seat_timer = g_timeout_add(SEAT_POLL_MS, poll_seat, self);
}

static void by_seat_toggled(LcdqaDeliveryBar *self)
{
    set_seat_timer(self);
    if (gtk_check_button_get_active(self->by_seat))
        self->seat_is_readable = gtk_widget_get_visible(GTK_WIDGET(self->by_seat));
    if (!self->setting_by_seat)
        g_signal_emit_by_name(self, "seat-switched");
}

bool lcdqa_delivery_bar_starts_when_seated(LcdqaDeliveryBar *self)
{
    return gtk_check_button_get_active(self->by_seat);
}

void lcdqa_delivery_bar_start_when_seated(LcdqaDeliveryBar *self, bool starts)
{
    self->setting_by_seat = true;
    gtk_check_button_set_active(self->by_seat, starts);
    self->setting_by_seat = false;
}

bool lcdqa_delivery_bar_is_seated(LcdqaDeliveryBar *self)
{
    return self->seated;
}

const char *lcdqa_delivery_bar_next_serial(LcdqaDeliveryBar *self)
{
    return self->serial;
}

void lcdqa_delivery_bar_begin(LcdqaDeliveryBar *self, Worker *worker, GtkWidget *screen,
                              bool always_reads_seat)
{
    self->worker = worker;
    self->screen = screen;
    self->always_reads_seat = always_reads_seat;
    self->seat_is_readable = self->seated = false;
    g_clear_pointer(&self->check, g_free);
    g_clear_pointer(&self->serial, g_free);
    lcdqa_delivery_bar_start_when_seated(self, false);
    set_seat_timer(self);
}

void lcdqa_delivery_bar_set_operator(LcdqaDeliveryBar *self, const char *name)
{
    gui_set_text(&self->operator_name, name);
}

void lcdqa_delivery_bar_set_testing(LcdqaDeliveryBar *self, bool testing)
{
    self->testing = testing;
    self->seated = false;
    if (testing)
        show_if_idle(self);
    else
        submit(read_lot, lot_read, (DeliveryTask){.self = self});
}

void lcdqa_delivery_bar_refresh(LcdqaDeliveryBar *self)
{
    if (self->worker && !self->testing)
        submit(read_lot, lot_read, (DeliveryTask){self, .refreshes = true});
}

bool lcdqa_delivery_bar_key(LcdqaDeliveryBar *self, unsigned keyval)
{
    if (keyval < GDK_KEY_F4 || keyval > GDK_KEY_F7)
        return false;
    bool answers = keyval == GDK_KEY_F5 || keyval == GDK_KEY_F6;
    if (!is_considered(self, answers ? self->shown_at : 0))
        return true;
    if (keyval == GDK_KEY_F4)
        take_next(self);
    else if (answers)
        answer(self, keyval == GDK_KEY_F5);
    else
        gtk_check_button_set_active(self->by_seat, !gtk_check_button_get_active(self->by_seat));
    return true;
}

static void dispose(GObject *object)
{
    LcdqaDeliveryBar *self = LCDQA_DELIVERY_BAR(object);
    g_clear_handle_id(&self->seat_timer, g_source_remove);
    g_clear_pointer(&self->operator_name, g_free);
    g_clear_pointer(&self->readings, readings_free);
    g_clear_pointer(&self->asking, g_free);
    g_clear_pointer(&self->check, g_free);
    g_clear_pointer(&self->serial, g_free);
    G_OBJECT_CLASS(lcdqa_delivery_bar_parent_class)->dispose(object);
}

static void lcdqa_delivery_bar_class_init(LcdqaDeliveryBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    static const struct {
        const char *name;
        bool has_nest;
    } SIGNALS[] = {{"picked", false},
                   {"answered", true},
                   {"refreshed", true},
                   {"seat-read", false},
                   {"seat-switched", false}};
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNALS); i++)
        g_signal_new(SIGNALS[i].name, LCDQA_TYPE_DELIVERY_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                     NULL, G_TYPE_NONE, SIGNALS[i].has_nest ? 1 : 0, G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/delivery_bar.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaDeliveryBar, check_row);
    gtk_widget_class_bind_template_child(widget, LcdqaDeliveryBar, next_row);
    gtk_widget_class_bind_template_child(widget, LcdqaDeliveryBar, no);
    gtk_widget_class_bind_template_child(widget, LcdqaDeliveryBar, question);
    gtk_widget_class_bind_template_child(widget, LcdqaDeliveryBar, position);
    gtk_widget_class_bind_template_child(widget, LcdqaDeliveryBar, by_seat);
    gtk_widget_class_bind_template_callback(widget, answer_yes);
    gtk_widget_class_bind_template_callback(widget, answer_no);
    gtk_widget_class_bind_template_callback(widget, next_clicked);
    gtk_widget_class_bind_template_callback(widget, by_seat_toggled);
}

static void lcdqa_delivery_bar_init(LcdqaDeliveryBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
