#include "ui/gtk/lots/sign_dialog.h"

#include "station/lot/qa.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/words.h"
#include "ui/places.h"

/* What the job reads. It stands still while the form is insensitive. */
typedef struct {
    Act act;
    char *lot, *serial, *new_name, *user, *reason, *pin;
    const char *disposition;
    int new_size;
} Deed;

struct _LcdqaSignDialog {
    AdwWindow parent;
    GtkWidget *form, *dispositions, *resubmission;
    GtkLabel *heading, *effect, *refusal;
    GtkEditable *new_name, *new_size, *user, *reason, *pin;
    GtkButton *sign;
    GtkWidget *origin;
    Deed deed;
};

G_DEFINE_FINAL_TYPE(LcdqaSignDialog, lcdqa_sign_dialog, ADW_TYPE_WINDOW)

/* A station's login is seldom the name of whoever signs there. */
static char *last_signer;

static const struct {
    const char *verb, *effect;
} ACTS[] = {
    [ACT_DISPOSE] = {N_("Record Disposition"),
                     N_("Says what is to be done with the lot. Its decision does not change.")},
    [ACT_CLOSE] = {N_("Close Lot"), N_("No more modules can be tested in this lot, and no run "
                                       "voided. This cannot be undone.")},
    [ACT_VOID] = {N_("Void Run"), N_("The run stays on record, and the module’s next decided run "
                                     "counts in its place. This cannot be undone.")},
    [ACT_RESUBMIT] = {N_("Resubmit Lot"), N_("Opens a new lot of the same part and supplier, for "
                                             "the modules that have come back.")},
    [ACT_ACCEPT] = {N_("Override and Accept"),
                    N_("The lot is accepted on your word. The plan’s own decision stays on record "
                       "and on the report.")},
    [ACT_REJECT] = {N_("Override and Reject"),
                    N_("The lot is rejected on your word. The plan’s own decision stays on record "
                       "and on the report.")},
};

static bool do_deed(Db *db, void *data, GError **error)
{
    const Deed *deed = data;
    g_autoptr(LotRecord) lot = db_find_lot(db, deed->lot, error);
    if (!lot)
        return false;
    Signature signature = {deed->user, *deed->reason ? deed->reason : NULL, deed->pin};
    if (deed->act == ACT_ACCEPT || deed->act == ACT_REJECT)
        return qa_override(db, lot, deed->act == ACT_ACCEPT ? "accept" : "reject", &signature,
                           error);
    if (deed->act == ACT_DISPOSE)
        return qa_dispose(db, lot, deed->disposition, &signature, error);
    if (deed->act == ACT_CLOSE)
        return qa_close(db, lot, &signature, error);
    if (deed->act == ACT_VOID)
        return qa_void(db, lot, deed->serial, &signature, error);
    LotForm form = {.name = deed->new_name, .size = deed->new_size};
    g_autoptr(LotRecord) again = qa_resubmit(db, places()->folders, lot, &form, &signature, error);
    return again != NULL;
}

static void refuse(LcdqaSignDialog *self, const char *why)
{
    g_autofree char *sentence = gui_sentence(why);
    gui_show_text(self->refusal, sentence);
    bool only_pin = *self->deed.reason && gtk_widget_get_visible(GTK_WIDGET(self->pin));
    gtk_widget_grab_focus(GTK_WIDGET(only_pin ? self->pin : self->reason));
    gui_trace("refused %s", why);
}

static void end_deed(void *owner, G_GNUC_UNUSED void *deed, const GError *error)
{
    LcdqaSignDialog *self = owner;
    gtk_widget_set_sensitive(self->form, TRUE);
    if (error) {
        refuse(self, error->message);
        return;
    }
    gui_set_text(&last_signer, self->deed.user);
    shell_toast(self->origin, _("Signed and on record"));
    gtk_widget_activate_action(self->origin, "lots.refresh", NULL);
    gtk_window_destroy(GTK_WINDOW(self));
    gui_trace("signed");
}

static void read_field(char **text, GtkEditable *field)
{
    g_free(*text);
    *text = g_strstrip(g_strdup(gtk_editable_get_text(field)));
}

