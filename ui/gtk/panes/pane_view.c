#include "ui/gtk/panes/pane_view.h"

#include "ui/gtk/panes/document_view.h"
#include "ui/gtk/panes/pane.h"
#include "ui/gtk/widgets/background.h"

enum {
    QUESTIONS_IN_A_LINE = 3
};

/* One reading of the topic. An open form holds a reference, since it borrows from the pane. */
typedef struct {
    const Topic *topic;
    const char *language;
    Filled asked;
    GStrv choices[MOST_QUESTIONS];
    Pane *pane;
} TopicReading;

struct _LcdqaPaneView {
    GtkBox parent;
    const Topic *topic;
    GtkWidget *questions[MOST_QUESTIONS];
    GtkBox *actions, *document;
    char *subject, *first_answer;
    TopicReading *shown, *acted_on;
    GCancellable *reading;
};

G_DEFINE_FINAL_TYPE(LcdqaPaneView, lcdqa_pane_view, GTK_TYPE_BOX)

GtkFlowBox *buttons_add(GtkBox *box)
{
    GtkFlowBox *buttons = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                       "max-children-per-line", 4, NULL);
    gtk_box_append(box, GTK_WIDGET(buttons));
    return buttons;
}

GtkWidget *buttons_append(GtkFlowBox *buttons, const char *label, GCallback clicked, void *data)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(label);
    g_signal_connect_swapped(button, "clicked", clicked, data);
    gtk_flow_box_append(buttons, button);
    gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
    return button;
}

static void clear_reading(void *data)
{
    TopicReading *reading = data;
    filled_clear(&reading->asked);
    for (int i = 0; i < MOST_QUESTIONS; i++)
        g_strfreev(reading->choices[i]);
    g_clear_pointer(&reading->pane, pane_free);
}

static void release_reading(void *reading)
{
    g_rc_box_release_full(reading, clear_reading);
}

/* An answer that is not among a list's choices is replaced by the first of them. */
static bool settle_answers(Db *db, TopicReading *reading, GError **error)
{
    for (int i = 0; reading->topic->questions[i].title; i++) {
        GStrv *choices = &reading->choices[i];
        char **answer = &reading->asked.values[i];
        if (!field_read_choices(&reading->topic->questions[i], db, &reading->asked, choices, error))
            return false;
        if (*choices && !g_strv_contains((const char *const *)*choices, *answer))
            gui_set_text(answer, **choices ?: "");
    }
    return true;
}

static bool read_topic(Db *db, void *data, GError **error)
{
    TopicReading *reading = data;
    const char *before = translation_use(reading->language);
    reading->pane = pane_new(_(reading->topic->title));
    bool read = settle_answers(db, reading, error) &&
                reading->topic->read(db, &reading->asked, reading->pane, error);
    translation_use(before);
    return read;
}

static void open_form(LcdqaPaneView *self, GtkWidget *button)
{
    const ActionForm *form = g_object_get_data(G_OBJECT(button), FORM_KEY);
    if (self->reading) /* what is shown may no longer go with the answers */
        return;
    g_clear_pointer(&self->acted_on, release_reading);
    self->acted_on = g_rc_box_acquire(self->shown);
    Pane *pane = self->shown->pane;
    char **answers = self->shown->asked.values;
    bool has_subject = answers[0] && *answers[0] && self->topic->questions[0].offer;
    g_autofree char *heading = has_subject && form->then != pane_view_show_new
                                   ? g_strdup_printf("%s: %s", _(form->title), answers[0])
                                   : NULL;
    form_present(GTK_WIDGET(self), form,
                 (FormTarget){heading, answers[0], answers[1],
                              form == &SAVE_PANE_FORM ? pane : pane->context});
}

static void offer_forms(LcdqaPaneView *self, const GPtrArray *forms)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    bool had_focus = focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->actions));
    gui_empty(self->actions);
    gtk_widget_set_visible(GTK_WIDGET(self->actions), forms->len > 0);
    GtkFlowBox *buttons = buttons_add(self->actions);
    for (guint i = 0; i < forms->len; i++) {
        const ActionForm *form = forms->pdata[i];
        g_autofree char *label = g_strconcat(_(form->title), "…", NULL);
        GtkWidget *button = buttons_append(buttons, label, G_CALLBACK(open_form), self);
        g_object_set_data(G_OBJECT(button), FORM_KEY, (ActionForm *)form);
        if (had_focus && i == 0)
            gtk_widget_grab_focus(button);
    }
}

