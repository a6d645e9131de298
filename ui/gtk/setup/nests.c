/* The buttons that add a nest and remove one. */
#include "ui/gtk/operator/nest_workers.h"
#include "ui/gtk/setup/steps.h"

typedef struct {
    LcdqaSetup *setup;
    GtkWidget *add, *remove;
    bool adds; /* what the work that is under way does */
} NestButtons;

static bool change_list(G_GNUC_UNUSED Nest *nest, void *data, GError **error)
{
    const NestButtons *buttons = data;
    BenchDraft *first = lcdqa_setup_first_draft(buttons->setup);
    return (buttons->adds ? bench_draft_add_nest : bench_draft_remove_nest)(first, error);
}

static void list_changed(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    const NestButtons *buttons = data;
    if (error)
        gui_alert(buttons->setup, _("The Bench File Cannot Be Saved"), error);
    else
        lcdqa_setup_turn_to_nest(buttons->setup, buttons->adds ? MOST_NESTS : 1);
}

static void clicked(NestButtons *buttons, GtkWidget *button)
{
    static const SetupWork WORK = {N_("Saving…"), false, change_list, list_changed};
    if (lcdqa_setup_is_busy(buttons->setup))
        return;
    buttons->adds = button == buttons->add;
    lcdqa_setup_run(buttons->setup, &WORK, buttons);
}

static void show_buttons(NestButtons *buttons)
{
    int count = nest_workers_of(buttons->setup)->count;
    gtk_widget_set_visible(gtk_widget_get_parent(buttons->add), count < MOST_NESTS);
    gtk_widget_set_visible(gtk_widget_get_parent(buttons->remove), count > 1);
}

void setup_add_nest_buttons(LcdqaSetup *setup, GtkBox *step)
{
    GtkBox *box = gui_add_box(step, GTK_ORIENTATION_VERTICAL, "");
    NestButtons *buttons = setup_new_state(box, sizeof *buttons);
    GtkFlowBox *row = buttons_add(box);
    buttons->setup = setup;
    buttons->add = buttons_append(row, _("_Add a Nest"), G_CALLBACK(clicked), buttons);
    buttons->remove = buttons_append(row, _("Remove the _Last Nest"), G_CALLBACK(clicked), buttons);
    g_signal_connect_swapped(setup, "changed", G_CALLBACK(show_buttons), buttons);
}
