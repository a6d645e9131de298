#include "ui/gtk/help/help.h"

#include "base/paths.h"
#include "base/text.h"
#include "ui/gtk/help/markdown.h"
#include "ui/gtk/panes/pane_view.h"
#include "ui/places.h"

#include <glob.h>

#define VIEW_KEY "lcdqa-view"

enum {
    LARGEST_PAGE = 1024 * 1024
};

static char *manual_path(const char *name)
{
    g_autofree char *below = g_build_filename("..", "doc", "lcdqa", "docs", name, NULL);
    return paths_data(below);
}

static GStrv offer_pages(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *asked, GError **error)
{
    g_autofree char *folder = manual_path(NULL), *pattern = manual_path("*/*.md");
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    glob_t found = {0};
    bool any = glob(pattern, 0, NULL, &found) == 0;
    for (size_t i = 0; i < found.gl_pathc; i++)
        g_strv_builder_add(names, found.gl_pathv[i] + strlen(folder) + 1);
    globfree(&found);
    if (!any)
        fail(error, ERROR_INPUT, _("The manual is not installed in %s"), folder);
    return any ? g_strv_builder_end(names) : NULL;
}

static bool read_page(G_GNUC_UNUSED Db *db, const Filled *asked, Pane *pane, GError **error)
{
    g_autofree char *path = manual_path(asked->values[0]);
    g_autofree char *text = text_read_file(path, LARGEST_PAGE, error);
    if (text)
        markdown_add(pane, text);
    pane_note(pane, TONE_MUTED, _("This page, with its pictures and links, is in %s."), path);
    return text != NULL;
}

static const Topic MANUAL_TOPIC = {
    N_("Manual"),
    read_page,
    .questions = {{N_("Page of the manual"), FIELD_LIST, .offer = offer_pages}},
    .without_db = true,
};

static bool read_keys(G_GNUC_UNUSED Db *db, G_GNUC_UNUSED const Filled *asked, Pane *pane,
                      G_GNUC_UNUSED GError **error)
{
    /* A row with no keys is a heading. */
    static const char *const KEYS[][2] = {
        {NULL, N_("Everywhere")},
        {"Alt+1 … Alt+4", N_("Go to Test, Lots, Procedures or Quality")},
        {"Alt+5, Alt+6", N_("Go to Setup or Manual Control")},
        {"Alt+7", N_("Go to Trays")},
        {"F1, Ctrl+?", N_("Show the manual, or this list")},
        {"F10", N_("Open the menu")},
        {"F11", N_("Fill the screen")},
        {"Alt", N_("Show the underlined letter of each button")},
        {"Esc", N_("Stop the test, switch off, or close a dialog")},
        {NULL, N_("Testing")},
        {"F2", N_("Choose another lot")},
        {"F3", N_("Choose the next language, at the start")},
        {"F4", N_("Test the next module of a lot without serials")},
        {"F5, F6", N_("Answer a check of the delivery with yes or no")},
        {"F7", N_("Start by itself when a module is seated")},
        {"F8, F9", N_("Print the report or the tag of a finished lot")},
        {"…", N_("Each button of a question shows its own key")},
        {NULL, N_("With several nests")},
        {"Ctrl+1 … Ctrl+4", N_("Choose a nest")},
        {"Ctrl+S", N_("Stop only the nest that is shown")},
        {"Ctrl+G", N_("Start the chamber although nests are empty")},
        {NULL, N_("Lots, Quality and Setup")},
        {"Ctrl+F", N_("Search for a lot")},
        {"Ctrl+E", N_("Export the lot’s report")},
        {"F5", N_("Read the lots again")},
        {"Ctrl+PgDn, Ctrl+PgUp", N_("Go to the next or the previous section")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++) {
        if (KEYS[i][0]) {
            pane_cell_printf(pane, TONE_MUTED, "%s", KEYS[i][0]);
            pane_cell(pane, _(KEYS[i][1]));
        } else {
            pane_heading(pane, _(KEYS[i][1]));
            pane_table(pane, (const Column[]){{NULL, 1, false}, {NULL, 3, false}, {0}});
        }
    }
    return true;
}

static const Topic KEYS_TOPIC = {N_("Keyboard Shortcuts"), read_keys, .without_db = true};

static GtkWidget *page_new(const Topic *topic)
{
    GtkWidget *view = lcdqa_pane_view_new(topic);
    gui_set_class(view, "inset", true);
    GtkWidget *page = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                   "child", view, NULL);
    gui_set_class(page, "browse", true);
    g_object_set_data(G_OBJECT(page), VIEW_KEY, view);
    return page;
}

GtkWidget *help_page_new(void)
{
    return page_new(&MANUAL_TOPIC);
}

void help_page_open(GtkWidget *page, const char *name)
{
    LcdqaPaneView *view = g_object_get_data(G_OBJECT(page), VIEW_KEY);
    lcdqa_pane_view_answer(view, name);
    gui_scroll_to_top(view);
}

GtkWidget *keys_page_new(void)
{
    return page_new(&KEYS_TOPIC);
}

void help_show_about(GtkWindow *parent)
{
    g_autofree char *files = g_strdup_printf("--db %s\n--bench %s\n--procedures %s\n", places()->db,
                                             places()->bench, places()->folders[0]);
    g_autofree char *valid = g_utf8_make_valid(files, -1);
    adw_show_about_window(
        parent, "application-name", "lcdqa", "application-icon", "lcdqa", "version", LCDQA_VERSION,
        "developer-name", _("Tests incoming lots of graphic LCD modules"), "license-type",
        GTK_LICENSE_GPL_3_0, "debug-info", valid, "title", _("About lcdqa"), NULL);
    gui_trace("about");
}
