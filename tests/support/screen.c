#include "tests/support/screen.h"

#include "ui/gtk/widgets/background.h"
#include "ui/gtk/window.h"

enum {
    SCREEN_WIDTH = 1024,
    SCREEN_HEIGHT = 600,
    SETTLE_MS = 60,
    MOST_SETTLES = 3000,
};

static GtkWidget *window;
static GQueue traces = G_QUEUE_INIT;

static void keep_trace(G_GNUC_UNUSED const char *domain, G_GNUC_UNUSED GLogLevelFlags level,
                       const char *line, G_GNUC_UNUSED void *data)
{
    g_test_message("%s", line);
    g_queue_push_tail(&traces, g_strdup(line));
}

/* Drawing would take most of the time. A widget that is transparent is laid out but not drawn. */
static gboolean skip_drawing(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                             const GValue *arguments, G_GNUC_UNUSED void *data)
{
    GtkWidget *widget = g_value_get_object(arguments);
    if (GTK_IS_WINDOW(widget))
        gtk_widget_set_opacity(gtk_widget_get_first_child(widget), 0);
    return TRUE;
}

GtkWidget *screen_open(void)
{
    g_log_set_handler("lcdqa-state", G_LOG_LEVEL_DEBUG, keep_trace, NULL);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, NULL);
    window = g_object_new(LCDQA_TYPE_WINDOW, NULL);
    if (!g_getenv("SHOTS"))
        g_signal_add_emission_hook(g_signal_lookup("show", GTK_TYPE_WIDGET), 0, skip_drawing, NULL,
                                   NULL);
    gtk_window_present(GTK_WINDOW(window));
    screen_settle();
    return window;
}

void screen_close(void)
{
    lcdqa_window_finish(LCDQA_WINDOW(window));
    background_finish();
    gtk_window_destroy(GTK_WINDOW(window));
    g_queue_clear_full(&traces, g_free);
}

static gboolean set_flag(void *flag)
{
    *(bool *)flag = true;
    return G_SOURCE_REMOVE;
}

/* On the simulated clock, time passes only once every thread is waiting. */
void screen_settle(void)
{
    bool passed = false;
    background_finish();
    g_timeout_add_full(G_PRIORITY_LOW, SETTLE_MS, set_flag, &passed, NULL);
    while (!passed)
        g_main_context_iteration(NULL, TRUE);
    background_finish();
}

void screen_await(const char *pattern)
{
    for (int i = 0; i < MOST_SETTLES; i++) {
        while (!g_queue_is_empty(&traces)) {
            g_autofree char *line = g_queue_pop_head(&traces);
            if (g_pattern_match_simple(pattern, line))
                return;
        }
        screen_settle();
    }
    g_error("the window never showed: %s", pattern);
}

