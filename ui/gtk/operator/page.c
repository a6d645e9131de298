#include "ui/gtk/operator/page.h"

#include "station/lot/label.h"
#include "station/lot/tag_code.h"
#include "ui/gtk/operator/nest_board.h"
#include "ui/gtk/operator/nest_choice.h"
#include "ui/gtk/operator/start.h"
#include "ui/gtk/widgets/shell.h"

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
    NestWorkers *nests;
    GtkStack *views;
    LcdqaStart *start;
    LcdqaNestBoard *board;

    /* In the start, if there are several nests. */
    GtkWidget *nest_bar, *back, *stop;
    LcdqaNestChoice *choice;

    bool knows_nests; /* no other page has used the benches since their list was read */
    bool changing;    /* nests are taking other work than their views show */
};

G_DEFINE_FINAL_TYPE(LcdqaTestPage, lcdqa_test_page, ADW_TYPE_BIN)

/* A lot, or else a trial, on its way to the nests. */
typedef struct {
    LcdqaTestPage *self;
    char *lot, *part, *procedure, *step;
    unsigned waiting, taken;        /* sets of NEST_BIT() */
    GError *errors[MOST_NESTS + 1]; /* by number, of the nests that could not take it */
} Work;

typedef struct {
    Work *work;
    int nest;
} WorkForNest;

static int first_of(unsigned nests)
{
    return MAX(g_bit_nth_lsf(nests, 0), 0);
}

static bool at_start(LcdqaTestPage *self)
{
    return gtk_stack_get_visible_child(self->views) != GTK_WIDGET(self->board);
}

static unsigned free_nests(LcdqaTestPage *self)
{
    unsigned all = NEST_BIT(self->nests->count + 1) - NEST_BIT(1);
    return all & ~lcdqa_nest_board_testing(self->board);
}

/* Says why not, unless `free`. */
static bool may_change(LcdqaTestPage *self, bool free)
{
    if (!free)
        shell_toast(self, _("Finish or stop the module that is being tested first."));
    return free && !self->changing;
}

/* The start reads the records through a nest that is to take the lot. */
static void choice_changed(LcdqaTestPage *self)
{
    int nest = lcdqa_nest_choice_first(self->choice);
    if (nest)
        worker_share(self->nests->workers[nest], GTK_WIDGET(self->start));
}

static void offer_nests(LcdqaTestPage *self, unsigned chosen)
{
    lcdqa_nest_choice_show(self->choice, self->nests->count, chosen, free_nests(self));
    gtk_widget_set_visible(self->nest_bar, self->nests->count > 1);
    gtk_widget_set_visible(self->back, lcdqa_nest_board_at_work(self->board) != 0);
    bool asking = lcdqa_nest_board_is_asking(self->board);
    gtk_button_set_label(GTK_BUTTON(self->back), asking ? _("A nest asks (F2)") : _("Back (F2)"));
    gui_set_class(self->back, "suggested-action", asking);
    gtk_widget_set_visible(self->stop, lcdqa_nest_board_testing(self->board) != 0);
    choice_changed(self);
}

static void board_changed(LcdqaTestPage *self)
{
    offer_nests(self, lcdqa_nest_choice_set(self->choice));
}

/* At least one nest is free. Those of `nests` that are free are chosen, or else all that are. */
static void open_start(LcdqaTestPage *self, unsigned nests)
{
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->start));
    offer_nests(self, nests & free_nests(self) ? nests : free_nests(self));
    lcdqa_start_refresh(self->start, free_nests(self));
    lcdqa_start_focus(self->start);
}

/* False if the start cannot be shown now. */
static bool show_start(LcdqaTestPage *self)
{
    if (!at_start(self) && may_change(self, free_nests(self) != 0))
        open_start(self, lcdqa_nest_board_alike(self->board));
    return at_start(self);
}

/* Setup may have added a nest, or removed one. */
static void find_nests(LcdqaTestPage *self)
{
    if (self->knows_nests)
        return;
    self->knows_nests = true;
    g_autoptr(GError) error = NULL;
    if (!nest_workers_reload(self->nests, &error))
        gui_alert(self, _("The Bench File Cannot Be Read"), error);
    lcdqa_nest_board_reset(self->board);
    open_start(self, 0);
}

static void lot_wanted(LcdqaTestPage *self, int nest)
{
    if (!self->changing)
        open_start(self, NEST_BIT(nest));
}

