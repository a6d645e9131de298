#include "ui/gtk/layout_trace.h"

#include "ui/gtk/widgets/gui.h"

enum {
    EVERY_MS = 200
};

/* A menu or a keypad has a surface of its own, whose place counts from its parent's. */
static void add_line(GString *lines, GtkWidget *widget, const char *text)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double x = 0, y = 0, left = 0, top = 0;
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), gtk_widget_get_width(widget) / 2.0,
                                     gtk_widget_get_height(widget) / 2.0, &x, &y);
    GtkWidget *hit = gtk_widget_pick(GTK_WIDGET(native), x, y, GTK_PICK_DEFAULT);
    GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    if (!hit || (scroller && gtk_widget_get_native(scroller) == native &&
                 !gtk_widget_is_ancestor(hit, scroller)))
        return;
    gtk_native_get_surface_transform(native, &left, &top);
    for (GdkSurface *surface = gtk_native_get_surface(native); GDK_IS_POPUP(surface);
         surface = gdk_popup_get_parent(GDK_POPUP(surface))) {
        left += gdk_popup_get_position_x(GDK_POPUP(surface));
        top += gdk_popup_get_position_y(GDK_POPUP(surface));
    }
    g_string_append_printf(lines, "%s\t%.0f\t%.0f\t%.*s\n",
                           gtk_window_get_title(GTK_WINDOW(gtk_widget_get_root(widget))), x + left,
                           y + top, (int)strcspn(text, "\n"), text);
}

static void add_widget(GString *lines, GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget))
        return;
    if (GTK_IS_LABEL(widget))
        add_line(lines, widget, gtk_label_get_text(GTK_LABEL(widget)));
    else if (GTK_IS_IMAGE(widget) && gtk_image_get_icon_name(GTK_IMAGE(widget)))
        add_line(lines, widget, gtk_image_get_icon_name(GTK_IMAGE(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        add_widget(lines, child);
}

static gboolean write_layout(void *path)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        add_widget(lines, window);
    }
    g_file_set_contents_full(path, lines->str, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0666, NULL);
    return G_SOURCE_CONTINUE;
}

void layout_trace_start(void)
{
    const char *path = g_getenv("LCDQA_LAYOUT");
    if (path && *path)
        g_timeout_add_full(G_PRIORITY_LOW, EVERY_MS, write_layout, (char *)path, NULL);
}
