#include "ui/gtk/forms/form.h"

#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/shell.h"

G_DECLARE_FINAL_TYPE(LcdqaFormDialog, lcdqa_form_dialog, LCDQA, FORM_DIALOG, AdwWindow)

enum {
    MOST_ROWS = 6 /* a form with more fields has two columns, so that it fits the screen */
};

/* The name starts empty: several people sign at one station, and under one login. */
static const FormField USER = {N_("Who signs"), .kind = FIELD_TEXT};
static const FormField REASON = {N_("Why"), .kind = FIELD_TEXT};
static const FormField PIN = {N_("PIN"), .kind = FIELD_PIN};

struct _LcdqaFormDialog {
    AdwWindow parent;
    GtkWidget *content, *fields[MOST_FIELDS], *user, *reason, *pin, *carry_out;
    GtkGrid *grid;
    GtkLabel *heading, *effect, *refusal;
    GtkWidget *origin;
    int placed, columns; /* of fields in the grid */

    /* What the jobs use. It does not change while the dialog is hidden or insensitive. */
    const ActionForm *form;
    const char *language;
    Filled filled;
    GStrv choices[MOST_FIELDS];
};

G_DEFINE_FINAL_TYPE(LcdqaFormDialog, lcdqa_form_dialog, ADW_TYPE_WINDOW)

static int count_fields(const ActionForm *form)
{
    int count = 0;
    while (count < MOST_FIELDS && form->fields[count].title)
        count++;
    return count;
}

static void refuse(LcdqaFormDialog *self, const char *why, GtkWidget *field)
{
    g_autofree char *sentence = gui_sentence(why);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->refusal), sentence);
    /* A label limits the lines of each paragraph, so the refusal is made one paragraph. */
    gui_show_text(self->refusal, g_strdelimit(sentence, "\n", ' '));
    if (field)
        field_focus(field);
    else
        gtk_widget_grab_focus(self->carry_out);
    gui_trace("refused %s", why);
}

static bool run_action(Db *db, void *data, GError **error)
{
    LcdqaFormDialog *self = data;
    const char *before = translation_use(self->language);
    bool done = !self->form->act || self->form->act(db, &self->filled, error);
    translation_use(before);
    return done;
}

static void tell_success(LcdqaFormDialog *self)
{
    const Filled *filled = &self->filled;
    if (filled->path) {
        g_autofree char *folder = g_path_get_dirname(filled->path);
        field_remember_folder(folder);
        g_autofree char *file = g_filename_display_basename(filled->path);
        g_autofree char *news = g_strdup_printf(_("Saved as %s"), file);
        shell_toast(self->origin, news);
    } else if (filled->news || self->form->signing) {
        shell_toast(self->origin, filled->news ?: _("Signed and on record"));
    }
}

static void action_ended(void *owner, G_GNUC_UNUSED void *data, const GError *error)
{
    LcdqaFormDialog *self = owner;
    gtk_widget_set_sensitive(self->content, TRUE);
    if (error) {
        bool wants_reason = self->reason && (!self->filled.by.reason || !self->pin);
        refuse(self, error->message,
               wants_reason ? self->reason
               : self->pin  ? self->pin
                            : self->fields[0]);
        return;
    }
    tell_success(self);
    if (self->form->then)
        self->form->then(self->origin, &self->filled);
    gtk_widget_activate_action(self->origin, "form.done", NULL);
    gui_trace("%s", self->form->signing ? "signed" : "done");
    gtk_window_destroy(GTK_WINDOW(self));
}

static void read_signing(const char **text, GtkWidget *field)
{
    g_autofree char *value = field ? field_value(field) : NULL;
    g_free((char *)*text);
    *text = value && *value ? g_steal_pointer(&value) : NULL;
}

static bool is_given(LcdqaFormDialog *self, const FormField *field, const char *value,
                     GtkWidget *widget)
{
    if (field->optional || (value && *value))
        return true;
    bool is_choice = field->kind == FIELD_LIST || field->kind == FIELD_RADIO;
    g_autofree char *why = g_strdup_printf(
        is_choice ? _("Choose one under “%s”") : _("Fill in “%s”"), _(field->title));
    refuse(self, why, is_choice && self->user ? self->user : widget);
    return false;
}

static void carry_out(LcdqaFormDialog *self)
{
    static const BackgroundJob JOB = {run_action, action_ended, .needs_db = true};
    Filled *filled = &self->filled;
    for (int i = 0; i < count_fields(self->form); i++) {
        g_free(filled->values[i]);
        filled->values[i] = field_value(self->fields[i]);
        if (!is_given(self, &self->form->fields[i], filled->values[i], self->fields[i]))
            return;
    }
    read_signing(&filled->by.user, self->user);
    if (self->user && !filled->by.user) {
        refuse(self, _("Give your name"), self->user);
        return;
    }
    read_signing(&filled->by.reason, self->reason);
    read_signing(&filled->by.pin, self->pin);
    if (self->pin)
        field_set_value(self->pin, "");
    gtk_window_set_focus(GTK_WINDOW(self), NULL); /* GTK warns of an insensitive focus */
    gtk_widget_set_sensitive(self->content, FALSE);
    background_start(&JOB, self, self, NULL);
}