static void go_back(LcdqaTestPage *self)
{
    if (!self->changing && gtk_widget_is_visible(self->back))
        gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->board));
}

static void work_free(Work *work)
{
    for (int i = 1; i <= MOST_NESTS; i++)
        g_clear_error(&work->errors[i]);
    g_free(work->lot);
    g_free(work->part);
    g_free(work->procedure);
    g_free(work->step);
    g_free(work);
}

/* If only some nests could take the work, those go on and the others say why they cannot. */
static void begin_work(LcdqaTestPage *self, const Work *work)
{
    const char *name = lcdqa_start_operator(self->start);
    lcdqa_start_settle_language(self->start);
    for (int i = 1; i <= MOST_NESTS; i++)
        if (work->errors[i])
            lcdqa_run_view_end(lcdqa_nest_board_view(self->board, i), work->errors[i]);
    lcdqa_nest_board_begin(self->board, first_of(work->taken), *name ? name : g_get_user_name());
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->board));
    if (!work->lot)
        gtk_widget_activate_action(GTK_WIDGET(self), "window.page", "s", "test");
}

static void refuse_work(LcdqaTestPage *self, const Work *work)
{
    int nest = 1;
    while (!work->errors[nest])
        nest++;
    if (work->lot)
        lcdqa_lot_form_complain(lcdqa_start_form(self->start), work->errors[nest]);
    else
        gui_alert(self, _("The Trial Cannot Start"), work->errors[nest]);
}

static bool take_work(Nest *nest, void *data, GError **error)
{
    const Work *work = ((WorkForNest *)data)->work;
    return work->lot ? nest_take_lot(nest, work->lot, error)
                     : nest_take_trial(nest, work->part, work->procedure, work->step, error);
}

static void work_taken(const Nest *nest, void *data, const GError *error)
{
    g_autofree WorkForNest *it = data;
    Work *work = it->work;
    LcdqaTestPage *self = work->self;
    work->waiting &= ~NEST_BIT(it->nest);
    work->taken |= error ? 0 : NEST_BIT(it->nest);
    work->errors[it->nest] = error ? g_error_copy(error) : NULL;
    self->changing = work->waiting != 0;
    if (work->taken && !work->waiting)
        gui_trace("ready");
    if (!error)
        lcdqa_run_view_begin(lcdqa_nest_board_view(self->board, it->nest), nest);
    if (work->waiting)
        return;
    (work->taken ? begin_work : refuse_work)(self, work);
    work_free(work);
}

/* Takes the texts of `wanted`. */
static void change_work(LcdqaTestPage *self, unsigned nests, Work wanted)
{
    Work *work = g_memdup2(&wanted, sizeof wanted);
    work->waiting = nests;
    self->changing = true;
    for (int i = 1; i <= self->nests->count; i++)
        if (nests & NEST_BIT(i))
            worker_submit(self->nests->workers[i], take_work, work_taken,
                          g_memdup2(&(WorkForNest){work, i}, sizeof(WorkForNest)));
}

static void take_lot(LcdqaTestPage *self, const char *name)
{
    unsigned nests = lcdqa_nest_choice_set(self->choice) & free_nests(self);
    if (!*lcdqa_start_operator(self->start)) {
        shell_toast(self, _("Say who is testing first."));
        lcdqa_start_focus(self->start);
    } else if (!nests && free_nests(self)) {
        shell_toast(self, _("Choose the nests for this lot first."));
    } else if (may_change(self, nests != 0)) {
        change_work(self, nests, (Work){self, .lot = g_strdup(name)});
    }
}

void lcdqa_test_page_start_trial(LcdqaTestPage *self, const char *part, const char *procedure,
                                 const char *step)
{
    find_nests(self);
    unsigned free = free_nests(self), alike = free & lcdqa_nest_board_alike(self->board);
    if (may_change(self, free != 0))
        change_work(self, NEST_BIT(first_of(alike ? alike : free)),
                    (Work){self, .part = g_strdup(part), .procedure = g_strdup(procedure),
                           .step = g_strdup(step)});
}

/* As lcdqa_test_page_scan(). `nest` and `text` are as for lcdqa_nest_board_test(). */
static bool take_text(LcdqaTestPage *self, int nest, const char *text)
{
    if (self->changing)
        return true;
    bool may_name_lot = text && free_nests(self);
    if (may_name_lot && label_looks_like(text)) {
        if (show_start(self))
            lcdqa_lot_form_take_label(lcdqa_start_form(self->start), text);
    } else if (may_name_lot && tag_kind(text) == TAG_LOT) {
        if (show_start(self))
            take_lot(self, text);
    } else if (at_start(self)) {
        return false;
    } else {
        lcdqa_nest_board_test(self->board, nest, text);
    }
    return true;
}

