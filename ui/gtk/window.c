#include "ui/gtk/window.h"

#include "ui/gtk/test/page.h"

/* Alt+1 shows the first, and so on. */
static const struct {
    const char *name, *title, *icon;
    GType (*type)(void);
} PAGES[] = {
    {"test", N_("Test"), "media-playback-start-symbolic", lcdqa_test_page_get_type},
};

struct _LcdqaWindow {
    AdwWindow parent;
    AdwToastOverlay *toasts;
    AdwViewStack *pages;
};

G_DEFINE_FINAL_TYPE(LcdqaWindow, lcdqa_window, ADW_TYPE_WINDOW)

void lcdqa_window_toast(gpointer widget, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_toast_overlay_add_toast(LCDQA_WINDOW(gtk_widget_get_root(widget))->toasts,
                                adw_toast_new(markup));
}

static void show_page(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *name)
{
    adw_view_stack_set_visible_child_name(LCDQA_WINDOW(widget)->pages,
                                          g_variant_get_string(name, NULL));
    gui_trace("page %s", g_variant_get_string(name, NULL));
}

static void lcdqa_window_class_init(LcdqaWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, toasts);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, pages);
    gtk_widget_class_install_action(widget, "window.page", "s", show_page);
    for (guint i = 0; i < G_N_ELEMENTS(PAGES); i++)
        gtk_widget_class_add_binding_action(widget, GDK_KEY_1 + i, GDK_ALT_MASK, "window.page", "s",
                                            PAGES[i].name);
}

static void lcdqa_window_init(LcdqaWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (size_t i = 0; i < G_N_ELEMENTS(PAGES); i++)
        adw_view_stack_add_titled_with_icon(self->pages, g_object_new(PAGES[i].type(), NULL),
                                            PAGES[i].name, _(PAGES[i].title), PAGES[i].icon);
}
