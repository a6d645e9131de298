#include "ui/gtk/operator/sampling_form.h"

#include "base/text.h"
#include "ui/gtk/widgets/drop_down.h"

struct _LcdqaSamplingForm {
    GtkGrid parent;
    GtkDropDown *scheme, *level, *major, *minor;
    GtkEditable *serials;
    GtkFileChooserNative *chooser;
};

G_DEFINE_FINAL_TYPE(LcdqaSamplingForm, lcdqa_sampling_form, GTK_TYPE_GRID)

void lcdqa_sampling_form_reset(LcdqaSamplingForm *self)
{
    gtk_drop_down_set_selected(self->scheme, SCHEME_MIL_105E);
    gtk_drop_down_set_selected(self->level, (guint)text_index(DEFAULT_LEVEL, plan_levels()));
    gtk_drop_down_set_selected(self->major, (guint)text_index(DEFAULT_MAJOR_AQL, plan_aqls()));
    gtk_drop_down_set_selected(self->minor, (guint)text_index(DEFAULT_MINOR_AQL, plan_aqls()));
    gtk_editable_set_text(self->serials, "");
}

static const char *unless_usual(GtkDropDown *choice, const char *const *names, const char *usual)
{
    const char *name = names[gtk_drop_down_get_selected(choice)];
    return g_strcmp0(name, usual) == 0 ? NULL : name;
}

PlanRequest lcdqa_sampling_form_plan(LcdqaSamplingForm *self)
{
    return (PlanRequest){
        .level = unless_usual(self->level, plan_levels(), DEFAULT_LEVEL),
        .major = unless_usual(self->major, plan_aqls(), DEFAULT_MAJOR_AQL),
        .minor = unless_usual(self->minor, plan_aqls(), DEFAULT_MINOR_AQL),
        .every_module = !plan_levels()[gtk_drop_down_get_selected(self->level)],
        .scheme = unless_usual(self->scheme, SCHEME_NAMES, SCHEME_NAMES[SCHEME_MIL_105E]),
    };
}

char *lcdqa_sampling_form_serials(LcdqaSamplingForm *self)
{
    const char *path = gtk_editable_get_text(self->serials);
    return *path ? g_strdup(path) : NULL;
}

static void changed(LcdqaSamplingForm *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void take_file(LcdqaSamplingForm *self, int response)
{
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(self->chooser));
    if (response != GTK_RESPONSE_ACCEPT || !file || !g_file_peek_path(file))
        return;
    g_autofree char *path = g_filename_display_name(g_file_peek_path(file));
    gtk_editable_set_text(self->serials, path);
    gtk_editable_set_position(self->serials, -1);
}

static void ask_file(LcdqaSamplingForm *self)
{
    if (!self->chooser) {
        self->chooser = gtk_file_chooser_native_new(
            _("Serial List"), GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
            GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
        gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
        g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(take_file), self);
    }
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void dispose(GObject *object)
{
    g_clear_object(&LCDQA_SAMPLING_FORM(object)->chooser);
    G_OBJECT_CLASS(lcdqa_sampling_form_parent_class)->dispose(object);
}

static void lcdqa_sampling_form_class_init(LcdqaSamplingFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("changed", LCDQA_TYPE_SAMPLING_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/sampling_form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaSamplingForm, scheme);
    gtk_widget_class_bind_template_child(widget, LcdqaSamplingForm, level);
    gtk_widget_class_bind_template_child(widget, LcdqaSamplingForm, major);
    gtk_widget_class_bind_template_child(widget, LcdqaSamplingForm, minor);
    gtk_widget_class_bind_template_child(widget, LcdqaSamplingForm, serials);
    gtk_widget_class_bind_template_callback(widget, changed);
    gtk_widget_class_bind_template_callback(widget, ask_file);
}

static void lcdqa_sampling_form_init(LcdqaSamplingForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    drop_down_steer(self->scheme);
    drop_down_steer(self->level);
    drop_down_steer(self->major);
    drop_down_steer(self->minor);
    g_autoptr(GtkStringList) levels = gtk_string_list_new(plan_levels());
    g_autoptr(GtkStringList) aqls = gtk_string_list_new(plan_aqls());
    gtk_string_list_append(levels, _("100%"));
    g_autoptr(GtkStringList) schemes = gtk_string_list_new(SCHEME_TITLES);
    gtk_drop_down_set_model(self->scheme, G_LIST_MODEL(schemes));
    gtk_drop_down_set_model(self->level, G_LIST_MODEL(levels));
    gtk_drop_down_set_model(self->major, G_LIST_MODEL(aqls));
    gtk_drop_down_set_model(self->minor, G_LIST_MODEL(aqls));
    lcdqa_sampling_form_reset(self);
}
