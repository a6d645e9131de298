#include "ui/gtk/operator/prompt/entry_panel.h"

#include "station/run/operator/entry.h"
#include "ui/gtk/operator/prompt/key_button.h"

enum {
    CHOICES_IN_A_ROW = 3
};

struct _LcdqaEntryPanel {
    GtkBox parent;
    GtkPicture *picture;
    GtkWidget *line;
    GtkEntry *field;
    GtkLabel *unit, *complaint;
    GtkGrid *choices;

    Question question; /* its kind and its entry alone, with the texts below */
    char *unit_text, *serial;
    int choice_count;
};

G_DEFINE_FINAL_TYPE(LcdqaEntryPanel, lcdqa_entry_panel, GTK_TYPE_BOX)

static void show_picture(LcdqaEntryPanel *self, GBytes *file)
{
    g_autoptr(GdkTexture) texture = file ? gdk_texture_new_from_bytes(file, NULL) : NULL;
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(texture));
    gtk_widget_set_visible(GTK_WIDGET(self->picture), texture != NULL);
}

/* `choices` may be NULL. */
static void show_choices(LcdqaEntryPanel *self, const char *const *choices)
{
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->choices)));)
        gtk_grid_remove(self->choices, old);
    self->choice_count = choices ? (int)g_strv_length((char **)choices) : 0;
    for (int i = 0; i < self->choice_count; i++) {
        LcdqaKeyButton *button = g_object_new(LCDQA_TYPE_KEY_BUTTON, NULL);
        lcdqa_key_button_set_key(button, GDK_KEY_1 + (unsigned)i);
        g_autofree char *words = gui_sentence(choices[i]);
        lcdqa_key_button_set_text(button, words);
        gtk_grid_attach(self->choices, GTK_WIDGET(button), i % CHOICES_IN_A_ROW,
                        i / CHOICES_IN_A_ROW, 1, 1);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->choices), choices != NULL);
}

void lcdqa_entry_panel_show(LcdqaEntryPanel *self, const Question *question)
{
    static const Question NONE = {.kind = ASK_INSTRUCT};
    question = question ? question : &NONE;
    gui_set_text(&self->unit_text, question->entry.unit);
    gui_set_text(&self->serial, question->entry.serial);
    self->question = (Question){question->kind, .entry = question->entry};
    self->question.entry.unit = self->unit_text;
    self->question.entry.serial = self->serial;
    self->question.entry.choices = NULL;

    show_picture(self, question->picture);
    show_choices(self, question->entry.choices);
    lcdqa_entry_panel_type(self, "");
    gui_show_text(self->unit, self->unit_text);
    gui_show_text(self->complaint, NULL);
    gtk_entry_set_alignment(self->field, question->kind == ASK_NUMBER ? 1 : 0);
    gtk_editable_set_width_chars(GTK_EDITABLE(self->field), question->kind == ASK_NUMBER ? 9 : 20);
    gtk_widget_set_visible(self->line, question->kind == ASK_NUMBER || question->kind == ASK_TEXT);
    gtk_widget_set_visible(GTK_WIDGET(self), question->picture || entry_is_asked(question->kind));
}

void lcdqa_entry_panel_focus(LcdqaEntryPanel *self)
{
    if (!(gtk_widget_get_state_flags(GTK_WIDGET(self->field)) & GTK_STATE_FLAG_FOCUS_WITHIN))
        gtk_entry_grab_focus_without_selecting(self->field);
}

void lcdqa_entry_panel_type(LcdqaEntryPanel *self, const char *text)
{
    gtk_editable_set_text(GTK_EDITABLE(self->field), text);
    gtk_editable_set_position(GTK_EDITABLE(self->field), -1);
}

/* A refused number is taken away, so that the next one is not joined to it. */
bool lcdqa_entry_panel_read(LcdqaEntryPanel *self, Answer *answer)
{
    g_autoptr(GError) error = NULL;
    entry_read(&self->question, gtk_editable_get_text(GTK_EDITABLE(self->field)), answer, &error);
    g_autofree char *complaint = error ? gui_sentence(error->message) : NULL;
    gui_show_text(self->complaint, complaint);
    if (error && self->question.kind == ASK_NUMBER)
        lcdqa_entry_panel_type(self, "");
    if (error)
        gui_trace("entry refused %s", error->message);
    return !error;
}

int lcdqa_entry_panel_choice(LcdqaEntryPanel *self, unsigned keyval)
{
    int number = g_unichar_digit_value(gdk_keyval_to_unicode(keyval));
    return number >= 1 && number <= self->choice_count ? number - 1 : -1;
}

static void field_activated(LcdqaEntryPanel *self)
{
    g_signal_emit_by_name(self, "entered");
}

static void finalize(GObject *object)
{
    g_free(LCDQA_ENTRY_PANEL(object)->unit_text);
    g_free(LCDQA_ENTRY_PANEL(object)->serial);
    G_OBJECT_CLASS(lcdqa_entry_panel_parent_class)->finalize(object);
}

static void lcdqa_entry_panel_class_init(LcdqaEntryPanelClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("entered", LCDQA_TYPE_ENTRY_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget,
                                                GUI_RESOURCE("operator/prompt/entry_panel.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaEntryPanel, picture);
    gtk_widget_class_bind_template_child(widget, LcdqaEntryPanel, line);
    gtk_widget_class_bind_template_child(widget, LcdqaEntryPanel, field);
    gtk_widget_class_bind_template_child(widget, LcdqaEntryPanel, unit);
    gtk_widget_class_bind_template_child(widget, LcdqaEntryPanel, complaint);
    gtk_widget_class_bind_template_child(widget, LcdqaEntryPanel, choices);
    gtk_widget_class_bind_template_callback(widget, field_activated);
}

static void lcdqa_entry_panel_init(LcdqaEntryPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
