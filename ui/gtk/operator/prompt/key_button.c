#include "ui/gtk/operator/prompt/key_button.h"

#include "ui/gtk/widgets/gui.h"

struct _LcdqaKeyButton {
    GtkButton parent;
    GtkLabel *text, *cap;
    GtkImage *picture;
    unsigned keyval;
};

G_DEFINE_FINAL_TYPE(LcdqaKeyButton, lcdqa_key_button, GTK_TYPE_BUTTON)

enum {
    PROP_KEY = 1,
    PROP_TEXT,
    PROP_COMPACT,
};

static const char *cap_text(unsigned keyval)
{
    switch (keyval) {
    case GDK_KEY_Left:
        return "←";
    case GDK_KEY_Right:
        return "→";
    case GDK_KEY_Up:
        return "↑";
    case GDK_KEY_Down:
        return "↓";
    case GDK_KEY_period:
        return ".";
    case GDK_KEY_space:
        return _("Space");
    case GDK_KEY_Return:
        return _("Enter");
    case GDK_KEY_BackSpace:
        return _("Backspace");
    default:
        return gdk_keyval_name(gdk_keyval_to_upper(keyval));
    }
}

void lcdqa_key_button_set_key(LcdqaKeyButton *self, unsigned keyval)
{
    self->keyval = keyval;
    gtk_label_set_text(self->cap, cap_text(keyval));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_KEY_SHORTCUTS,
                                   gdk_keyval_name(keyval), -1);
}

void lcdqa_key_button_set_text(LcdqaKeyButton *self, const char *text)
{
    gtk_label_set_text(self->text, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

void lcdqa_key_button_set_picture(LcdqaKeyButton *self, const char *kind)
{
    g_autofree char *path =
        g_strdup_printf(GUI_RESOURCE("operator/prompt/blemishes/%s.svg"), kind ? kind : "");
    bool exists = g_resources_get_info(path, 0, NULL, NULL, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->picture), exists);
    gtk_image_set_from_resource(self->picture, exists ? path : NULL);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
    LcdqaKeyButton *self = LCDQA_KEY_BUTTON(object);
    if (id == PROP_KEY) {
        lcdqa_key_button_set_key(self, gdk_keyval_from_name(g_value_get_string(value)));
    } else if (id == PROP_TEXT) {
        lcdqa_key_button_set_text(self, g_value_get_string(value));
    } else if (g_value_get_boolean(value)) {
        gtk_widget_set_visible(GTK_WIDGET(self->text), FALSE);
        gtk_widget_add_css_class(GTK_WIDGET(self), "compact");
    }
}

static void clicked(GtkButton *button)
{
    gtk_widget_activate_action(GTK_WIDGET(button), "prompt.key", "u",
                               LCDQA_KEY_BUTTON(button)->keyval);
}

static void lcdqa_key_button_class_init(LcdqaKeyButtonClass *class)
{
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    object->set_property = set_property;
    GTK_BUTTON_CLASS(class)->clicked = clicked;
    g_object_class_install_property(object, PROP_KEY,
                                    g_param_spec_string("key", NULL, NULL, NULL, flags));
    g_object_class_install_property(object, PROP_TEXT,
                                    g_param_spec_string("text", NULL, NULL, NULL, flags));
    g_object_class_install_property(object, PROP_COMPACT,
                                    g_param_spec_boolean("compact", NULL, NULL, FALSE, flags));
    gtk_widget_class_set_template_from_resource(widget,
                                                GUI_RESOURCE("operator/prompt/key_button.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaKeyButton, text);
    gtk_widget_class_bind_template_child(widget, LcdqaKeyButton, cap);
    gtk_widget_class_bind_template_child(widget, LcdqaKeyButton, picture);
}

static void lcdqa_key_button_init(LcdqaKeyButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
