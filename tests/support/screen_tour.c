#include "tests/support/screen_tour.h"

#include "tests/support/screen.h"

static GHashTable *used_forms;

/* A refusal can be of any length, so each form is measured with a long one. */
static void look_at_form(const char *title)
{
    screen_look(title);
    GtkLabel *refusal = GTK_LABEL(gtk_widget_get_prev_sibling(
        gtk_widget_get_last_child(adw_window_get_content(ADW_WINDOW(screen_front())))));
    g_autofree char *endless = g_strnfill(2000, 'x');
    gui_show_text(refusal, endless);
    if (!screen_fits())
        SCREEN_FAIL("%s has no room for a refusal in the language %s", title,
                    translation_current());
    gui_show_text(refusal, NULL);
}

void tour_open_form(GtkWidget *button)
{
    for (const UserLanguage *it = USER_LANGUAGES + 1;; it++) {
        translation_use(it->code ?: "en");
        screen_press_at(button);
        const ActionForm *form = g_object_get_data(G_OBJECT(screen_front()), FORM_KEY);
        g_assert_nonnull(form);
        look_at_form(form->title);
        if (!it->code)
            return;
        gtk_window_close(GTK_WINDOW(screen_front()));
    }
}

void tour_submit_form(const char *const *fields)
{
    for (; *fields; fields += 2)
        screen_fill(fields[0], fields[1]);
    void *form = g_object_get_data(G_OBJECT(screen_front()), FORM_KEY);
    used_forms = used_forms ?: g_hash_table_new(NULL, NULL);
    g_hash_table_add(used_forms, form);
    screen_press_at(gtk_window_get_default_widget(GTK_WINDOW(screen_front())));
}

void tour_use_form(GtkWidget *button, const char *const *fields)
{
    tour_open_form(button);
    tour_submit_form(fields);
    g_assert_null(gtk_window_get_transient_for(GTK_WINDOW(screen_front())));
}

guint tour_count_used_forms(void)
{
    return g_hash_table_size(used_forms);
}

/* A label is left in English if the catalogue has another text for it. */
void tour_page(const char *name)
{
    screen_look(name);
    g_autoptr(GPtrArray) labels = screen_list(screen_front(), GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++) {
        const char *text = gtk_label_get_label(labels->pdata[i]);
        if (strchr(text, ' ') && !g_str_equal(text, _(text)))
            SCREEN_FAIL("%s is left in English on %s: %s", translation_current(), name, text);
    }
}

/* The outermost stacks that are shown below `widget`. A drop-down list has one, which is no page.
 */
static void add_stacks(GPtrArray *stacks, GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget) || GTK_IS_DROP_DOWN(widget))
        return;
    if (GTK_IS_STACK(widget)) {
        g_ptr_array_add(stacks, widget);
        return;
    }
    if (GTK_IS_EXPANDER(widget))
        gtk_expander_set_expanded(GTK_EXPANDER(widget), TRUE);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        add_stacks(stacks, child);
}

/* Shows in turn everything that the stacks below `widget` can show. */
static void look_through(GtkWidget *widget, const char *name)
{
    g_autoptr(GPtrArray) stacks = g_ptr_array_new();
    screen_settle();
    add_stacks(stacks, widget);
    if (stacks->len == 0)
        tour_page(name);
    for (guint i = 0; i < stacks->len; i++) {
        GtkStack *stack = stacks->pdata[i];
        GtkWidget *shown = gtk_stack_get_visible_child(stack);
        for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(stack)); child;
             child = gtk_widget_get_next_sibling(child)) {
            gtk_stack_set_visible_child(stack, child);
            look_through(child, gtk_stack_page_get_name(gtk_stack_get_page(stack, child)) ?: name);
        }
        gtk_stack_set_visible_child(stack, shown);
    }
}

void tour_menus(void)
{
    g_autoptr(GPtrArray) menus = screen_list(screen_front(), GTK_TYPE_MENU_BUTTON);
    for (guint i = 0; i < menus->len; i++) {
        gtk_menu_button_popup(menus->pdata[i]);
        tour_page("menu");
        gtk_menu_button_popdown(menus->pdata[i]);
    }
}

void tour_dialog(const char *name)
{
    screen_settle();
    g_assert_nonnull(gtk_window_get_transient_for(GTK_WINDOW(screen_front())));
    screen_look(name);
    gtk_window_destroy(GTK_WINDOW(screen_front()));
}

void tour_all_pages(GtkWidget *window)
{
    g_autoptr(GPtrArray) stacks = screen_list(window, ADW_TYPE_VIEW_STACK);
    g_autoptr(GtkSelectionModel) pages = adw_view_stack_get_pages(stacks->pdata[0]);
    for (guint i = 1; i < g_list_model_get_n_items(G_LIST_MODEL(pages)); i++) {
        g_autoptr(AdwViewStackPage) page = g_list_model_get_item(G_LIST_MODEL(pages), i);
        screen_turn_to(adw_view_stack_page_get_name(page));
        look_through(adw_view_stack_page_get_child(page), adw_view_stack_page_get_name(page));
    }
}
