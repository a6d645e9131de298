#include "ui/gtk/operator/stop_question.h"

/* Outside these, in °C, a module should not be held in the bare hand. */
#define HOT 43
#define COLD 5

static void trace_answer(G_GNUC_UNUSED GtkWindow *dialog, const char *response)
{
    gui_trace("stop answer %s", response);
}

static void agreed(StopQuestion *question)
{
    for (guint i = 0; question->stops && i < question->stops->len; i++)
        g_cancellable_cancel(question->stops->pdata[i]);
}

/* The temperatures are NAN if none is known. */
static void warn(GString *body, double coldest, double hottest)
{
    if (hottest >= HOT)
        g_string_append_printf(
            g_string_append(body, "\n\n"),
            _("The module is hot: %.0f °C. Let it cool in the chamber before you touch it."),
            hottest);
    if (coldest <= COLD)
        g_string_append_printf(
            g_string_append(body, "\n\n"),
            _("The module is cold: %.0f °C. Let it warm up in the chamber, or it will get wet."),
            coldest);
}

static void present(StopQuestion *question, GtkWindow *window, char *body, bool closing)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, _("Stop the Test?"), body));
    gtk_window_set_title(GTK_WINDOW(dialog), _("Stop the Test?"));
    adw_message_dialog_add_responses(dialog, "keep", _("_Keep Testing"), "stop",
                                     closing ? _("_Stop and Close") : _("_Stop"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "stop", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "keep");
    adw_message_dialog_set_close_response(dialog, "keep");
    g_signal_connect(dialog, "response", G_CALLBACK(trace_answer), NULL);
    g_signal_connect_swapped(dialog, "response::stop", G_CALLBACK(agreed), question);
    if (closing)
        g_signal_connect_object(dialog, "response::stop", G_CALLBACK(gtk_window_close), window,
                                G_CONNECT_SWAPPED);
    g_set_weak_pointer(&question->dialog, GTK_WINDOW(dialog));
    gtk_window_present(GTK_WINDOW(dialog));
    gui_trace("stop question %s", g_strdelimit(body, "\n", ' '));
}

bool stop_question_ask(StopQuestion *question, GtkWidget *widget, const Attempt *const *attempts,
                       int count, bool closing)
{
    g_autoptr(GPtrArray) stops = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GString) body = g_string_new(NULL);
    double coldest = NAN, hottest = NAN;
    for (int i = 0; i < count; i++) {
        const Attempt *it = attempts[i];
        if (!it->is_long || g_cancellable_is_cancelled(it->stop)) {
            g_cancellable_cancel(it->stop);
            continue;
        }
        g_string_append_printf(g_string_append(body, stops->len > 0 ? "\n" : ""),
                               _("The test of %s is not finished. It will get no verdict."),
                               it->serial);
        g_ptr_array_add(stops, g_object_ref(it->stop));
        coldest = fmin(coldest, it->celsius);
        hottest = fmax(hottest, it->celsius);
    }
    if (stops->len == 0)
        return true;
    warn(body, coldest, hottest);
    stop_question_clear(question);
    question->stops = g_steal_pointer(&stops);
    present(question, GTK_WINDOW(gtk_widget_get_root(widget)), body->str, closing);
    return false;
}

void stop_question_show(StopQuestion *question, GtkWidget *widget, const char *body,
                        GCancellable *stop, bool closing)
{
    stop_question_clear(question);
    question->stops = g_ptr_array_new_with_free_func(g_object_unref);
    g_ptr_array_add(question->stops, g_object_ref(stop));
    g_autofree char *text = g_strdup(body);
    present(question, GTK_WINDOW(gtk_widget_get_root(widget)), text, closing);
}

void stop_question_forget(StopQuestion *question, const Attempt *attempt)
{
    if (question->stops && g_ptr_array_remove(question->stops, attempt->stop) &&
        question->stops->len == 0)
        stop_question_clear(question);
}

void stop_question_clear(StopQuestion *question)
{
    if (question->dialog)
        gtk_window_destroy(question->dialog);
    g_clear_weak_pointer(&question->dialog);
    g_clear_pointer(&question->stops, g_ptr_array_unref);
}
