#include "ui/gtk/panes/sections.h"

#include "ui/gtk/panes/pane_view.h"

struct _LcdqaSections {
    GtkBox parent;
    GtkListBox *titles;
    GtkStack *stack;
    GtkBox *footer;
};

G_DEFINE_FINAL_TYPE(LcdqaSections, lcdqa_sections, GTK_TYPE_BOX)

static void show_section(LcdqaSections *self, GtkListBoxRow *row)
{
    if (!row)
        return;
    const char *title = gtk_widget_get_name(GTK_WIDGET(row));
    gtk_stack_set_visible_child_name(self->stack, title);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        gui_trace("section %s", title);
}

static GtkWidget *scroller_new(GtkWidget *child)
{
    return g_object_new(
        GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
        g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", child, NULL), NULL);
}

GtkBox *lcdqa_sections_add(LcdqaSections *self, const char *title)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                  "css-classes", (const char *[]){"inset", "spaced", NULL}, NULL);
    gui_add_label(box, _(title), "headline");
    gtk_stack_add_named(self->stack, scroller_new(box), title);

    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(title), "xalign", 0.0F, "wrap", TRUE,
                                    "max-width-chars", 1, NULL);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "name", title, "child", label, NULL);
    gtk_list_box_append(self->titles, row);
    if (!gtk_list_box_get_selected_row(self->titles))
        gtk_list_box_select_row(self->titles, GTK_LIST_BOX_ROW(row));
    return GTK_BOX(box);
}

void lcdqa_sections_add_topic(LcdqaSections *self, const Topic *topic)
{
    gtk_box_append(lcdqa_sections_add(self, topic->title), lcdqa_pane_view_new(topic));
}

GtkBox *lcdqa_sections_footer(LcdqaSections *self)
{
    return self->footer;
}

/* The focus goes to the section's title, from where Tab leads into the section. */
bool lcdqa_sections_move(LcdqaSections *self, int steps)
{
    int place = gtk_list_box_row_get_index(gtk_list_box_get_selected_row(self->titles)) + steps;
    GtkListBoxRow *row = place >= 0 ? gtk_list_box_get_row_at_index(self->titles, place) : NULL;
    if (row) {
        gtk_list_box_select_row(self->titles, row);
        gtk_widget_grab_focus(GTK_WIDGET(row));
    }
    return row != NULL;
}

static void move(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *steps)
{
    lcdqa_sections_move(LCDQA_SECTIONS(widget), g_variant_get_int32(steps));
}

/* These come before the keys of a list or a scrolled window. Tab would go through every title. */
static gboolean key_pressed(LcdqaSections *self, unsigned keyval, G_GNUC_UNUSED unsigned keycode,
                            GdkModifierType state)
{
    if (keyval == GDK_KEY_Tab && gtk_widget_get_focus_child(GTK_WIDGET(self->titles)))
        return gtk_widget_child_focus(GTK_WIDGET(self->stack), GTK_DIR_TAB_FORWARD);
    if (!(state & GDK_CONTROL_MASK) || (keyval != GDK_KEY_Page_Down && keyval != GDK_KEY_Page_Up))
        return GDK_EVENT_PROPAGATE;
    lcdqa_sections_move(self, keyval == GDK_KEY_Page_Down ? 1 : -1);
    return GDK_EVENT_STOP;
}

static gboolean grab_focus(GtkWidget *widget)
{
    return lcdqa_sections_move(LCDQA_SECTIONS(widget), 0);
}

static void lcdqa_sections_class_init(LcdqaSectionsClass *class)
{
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "sections.move", "i", move);
}

static void lcdqa_sections_init(LcdqaSections *self)
{
    gui_set_class(self, "browse", true);
    self->titles =
        g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, "css-classes",
                     (const char *[]){"navigation-sidebar", "side", "narrow", NULL}, NULL);
    g_signal_connect_object(self->titles, "row-selected", G_CALLBACK(show_section), self,
                            G_CONNECT_SWAPPED);
    gtk_box_append(GTK_BOX(self), scroller_new(GTK_WIDGET(self->titles)));
    gtk_box_append(GTK_BOX(self), gtk_separator_new(GTK_ORIENTATION_VERTICAL));

    GtkBox *main_side = gui_add_box(self, GTK_ORIENTATION_VERTICAL, "");
    self->stack =
        g_object_new(GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, "hhomogeneous", FALSE, NULL);
    gtk_box_append(main_side, GTK_WIDGET(self->stack));
    self->footer = gui_add_box(main_side, GTK_ORIENTATION_HORIZONTAL, "spaced");

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
