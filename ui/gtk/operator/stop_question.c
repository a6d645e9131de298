#include "ui/gtk/operator/stop_question.h"

/* Outside these, in °C, a module should not be held in the bare hand. */
#define HOT 43
#define COLD 5

static void trace_answer(G_GNUC_UNUSED GtkWindow *dialog, const char *response)
{
    gui_trace("stop answer %s", response);
}

GtkWindow *stop_question_ask(GtkWidget *widget, const char *serial, double celsius,
                             GCancellable *stop, bool closing)
{
    g_autoptr(GString) body = g_string_new(NULL);
    g_string_printf(body, _("The test of %s is not finished. It will get no verdict."), serial);
    if (celsius >= HOT)
        g_string_append_printf(
            g_string_append(body, "\n\n"),
            _("The module is hot: %.0f °C. Let it cool in the chamber before you touch it."),
            celsius);
    else if (celsius <= COLD)
        g_string_append_printf(
            g_string_append(body, "\n\n"),
            _("The module is cold: %.0f °C. Let it warm up in the chamber, or it will get wet."),
            celsius);

    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Stop the Test?"), body->str));
    gtk_window_set_title(GTK_WINDOW(dialog), _("Stop the Test?"));
    adw_message_dialog_add_responses(dialog, "keep", _("_Keep Testing"), "stop",
                                     closing ? _("_Stop and Close") : _("_Stop"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "stop", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "keep");
    adw_message_dialog_set_close_response(dialog, "keep");
    g_signal_connect(dialog, "response", G_CALLBACK(trace_answer), NULL);
    g_signal_connect_object(dialog, "response::stop", G_CALLBACK(g_cancellable_cancel), stop,
                            G_CONNECT_SWAPPED);
    if (closing)
        g_signal_connect_object(dialog, "response::stop", G_CALLBACK(gtk_window_close), window,
                                G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
    gui_trace("stop question %s", g_strdelimit(body->str, "\n", ' '));
    return GTK_WINDOW(dialog);
}
