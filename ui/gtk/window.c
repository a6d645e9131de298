#include "ui/gtk/window.h"

#include "ui/gtk/help/help.h"
#include "ui/gtk/layout_trace.h"
#include "ui/gtk/lots/page.h"
#include "ui/gtk/operator/page.h"
#include "ui/gtk/operator/prompt/prompt.h"
#include "ui/gtk/operator/scanner/filter.h"
#include "ui/gtk/procedures/page.h"
#include "ui/gtk/quality/gauge_page.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/setup/pages.h"
#include "ui/gtk/trays/inspection_page.h"
#include "ui/gtk/trays/page.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/sync_badge.h"
#include "ui/places.h"

/* The layout is made for this window and this font, and grows with the font. */
enum {
    BASE_WIDTH = 1024,
    BASE_HEIGHT = 600,
    BASE_FONT_PX = 15,
    TOAST_SECONDS = 3,
    KEYED_PAGES = 7,
};

typedef struct {
    const char *name;
    const char *title, *icon; /* in the header; a page without them is reached by the menu */
    GType (*type)(void);
    GtkWidget *(*make)(void); /* for a page that has no type of its own */
    const char *manual;       /* the page of the manual that F1 shows */
    bool uses_bench;          /* it borrows the bench from the test page */
} WindowPage;

/* Alt+1 shows the first, and so on up to KEYED_PAGES. */
// clang-format off
static const WindowPage PAGES[] = {
    {"test", N_("Test"), "media-playback-start-symbolic", lcdqa_test_page_get_type,
     .manual = "guides/operator.md"},
    {"lots", N_("Lots"), "view-list-symbolic", lcdqa_lots_page_get_type, .manual = "guides/qa.md"},
    {"procedures", N_("Procedures"), "document-edit-symbolic", lcdqa_procedures_page_get_type,
     .manual = "guides/engineer.md"},
    {"quality", N_("Quality"), "emblem-ok-symbolic", .make = quality_page_new,
     .manual = "guides/qa.md"},
    {"setup", .make = setup_page_new, .manual = "guides/first-hour.md", .uses_bench = true},
    {"manual", .make = manual_page_new, .manual = "guides/first-hour.md", .uses_bench = true},
    {"trays", .type = lcdqa_trays_page_get_type, .manual = "guides/tray.md"},
    {"tray", .type = lcdqa_inspection_page_get_type, .manual = "guides/tray.md", .uses_bench = true},
    {"gauge", .type = lcdqa_gauge_page_get_type, .manual = "reference/gauge.md", .uses_bench = true},
    {"welcome", .make = welcome_page_new, .manual = "guides/first-hour.md"},
    {"keys", .make = keys_page_new, .manual = "guides/operator.md"},
    {"help", .make = help_page_new},
};
// clang-format on

struct _LcdqaWindow {
    AdwWindow parent;
    AdwToastOverlay *toasts;
    AdwViewStack *pages;
    GtkLabel *bench;
    GtkWidget *simulated, *stop, *back, *switcher;
    const char *page_before; /* the manual or the list of keys was opened */
    LcdqaTestPage *test;
    LcdqaTraysPage *trays;
    GtkWidget *open_trays; /* the header's button that leads there */
    AdwToast *toast;       /* the one that is up, or NULL */
    bool testing;
    int font_px;
    guint rescale;
};

G_DEFINE_FINAL_TYPE(LcdqaWindow, lcdqa_window, ADW_TYPE_WINDOW)

static bool on_test_page(LcdqaWindow *self)
{
    return adw_view_stack_get_visible_child(self->pages) == GTK_WIDGET(self->test);
}

static void forget_toast(LcdqaWindow *self)
{
    g_clear_object(&self->toast);
}

/* The toast that is showing gets the new text. A queue of toasts would report old scans, and
 * libadwaita 1.2 crashes if several are dismissed within one animation. */
static void show_toast(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *text)
{
    LcdqaWindow *self = LCDQA_WINDOW(widget);
    if (!self->toast) {
        self->toast = adw_toast_new("");
        adw_toast_set_timeout(self->toast, TOAST_SECONDS);
        g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(forget_toast), self,
                                G_CONNECT_SWAPPED);
    }
    g_autofree char *markup = g_markup_escape_text(g_variant_get_string(text, NULL), -1);
    adw_toast_set_title(self->toast, markup);
    adw_toast_overlay_add_toast(self->toasts, g_object_ref(self->toast));
}

