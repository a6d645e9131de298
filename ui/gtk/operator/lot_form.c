#include "ui/gtk/operator/lot_form.h"

#include "base/text.h"
#include "station/lot/intake.h"
#include "station/lot/order_code.h"
#include "ui/gtk/operator/receipt_form.h"
#include "ui/gtk/operator/sampling_form.h"
#include "ui/gtk/operator/worker.h"
#include "ui/gtk/widgets/drop_down.h"
#include "ui/gtk/widgets/words.h"
#include "ui/places.h"

typedef enum {
    FOR_TYPING,
    FOR_LABEL,
    FOR_OPENING,
} Purpose;

/* A copy of the form for the worker, and the worker's result. */
typedef struct {
    LcdqaLotForm *self;
    unsigned edition;
    Purpose purpose;
    char *name, *part, *procedure, *supplier, *serials, *scan;
    int size;
    PlanRequest plan;
    char *facts[FACT_COUNT], *operator_name;
    GStrv documents;

    Label *label;
    LotPreview *preview;
    LotRecord *opened;
    GStrv parts, procedures;
} Query;

struct _LcdqaLotForm {
    GtkBox parent;
    GtkEditable *name, *size, *supplier;
    GtkDropDown *part, *procedure;
    GtkLabel *headline, *plan, *adapter, *remark;
    GtkToggleButton *unfold, *unfold_receipt;
    LcdqaReceiptForm *receipt;
    LcdqaSamplingForm *sampling;
    GtkWidget *open;

    char *operator_name;
    char *scan;               /* the label that filled it, or NULL */
    _Atomic unsigned edition; /* of the fields; an answer about an older one is dropped */
    bool filling, attended, sound, exists;
};

G_DEFINE_FINAL_TYPE(LcdqaLotForm, lcdqa_lot_form, GTK_TYPE_BOX)

static void query_free(Query *query)
{
    g_free(query->name);
    g_free(query->part);
    g_free(query->procedure);
    g_free(query->supplier);
    g_free(query->serials);
    g_free(query->scan);
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        g_free(query->facts[fact]);
    g_free(query->operator_name);
    g_strfreev(query->documents);
    label_free(query->label);
    g_clear_pointer(&query->preview, lot_preview_free);
    g_clear_pointer(&query->opened, lot_record_free);
    g_strfreev(query->parts);
    g_strfreev(query->procedures);
    g_free(query);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Query, query_free)

static const char *choice_at(GtkDropDown *list, guint place)
{
    GListModel *model = gtk_drop_down_get_model(list);
    return model ? gtk_string_list_get_string(GTK_STRING_LIST(model), place) : NULL;
}

static char *typed(GtkEditable *field)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(field)));
    return *text ? g_steal_pointer(&text) : NULL;
}

static Query *query_new(LcdqaLotForm *self, Purpose purpose)
{
    g_autofree char *size = typed(self->size);
    guint64 count = 0;
    bool counted = !size || g_ascii_string_to_unsigned(size, 10, 1, G_MAXINT, &count, NULL);
    guint part = gtk_drop_down_get_selected(self->part); /* the first is "Choose…" */
    Query *query = g_new(Query, 1);
    *query = (Query){
        self,
        ++self->edition,
        purpose,
        .name = typed(self->name),
        .part = part > 0 ? g_strdup(choice_at(self->part, part)) : NULL,
        .procedure =
            g_strdup(choice_at(self->procedure, gtk_drop_down_get_selected(self->procedure))),
        .supplier = typed(self->supplier),
        .serials = lcdqa_sampling_form_serials(self->sampling),
        .plan = lcdqa_sampling_form_plan(self->sampling),
        .scan = g_strdup(self->scan),
        .size = counted ? (int)count : -1,
        .documents = lcdqa_receipt_form_documents(self->receipt),
        .operator_name = g_strdup(self->operator_name),
    };
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        query->facts[fact] = lcdqa_receipt_form_fact(self->receipt, fact);
    return query;
}

