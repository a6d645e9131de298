/* lcdqa-gui: reads the options and shows the window until it is closed. */
#include "ui/gtk/operator/foot_switch.h"
#include "ui/gtk/operator/page.h"
#include "ui/gtk/operator/sound.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/window.h"
#include "ui/places.h"

#include <glib-unix.h>
#include <locale.h>
#include <stdio.h>

/* A signal cannot answer a question, so it ends even a soak. */
static gboolean close_window(void *window)
{
    gtk_widget_set_visible(window, FALSE);
    return G_SOURCE_CONTINUE;
}

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, "C.UTF-8"); /* for the arguments */
    signal(SIGPIPE, SIG_IGN);
    g_autoptr(GError) error = NULL;
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, "The screen of the LCD test station.");
    g_option_context_add_main_entries(context, PLACES_OPTIONS, NULL);
    g_option_context_add_main_entries(context, TEST_PAGE_OPTIONS, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, FOOT_SWITCH_OPTIONS, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, SOUND_OPTIONS, GETTEXT_PACKAGE);
    if (!g_option_context_parse(context, &argc, &argv, &error) || argc > 1) {
        fprintf(stderr, "lcdqa-gui: %s\n", error ? error->message : "see lcdqa-gui --help");
        return 2;
    }
    places();
    if (!gui_init()) {
        fputs("lcdqa-gui: there is no display; `lcdqa test` works in a terminal\n", stderr);
        return 3;
    }

    gtk_window_set_default_icon_name("lcdqa");
    GtkWindow *window = g_object_new(LCDQA_TYPE_WINDOW, "hide-on-close", TRUE, NULL);
    g_unix_signal_add(SIGINT, close_window, window);
    g_unix_signal_add(SIGTERM, close_window, window);
    gtk_window_present(window);
    while (gtk_widget_get_visible(GTK_WIDGET(window)))
        g_main_context_iteration(NULL, TRUE);
    lcdqa_window_finish(LCDQA_WINDOW(window));
    background_finish();
    gtk_window_destroy(window);
    return 0;
}