static void start_trial(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *trial)
{
    const char *part = NULL, *procedure = NULL, *step = NULL;
    g_variant_get(trial, "(^&ay^&aym&s)", &part, &procedure, &step);
    lcdqa_test_page_start_trial(LCDQA_WINDOW(widget)->test, part, procedure, step);
}

static void name_bench(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *bench)
{
    const char *name = NULL;
    gboolean simulated = FALSE;
    g_variant_get(bench, "(&sb)", &name, &simulated);
    gtk_label_set_text(LCDQA_WINDOW(widget)->bench, name);
    gtk_widget_set_visible(LCDQA_WINDOW(widget)->simulated, simulated);
}

void lcdqa_window_finish(LcdqaWindow *self)
{
    lcdqa_trays_page_finish(self->trays);
    lcdqa_test_page_finish(self->test);
}

static bool is_for_reading(const char *page)
{
    return g_strcmp0(page, "help") == 0 || g_strcmp0(page, "keys") == 0;
}

/* The Test page has its own, larger Stop button. */
static void place_stop(LcdqaWindow *self)
{
    const char *page = adw_view_stack_get_visible_child_name(self->pages);
    gtk_widget_set_visible(self->back, is_for_reading(page));
    gtk_widget_set_visible(self->stop, self->testing && !on_test_page(self));

    /* The pages' buttons put their icons above their titles, to make room for it. */
    g_object_set(self->switcher, "policy",
                 gtk_widget_get_visible(self->stop) ? ADW_VIEW_SWITCHER_POLICY_NARROW
                                                    : ADW_VIEW_SWITCHER_POLICY_WIDE,
                 NULL);
}

static void set_testing(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *testing)
{
    LcdqaWindow *self = LCDQA_WINDOW(widget);
    self->testing = g_variant_get_boolean(testing);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "window.stop", self->testing);
    place_stop(self);
}

static void scanned(GtkWindow *focused, const char *text, void *data)
{
    LcdqaWindow *self = data;
    GtkEditable *field = scanner_focused_field(focused);
    GtkWidget *page = adw_view_stack_get_visible_child(self->pages);
    LcdqaPrompt *prompt =
        field ? LCDQA_PROMPT(gtk_widget_get_ancestor(GTK_WIDGET(field), LCDQA_TYPE_PROMPT)) : NULL;
    if (prompt && (text || scanner_unended_text())) {
        /* The operator may have been scanning a module for a free nest when the question came. */
        bool in_doubt = text && lcdqa_test_page_expects_scan(self->test);
        lcdqa_prompt_take_text(prompt, text ? text : scanner_unended_text(), text && !in_doubt);
        if (in_doubt)
            shell_toast(self, _("Press Enter if this is the answer. It has started no nest."));
    } else if (!text) {
        shell_toast(self, _("That scan broke off. Scan it again."));
    } else if (focused == GTK_WINDOW(self) && on_test_page(self) &&
               lcdqa_test_page_scan(self->test, text)) {
        return;
    } else if (focused == GTK_WINDOW(self) && LCDQA_IS_LOTS_PAGE(page)) {
        lcdqa_lots_page_scan(LCDQA_LOTS_PAGE(page), text);
    } else if (focused == GTK_WINDOW(self) && LCDQA_IS_INSPECTION_PAGE(page)) {
        lcdqa_inspection_page_scan(LCDQA_INSPECTION_PAGE(page), text);
    } else if (field) {
        gtk_editable_set_text(field, text);
        gtk_editable_set_position(field, -1);
        gtk_widget_activate_action(GTK_WIDGET(field), "field.scanned", NULL);
    } else {
        shell_toast(self, _("Scan ignored: nothing here takes one."));
    }
}

static gboolean key_pressed(LcdqaWindow *self, unsigned keyval, G_GNUC_UNUSED unsigned keycode,
                            GdkModifierType state)
{
    if (keyval == GDK_KEY_Escape && self->testing) {
        lcdqa_test_page_stop(self->test, false);
        return true;
    }
    GtkWidget *page = adw_view_stack_get_visible_child(self->pages);
    if (LCDQA_IS_GAUGE_PAGE(page))
        return lcdqa_gauge_page_key(LCDQA_GAUGE_PAGE(page), keyval, state);
    if (LCDQA_IS_INSPECTION_PAGE(page))
        return lcdqa_inspection_page_key(LCDQA_INSPECTION_PAGE(page), keyval, state);
    if (keyval == GDK_KEY_Escape && gtk_widget_get_visible(self->back))
        return gtk_widget_activate_action(GTK_WIDGET(self), "window.back", NULL);
    return on_test_page(self) && lcdqa_test_page_key(self->test, keyval, state);
}