static bool read_label(Nest *nest, void *data, GError **error)
{
    Query *query = data;
    const char *separator = bench_file_group_separator(nest->session->file);
    query->label = label_parse(query->scan, separator, error);
    if (query->label)
        order_code_resolve(query->label, places()->folders);
    return query->label != NULL;
}

static bool look_up(Nest *nest, void *data, GError **error)
{
    Query *query = data;
    if (query->purpose == FOR_TYPING && query->edition != query->self->edition)
        return true; /* more has been typed since */
    if (query->scan && !read_label(nest, query, error))
        return false;
    LotForm form = {query->name, query->part,    query->procedure, query->supplier,
                    query->size, query->serials, query->label,     .plan = query->plan};
    form.bench = places()->bench;
    form.receipt = (ReceiptForm){.documents = (const char *const *)query->documents,
                                 .begins_checks = true,
                                 .user = query->operator_name};
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        form.receipt.facts[fact] = query->facts[fact];
    if (query->purpose == FOR_OPENING)
        query->opened = intake_open(nest->session->db, places()->folders, &form, error);
    else
        query->preview = intake_preview(nest->session->db, places()->folders, &form, error);
    return query->opened || query->preview;
}

static void offer(LcdqaLotForm *self)
{
    gtk_widget_set_sensitive(self->open, self->sound && self->attended);
    gtk_button_set_label(GTK_BUTTON(self->open), self->sound && !self->attended
                                                     ? _("Say who is testing first")
                                                 : self->exists ? _("Resume the lot")
                                                                : _("Open the lot"));
}

static void show_remark(LcdqaLotForm *self, const char *text, bool wrong)
{
    gui_show_text(self->headline, NULL);
    gui_show_text(self->plan, NULL);
    gui_show_text(self->adapter, NULL);
    gui_show_text(self->remark, text);
    gui_set_class(self->remark, "error", wrong);
    gui_set_class(self->remark, "dim-label", !wrong);
    self->sound = self->exists = false;
    offer(self);
}

void lcdqa_lot_form_complain(LcdqaLotForm *self, const GError *error)
{
    g_autofree char *text = gui_sentence(error->message);
    self->edition++;
    show_remark(self, text, true);
    gui_trace("form wrong: %s", text);
}

static char *describe_class(const char *name, const PlanRecord *plan)
{
    /* Translators: "Major: 32 at AQL 0.4, normal; Ac 0, Re 1" */
    return g_strdup_printf(_("%s: %d at AQL %s, %s; Ac %d, Re %d"), name, plan->n,
                           number_text(plan->aql).text, words_severity(plan->severity), plan->ac,
                           plan->re);
}

static void show_preview(LcdqaLotForm *self, const LotPreview *preview)
{
    const LotRecord *lot = preview->lot;
    gui_show_text(self->remark, preview->notice);
    gui_set_class(self->remark, "error", false);
    gui_set_class(self->remark, "dim-label", false);
    g_autofree char *headline =
        preview->standing ? g_strdup_printf(_("Already open: %d × %s"), lot->size, lot->part)
                          : g_strdup_printf(_("Test %d of %d modules"),
                                            MAX(lot->major.n, lot->minor.n), lot->size);
    g_autofree char *major = describe_class(_("Major"), &lot->major);
    g_autofree char *minor = describe_class(_("Minor"), &lot->minor);
    guint listed = lot->serials ? g_strv_length(lot->serials) : 0;
    g_autofree char *list = listed
                                ? g_strdup_printf(ngettext("Drawn from %u listed serial",
                                                           "Drawn from %u listed serials", listed),
                                                  listed)
                                : NULL;
    g_autofree char *plan = g_strjoin("\n", major, minor, list, NULL);
    g_autofree char *adapter =
        g_strdup_printf(_("Fit adapter %d: %s"), preview->adapter_number, preview->adapter);
    gui_show_text(self->headline, headline);
    gui_show_text(self->plan, plan);
    gui_show_text(self->adapter, adapter);
    self->exists = preview->standing != NULL;
    self->sound = true;
    offer(self);
}