static void sign(LcdqaSignDialog *self)
{
    static const BackgroundJob JOB = {do_deed, end_deed, .needs_db = true};
    Deed *deed = &self->deed;
    read_field(&deed->user, self->user);
    read_field(&deed->reason, self->reason);
    read_field(&deed->pin, self->pin);
    gtk_editable_set_text(self->pin, "");
    read_field(&deed->new_name, self->new_name);
    g_autofree char *size = NULL;
    read_field(&size, self->new_size);
    gint64 modules = 0;
    if (*size && !g_ascii_string_to_signed(size, 10, 1, G_MAXINT, &modules, NULL)) {
        refuse(self, _("The number of modules must be a whole number, 1 or more"));
    } else if (deed->act == ACT_DISPOSE && !deed->disposition) {
        refuse(self, _("Choose what is to be done with the lot"));
    } else {
        deed->new_size = (int)modules;
        gtk_window_set_focus(GTK_WINDOW(self), NULL); /* GTK warns of an insensitive focus */
        gtk_widget_set_sensitive(self->form, FALSE);
        background_start(&JOB, self, deed, NULL);
    }
}

static void choose_disposition(GtkWidget *button, LcdqaSignDialog *self)
{
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(button)))
        self->deed.disposition = g_object_get_data(G_OBJECT(button), "disposition");
}

/* None is chosen at first: QA must say. */
static void offer_dispositions(LcdqaSignDialog *self)
{
    for (const char *const *name = DISPOSITIONS; *name; name++) {
        GtkWidget *button = g_object_new(
            GTK_TYPE_CHECK_BUTTON, "label", words_disposition(*name, true), "use-underline", TRUE,
            "group", gtk_widget_get_first_child(self->dispositions), NULL);
        g_object_set_data(G_OBJECT(button), "disposition", (char *)*name);
        g_signal_connect(button, "toggled", G_CALLBACK(choose_disposition), self);
        gtk_box_append(GTK_BOX(self->dispositions), button);
    }
}

void lcdqa_sign_dialog_present(GtkWidget *origin, Act act, const char *lot, const char *serial)
{
    LcdqaSignDialog *self = g_object_new(LCDQA_TYPE_SIGN_DIALOG, "title", _(ACTS[act].verb),
                                         "transient-for", gtk_widget_get_root(origin), NULL);
    self->origin = origin;
    self->deed = (Deed){.act = act, .lot = g_strdup(lot), .serial = g_strdup(serial)};
    if (act == ACT_VOID)
        gui_printf(self->heading, _("Module %s of lot %s"), serial, lot);
    else
        gui_printf(self->heading, _("Lot %s"), lot);
    gtk_label_set_text(self->effect, _(ACTS[act].effect));
    gtk_button_set_label(self->sign, _(ACTS[act].verb));
    gtk_widget_set_visible(self->dispositions, act == ACT_DISPOSE);
    gtk_widget_set_visible(self->resubmission, act == ACT_RESUBMIT);
    gtk_widget_set_visible(GTK_WIDGET(self->pin),
                           act == ACT_VOID || act == ACT_ACCEPT || act == ACT_REJECT);
    gtk_editable_set_text(self->user, last_signer ? last_signer : g_get_user_name());
    gtk_widget_grab_focus(GTK_WIDGET(act == ACT_RESUBMIT ? self->new_name : self->reason));
    gtk_window_present(GTK_WINDOW(self));
    gui_trace("sign");
}

static gboolean close_request(GtkWindow *window)
{
    return !gtk_widget_get_sensitive(LCDQA_SIGN_DIALOG(window)->form);
}

static void finalize(GObject *object)
{
    Deed *deed = &LCDQA_SIGN_DIALOG(object)->deed;
    g_free(deed->lot);
    g_free(deed->serial);
    g_free(deed->new_name);
    g_free(deed->user);
    g_free(deed->reason);
    g_free(deed->pin);
    G_OBJECT_CLASS(lcdqa_sign_dialog_parent_class)->finalize(object);
}

static void lcdqa_sign_dialog_class_init(LcdqaSignDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("lots/sign_dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, form);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, dispositions);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, resubmission);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, heading);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, effect);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, refusal);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, new_name);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, new_size);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, user);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, reason);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, pin);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, sign);
    gtk_widget_class_bind_template_callback(widget, sign);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void lcdqa_sign_dialog_init(LcdqaSignDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    offer_dispositions(self);
}
