#include "ui/gtk/operator/nest_choice.h"

struct _LcdqaNestChoice {
    GtkGrid parent;
    GtkWidget *buttons[MOST_NESTS + 1]; /* by number */
    bool showing;                       /* the program is setting them */
};

G_DEFINE_FINAL_TYPE(LcdqaNestChoice, lcdqa_nest_choice, GTK_TYPE_GRID)

/* In a group, one button goes off before the other goes on. */
static void toggled(LcdqaNestChoice *self, GtkCheckButton *button)
{
    bool several = !g_object_get_data(G_OBJECT(button), "in-group");
    if (self->showing || (!several && !gtk_check_button_get_active(button)))
        return;
    gui_trace("nests chosen %x", lcdqa_nest_choice_set(self) >> 1);
    g_signal_emit_by_name(self, "changed");
}

static GtkShortcut *shortcut_new(int number)
{
    return gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_0 + (guint)number, GDK_CONTROL_MASK),
                            g_object_ref(gtk_activate_action_get()));
}

LcdqaNestChoice *lcdqa_nest_choice_new(bool several)
{
    LcdqaNestChoice *self = g_object_new(LCDQA_TYPE_NEST_CHOICE, "visible", FALSE, NULL);
    int columns = several ? 2 : MOST_NESTS;
    for (int i = 1; i <= MOST_NESTS; i++) {
        GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "focus-on-click", FALSE, "group",
                                         several || i == 1 ? NULL : self->buttons[1], NULL);
        g_object_set_data(G_OBJECT(button), "in-group", GINT_TO_POINTER(!several));
        gui_set_class(button, "card", true);
        GtkEventController *keys = gtk_shortcut_controller_new();
        gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_GLOBAL);
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys), shortcut_new(i));
        gtk_widget_add_controller(button, keys);
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(toggled), self);
        gtk_grid_attach(GTK_GRID(self), button, (i - 1) % columns, (i - 1) / columns, 1, 1);
        self->buttons[i] = button;
    }
    return self;
}

void lcdqa_nest_choice_show(LcdqaNestChoice *self, int count, unsigned chosen, unsigned offered)
{
    self->showing = true;
    for (int i = 1; i <= MOST_NESTS; i++) {
        g_autofree char *label = g_strdup_printf(_("Nest %d"), i);
        bool is_offered = i <= count && offered & NEST_BIT(i);
        GtkCheckButton *button = GTK_CHECK_BUTTON(self->buttons[i]);
        if (g_strcmp0(gtk_check_button_get_label(button), label) != 0)
            gtk_check_button_set_label(button, label);
        gtk_check_button_set_active(button, is_offered && chosen & NEST_BIT(i));
        gtk_widget_set_visible(self->buttons[i], i <= count);
        gtk_widget_set_sensitive(self->buttons[i], is_offered);
    }
    self->showing = false;
    gtk_widget_set_visible(GTK_WIDGET(self), count > 1);
}

unsigned lcdqa_nest_choice_set(LcdqaNestChoice *self)
{
    unsigned chosen = 0;
    for (int i = 1; i <= MOST_NESTS; i++)
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(self->buttons[i])))
            chosen |= NEST_BIT(i);
    return chosen;
}

int lcdqa_nest_choice_first(LcdqaNestChoice *self)
{
    return MAX(g_bit_nth_lsf(lcdqa_nest_choice_set(self), 0), 0);
}

static void lcdqa_nest_choice_class_init(LcdqaNestChoiceClass *class)
{
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void lcdqa_nest_choice_init(LcdqaNestChoice *self)
{
    gui_set_class(self, "gap", true);
    gui_set_class(self, "nest-choice", true);
}