static void show_hint(LcdqaLotForm *self)
{
    show_remark(self,
                self->scan ? _("The label does not settle everything: fill in the rest.")
                           : _("With the lot, the part and the number of modules, this shows the "
                               "sampling plan and the adapter to fit."),
                false);
}

static void looked_up(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    g_autoptr(Query) query = data;
    LcdqaLotForm *self = query->self;
    if (query->edition != self->edition)
        return;
    if (query->opened) {
        g_signal_emit_by_name(self, "chosen", query->opened->name);
    } else if (query->preview) {
        show_preview(self, query->preview);
        if (query->purpose == FOR_LABEL && self->attended)
            gtk_widget_grab_focus(self->open);
        if (query->purpose == FOR_LABEL && self->attended && query->preview->standing)
            g_signal_emit_by_name(self, "chosen", query->preview->lot->name);
        gui_trace("form sound");
    } else if ((query->name && query->part &&
                (query->size || query->serials || query->facts[FACT_COUNTED])) ||
               query->purpose == FOR_OPENING) {
        lcdqa_lot_form_complain(self, error);
    } else {
        show_hint(self);
        gui_trace("form incomplete");
    }
}

void lcdqa_lot_form_preview(LcdqaLotForm *self)
{
    if (!self->filling)
        worker_submit(worker_of(self), look_up, looked_up, query_new(self, FOR_TYPING));
}

/* Clearing the name also discards the scanned label. */
static void name_changed(LcdqaLotForm *self)
{
    if (!self->filling && !*gtk_editable_get_text(self->name))
        g_clear_pointer(&self->scan, g_free);
    lcdqa_lot_form_preview(self);
}

static void submit(LcdqaLotForm *self)
{
    if (self->attended && gtk_widget_get_sensitive(self->open))
        worker_submit(worker_of(self), look_up, looked_up, query_new(self, FOR_OPENING));
    else
        gtk_widget_child_focus(GTK_WIDGET(gtk_widget_get_root(self->open)), GTK_DIR_TAB_FORWARD);
}

/* Chooses the part only if the label leaves one choice of its options. Returns how many fit. */
static int choose_part(LcdqaLotForm *self, const Label *label)
{
    int fitting = 0;
    guint chosen = 0;
    for (guint i = 1; choice_at(self->part, i); i++) {
        if (label->part && g_ascii_strcasecmp(label->part, choice_at(self->part, i)) == 0) {
            gtk_drop_down_set_selected(self->part, i);
            return 1;
        }
        if (label_check_part(label, choice_at(self->part, i), NULL)) {
            fitting++;
            chosen = i;
        }
    }
    gtk_drop_down_set_selected(self->part, fitting == 1 ? chosen : 0);
    return fitting;
}

static void label_read(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    g_autoptr(Query) query = data;
    LcdqaLotForm *self = query->self;
    const Label *label = query->label;
    if (!label) {
        lcdqa_lot_form_complain(self, error);
        return;
    }
    g_autofree char *size = label->quantity ? g_strdup_printf("%d", label->quantity) : NULL;
    self->filling = true;
    gtk_editable_set_text(self->name, label->lot ? label->lot : "");
    gtk_editable_set_text(self->size, size ? size : "");
    lcdqa_receipt_form_show_label(self->receipt, label);
    int fitting = choose_part(self, label);
    self->filling = false;
    gui_set_text(&self->scan, query->scan);

    Query *next = query_new(self, FOR_LABEL);
    if (fitting == 0)
        gui_set_text(&next->part, label->part); /* so that its error is shown */
    if (fitting > 1 && self->attended)
        gtk_widget_grab_focus(GTK_WIDGET(self->part));
    worker_submit(worker_of(self), look_up, looked_up, next);
}

void lcdqa_lot_form_take_label(LcdqaLotForm *self, const char *text)
{
    Query *query = query_new(self, FOR_LABEL);
    gui_set_text(&query->scan, text);
    worker_submit(worker_of(self), read_label, label_read, query);
}

