#include "tests/support/own_display.h"

#include "ui/gtk/widgets/gui.h"

void own_display_init(int *argc, char ***argv, const char *const *wrapper)
{
    if (!g_getenv("LCDQA_OWN_DISPLAY")) {
        GStrvBuilder *command = g_strv_builder_new();
        g_strv_builder_add_many(
            command, "xvfb-run", "-a", "-s", "-screen 0 1024x600x24 -extension GLX", "env",
            "LCDQA_OWN_DISPLAY=1", "G_SLICE=always-malloc", "GDK_BACKEND=x11", "GSK_RENDERER=cairo",
            "GTK_A11Y=none", "GSETTINGS_BACKEND=memory", "GIO_USE_VFS=local",
            "ADW_DISABLE_PORTAL=1", "DBUS_SESSION_BUS_ADDRESS=disabled:", NULL);
        if (gtk_get_minor_version() >= 16) /* see window.sh */
            g_strv_builder_add_many(command, "GDK_DISABLE=gl", "LSAN_OPTIONS=detect_leaks=0", NULL);
        else
            g_strv_builder_add(command, "GDK_DEBUG=gl-disable");
        if (wrapper)
            g_strv_builder_addv(command, (const char **)wrapper);
        g_strv_builder_addv(command, (const char **)*argv);
        execvp("xvfb-run", g_strv_builder_end(command));
        g_error("xvfb-run: %s", g_strerror(errno));
    }
    g_test_init(argc, argv, NULL);
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL); /* GTK warns that there is no session bus */
    g_assert_true(gui_init());
}

GtkWidget *find_label(GtkWidget *widget, const char *text)
{
    if (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text))
        return widget;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = gtk_widget_get_visible(child) ? find_label(child, text) : NULL;
    return found;
}
