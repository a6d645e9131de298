#include "ui/gtk/widgets/shell.h"

void shell_toast(gpointer widget, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    gtk_widget_activate_action(widget, "window.toast", "s", valid);
    gui_trace("toast %s", valid);
}

/* The part and the procedure are file names, which need not be UTF-8. */
void shell_start_trial(gpointer widget, const char *part, const char *procedure, const char *step)
{
    gtk_widget_activate_action(widget, "window.trial", "(^ay^ayms)", part, procedure, step);
}

void shell_name_bench(gpointer widget, const char *name, bool simulated)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    gtk_widget_activate_action(widget, "window.bench", "(sb)", valid, simulated);
}

void shell_set_testing(gpointer widget, bool testing)
{
    gtk_widget_activate_action(widget, "window.testing", "b", testing);
}
