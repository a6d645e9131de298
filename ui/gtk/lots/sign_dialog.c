#include "ui/gtk/lots/sign_dialog.h"

#include "station/lot/qa.h"
#include "station/lot/supplier.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/shell.h"
#include "ui/gtk/widgets/words.h"
#include "ui/places.h"

/* What the job reads. It stands still while the form is insensitive. */
typedef struct {
    Act act;
    char *lot, *serial, *first, *second, *user, *reason, *pin;
    const char *disposition;
} Request;

struct _LcdqaSignDialog {
    AdwWindow parent;
    GtkWidget *form, *dispositions, *fields;
    GtkLabel *heading, *effect, *refusal;
    GtkEditable *first, *second, *user, *reason, *pin;
    GtkButton *sign;
    GtkWidget *origin;
    Request request;
};

G_DEFINE_FINAL_TYPE(LcdqaSignDialog, lcdqa_sign_dialog, ADW_TYPE_WINDOW)

static const struct {
    const char *verb, *effect;
    bool needs_pin;
    const char *first, *second; /* the titles of the fields that it has */
} ACTS[] = {
    [ACT_DISPOSE] = {N_("Record Disposition"),
                     .effect =
                         N_("Says what is to be done with the lot. Its decision does not change.")},
    [ACT_CLOSE] = {N_("Close Lot"),
                   .effect = N_("No more modules can be tested in this lot, and no run "
                                "voided. This cannot be undone.")},
    [ACT_VOID] =
        {N_("Void Run"),
         N_("The run stays on record, and the module’s next decided run "
            "counts in its place. An undecided module leaves the sample. This cannot be undone."),
         .needs_pin = true},
    [ACT_RESUBMIT] = {N_("Resubmit Lot"),
                      N_("Opens a new lot of the same part and supplier, for "
                         "the modules that have come back."),
                      .first = N_("Name of the new lot"), N_("Modules, if not as many as before")},
    [ACT_ACCEPT] = {N_("Override and Accept"),
                    N_("The lot is accepted on your word. The plan’s own decision stays on record "
                       "and on the report."),
                    .needs_pin = true},
    [ACT_REJECT] = {N_("Override and Reject"),
                    N_("The lot is rejected on your word. The plan’s own decision stays on record "
                       "and on the report."),
                    .needs_pin = true},
    [ACT_AMEND_SIZE] = {N_("Amend Size"),
                        N_("The plan is looked up for the new size, and the lot is decided again."),
                        true, .first = N_("Modules in the lot")},
    [ACT_AMEND_SERIAL] = {N_("Amend Serial"),
                          N_("The module’s runs in this lot go under the right serial. What was "
                             "scanned stays on record."),
                          true, N_("The mistyped serial"), N_("The right serial")},
    [ACT_AMEND_SUPPLIER] =
        {N_("Amend Supplier"),
         N_("The lot goes on the record of this supplier. Its plan does not change."), true,
         .first = N_("Who sent the lot")},
    [ACT_END_SORT] = {N_("End Sort"),
                      N_("Modules that are neither released nor scrapped go back to the supplier."),
                      true, N_("Modules released"), N_("Modules scrapped")},
    [ACT_CANCEL] =
        {N_("Cancel Lot"),
         N_("For a lot that was opened by mistake. It gets no decision, and is no part of the "
            "supplier’s record. This cannot be undone."),
         .needs_pin = true},
};

static bool read_count(const char *text, int least, int *count, GError **error)
{
    gint64 number = 0;
    if (!g_ascii_string_to_signed(text, 10, least, G_MAXINT, &number, NULL))
        return fail(error, ERROR_INPUT,
                    _("The number of modules must be a whole number, %d or more"), least);
    *count = (int)number;
    return true;
}

static bool resubmit(Db *db, const LotRecord *lot, const Request *request, const Signature *by,
                     GError **error)
{
    LotForm form = {.name = request->first, .bench = places()->bench};
    if (*request->second && !read_count(request->second, 1, &form.size, error))
        return false;
    g_autoptr(LotRecord) again = qa_resubmit(db, places()->folders, lot, &form, by, error);
    return again != NULL;
}