static GtkWidget *add_row(LcdqaFormDialog *self, const FormField *field)
{
    GtkWidget *widget = field_new(field, NULL, NULL);
    int column = self->placed % self->columns * 2, row = self->placed / self->columns;
    int characters = self->columns == 1 ? 18 : 14;
    gtk_grid_attach(self->grid,
                    g_object_new(GTK_TYPE_LABEL, "label", _(field->title), "xalign", 0.0F, "wrap",
                                 TRUE, "width-chars", characters, "max-width-chars", characters,
                                 NULL),
                    column, row, 1, 1);
    gtk_grid_attach(self->grid, widget, column + 1, row, 1, 1);
    self->placed++;
    return widget;
}

static bool read_choices(Db *db, void *data, GError **error)
{
    LcdqaFormDialog *self = data;
    for (int i = 0; i < count_fields(self->form); i++)
        if (!field_read_choices(&self->form->fields[i], db, &self->filled, &self->choices[i],
                                error))
            return false;
    return true;
}

static void show_form(void *owner, G_GNUC_UNUSED void *data, const GError *error)
{
    LcdqaFormDialog *self = owner;
    const ActionForm *form = self->form;
    gtk_widget_set_can_target(self->origin, TRUE);
    if (error) {
        gui_alert(self->origin, _(form->title), error);
        gtk_window_destroy(GTK_WINDOW(self));
        return;
    }
    bool asks_reason = (form->signing & SIGNED_WITH_REASON) == SIGNED_WITH_REASON;
    bool asks_pin = (form->signing & SIGNED_WITH_PIN_ALONE) == SIGNED_WITH_PIN_ALONE;
    int rows = count_fields(form) + (form->signing != 0) + asks_reason + asks_pin;
    self->columns = rows > MOST_ROWS ? 2 : 1;
    gui_set_class(self->grid, "two-columns", self->columns == 2);
    for (int i = 0; i < count_fields(form); i++) {
        g_autofree char *preset =
            form->preset ? form->preset(&self->filled, &form->fields[i]) : NULL;
        self->fields[i] = add_row(self, &form->fields[i]);
        field_offer(self->fields[i], self->choices[i]);
        field_set_value(self->fields[i], preset);
    }
    self->placed += self->placed % self->columns; /* the signature starts a line of its own */
    if (form->signing)
        self->user = add_row(self, &USER);
    if (asks_reason)
        self->reason = add_row(self, &REASON);
    if (asks_pin)
        self->pin = add_row(self, &PIN);

    /* Radio buttons have mnemonics, and one that took the focus would look chosen. */
    GtkWidget *first =
        self->fields[0] && form->fields[0].kind != FIELD_RADIO ? self->fields[0] : self->user;
    if (first)
        field_focus(first);
    else
        gtk_widget_grab_focus(self->carry_out);
    gtk_window_present(GTK_WINDOW(self));
    gui_trace("%s", form->signing ? "sign" : "form");
}

void form_present(GtkWidget *origin, const ActionForm *form, FormTarget target)
{
    static const BackgroundJob JOB = {read_choices, show_form, .needs_db = true};
    LcdqaFormDialog *self = g_object_new(lcdqa_form_dialog_get_type(), "title", _(form->title),
                                         "transient-for", gtk_widget_get_root(origin), NULL);
    self->origin = origin;
    self->form = form;
    g_object_set_data(G_OBJECT(self), FORM_KEY, (ActionForm *)form);
    self->language = translation_current();
    self->filled =
        (Filled){g_strdup(target.subject), g_strdup(target.detail), .context = target.context};
    gui_show_text(self->heading, target.heading ?: _(form->title));
    gui_show_text(self->effect, form->effect ? _(form->effect) : NULL);
    gtk_button_set_label(GTK_BUTTON(self->carry_out), _(form->title));

    /* Until the dialog is up, a second click must not open another. */
    gtk_widget_set_can_target(origin, FALSE);
    background_start(&JOB, self, self, NULL);
}

static gboolean close_request(GtkWindow *window)
{
    return !gtk_widget_get_sensitive(LCDQA_FORM_DIALOG(window)->content);
}

static void finalize(GObject *object)
{
    LcdqaFormDialog *self = LCDQA_FORM_DIALOG(object);
    filled_clear(&self->filled);
    for (int i = 0; i < MOST_FIELDS; i++)
        g_strfreev(self->choices[i]);
    G_OBJECT_CLASS(lcdqa_form_dialog_parent_class)->finalize(object);
}

static void lcdqa_form_dialog_class_init(LcdqaFormDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("forms/form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaFormDialog, content);
    gtk_widget_class_bind_template_child(widget, LcdqaFormDialog, grid);
    gtk_widget_class_bind_template_child(widget, LcdqaFormDialog, heading);
    gtk_widget_class_bind_template_child(widget, LcdqaFormDialog, effect);
    gtk_widget_class_bind_template_child(widget, LcdqaFormDialog, refusal);
    gtk_widget_class_bind_template_child(widget, LcdqaFormDialog, carry_out);
    gtk_widget_class_bind_template_callback(widget, carry_out);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void lcdqa_form_dialog_init(LcdqaFormDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
