#include "base/files.h"
#include "ui/gtk/operator/nest_choice.h"
#include "ui/gtk/panes/sections.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/setup/manual_view.h"
#include "ui/gtk/setup/pages.h"
#include "ui/gtk/setup/steps.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/places.h"

struct _LcdqaSetup {
    AdwBin parent;
    LcdqaSections *steps;
    GtkLabel *status;
    LcdqaNestChoice *choice;
    int nest;                           /* that is chosen */
    BenchDraft *drafts[MOST_NESTS + 1]; /* by number; NULL until that nest is chosen */
    BenchDraft *draft;                  /* of the chosen nest */
    GStrv known_benches;                /* or NULL */
    const SetupWork *work;              /* that is under way, or NULL */
    void *data;
};

G_DEFINE_FINAL_TYPE(LcdqaSetup, lcdqa_setup, ADW_TYPE_BIN)

static guint changed_signal;

BenchDraft *lcdqa_setup_draft(LcdqaSetup *self)
{
    return self->draft;
}

BenchDraft *lcdqa_setup_first_draft(LcdqaSetup *self)
{
    return self->drafts[1];
}

const char *lcdqa_setup_known_bench(LcdqaSetup *self)
{
    bool known = self->known_benches && self->nest <= (int)g_strv_length(self->known_benches);
    return known ? self->known_benches[self->nest - 1] : NULL;
}

void *setup_new_state(GtkBox *box, size_t size)
{
    void *state = g_malloc0(size);
    g_object_set_data_full(G_OBJECT(box), "lcdqa-step", state, g_free);
    return state;
}

/* The first thing that the draft still needs, in the words of the steps; or NULL. */
static const char *next_task(const BenchDraft *draft)
{
    g_autofree char *port = bench_draft_get(draft, "controller", "port");
    if (!port)
        return _("Choose the controller’s port next.");
    if (bench_draft_is_starter(draft))
        return NULL;
    return !bench_draft_has(draft, "supply")     ? _("Add the power supply next.")
           : !bench_draft_has(draft, "meter")    ? _("Add the meter next.")
           : !bench_draft_has(draft, "analyser") ? _("Add the logic analyser next.")
                                                 : NULL;
}

static void show_status(LcdqaSetup *self)
{
    const BenchDraft *draft = self->draft;
    g_autofree char *problem = draft->problem ? gui_sentence(draft->problem) : NULL;
    if (!problem)
        gui_printf(self->status, _("Saved in %s"), draft->path);
    else if (draft->text->len == 0)
        gui_show_text(self->status, _("Nothing is saved yet."));
    else if (draft->unsaved)
        gui_printf(self->status, _("Not saved yet: %s"), next_task(draft) ?: problem);
    else
        gui_printf(self->status, _("The bench file has a mistake: %s"), problem);
    gui_set_class(self->status, "notice", problem && draft->text->len > 0);
    gui_trace("setup %s", draft->problem ?: "saved");
}

static bool run_work(Nest *nest, void *data, GError **error)
{
    LcdqaSetup *self = data;
    return self->work->task(nest, self->data, error);
}

static void work_ended(const Nest *nest, void *data, const GError *error)
{
    LcdqaSetup *self = data;
    const SetupWork *work = g_steal_pointer(&self->work);
    g_signal_emit(self, changed_signal, 0);
    work->done(nest, self->data, error);
    if (!self->work)
        show_status(self);
}

bool lcdqa_setup_is_busy(LcdqaSetup *self)
{
    if (self->work)
        shell_toast(self, _(self->work->doing));
    return self->work != NULL;
}

void lcdqa_setup_run(LcdqaSetup *self, const SetupWork *work, void *data)
{
    if (lcdqa_setup_is_busy(self))
        return;
    if (work->needs_bench && self->draft->problem) {
        g_autoptr(GError) error = NULL;
        fail(&error, ERROR_INPUT, "%s", _("Complete the earlier steps first."));
        work->done(NULL, data, error);
        return;
    }
    self->work = work;
    self->data = data;
    gui_show_text(self->status, _(work->doing));
    (work->needs_bench ? worker_submit : worker_submit_closed)(worker_of(self), run_work,
                                                               work_ended, self);
}

void lcdqa_setup_ask(LcdqaSetup *self, const ActionForm *form, const char *heading,
                     const char *subject)
{
    if (!lcdqa_setup_is_busy(self))
        form_present(GTK_WIDGET(self), form, (FormTarget){heading, subject, NULL, self->draft});
}

static bool read_file(G_GNUC_UNUSED Nest *nest, void *data, GError **error)
{
    return bench_draft_reload(LCDQA_SETUP(data)->draft, error);
}

static void file_read(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    if (error)
        gui_alert(data, _("The Bench File Cannot Be Read"), error);
}

static void reload(LcdqaSetup *self)
{
    static const SetupWork WORK = {N_("Reading the bench file…"), false, read_file, file_read};
    if (!self->work)
        lcdqa_setup_run(self, &WORK, self);
}