static bool store(Db *db, void *data, GError **error)
{
    const Request *request = data;
    g_autoptr(LotRecord) lot = db_find_lot(db, request->lot, error);
    if (!lot)
        return false;
    const Signature by = {request->user, *request->reason ? request->reason : NULL, request->pin};
    int first = 0, second = 0;
    switch (request->act) {
    case ACT_ACCEPT:
    case ACT_REJECT:
        return qa_override(db, lot, request->act == ACT_ACCEPT ? "accept" : "reject", &by, error);
    case ACT_DISPOSE:
        return qa_dispose(db, lot, request->disposition, &by, error);
    case ACT_CLOSE:
        return qa_close(db, lot, &by, error);
    case ACT_VOID:
        return qa_void(db, lot, request->serial, &by, error);
    case ACT_RESUBMIT:
        return resubmit(db, lot, request, &by, error);
    case ACT_AMEND_SIZE:
        return read_count(request->first, 1, &first, error) &&
               qa_amend_size(db, lot, first, &by, error);
    case ACT_AMEND_SERIAL:
        return qa_amend_serial(db, lot, request->first, request->second, &by, error);
    case ACT_AMEND_SUPPLIER:
        return supplier_amend_lot(db, lot, request->first, &by, error);
    case ACT_END_SORT:
        return read_count(request->first, 0, &first, error) &&
               read_count(request->second, 0, &second, error) &&
               qa_end_sort(db, lot, first, second, &by, error);
    case ACT_CANCEL:
        return qa_cancel(db, lot, &by, error);
    }
    g_return_val_if_reached(false);
}

static void refuse(LcdqaSignDialog *self, const char *why)
{
    g_autofree char *sentence = gui_sentence(why);
    gui_show_text(self->refusal, sentence);
    bool only_pin = *self->request.reason && gtk_widget_get_visible(GTK_WIDGET(self->pin));
    gtk_widget_grab_focus(GTK_WIDGET(!*self->request.user ? self->user
                                     : only_pin           ? self->pin
                                                          : self->reason));
    gui_trace("refused %s", why);
}

static void end_storing(void *owner, G_GNUC_UNUSED void *request, const GError *error)
{
    LcdqaSignDialog *self = owner;
    gtk_widget_set_sensitive(self->form, TRUE);
    if (error) {
        refuse(self, error->message);
        return;
    }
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
    static const BackgroundJob JOB = {store, end_storing, .needs_db = true};
    Request *request = &self->request;
    read_field(&request->user, self->user);
    read_field(&request->reason, self->reason);
    read_field(&request->pin, self->pin);
    gtk_editable_set_text(self->pin, "");
    read_field(&request->first, self->first);
    read_field(&request->second, self->second);
    if (request->act == ACT_DISPOSE && !request->disposition) {
        refuse(self, _("Choose what is to be done with the lot"));
    } else if (!*request->user) {
        refuse(self, _("Give your name"));
    } else {
        gtk_window_set_focus(GTK_WINDOW(self), NULL); /* GTK warns of an insensitive focus */
        gtk_widget_set_sensitive(self->form, FALSE);
        background_start(&JOB, self, request, NULL);
    }
}

static void choose_disposition(GtkWidget *button, LcdqaSignDialog *self)
{
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(button)))
        self->request.disposition = g_object_get_data(G_OBJECT(button), "disposition");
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

static void offer_field(GtkEditable *field, const char *title)
{
    gtk_widget_set_visible(GTK_WIDGET(field), title != NULL);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(field), title ? _(title) : "");
}

void lcdqa_sign_dialog_present(GtkWidget *origin, Act act, const char *lot, const char *serial)
{
    LcdqaSignDialog *self = g_object_new(LCDQA_TYPE_SIGN_DIALOG, "title", _(ACTS[act].verb),
                                         "transient-for", gtk_widget_get_root(origin), NULL);
    self->origin = origin;
    self->request = (Request){.act = act, .lot = g_strdup(lot), .serial = g_strdup(serial)};
    if (act == ACT_VOID)
        gui_printf(self->heading, _("Module %s of lot %s"), serial, lot);
    else
        gui_printf(self->heading, _("Lot %s"), lot);
    gtk_label_set_text(self->effect, _(ACTS[act].effect));
    gtk_button_set_label(self->sign, _(ACTS[act].verb));
    gtk_widget_set_visible(self->dispositions, act == ACT_DISPOSE);
    gtk_widget_set_visible(self->fields, ACTS[act].first != NULL);
    offer_field(self->first, ACTS[act].first);
    offer_field(self->second, ACTS[act].second);
    gtk_widget_set_visible(GTK_WIDGET(self->pin), ACTS[act].needs_pin);

    /* The name starts empty: several people sign at one station, and under one login. */
    gtk_widget_grab_focus(GTK_WIDGET(ACTS[act].first ? self->first : self->user));
    gtk_window_present(GTK_WINDOW(self));
    gui_trace("sign");
}

static gboolean close_request(GtkWindow *window)
{
    return !gtk_widget_get_sensitive(LCDQA_SIGN_DIALOG(window)->form);
}

static void finalize(GObject *object)
{
    Request *request = &LCDQA_SIGN_DIALOG(object)->request;
    g_free(request->lot);
    g_free(request->serial);
    g_free(request->first);
    g_free(request->second);
    g_free(request->user);
    g_free(request->reason);
    g_free(request->pin);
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
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, fields);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, heading);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, effect);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, refusal);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, first);
    gtk_widget_class_bind_template_child(widget, LcdqaSignDialog, second);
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