static bool list_files(G_GNUC_UNUSED Nest *nest, void *data, G_GNUC_UNUSED GError **error)
{
    Query *query = data;
    g_autoptr(GPtrArray) parts = part_load_all(places()->folders);
    query->parts = g_new0(char *, parts->len + 1);
    for (guint i = 0; i < parts->len; i++)
        query->parts[i] = g_strdup(((const Part *)parts->pdata[i])->full_name);
    query->procedures = procedure_names(places()->folders);
    return true;
}

static void files_listed(G_GNUC_UNUSED const Nest *nest, void *data, const GError *error)
{
    g_autoptr(Query) query = data;
    LcdqaLotForm *self = query->self;
    if (error)
        return; /* the bench's list shows it */
    g_autoptr(GtkStringList) parts = gtk_string_list_new((const char *[]){_("Choose…"), NULL});
    gtk_string_list_splice(parts, 1, 0, (const char *const *)query->parts);
    const char *const *names = (const char *const *)query->procedures;
    g_autoptr(GtkStringList) procedures = gtk_string_list_new(names);
    int usual = text_index(DEFAULT_PROCEDURE, names);
    self->filling = true;
    gtk_drop_down_set_model(self->part, G_LIST_MODEL(parts));
    gtk_drop_down_set_model(self->procedure, G_LIST_MODEL(procedures));
    gtk_drop_down_set_selected(self->procedure, (guint)MAX(usual, 0));
    self->filling = false;
}

void lcdqa_lot_form_reset(LcdqaLotForm *self)
{
    self->filling = true;
    gtk_editable_set_text(self->name, "");
    gtk_editable_set_text(self->size, "");
    gtk_editable_set_text(self->supplier, "");
    lcdqa_sampling_form_reset(self->sampling);
    lcdqa_receipt_form_reset(self->receipt);
    gtk_toggle_button_set_active(self->unfold, FALSE);
    gtk_toggle_button_set_active(self->unfold_receipt, FALSE);
    self->filling = false;
    g_clear_pointer(&self->scan, g_free);
    show_hint(self);
    worker_submit(worker_of(self), list_files, files_listed, query_new(self, FOR_TYPING));
}

void lcdqa_lot_form_set_operator(LcdqaLotForm *self, const char *name)
{
    gui_set_text(&self->operator_name, name);
    self->attended = *name != '\0';
    offer(self);
}

/* There is room for one of the two on a small screen. */
static void unfolded(LcdqaLotForm *self, GtkToggleButton *button)
{
    if (gtk_toggle_button_get_active(button))
        gtk_toggle_button_set_active(button == self->unfold ? self->unfold_receipt : self->unfold,
                                     FALSE);
}

static gboolean grab_focus(GtkWidget *widget)
{
    LcdqaLotForm *self = LCDQA_LOT_FORM(widget);
    return gtk_widget_grab_focus(self->sound ? self->open : GTK_WIDGET(self->name));
}

static void finalize(GObject *object)
{
    g_free(LCDQA_LOT_FORM(object)->scan);
    g_free(LCDQA_LOT_FORM(object)->operator_name);
    G_OBJECT_CLASS(lcdqa_lot_form_parent_class)->finalize(object);
}

static void lcdqa_lot_form_class_init(LcdqaLotFormClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->grab_focus = grab_focus;
    g_signal_new("chosen", LCDQA_TYPE_LOT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
    g_type_ensure(LCDQA_TYPE_RECEIPT_FORM);
    g_type_ensure(LCDQA_TYPE_SAMPLING_FORM);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/lot_form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, name);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, size);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, supplier);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, part);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, procedure);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, headline);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, plan);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, adapter);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, remark);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, unfold);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, unfold_receipt);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, receipt);
    gtk_widget_class_bind_template_callback(widget, unfolded);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, sampling);
    gtk_widget_class_bind_template_child(widget, LcdqaLotForm, open);
    gtk_widget_class_bind_template_callback(widget, name_changed);
    gtk_widget_class_bind_template_callback(widget, lcdqa_lot_form_preview);
    gtk_widget_class_bind_template_callback(widget, submit);
}

static void lcdqa_lot_form_init(LcdqaLotForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    drop_down_steer(self->part);
    drop_down_steer(self->procedure);
}
