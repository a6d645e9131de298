#include "base/paths.h"
#include "ui/gtk/setup/pages.h"

static void demo_ended(GObject *demo, GAsyncResult *result, void *data)
{
    g_autoptr(GtkWidget) button = data;
    g_autoptr(GError) error = NULL;
    gtk_widget_set_sensitive(button, TRUE);
    if (!g_subprocess_wait_check_finish(G_SUBPROCESS(demo), result, &error) &&
        gtk_widget_get_mapped(button))
        gui_alert(button, _("The Demo Cannot Run"), error);
    gui_trace("demo ended");
}

/* The demo is another program with records of its own, so nothing simulated gets among the site's.
 */
static void start_demo(GtkWidget *button)
{
    g_autofree char *program = paths_program("lcdqa-demo");
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) demo = g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, &error, program, NULL);
    if (!demo) {
        gui_alert(button, _("The Demo Cannot Run"), error);
        return;
    }
    gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_root(button)), NULL);
    gtk_widget_set_sensitive(button, FALSE);
    g_subprocess_wait_check_async(demo, NULL, demo_ended, g_object_ref(button));
}

static GtkWidget *add_choice(GtkBox *row, const char *title, const char *text)
{
    GtkBox *card = gui_add_box(row, GTK_ORIENTATION_VERTICAL, "card choice roomy");
    GtkWidget *button = gtk_button_new_with_mnemonic(title);
    gui_set_class(button, "large", true);
    gtk_box_append(card, button);
    g_object_set(gui_add_label(card, text, ""), "width-chars", 32, "max-width-chars", 32, NULL);
    return button;
}

GtkWidget *welcome_page_new(void)
{
    GtkWidget *page = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "halign",
                                   GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, "css-classes",
                                   (const char *[]){"browse", NULL}, NULL);
    GtkBox *column = gui_add_box(page, GTK_ORIENTATION_VERTICAL, "inset roomy");
    gui_add_label(column, _("Welcome to lcdqa"), "title-1");
    gui_add_label(column, _("This station has no bench yet. How would you like to begin?"), "");
    GtkBox *row = gui_add_box(column, GTK_ORIENTATION_HORIZONTAL, "roomy");
    GtkWidget *demo = add_choice(row, _("Try the _Demo"),
                                 _("Test a simulated lot in a window of its own. It needs no "
                                   "hardware, and adds nothing to your records."));
    g_signal_connect(demo, "clicked", G_CALLBACK(start_demo), NULL);
    GtkWidget *setup = add_choice(row, _("_Set Up a Bench"),
                                  _("Connect your own bench, step by step. An Arduino Mega and a "
                                    "few wires are enough to begin."));
    gui_set_class(setup, "suggested-action", true);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(setup), "window.page::setup");
    gui_add_label(column, _("Lots and Quality need no bench. F1 shows the manual."), "dim-label");
    return page;
}
