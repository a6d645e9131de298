#include "ui/gtk/forms/field.h"

#include "base/files.h"
#include "ui/gtk/widgets/drop_down.h"

#define STATE_KEY "lcdqa-field"

typedef struct {
    const FormField *field;
    GtkWidget *input; /* an entry, a drop-down, or a box of radio buttons */
    GStrv choices;
    const char *language; /* of their labels */
    GtkFileChooserNative *chooser;
    void (*changed)(void *data);
    void *data;
    bool filling; /* it is not being changed by the user */
} FieldState;

static char *last_folder;

void filled_clear(Filled *filled)
{
    g_free(filled->subject);
    g_free(filled->detail);
    g_free(filled->news);
    g_free(filled->path);
    for (int i = 0; i < MOST_FIELDS; i++)
        g_free(filled->values[i]);
    g_free((char *)filled->by.user);
    g_free((char *)filled->by.reason);
    g_free((char *)filled->by.pin);
    *filled = (Filled){0};
}

const char *filled_optional(const Filled *filled, int index)
{
    const char *value = filled->values[index];
    return value && *value ? value : NULL;
}

const char *filled_new_path(Filled *filled, const char *folder, const char *name,
                            const char *extension)
{
    g_free(filled->path);
    filled->path = files_fresh_path(folder, name, extension);
    return filled->path;
}

bool filled_count(const Filled *filled, int index, int least, int *count, GError **error)
{
    gint64 number = 0;
    if (!g_ascii_string_to_signed(filled->values[index], 10, least, G_MAXINT, &number, NULL))
        return fail(error, ERROR_INPUT, _("“%s” must be a whole number, %d or more"),
                    filled->values[index], least);
    *count = (int)number;
    return true;
}

bool field_read_choices(const FormField *field, Db *db, const Filled *filled, GStrv *choices,
                        GError **error)
{
    *choices = field->offer ? field->offer(db, filled, error) : g_strdupv((GStrv)field->choices);
    if (*choices && (field->optional || g_strcmp0(field->usual, NO_CHOICE) == 0)) {
        g_auto(GStrv) offered = *choices;
        g_autoptr(GStrvBuilder) all = g_strv_builder_new();
        g_strv_builder_add(all, "");
        g_strv_builder_addv(all, (const char **)offered);
        *choices = g_strv_builder_end(all);
    }
    return *choices || !field->offer;
}

void field_remember_folder(const char *folder)
{
    gui_set_text(&last_folder, folder);
}

static const char *usual_folder(void)
{
    return last_folder ?: g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS) ?: g_get_home_dir();
}

static FieldState *state_of(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), STATE_KEY);
}

static void free_state(void *data)
{
    g_autofree FieldState *state = data;
    g_strfreev(state->choices);
    g_clear_object(&state->chooser);
}

static void tell_change(FieldState *state)
{
    if (state->changed && !state->filling)
        state->changed(state->data);
}

static void take_path(FieldState *state, int response)
{
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(state->chooser));
    const char *path = response == GTK_RESPONSE_ACCEPT && file ? g_file_peek_path(file) : NULL;
    g_autofree char *shown = path ? g_filename_display_name(path) : NULL;
    if (shown)
        gtk_editable_set_text(GTK_EDITABLE(state->input), shown);
}

static void browse(FieldState *state)
{
    if (!state->chooser) {
        state->chooser = gtk_file_chooser_native_new(
            _(state->field->title), GTK_WINDOW(gtk_widget_get_root(state->input)),
            state->field->kind == FIELD_FILE ? GTK_FILE_CHOOSER_ACTION_OPEN
                                             : GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
            NULL, NULL);
        gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(state->chooser), TRUE);
        g_signal_connect_swapped(state->chooser, "response", G_CALLBACK(take_path), state);
    }
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(state->chooser));
}

/* A long choice must not widen the window. */
static void set_up_choice(G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 48, NULL);
    GtkExpression *choice = gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item");
    gtk_expression_bind(gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, choice, "string"),
                        label, "label", item);
    gtk_list_item_set_child(item, label);
}

static GtkWidget *list_new(FieldState *state)
{
    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), NULL);
    gtk_drop_down_set_factory(GTK_DROP_DOWN(list), factory);
    drop_down_steer(GTK_DROP_DOWN(list));
    g_signal_connect_swapped(list, "notify::selected", G_CALLBACK(tell_change), state);
    return list;
}

/* The language may have changed since the entry was made. */
static void show_example(GtkEntry *entry, const char *example)
{
    g_autofree char *text = g_strdup_printf(_("e.g. %s"), example);
    gtk_entry_set_placeholder_text(entry, text);
}