static void show_pane(void *owner, void *data, const GError *error)
{
    LcdqaPaneView *self = owner;
    TopicReading *reading = data;
    g_clear_pointer(&self->first_answer, g_free);
    if (!reading->pane)
        reading->pane = pane_new("");
    if (error)
        pane_note(reading->pane, TONE_BAD, "%s", pane_sentence(reading->pane, error->message));
    else if (self->topic->can_be_saved)
        pane_offer(reading->pane, &SAVE_PANE_FORM);
    for (int i = 0; i < MOST_QUESTIONS && self->questions[i]; i++) {
        field_offer(self->questions[i], reading->choices[i]);
        if (reading->choices[i])
            field_set_value(self->questions[i], reading->asked.values[i]);
    }
    offer_forms(self, reading->pane->forms);
    document_view_fill(self->document, reading->pane->document);
    g_clear_pointer(&self->shown, release_reading);
    self->shown = g_rc_box_acquire(reading);
    gui_trace("pane %s: %s", self->topic->title,
              error ? error->message : (reading->asked.values[0] ?: ""));
}

static void refresh(LcdqaPaneView *self)
{
    static const BackgroundJob JOBS[] = {
        {read_topic, show_pane, release_reading, .needs_db = true},
        {read_topic, show_pane, release_reading, .needs_db = false},
    };
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    TopicReading *reading = g_rc_box_new0(TopicReading);
    *reading = (TopicReading){self->topic, translation_current(),
                              .asked = {.subject = g_strdup(self->subject)}};
    for (int i = 0; i < MOST_QUESTIONS && self->questions[i]; i++)
        reading->asked.values[i] = i == 0 && self->first_answer ? g_strdup(self->first_answer)
                                                                : field_value(self->questions[i]);
    background_start(&JOBS[self->topic->without_db], self, reading, &self->reading);
}

void lcdqa_pane_view_set_subject(LcdqaPaneView *self, const char *subject)
{
    gui_set_text(&self->subject, subject);
    refresh(self);
}

void lcdqa_pane_view_answer(LcdqaPaneView *self, const char *value)
{
    gui_set_text(&self->first_answer, value);
    refresh(self);
}

void pane_view_show_new(GtkWidget *view, const Filled *filled)
{
    lcdqa_pane_view_answer(LCDQA_PANE_VIEW(view), filled->values[0]);
}

static void add_questions(LcdqaPaneView *self)
{
    const FormField *questions = self->topic->questions;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "css-classes", (const char *[]){"spaced", NULL},
                                 "visible", questions[0].title != NULL, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(grid));
    bool has_text = false;
    for (int i = 0; questions[i].title; i++) {
        int column = i % QUESTIONS_IN_A_LINE * 2, row = i / QUESTIONS_IN_A_LINE;
        GtkWidget *title =
            g_object_new(GTK_TYPE_LABEL, "label", _(questions[i].title), "xalign", 1.0F, NULL);
        gui_set_class(title, "dim-label", true);
        self->questions[i] = field_new(&questions[i], G_CALLBACK(refresh), self);
        gtk_grid_attach(grid, title, column, row, 1, 1);
        gtk_grid_attach(grid, self->questions[i], column + 1, row, 1, 1);
        has_text |= questions[i].kind == FIELD_TEXT;
    }
    if (has_text) {
        GtkWidget *button = gtk_button_new_with_label(_("Show"));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(refresh), self);
        gtk_grid_attach_next_to(grid, button, NULL, GTK_POS_RIGHT, 1, 1);
    }
}

GtkWidget *lcdqa_pane_view_new(const Topic *topic)
{
    LcdqaPaneView *self = g_object_new(LCDQA_TYPE_PANE_VIEW, NULL);
    self->topic = topic;
    add_questions(self);
    self->actions = gui_add_box(self, GTK_ORIENTATION_VERTICAL, "");
    self->document = gui_add_box(self, GTK_ORIENTATION_VERTICAL, "spaced");
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    return GTK_WIDGET(self);
}

static void read_again(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                       G_GNUC_UNUSED GVariant *parameter)
{
    refresh(LCDQA_PANE_VIEW(widget));
}

static void finalize(GObject *object)
{
    LcdqaPaneView *self = LCDQA_PANE_VIEW(object);
    g_clear_pointer(&self->shown, release_reading);
    g_clear_pointer(&self->acted_on, release_reading);
    g_free(self->subject);
    g_free(self->first_answer);
    G_OBJECT_CLASS(lcdqa_pane_view_parent_class)->finalize(object);
}

static void lcdqa_pane_view_class_init(LcdqaPaneViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "form.done", NULL, read_again);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "field.scanned", NULL, read_again);
}

static void lcdqa_pane_view_init(LcdqaPaneView *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gui_set_class(self, "spaced", true);
}
