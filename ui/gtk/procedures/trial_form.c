#include "ui/gtk/procedures/trial_form.h"

#include "station/actions/language.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/drop_down.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/places.h"

struct _LcdqaTrialForm {
    GtkBox parent;
    GtkDropDown *part, *step;
    GtkWidget *start;
    GtkLabel *refusal;
    char *procedure;
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(LcdqaTrialForm, lcdqa_trial_form, GTK_TYPE_BOX)

typedef struct {
    char *part, *procedure;
    GStrv steps;
} TrialSteps;

static void outline_free(void *data)
{
    g_autofree TrialSteps *outline = data;
    g_free(outline->part);
    g_free(outline->procedure);
    g_strfreev(outline->steps);
}

static const char *choice_of(GtkDropDown *list)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(list);
    return item ? gtk_string_object_get_string(item) : NULL;
}

/* Replaces the choices that follow the first `kept`. */
static void offer(GtkDropDown *list, guint kept, GStrv choices)
{
    g_autofree char *chosen = g_strdup(choice_of(list));
    GListModel *model = gtk_drop_down_get_model(list);
    gtk_string_list_splice(GTK_STRING_LIST(model), kept, g_list_model_get_n_items(model) - kept,
                           (const char *const *)choices);
    guint place = 0;
    for (guint i = 0; choices && choices[i]; i++)
        if (g_strcmp0(choices[i], chosen) == 0)
            place = kept + i;
    gtk_drop_down_set_selected(list, place);
}

static bool read_steps(G_GNUC_UNUSED Db *db, void *data, GError **error)
{
    TrialSteps *outline = data;
    g_autoptr(Part) part = part_load(places()->folders, outline->part, error);
    g_autoptr(Procedure) procedure =
        part ? procedure_load(places()->folders, outline->procedure, part, error) : NULL;
    outline->steps = procedure ? g_strdupv(procedure->steps) : NULL;
    return procedure != NULL;
}

static void show_steps(void *owner, void *data, const GError *error)
{
    LcdqaTrialForm *self = owner;
    const TrialSteps *outline = data;
    offer(self->step, 1, outline->steps);
    g_autofree char *why = error ? gui_sentence(error->message) : NULL;
    gui_show_text(self->refusal, why);
    gtk_widget_set_sensitive(self->start, !error);
    gui_trace("steps of %s for %s", outline->procedure, outline->part);
}

/* Which steps there are depends on the part. */
static void load_steps(LcdqaTrialForm *self)
{
    static const BackgroundJob JOB = {read_steps, show_steps, outline_free, .needs_db = false};
    if (!self->procedure || !choice_of(self->part))
        return;
    gtk_widget_set_sensitive(self->start, FALSE);
    TrialSteps outline = {g_strdup(choice_of(self->part)), g_strdup(self->procedure), NULL};
    background_start(&JOB, self, g_memdup2(&outline, sizeof outline), &self->loading);
}

void lcdqa_trial_form_offer(LcdqaTrialForm *self, const char *procedure, GStrv parts)
{
    g_clear_pointer(&self->procedure, g_free);
    gtk_widget_set_visible(GTK_WIDGET(self), procedure != NULL);
    if (!procedure)
        return;
    offer(self->part, 0, parts);
    self->procedure = g_strdup(procedure);
    load_steps(self);
}

static void start(LcdqaTrialForm *self)
{
    const char *step = gtk_drop_down_get_selected(self->step) ? choice_of(self->step) : NULL;
    shell_start_trial(self, choice_of(self->part), self->procedure, step);
}

static void finalize(GObject *object)
{
    g_free(LCDQA_TRIAL_FORM(object)->procedure);
    G_OBJECT_CLASS(lcdqa_trial_form_parent_class)->finalize(object);
}

static void lcdqa_trial_form_class_init(LcdqaTrialFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("procedures/trial_form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaTrialForm, part);
    gtk_widget_class_bind_template_child(widget, LcdqaTrialForm, step);
    gtk_widget_class_bind_template_child(widget, LcdqaTrialForm, start);
    gtk_widget_class_bind_template_child(widget, LcdqaTrialForm, refusal);
    gtk_widget_class_bind_template_callback(widget, load_steps);
    gtk_widget_class_bind_template_callback(widget, start);
}

static void lcdqa_trial_form_init(LcdqaTrialForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    drop_down_steer(self->part);
    drop_down_steer(self->step);
}
