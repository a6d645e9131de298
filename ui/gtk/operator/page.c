#include "ui/gtk/operator/page.h"

#include "station/lot/label.h"
#include "station/lot/tag_code.h"
#include "ui/gtk/operator/run_view.h"
#include "ui/gtk/operator/start.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/places.h"

static char *first_operator, *first_lot;
static gboolean hands_off;

const GOptionEntry TEST_PAGE_OPTIONS[] = {
    {"operator", 0, 0, G_OPTION_ARG_STRING, &first_operator, N_("Who is testing"), N_("NAME")},
    {"lot", 0, 0, G_OPTION_ARG_STRING, &first_lot, N_("Resume this lot (needs --operator)"),
     N_("LOT")},
    {"auto", 0, 0, G_OPTION_ARG_NONE, &hands_off,
     N_("On a simulated bench, let the simulated operator judge"), NULL},
    {0},
};

struct _LcdqaTestPage {
    AdwBin parent;
    Worker *worker;
    GtkStack *views;
    LcdqaStart *start;
    LcdqaRunView *run;
    bool lent;     /* another page has used the bench */
    bool changing; /* the station is taking other work than the run view shows */
};

G_DEFINE_FINAL_TYPE(LcdqaTestPage, lcdqa_test_page, ADW_TYPE_BIN)

/* A lot, or else a trial. */
typedef struct {
    LcdqaTestPage *self;
    char *lot, *part, *procedure, *step;
} Work;

static bool at_start(LcdqaTestPage *self)
{
    return gtk_stack_get_visible_child(self->views) == GTK_WIDGET(self->start);
}

static bool is_free(LcdqaTestPage *self)
{
    bool testing = lcdqa_run_view_is_testing(self->run);
    if (testing)
        shell_toast(self, _("Finish or stop the module that is being tested first."));
    return !testing && !self->changing;
}

static void show_start(LcdqaTestPage *self)
{
    if (at_start(self) || !is_free(self))
        return;
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->start));
    lcdqa_start_refresh(self->start);
    lcdqa_start_focus(self->start);
}

static bool take_work(Nest *nest, void *data, GError **error)
{
    const Work *work = data;
    return work->lot ? nest_take_lot(nest, work->lot, error)
                     : nest_take_trial(nest, work->part, work->procedure, work->step, error);
}

static void work_taken(const Nest *nest, void *data, const GError *error)
{
    g_autofree Work *work = data;
    LcdqaTestPage *self = work->self;
    self->changing = false;
    if (error && work->lot) {
        lcdqa_lot_form_complain(lcdqa_start_form(self->start), error);
    } else if (error) {
        gui_alert(self, _("The Trial Cannot Start"), error);
    } else {
        const char *name = lcdqa_start_operator(self->start);
        lcdqa_start_settle_language(self->start);
        gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->run));
        if (!work->lot)
            gtk_widget_activate_action(GTK_WIDGET(self), "window.page", "s", "test");
        lcdqa_run_view_begin(self->run, nest, *name ? name : g_get_user_name(), work->step);
    }
    g_free(work->lot);
    g_free(work->part);
    g_free(work->procedure);
    g_free(work->step);
}

static void change_work(LcdqaTestPage *self, const char *lot, const char *part,
                        const char *procedure, const char *step)
{
    if (!is_free(self))
        return;
    self->changing = true;
    Work work = {self, g_strdup(lot), g_strdup(part), g_strdup(procedure), g_strdup(step)};
    worker_submit(self->worker, take_work, work_taken, g_memdup2(&work, sizeof work));
}

static void take_lot(LcdqaTestPage *self, const char *name)
{
    if (*lcdqa_start_operator(self->start)) {
        change_work(self, name, NULL, NULL, NULL);
    } else {
        shell_toast(self, _("Say who is testing first."));
        lcdqa_start_focus(self->start);
    }
}

void lcdqa_test_page_start_trial(LcdqaTestPage *self, const char *part, const char *procedure,
                                 const char *step)
{
    change_work(self, NULL, part, procedure, step);
}

bool lcdqa_test_page_scan(LcdqaTestPage *self, const char *text)
{
    if (self->changing)
        return true;
    bool testing = lcdqa_run_view_is_testing(self->run);
    if (!testing && label_looks_like(text)) {
        show_start(self);
        lcdqa_lot_form_take_label(lcdqa_start_form(self->start), text);
    } else if (!testing && tag_kind(text) == TAG_LOT) {
        show_start(self);
        take_lot(self, text);
    } else if (at_start(self)) {
        return false;
    } else {
        lcdqa_run_view_scan(self->run, text);
    }
    return true;
}

bool lcdqa_test_page_key(LcdqaTestPage *self, unsigned keyval, GdkModifierType state)
{
    if (at_start(self))
        return false;
    if (keyval == GDK_KEY_F2)
        show_start(self);
    return lcdqa_run_view_key(self->run, keyval, state);
}

bool lcdqa_test_page_lend(LcdqaTestPage *self)
{
    if (!is_free(self))
        return false;
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->start));
    self->lent = true;
    return true;
}

static void take_back(LcdqaTestPage *self)
{
    if (self->lent && at_start(self)) {
        lcdqa_start_refresh(self->start);
        lcdqa_start_focus(self->start);
    }
    self->lent = false;
}

bool lcdqa_test_page_stop(LcdqaTestPage *self, bool closing)
{
    return lcdqa_run_view_ask_to_stop(self->run, closing);
}

void lcdqa_test_page_finish(LcdqaTestPage *self)
{
    lcdqa_run_view_stop(self->run);
    worker_finish(self->worker);
}

static void act(GtkWidget *widget, const char *action, GVariant *text)
{
    LcdqaTestPage *self = LCDQA_TEST_PAGE(widget);
    if (g_str_equal(action, "test.start"))
        show_start(self);
    else if (g_str_equal(action, "test.lot"))
        take_lot(self, g_variant_get_string(text, NULL));
    else
        lcdqa_test_page_scan(self, g_variant_get_string(text, NULL));
}

/* Once the page is in its window. */
static void begin(LcdqaTestPage *self)
{
    g_signal_handlers_disconnect_by_func(self, begin, NULL);
    self->lent = false;
    g_signal_connect_after(self, "map", G_CALLBACK(take_back), NULL);
    lcdqa_start_set_operator(self->start, first_operator ? first_operator : "");
    lcdqa_start_refresh(self->start);
    lcdqa_start_focus(self->start);
    if (first_lot)
        take_lot(self, first_lot);
}

static void lcdqa_test_page_class_init(LcdqaTestPageClass *class)
{
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "test.start", NULL, act);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "test.lot", "s", act);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "test.scan", "s", act);
}

static void lcdqa_test_page_init(LcdqaTestPage *self)
{
    self->worker = worker_new(places()->bench, GTK_WIDGET(self));
    self->views = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
    self->start = g_object_new(LCDQA_TYPE_START, NULL);
    self->run = g_object_new(LCDQA_TYPE_RUN_VIEW, NULL);
    lcdqa_run_view_set_hands_off(self->run, hands_off);
    gtk_stack_add_child(self->views, GTK_WIDGET(self->start));
    gtk_stack_add_child(self->views, GTK_WIDGET(self->run));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->views));
    g_signal_connect_after(self, "map", G_CALLBACK(begin), NULL);
}