static void add_widgets(GPtrArray *list, GtkWidget *widget, GType type, bool hidden_too)
{
    if (!hidden_too && !gtk_widget_get_mapped(widget))
        return;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
        g_ptr_array_add(list, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        add_widgets(list, child, type, hidden_too);
}

GPtrArray *screen_list(GtkWidget *widget, GType type)
{
    GPtrArray *list = g_ptr_array_new();
    add_widgets(list, widget, type, false);
    return list;
}

GtkWidget *screen_front(void)
{
    GListModel *all = gtk_window_get_toplevels();
    for (guint i = g_list_model_get_n_items(all); i-- > 0;) {
        g_autoptr(GtkWidget) toplevel = g_list_model_get_item(all, i);
        if (gtk_widget_get_visible(toplevel))
            return toplevel;
    }
    return NULL;
}

static GtkWidget *first_match(const GPtrArray *labels, const char *pattern)
{
    for (guint i = 0; i < labels->len; i++)
        if (g_pattern_match_simple(pattern, gtk_label_get_text(labels->pdata[i])))
            return labels->pdata[i];
    return NULL;
}

GtkWidget *screen_find(const char *pattern)
{
    g_autoptr(GPtrArray) labels = screen_list(screen_front(), GTK_TYPE_LABEL);
    return first_match(labels, pattern);
}

static GtkWidget *find_in_menus(const char *pattern)
{
    g_autoptr(GPtrArray) menus = screen_list(screen_front(), GTK_TYPE_MENU_BUTTON);
    g_autoptr(GPtrArray) labels = g_ptr_array_new();
    for (guint i = 0; i < menus->len; i++)
        add_widgets(labels, menus->pdata[i], GTK_TYPE_LABEL, true);
    return first_match(labels, pattern);
}

void screen_press_at(GtkWidget *widget)
{
    while (!GTK_IS_LIST_BOX_ROW(widget) && !GTK_IS_CHECK_BUTTON(widget) &&
           !g_signal_lookup("clicked", G_OBJECT_TYPE(widget)))
        widget = gtk_widget_get_parent(widget);
    g_assert_true(gtk_widget_is_sensitive(widget));
    if (GTK_IS_LIST_BOX_ROW(widget))
        gtk_list_box_select_row(GTK_LIST_BOX(gtk_widget_get_parent(widget)),
                                GTK_LIST_BOX_ROW(widget));
    else if (GTK_IS_CHECK_BUTTON(widget))
        gtk_check_button_set_active(GTK_CHECK_BUTTON(widget), TRUE);
    else
        g_signal_emit_by_name(widget, "clicked");
    screen_settle();
}

GtkWidget *screen_find_button(const char *pattern)
{
    GtkWidget *label = screen_find(pattern) ?: find_in_menus(pattern);
    if (!label)
        g_error("nothing on the screen says: %s", pattern);
    return label;
}

void screen_press(const char *pattern)
{
    screen_press_at(screen_find_button(pattern));
}

void screen_turn_to(const char *page)
{
    gtk_widget_activate_action(window, "window.page", "s", page);
    screen_settle();
}

void screen_fill(const char *title, const char *value)
{
    g_autoptr(GPtrArray) labels = screen_list(screen_front(), GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++) {
        GtkWidget *field = gtk_widget_get_next_sibling(labels->pdata[i]);
        if (field && !GTK_IS_LABEL(field) && GTK_IS_GRID(gtk_widget_get_parent(field)) &&
            g_str_equal(gtk_label_get_text(labels->pdata[i]), title)) {
            field_set_value(field, value);
            g_autofree char *taken = field_value(field);
            g_assert_cmpstr(taken, ==, value);
            if (gtk_widget_activate_action(field, "field.scanned", NULL))
                screen_settle();
            return;
        }
    }
    g_error("there is no field: %s", title);
}

/* The main window may be as small as its content allows. All others are as large as it asks for. */
static bool fits(GtkWidget *surface)
{
    int widths[2], heights[2], which = surface == window ? 0 : 1;
    gtk_widget_measure(surface, GTK_ORIENTATION_HORIZONTAL, -1, &widths[0], &widths[1], NULL, NULL);
    gtk_widget_measure(surface, GTK_ORIENTATION_VERTICAL,
                       MAX(widths[which], which ? 0 : SCREEN_WIDTH), &heights[0], &heights[1], NULL,
                       NULL);
    g_test_message("%s needs %d × %d", G_OBJECT_TYPE_NAME(surface), widths[which], heights[which]);
    return widths[which] <= SCREEN_WIDTH && heights[which] <= SCREEN_HEIGHT;
}

bool screen_fits(void)
{
    g_autoptr(GPtrArray) surfaces = screen_list(window, GTK_TYPE_NATIVE);
    add_widgets(surfaces, screen_front(), GTK_TYPE_NATIVE, false);
    bool all = true;
    for (guint i = 0; i < surfaces->len; i++)
        all &= fits(surfaces->pdata[i]);
    return all;
}

static void keep_picture(const char *name)
{
    static int count;
    g_autofree char *file = g_strdup_printf("%s-%03d-%s.png", translation_current(), ++count, name);
    g_autofree char *path =
        g_build_filename(g_getenv("SHOTS"), g_strdelimit(file, " /", '_'), NULL);
    screen_settle();
    const char *command[] = {"import", "-silent", "-window", "root", path, NULL};
    g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                 NULL);
}

void screen_look(const char *name)
{
    if (g_getenv("SHOTS") && strstr(g_getenv("SHOT_LANGUAGES") ?: "en", translation_current()))
        keep_picture(name);
    if (!screen_fits())
        SCREEN_FAIL("%s does not fit the screen in the language %s", name, translation_current());
}