bool lcdqa_test_page_scan(LcdqaTestPage *self, const char *text)
{
    return take_text(self, 0, text);
}

bool lcdqa_test_page_expects_scan(LcdqaTestPage *self)
{
    return !at_start(self) && lcdqa_nest_board_expects_scan(self->board);
}

bool lcdqa_test_page_key(LcdqaTestPage *self, unsigned keyval, GdkModifierType state)
{
    if (at_start(self)) {
        if (keyval == GDK_KEY_F2)
            go_back(self);
        return false;
    }
    if (keyval == GDK_KEY_F2)
        show_start(self);
    return lcdqa_nest_board_key(self->board, keyval, state);
}

bool lcdqa_test_page_lend(LcdqaTestPage *self)
{
    if (!may_change(self, lcdqa_nest_board_testing(self->board) == 0))
        return false;
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->start));
    lcdqa_nest_board_reset(self->board);
    self->knows_nests = false;
    return true;
}

void lcdqa_test_page_share_nests(LcdqaTestPage *self, GtkWidget *widget)
{
    nest_workers_share(self->nests, widget);
}

bool lcdqa_test_page_stop(LcdqaTestPage *self, bool closing)
{
    return lcdqa_nest_board_ask_to_stop(self->board, closing);
}

void lcdqa_test_page_finish(LcdqaTestPage *self)
{
    lcdqa_nest_board_finish(self->board);
    nest_workers_finish(self->nests);
}

static void act(GtkWidget *widget, const char *action, GVariant *argument)
{
    LcdqaTestPage *self = LCDQA_TEST_PAGE(widget);
    int nest = 0;
    const char *text = NULL;
    if (g_str_equal(action, "test.start")) {
        show_start(self);
    } else if (g_str_equal(action, "test.lot")) {
        take_lot(self, g_variant_get_string(argument, NULL));
    } else {
        g_variant_get(argument, "(im&s)", &nest, &text);
        take_text(self, nest, text);
    }
}

/* This runs when the page has been added to its window. */
static void begin(LcdqaTestPage *self)
{
    g_signal_handlers_disconnect_by_func(self, begin, NULL);
    g_signal_connect_after(self, "map", G_CALLBACK(find_nests), NULL);
    lcdqa_start_set_operator(self->start, first_operator ? first_operator : "");
    find_nests(self);
    if (first_lot)
        take_lot(self, first_lot);
}

static void lcdqa_test_page_class_init(LcdqaTestPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_install_action(widget, "test.start", NULL, act);
    gtk_widget_class_install_action(widget, "test.lot", "s", act);
    gtk_widget_class_install_action(widget, "test.enter", "(ims)", act);
    g_type_ensure(LCDQA_TYPE_START);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaTestPage, views);
    gtk_widget_class_bind_template_child(widget, LcdqaTestPage, start);
    gtk_widget_class_bind_template_child(widget, LcdqaTestPage, nest_bar);
    gtk_widget_class_bind_template_child(widget, LcdqaTestPage, back);
    gtk_widget_class_bind_template_child(widget, LcdqaTestPage, stop);
    gtk_widget_class_bind_template_callback(widget, go_back);
}

static void lcdqa_test_page_init(LcdqaTestPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->nests = nest_workers_new(GTK_WIDGET(self));
    self->board = lcdqa_nest_board_new(self->nests, hands_off);
    g_signal_connect_swapped(self->board, "changed", G_CALLBACK(board_changed), self);
    g_signal_connect_swapped(self->board, "lot-wanted", G_CALLBACK(lot_wanted), self);
    gtk_stack_add_child(self->views, GTK_WIDGET(self->board));

    self->choice = lcdqa_nest_choice_new(true);
    lcdqa_start_add_above_lots(self->start, self->nest_bar);
    g_signal_connect_swapped(self->choice, "changed", G_CALLBACK(choice_changed), self);
    gtk_box_insert_child_after(GTK_BOX(self->nest_bar), GTK_WIDGET(self->choice),
                               gtk_widget_get_first_child(self->nest_bar));
    g_signal_connect_after(self, "map", G_CALLBACK(begin), NULL);
}
