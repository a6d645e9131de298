#include "ui/gtk/lots/save_dialog.h"

#include "base/files.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/shell.h"

struct _LcdqaSaveDialog {
    AdwWindow parent;
    GtkWidget *form, *formats, *save;
    GtkLabel *heading, *place, *refusal;
    GtkSpinner *spinner;
    GtkFileChooserNative *chooser;

    /* What the job uses. It stands still while the form is insensitive. */
    const Saveable *kind;
    const char *extension;
    char *key, *name, *folder, *path;
};

G_DEFINE_FINAL_TYPE(LcdqaSaveDialog, lcdqa_save_dialog, ADW_TYPE_WINDOW)

static char *last_folder;

static bool write_file(Db *db, void *data, GError **error)
{
    LcdqaSaveDialog *self = data;
    g_free(self->path);
    self->path = files_fresh_path(self->folder, self->name, self->extension);
    return self->kind->save(db, self->key, self->path, error);
}

static void set_busy(LcdqaSaveDialog *self, bool busy)
{
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_widget_set_sensitive(self->form, !busy);
    gtk_spinner_set_spinning(self->spinner, busy);
}

static void end_writing(void *owner, G_GNUC_UNUSED void *data, const GError *error)
{
    LcdqaSaveDialog *self = owner;
    set_busy(self, false);
    if (error) {
        gui_show_text(self->refusal, error->message);
        gtk_widget_grab_focus(self->save);
        gui_trace("refused %s", error->message);
        return;
    }
    g_free(last_folder);
    last_folder = g_strdup(self->folder);
    g_autofree char *file = g_filename_display_basename(self->path);
    g_autofree char *news = g_strdup_printf(_("Saved as %s"), file);
    shell_toast(gtk_window_get_transient_for(GTK_WINDOW(self)), news);
    gtk_window_destroy(GTK_WINDOW(self));
    gui_trace("saved %s", self->path);
}

static void save(LcdqaSaveDialog *self)
{
    static const BackgroundJob JOB = {write_file, end_writing, .needs_db = true};
    set_busy(self, true);
    background_start(&JOB, self, self, NULL);
}

static void set_folder(LcdqaSaveDialog *self, const char *folder)
{
    g_free(self->folder);
    self->folder = g_strdup(folder);
    g_autofree char *shown = g_filename_display_name(folder);
    gui_printf(self->place, _("In %s"), shown);
}

static void take_folder(LcdqaSaveDialog *self, int response)
{
    g_autoptr(GFile) folder = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(self->chooser));
    if (response == GTK_RESPONSE_ACCEPT && folder && g_file_peek_path(folder))
        set_folder(self, g_file_peek_path(folder));
}

static void ask_folder(LcdqaSaveDialog *self)
{
    if (!self->chooser) {
        self->chooser = gtk_file_chooser_native_new(
            _("Save In"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL, NULL);
        gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
        g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(take_folder), self);
    }
    g_autoptr(GFile) folder = g_file_new_for_path(self->folder);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->chooser), folder, NULL);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void choose_format(GtkCheckButton *button, LcdqaSaveDialog *self)
{
    if (gtk_check_button_get_active(button))
        self->extension = g_object_get_data(G_OBJECT(button), "extension");
}

static void offer_formats(LcdqaSaveDialog *self)
{
    for (const SaveFormat *format = self->kind->formats; format->extension; format++) {
        /* A button that took the focus would take Enter too. */
        GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(format->label),
                                         "use-underline", TRUE, "can-focus", FALSE, "group",
                                         gtk_widget_get_first_child(self->formats), NULL);
        g_object_set_data(G_OBJECT(button), "extension", (char *)format->extension);
        g_signal_connect(button, "toggled", G_CALLBACK(choose_format), self);
        gtk_check_button_set_active(GTK_CHECK_BUTTON(button), format == self->kind->formats);
        gtk_box_append(GTK_BOX(self->formats), button);
    }
}

void lcdqa_save_dialog_present(GtkWidget *origin, const Saveable *kind, const char *key,
                               const char *name)
{
    LcdqaSaveDialog *self = g_object_new(LCDQA_TYPE_SAVE_DIALOG, "title", _(kind->title),
                                         "transient-for", gtk_widget_get_root(origin), NULL);
    self->kind = kind;
    self->key = g_strdup(key);
    self->name = g_strdup(name);
    gui_printf(self->heading, "%s: %s", _(kind->title), name);
    const char *documents = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    set_folder(self, last_folder ? last_folder : documents ? documents : g_get_home_dir());
    offer_formats(self);
    gtk_widget_grab_focus(self->save);
    gtk_window_present(GTK_WINDOW(self));
    gui_trace("save");
}

static gboolean close_request(GtkWindow *window)
{
    return !gtk_widget_get_sensitive(LCDQA_SAVE_DIALOG(window)->form);
}

static void finalize(GObject *object)
{
    LcdqaSaveDialog *self = LCDQA_SAVE_DIALOG(object);
    g_clear_object(&self->chooser);
    g_free(self->key);
    g_free(self->name);
    g_free(self->folder);
    g_free(self->path);
    G_OBJECT_CLASS(lcdqa_save_dialog_parent_class)->finalize(object);
}

static void lcdqa_save_dialog_class_init(LcdqaSaveDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("lots/save_dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, form);
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, formats);
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, save);
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, heading);
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, place);
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, refusal);
    gtk_widget_class_bind_template_child(widget, LcdqaSaveDialog, spinner);
    gtk_widget_class_bind_template_callback(widget, save);
    gtk_widget_class_bind_template_callback(widget, ask_folder);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void lcdqa_save_dialog_init(LcdqaSaveDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
