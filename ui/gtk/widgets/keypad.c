#include "ui/gtk/widgets/keypad.h"

#include "ui/gtk/widgets/gui.h"

#define ICON "input-keyboard-symbolic"
#define KEYPAD_KEY "lcdqa-keypad"

static const char *const ALL_KEYS[] = {"1234567890", "QWERTYUIOP", "ASDFGHJKL-",
                                       "ZXCVBNM./#", "_:,",        NULL};
static const char *const DIGIT_KEYS[] = {"123", "456", "789", "-0.", NULL};

static GtkWidget *keypad_of(gpointer button)
{
    return gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER);
}

static GtkEditable *field_of(gpointer button)
{
    return g_object_get_data(G_OBJECT(keypad_of(button)), KEYPAD_KEY);
}

static void type_text(GtkButton *button, const char *text)
{
    GtkEditable *field = field_of(button);
    if (!gtk_editable_get_editable(field))
        return;
    int end = (int)g_utf8_strlen(gtk_editable_get_text(field), -1);
    gtk_editable_insert_text(field, text ? text : gtk_button_get_label(button), -1, &end);
    gtk_editable_set_position(field, -1);
}

static void delete_last(GtkButton *button)
{
    GtkEditable *field = field_of(button);
    int length = (int)g_utf8_strlen(gtk_editable_get_text(field), -1);
    if (length > 0 && gtk_editable_get_editable(field))
        gtk_editable_delete_text(field, length - 1, length);
}

static void change_case(GtkWidget *button)
{
    for (GtkWidget *key = gtk_widget_get_first_child(gtk_widget_get_parent(button)); key;
         key = gtk_widget_get_next_sibling(key)) {
        const char *label = gtk_button_get_label(GTK_BUTTON(key));
        if (g_ascii_isalpha(label[0]) && !label[1])
            gtk_button_set_label(GTK_BUTTON(key), (char[]){(char)(label[0] ^ ('a' - 'A')), '\0'});
    }
}

static void enter(GtkButton *button)
{
    GtkEditable *field = field_of(button);
    gtk_popover_popdown(GTK_POPOVER(keypad_of(button)));
    g_signal_emit_by_name(gtk_editable_get_delegate(field), "activate");
}

static GtkWidget *add_key(GtkGrid *grid, const char *label, GdkRectangle place, GCallback press,
                          const char *text)
{
    GtkWidget *key = g_object_new(GTK_TYPE_BUTTON, "label", label, "can-focus", FALSE, NULL);
    g_signal_connect(key, "clicked", press, (void *)text);
    gtk_grid_attach(grid, key, place.x, place.y, place.width, place.height);
    return key;
}

static GtkWidget *keys_new(bool digits)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
    const char *const *rows = digits ? DIGIT_KEYS : ALL_KEYS;
    for (int y = 0; rows[y]; y++)
        for (int x = 0; rows[y][x]; x++)
            add_key(grid, (char[]){rows[y][x], '\0'}, (GdkRectangle){x, y, 1, 1},
                    G_CALLBACK(type_text), NULL);
    int side = (int)strlen(rows[0]), height = (int)g_strv_length((char **)rows);
    gui_name(add_key(grid, "⌫", (GdkRectangle){side, 0, 2, 2}, G_CALLBACK(delete_last), NULL),
             _("Delete"));
    gui_set_class(
        add_key(grid, _("Enter"), (GdkRectangle){side, 2, 2, height - 2}, G_CALLBACK(enter), NULL),
        "suggested-action", true);
    if (!digits) {
        add_key(grid, _("Space"), (GdkRectangle){3, 4, 5, 1}, G_CALLBACK(type_text), " ");
        add_key(grid, "a/A", (GdkRectangle){8, 4, 2, 1}, G_CALLBACK(change_case), NULL);
    }
    return GTK_WIDGET(grid);
}

static gboolean drop_keypad(void *keypad)
{
    gtk_widget_unparent(keypad);
    return G_SOURCE_REMOVE;
}

/* GTK still needs the keypad while it emits this signal. */
static void keypad_closed(GtkWidget *keypad)
{
    g_idle_add_full(G_PRIORITY_HIGH, drop_keypad, g_object_ref(keypad), g_object_unref);
}

static void open_keypad(GtkWidget *field)
{
    GtkInputPurpose purpose = GTK_INPUT_PURPOSE_FREE_FORM;
    g_object_get(field, "input-purpose", &purpose, NULL);
    bool digits = purpose == GTK_INPUT_PURPOSE_DIGITS || purpose == GTK_INPUT_PURPOSE_NUMBER;
    GtkWidget *keypad =
        g_object_new(GTK_TYPE_POPOVER, "child", keys_new(digits), "has-arrow", FALSE, NULL);
    gui_set_class(keypad, "keypad", true);
    g_object_set_data(G_OBJECT(keypad), KEYPAD_KEY, field);
    g_signal_connect(keypad, "closed", G_CALLBACK(keypad_closed), NULL);
    g_signal_connect_object(field, "unrealize", G_CALLBACK(gtk_widget_unparent), keypad,
                            G_CONNECT_SWAPPED);
    gtk_widget_grab_focus(field);
    gtk_widget_set_parent(keypad, field);
    gtk_popover_popup(GTK_POPOVER(keypad));
    gui_trace("keypad");
}

static gboolean equip(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                      const GValue *arguments, G_GNUC_UNUSED void *data)
{
    GObject *field = g_value_get_object(arguments);
    if ((!GTK_IS_ENTRY(field) && !ADW_IS_ENTRY_ROW(field)) || g_object_get_data(field, KEYPAD_KEY))
        return TRUE;
    g_object_set_data(field, KEYPAD_KEY, field);
    if (GTK_IS_ENTRY(field)) {
        g_object_set(field, "secondary-icon-name", ICON, "secondary-icon-tooltip-text", _("Keypad"),
                     NULL);
        g_signal_connect(field, "icon-release", G_CALLBACK(open_keypad), NULL);
        return TRUE;
    }
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", ICON, "tooltip-text", _("Keypad"), "can-focus",
                     FALSE, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(open_keypad), field);
    adw_entry_row_add_suffix(ADW_ENTRY_ROW(field), button);
    return TRUE;
}

void keypad_start(void)
{
    g_type_class_unref(g_type_class_ref(GTK_TYPE_WIDGET)); /* which makes its signals */
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, equip, NULL, NULL);
}