void lcdqa_setup_turn_to_nest(LcdqaSetup *self, int nest)
{
    NestWorkers *nests = nest_workers_of(self);
    if (!self->work) {
        nest_workers_reload(nests, NULL); /* the test page tells of a mistake */
        self->nest = nest = MIN(nest, nests->count);
        const char *path = nests->paths[nest - 1];
        if (self->drafts[nest] && !g_str_equal(self->drafts[nest]->path, path))
            g_clear_pointer(&self->drafts[nest], bench_draft_free);
        if (!self->drafts[nest])
            self->drafts[nest] = bench_draft_new(path, places()->folders);
        self->draft = self->drafts[nest];
        self->draft->nest = nest > 1 ? nest : 0;
        worker_share(nests->workers[nest], GTK_WIDGET(self));
        gui_trace("set-up of nest %d of %d", nest, nests->count);
    }
    lcdqa_nest_choice_show(self->choice, nests->count, NEST_BIT(self->nest), ~0U);
    reload(self);
}

static void nest_chosen(LcdqaSetup *self)
{
    lcdqa_setup_is_busy(self); /* it says why the choice will be undone */
    lcdqa_setup_turn_to_nest(self, lcdqa_nest_choice_first(self->choice));
}

static void come_into_view(LcdqaSetup *self)
{
    lcdqa_setup_turn_to_nest(self, self->nest);
}

static void form_done(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                      G_GNUC_UNUSED GVariant *parameter)
{
    reload(LCDQA_SETUP(widget));
}

static void go_back(LcdqaSetup *self)
{
    lcdqa_sections_move(self->steps, -1);
}

static void start_testing(LcdqaSetup *self)
{
    if (lcdqa_setup_is_busy(self))
        return;
    if (self->draft->problem)
        shell_toast(self, _("Complete the earlier steps first."));
    else
        gtk_widget_activate_action(GTK_WIDGET(self), "window.page", "s", "test");
}

static void go_on(LcdqaSetup *self)
{
    if (!lcdqa_sections_move(self->steps, 1))
        start_testing(self);
}

static void fill_camera(GtkBox *box)
{
    gtk_box_append(box, manual_view_new(true));
}

static void fill_finish(LcdqaSetup *self, GtkBox *box)
{
    gui_add_label(box,
                  _("On the Test page, give your name, open a lot and test its modules. To change "
                    "any of this later, choose Setup in the menu. F1 shows the manual."),
                  "");
    gui_set_class(
        buttons_append(buttons_add(box), _("_Start Testing"), G_CALLBACK(start_testing), self),
        "large", true);
}

static void fill_footer(LcdqaSetup *self, GtkBox *footer)
{
    gui_set_class(footer, "inset", true);
    self->status = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "wrap", TRUE,
                                "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 2, "ellipsize",
                                PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gui_set_class(self->status, "small", true);
    gtk_box_append(footer, GTK_WIDGET(self->status));
    GtkWidget *back = gtk_button_new_with_mnemonic(_("_Back"));
    GtkWidget *next = gtk_button_new_with_mnemonic(_("_Next"));
    gui_set_class(next, "suggested-action", true);
    g_signal_connect_swapped(back, "clicked", G_CALLBACK(go_back), self);
    g_signal_connect_swapped(next, "clicked", G_CALLBACK(go_on), self);
    gtk_box_append(footer, back);
    gtk_box_append(footer, next);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(LCDQA_SETUP(widget)->steps));
}

static void finalize(GObject *object)
{
    LcdqaSetup *self = LCDQA_SETUP(object);
    for (int i = 1; i <= MOST_NESTS; i++)
        g_clear_pointer(&self->drafts[i], bench_draft_free);
    g_strfreev(self->known_benches);
    G_OBJECT_CLASS(lcdqa_setup_parent_class)->finalize(object);
}

static void lcdqa_setup_class_init(LcdqaSetupClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
    changed_signal = g_signal_new("changed", LCDQA_TYPE_SETUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "form.done", NULL, form_done);
}

static void lcdqa_setup_init(LcdqaSetup *self)
{
    const char *known = g_getenv("LCDQA_BENCH");
    if (known && *known && !files_are_same(known, places()->bench))
        self->known_benches = nest_group_paths(known, NULL);
    self->nest = 1;
    self->draft = self->drafts[1] = bench_draft_new(places()->bench, places()->folders);
    self->steps = g_object_new(LCDQA_TYPE_SECTIONS, NULL);
    self->choice = lcdqa_nest_choice_new(false);
    gui_set_class(self->choice, "inset", true);
    g_signal_connect_swapped(self->choice, "changed", G_CALLBACK(nest_chosen), self);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(self->choice));
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(self->steps));
    adw_bin_set_child(ADW_BIN(self), column);
    setup_fill_bench(self, lcdqa_sections_add(self->steps, N_("Bench")));
    setup_fill_controller(self, lcdqa_sections_add(self->steps, N_("Fixture Controller")));
    setup_fill_instruments(self, lcdqa_sections_add(self->steps, N_("Instruments")));
    fill_camera(lcdqa_sections_add(self->steps, N_("Aim the Camera")));
    setup_fill_self_test(self, lcdqa_sections_add(self->steps, N_("Self-Test")));
    lcdqa_sections_add_topic(self->steps, &USERS_TOPIC);
    lcdqa_sections_add_topic(self->steps, &APPROVALS_TOPIC);
    lcdqa_sections_add_topic(self->steps, &POLICY_TOPIC);
    fill_finish(self, lcdqa_sections_add(self->steps, N_("Finish")));
    fill_footer(self, lcdqa_sections_footer(self->steps));
    g_signal_connect_after(self, "map", G_CALLBACK(come_into_view), NULL);
}

GtkWidget *setup_page_new(void)
{
    return g_object_new(LCDQA_TYPE_SETUP, NULL);
}