static const WindowPage *find_page(const char *name)
{
    const WindowPage *page = PAGES;
    while (!g_str_equal(page->name, name))
        page++;
    return page;
}

static bool turn_to(LcdqaWindow *self, const char *name)
{
    const WindowPage *page = find_page(name);
    const WindowPage *now = find_page(adw_view_stack_get_visible_child_name(self->pages));
    if (page->uses_bench && !lcdqa_test_page_lend(self->test))
        return false;
    if (!is_for_reading(now->name))
        self->page_before = g_str_equal(now->name, "gauge") ? "quality" : now->name;
    if (now->make) /* or the stack would move the focus away from where the next page puts it */
        gtk_window_set_focus(GTK_WINDOW(self), NULL);
    adw_view_stack_set_visible_child_name(self->pages, name);
    GtkWidget *shown = adw_view_stack_get_visible_child(self->pages);
    if (page->make)
        gtk_widget_grab_focus(shown);
    gui_trace("page %s", name);
    return true;
}

static void show_page(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *name)
{
    turn_to(LCDQA_WINDOW(widget), g_variant_get_string(name, NULL));
}

static void start_gauge(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *turns)
{
    LcdqaWindow *self = LCDQA_WINDOW(widget);
    const char *study = NULL, *appraiser = NULL;
    g_variant_get(turns, "(&s&s)", &study, &appraiser);
    if (turn_to(self, "gauge"))
        lcdqa_gauge_page_begin(LCDQA_GAUGE_PAGE(adw_view_stack_get_visible_child(self->pages)),
                               study, appraiser);
}

static void count_trays(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *counts)
{
    guint open = 0, wanting = 0;
    g_variant_get(counts, "(uu)", &open, &wanting);
    gtk_widget_set_visible(LCDQA_WINDOW(widget)->open_trays, open > 0);
    gui_set_class(LCDQA_WINDOW(widget)->open_trays, "tray-wanted", wanting > 0);
}

static void inspect_tray(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *names)
{
    LcdqaWindow *self = LCDQA_WINDOW(widget);
    const char *tray = NULL, *operator_name = NULL;
    g_variant_get(names, "(&s&s)", &tray, &operator_name);
    if (turn_to(self, "tray"))
        lcdqa_inspection_page_begin(
            LCDQA_INSPECTION_PAGE(adw_view_stack_get_visible_child(self->pages)), tray,
            operator_name);
}

static void help(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *nothing)
{
    LcdqaWindow *self = LCDQA_WINDOW(widget);
    const char *manual = find_page(adw_view_stack_get_visible_child_name(self->pages))->manual;
    if (g_str_equal(action, "window.about")) {
        help_show_about(GTK_WINDOW(self));
    } else if (g_str_equal(action, "window.back")) {
        turn_to(self, self->page_before);
    } else if (manual) {
        help_page_open(adw_view_stack_get_child_by_name(self->pages, "help"), manual);
        turn_to(self, "help");
    }
}

static void act(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *nothing)
{
    GtkWindow *window = GTK_WINDOW(widget);
    AdwStyleManager *style = adw_style_manager_get_default();
    if (g_str_equal(action, "window.stop"))
        lcdqa_test_page_stop(LCDQA_WINDOW(widget)->test, false);
    else if (g_str_equal(action, "window.fill"))
        g_object_set(window, "fullscreened", !gtk_window_is_fullscreen(window), NULL);
    else
        adw_style_manager_set_color_scheme(style, adw_style_manager_get_dark(style)
                                                      ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                      : ADW_COLOR_SCHEME_FORCE_DARK);
}

static gboolean apply_font(void *data)
{
    LcdqaWindow *self = data;
    self->rescale = 0;
    g_autofree char *font = g_strdup_printf("Cantarell %dpx", self->font_px);
    g_object_set(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-font-name", font, NULL);
    return G_SOURCE_REMOVE;
}

/* The font grows a little slower than the window, so that a large screen also shows more. */
static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    LcdqaWindow *self = LCDQA_WINDOW(widget);
    GTK_WIDGET_CLASS(lcdqa_window_parent_class)->size_allocate(widget, width, height, baseline);
    double room = MIN((double)width / BASE_WIDTH, (double)height / BASE_HEIGHT);
    int font_px = (int)(BASE_FONT_PX * pow(MAX(room, 1), 0.85));
    if (font_px != self->font_px && !self->rescale)
        self->rescale = g_idle_add_full(G_PRIORITY_HIGH_IDLE, apply_font, self, NULL);
    self->font_px = font_px;
}

