#include "ui/gtk/widgets/gui.h"

#include "base/leaks.h"
#include "base/text.h"
#include "db/db.h"
#include "ui/gtk/widgets/keypad.h"

#include <locale.h>
#include <malloc.h>

#ifdef __SANITIZE_ADDRESS__
/* While GLib loads, it makes a table for 2048 quarks. A window needs more, and GLib then leaks that
 * table on purpose. No suppression can name it, so the sanitizer ignores what libraries allocate
 * while they load. */
static void before_libraries_load(void)
{
    IGNORE_LEAKS(true);
}

static void (*preinit)(void)
    __attribute__((section(".preinit_array"), used)) = before_libraries_load;

__attribute__((constructor)) static void after_libraries_load(void)
{
    IGNORE_LEAKS(false);
}
#endif

#define BUSY_DOMAIN "lcdqa-busy"

/* A long alert scrolls, so that it fits the screen. */
enum {
    LONGEST_ALERT = 400,     /* bytes that are shown without scrolling */
    ALERT_TEXT_HEIGHT = 240, /* pixels */
};

void gui_register_resource(void); /* generated */

/* GTK orders style sheets by priority alone, so a sheet in a deeper folder gets a higher priority
 * and overrides those above it. */
static void load_styles(const char *folder, guint priority)
{
    g_auto(GStrv) names = g_resources_enumerate_children(folder, 0, NULL);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_strconcat(folder, *name, NULL);
        if (g_str_has_suffix(path, "/")) {
            load_styles(path, priority + 1);
        } else if (g_str_has_suffix(path, ".css")) {
            g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
            gtk_css_provider_load_from_resource(provider, path);
            gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                                       GTK_STYLE_PROVIDER(provider), priority);
        }
    }
}

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Times the main loop. Between one poll and the next, the window handles no key and draws no
 * frame. */
static gint poll_and_time(GPollFD *fds, guint count, gint timeout)
{
    static double wall, cpu;
    double busy = seconds_on(CLOCK_MONOTONIC) - wall;
    if (wall > 0 && busy > 0.001)
        g_log(BUSY_DOMAIN, G_LOG_LEVEL_DEBUG, "%.1f ms, %.1f of CPU", busy * 1e3,
              (seconds_on(CLOCK_THREAD_CPUTIME_ID) - cpu) * 1e3);
    gint ready = g_poll(fds, count, timeout);
    wall = seconds_on(CLOCK_MONOTONIC);
    cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    return ready;
}

void gui_trace_heap(void)
{
    if (g_log_writer_default_would_drop(G_LOG_LEVEL_DEBUG, BUSY_DOMAIN))
        return;
    struct mallinfo2 heap = mallinfo2();
    g_log(BUSY_DOMAIN, G_LOG_LEVEL_DEBUG, "heap %zu bytes, %zu of SQLite",
          heap.uordblks + heap.hblkhd, db_memory_used());
}

/* Without a compositor, the space beside a menu's arrow is black. */
static gboolean remove_arrow(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                             const GValue *arguments, G_GNUC_UNUSED void *data)
{
    GObject *widget = g_value_get_object(arguments);
    GtkPopover *menu =
        GTK_IS_MENU_BUTTON(widget) ? gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget)) : NULL;
    if (menu)
        gtk_popover_set_has_arrow(menu, FALSE);
    return TRUE;
}

bool gui_init(void)
{
    /* Only the words follow the user's locale: Lua, libsigrok and the records need a decimal
     * point. */
    gtk_disable_setlocale();
    setlocale(LC_CTYPE, "C.UTF-8");
    translation_use(translation_preferred());

    if (!gtk_init_check())
        return false;
    adw_init();
    if (!g_log_writer_default_would_drop(G_LOG_LEVEL_DEBUG, BUSY_DOMAIN))
        g_main_context_set_poll_func(NULL, poll_and_time);
    gui_register_resource();
    keypad_start();
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, remove_arrow, NULL,
                               NULL);
    load_styles(GUI_RESOURCE(""), GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                     GUI_RESOURCE("icons"));
    return true;
}

void gui_name(gpointer widget, const char *name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void gui_set_class(gpointer widget, const char *name, bool on)
{
    (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void gui_printf(GtkLabel *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gui_show_text(label, text);
}

void gui_show_text(GtkLabel *label, const char *text)
{
    g_autofree char *valid = text_printable(text ? text : "");
    gtk_label_set_text(label, valid);
    gtk_widget_set_visible(GTK_WIDGET(label), *valid != '\0');
}

static gpointer add(GtkBox *box, GtkWidget *child, const char *classes)
{
    g_auto(GStrv) names = g_strsplit(classes, " ", -1);
    for (char **name = names; *name; name++)
        gtk_widget_add_css_class(child, *name);
    gtk_box_append(box, child);
    return child;
}

GtkLabel *gui_add_label(gpointer box, const char *text, const char *classes)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, NULL);
    gui_show_text(GTK_LABEL(label), text);
    return add(box, label, classes);
}

GtkBox *gui_add_box(gpointer box, GtkOrientation orientation, const char *classes)
{
    return add(box, gtk_box_new(orientation, 0), classes);
}

void gui_empty(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
    gtk_widget_queue_resize(GTK_WIDGET(box)); /* a hidden box would keep its old size */
}

void gui_set_text(char **owner, const char *text)
{
    g_autofree char *old = *owner;
    *owner = g_strdup(text);
}

char *gui_capitalise(const char *text)
{
    const char *end = text;
    while (g_unichar_islower(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    if (end == text || *end != ' ')
        return g_strdup(text); /* it starts with a capital, or with a name */
    g_autofree char *capital = g_utf8_strup(text, g_utf8_next_char(text) - text);
    return g_strconcat(capital, g_utf8_next_char(text), NULL);
}

char *gui_sentence(const char *message)
{
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_autofree char *text = translation_of(valid);
    return gui_capitalise(text);
}

static GtkWidget *scrolling_text_new(const char *text)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gui_add_label(box, text, "");
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                        "min-content-height", ALERT_TEXT_HEIGHT, "overlay-scrolling", FALSE,
                        "child", box, NULL);
}

void gui_alert(gpointer widget, const char *heading, const GError *error)
{
    g_autofree char *body = gui_sentence(error->message);
    bool scrolls = strlen(body) > LONGEST_ALERT;
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading,
                                               scrolls ? NULL : body);
    if (scrolls)
        adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), scrolling_text_new(body));
    gtk_window_set_title(GTK_WINDOW(dialog), heading);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
    gui_trace("alert %s", error->message);
}

void gui_scroll_to_top(gpointer widget)
{
    GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)), 0);
}