static GtkWidget *entry_new(FieldState *state)
{
    const FormField *field = state->field;
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "width-chars", 10, NULL);
    if (field->example)
        g_signal_connect(entry, "map", G_CALLBACK(show_example), (char *)field->example);
    if (field->kind == FIELD_PIN)
        g_object_set(entry, "visibility", FALSE, "input-purpose", GTK_INPUT_PURPOSE_PIN, NULL);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(tell_change), state);
    return entry;
}

GtkWidget *field_new(const FormField *field, GCallback changed, void *data)
{
    FieldState *state = g_new(FieldState, 1);
    *state = (FieldState){field, .changed = (void (*)(void *))changed, .data = data};
    state->input = field->kind == FIELD_LIST    ? list_new(state)
                   : field->kind == FIELD_RADIO ? gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8)
                                                : entry_new(state);
    gtk_widget_set_hexpand(state->input, TRUE);
    gui_name(state->input, _(field->title));

    GtkWidget *widget = state->input;
    if (field->kind == FIELD_FILE || field->kind == FIELD_FOLDER) {
        GtkWidget *button = gtk_button_new_with_label(_("Browse…"));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(browse), state);
        widget = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
        gtk_box_append(GTK_BOX(widget), state->input);
        gtk_box_append(GTK_BOX(widget), button);
    }
    g_object_set_data_full(G_OBJECT(widget), STATE_KEY, state, free_state);
    field_set_value(widget, field->kind == FIELD_FOLDER ? usual_folder() : field->usual);
    return widget;
}

static void add_choice(FieldState *state, const char *choice)
{
    const FormField *field = state->field;
    const char *empty = field->optional ? _("Default") : _("Choose…");
    const char *text = !*choice ? empty : field->label ? field->label(choice) : choice;
    g_autofree char *label = g_utf8_make_valid(text, -1);
    if (field->kind == FIELD_LIST)
        gtk_string_list_append(
            GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(state->input))), label);
    else
        gtk_box_append(GTK_BOX(state->input),
                       g_object_new(GTK_TYPE_CHECK_BUTTON, "label", label, "use-underline", TRUE,
                                    "group", gtk_widget_get_first_child(state->input), NULL));
}

void field_offer(GtkWidget *widget, GStrv choices)
{
    FieldState *state = state_of(widget);
    if (!choices ||
        (state->choices && state->language == translation_current() &&
         g_strv_equal((const char *const *)state->choices, (const char *const *)choices)))
        return;
    state->language = translation_current();
    g_autofree char *chosen = field_value(widget);
    state->filling = true;
    if (state->field->kind == FIELD_LIST) {
        GListModel *model = gtk_drop_down_get_model(GTK_DROP_DOWN(state->input));
        gtk_string_list_splice(GTK_STRING_LIST(model), 0, g_list_model_get_n_items(model), NULL);
    } else {
        gui_empty(GTK_BOX(state->input));
    }
    g_strfreev(state->choices);
    state->choices = g_strdupv(choices);
    for (; *choices; choices++)
        add_choice(state, *choices);
    field_set_value(widget, *chosen ? chosen : state->field->usual);
    state->filling = false;
}

char *field_value(GtkWidget *widget)
{
    const FieldState *state = state_of(widget);
    if (GTK_IS_EDITABLE(state->input))
        return g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(state->input))));
    guint place = 0;
    if (GTK_IS_DROP_DOWN(state->input))
        place = gtk_drop_down_get_selected(GTK_DROP_DOWN(state->input));
    else
        for (GtkWidget *button = gtk_widget_get_first_child(state->input);
             button && !gtk_check_button_get_active(GTK_CHECK_BUTTON(button));
             button = gtk_widget_get_next_sibling(button))
            place++;
    return g_strdup(state->choices && place < g_strv_length(state->choices) ? state->choices[place]
                                                                            : "");
}

static void choose(FieldState *state, guint place)
{
    if (GTK_IS_DROP_DOWN(state->input)) {
        gtk_drop_down_set_selected(GTK_DROP_DOWN(state->input), place);
        return;
    }
    GtkWidget *button = gtk_widget_get_first_child(state->input);
    while (place-- > 0)
        button = gtk_widget_get_next_sibling(button);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(button), TRUE);
}

void field_set_value(GtkWidget *widget, const char *value)
{
    FieldState *state = state_of(widget);
    if (!value)
        return;
    state->filling = true;
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    if (GTK_IS_EDITABLE(state->input))
        gtk_editable_set_text(GTK_EDITABLE(state->input), valid);
    for (guint i = 0; state->choices && state->choices[i]; i++)
        if (g_str_equal(state->choices[i], value))
            choose(state, i);
    state->filling = false;
}

void field_focus(GtkWidget *widget)
{
    GtkWidget *input = state_of(widget)->input;
    if (GTK_IS_BOX(input))
        gtk_widget_child_focus(input, GTK_DIR_TAB_FORWARD);
    else
        gtk_widget_grab_focus(input);
}