static gboolean close_request(GtkWindow *window)
{
    if (!lcdqa_trays_page_allows_closing(LCDQA_WINDOW(window)->trays) ||
        !lcdqa_test_page_stop(LCDQA_WINDOW(window)->test, true))
        return GDK_EVENT_STOP;
    return GTK_WINDOW_CLASS(lcdqa_window_parent_class)->close_request(window);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&LCDQA_WINDOW(object)->rescale, g_source_remove);
    forget_toast(LCDQA_WINDOW(object));
    G_OBJECT_CLASS(lcdqa_window_parent_class)->dispose(object);
}

static void lcdqa_window_class_init(LcdqaWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    widget->size_allocate = size_allocate;
    g_type_ensure(LCDQA_TYPE_SYNC_BADGE);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, toasts);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, pages);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, bench);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, simulated);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, stop);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, back);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, open_trays);
    gtk_widget_class_bind_template_child(widget, LcdqaWindow, switcher);
    gtk_widget_class_bind_template_callback(widget, place_stop);
    gtk_widget_class_install_action(widget, "window.page", "s", show_page);
    gtk_widget_class_install_action(widget, "window.toast", "s", show_toast);
    gtk_widget_class_install_action(widget, "window.trial", "(ayayms)", start_trial);
    gtk_widget_class_install_action(widget, "window.bench", "(sb)", name_bench);
    gtk_widget_class_install_action(widget, "window.testing", "b", set_testing);
    gtk_widget_class_install_action(widget, "window.gauge", "(ss)", start_gauge);
    gtk_widget_class_install_action(widget, "window.trays", "(uu)", count_trays);
    gtk_widget_class_install_action(widget, "window.tray", "(ss)", inspect_tray);
    gtk_widget_class_install_action(widget, "window.help", NULL, help);
    gtk_widget_class_install_action(widget, "window.back", NULL, help);
    gtk_widget_class_install_action(widget, "window.about", NULL, help);
    gtk_widget_class_install_action(widget, "window.stop", NULL, act);
    gtk_widget_class_install_action(widget, "window.dark", NULL, act);
    gtk_widget_class_install_action(widget, "window.fill", NULL, act);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_F11, 0, "window.fill", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_F1, 0, "window.help", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_question, GDK_CONTROL_MASK, "window.page",
                                        "s", "keys");
    for (guint i = 0; i < KEYED_PAGES; i++)
        gtk_widget_class_add_binding_action(widget, GDK_KEY_1 + i, GDK_ALT_MASK, "window.page", "s",
                                            PAGES[i].name);
}

static void lcdqa_window_init(LcdqaWindow *self)
{
    self->font_px = BASE_FONT_PX;
    apply_font(self);
    gtk_widget_init_template(GTK_WIDGET(self));

    /* If each page's button were as wide as the widest, the header would not fit in Spanish. */
    GtkLayoutManager *buttons = gtk_widget_get_layout_manager(self->switcher);
    if (GTK_IS_BOX_LAYOUT(buttons))
        gtk_box_layout_set_homogeneous(GTK_BOX_LAYOUT(buttons), FALSE);
    for (const WindowPage *page = PAGES; page < PAGES + G_N_ELEMENTS(PAGES); page++) {
        GtkWidget *child = page->make ? page->make() : g_object_new(page->type(), NULL);
        if (page->title)
            adw_view_stack_add_titled_with_icon(self->pages, child, page->name, _(page->title),
                                                page->icon);
        else
            adw_view_stack_add_named(self->pages, child, page->name);
    }
    self->trays = LCDQA_TRAYS_PAGE(adw_view_stack_get_child_by_name(self->pages, "trays"));
    self->test = LCDQA_TEST_PAGE(adw_view_stack_get_child_by_name(self->pages, "test"));
    lcdqa_test_page_share_nests(self->test, GTK_WIDGET(self));
    if (!g_file_test(places()->bench, G_FILE_TEST_EXISTS)) {
        turn_to(self, "welcome");
        gui_trace("start without a bench file");
    }

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    scanner_filter_start(scanned, self);
    layout_trace_start();
}
