#include "ui/gtk/operator/receipt_form.h"

static const struct {
    const char *title, *hint;
} FIELDS[FACT_COUNT] = {
    [FACT_ORDER] = {N_("_Order"), NULL},
    [FACT_DELIVERY] = {N_("_Delivery note"), NULL},
    [FACT_SUPPLIER_LOT] = {N_("Supplier’s lot"), NULL},
    [FACT_ORDERED] = {N_("Ordered"), NULL},
    [FACT_COUNTED] = {N_("_Counted"), NULL},
    [FACT_PACKING] = {N_("Tra_ys × places"), "5x24"},
};

struct _LcdqaReceiptForm {
    GtkGrid parent;
    GtkEditable *fields[FACT_COUNT];
    GtkLabel *names;
    GtkFileChooserNative *chooser;
    GPtrArray *documents; /* paths, NULL-terminated */
};

G_DEFINE_FINAL_TYPE(LcdqaReceiptForm, lcdqa_receipt_form, GTK_TYPE_GRID)

static void changed(LcdqaReceiptForm *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void show_documents(LcdqaReceiptForm *self)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < self->documents->len; i++) {
        g_autofree char *name = g_filename_display_basename(self->documents->pdata[i]);
        g_string_append_printf(names, "%s%s", i ? ", " : "", name);
    }
    gtk_label_set_text(self->names, names->len ? names->str : _("Certificates and photographs"));
    changed(self);
}

void lcdqa_receipt_form_reset(LcdqaReceiptForm *self)
{
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        gtk_editable_set_text(self->fields[fact], "");
    lcdqa_receipt_form_show_label(self, &(Label){0});
    g_ptr_array_set_size(self->documents, 0);
    show_documents(self);
}

/* As a hint, so that the next label replaces it. intake_store() takes it from the label itself. */
void lcdqa_receipt_form_show_label(LcdqaReceiptForm *self, const Label *label)
{
    g_object_set(self->fields[FACT_ORDER], "placeholder-text", label->order, NULL);
    g_object_set(self->fields[FACT_DELIVERY], "placeholder-text", label->delivery, NULL);
    g_object_set(self->fields[FACT_SUPPLIER_LOT], "placeholder-text", label->lot, NULL);
}

char *lcdqa_receipt_form_fact(LcdqaReceiptForm *self, Fact fact)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->fields[fact])));
    return *text ? g_steal_pointer(&text) : NULL;
}

GStrv lcdqa_receipt_form_documents(LcdqaReceiptForm *self)
{
    return g_strdupv((GStrv)self->documents->pdata);
}

/* A new choice takes the place of the last, so that a wrong file can be dropped. */
static void take_files(LcdqaReceiptForm *self, int response)
{
    if (response != GTK_RESPONSE_ACCEPT)
        return;
    g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(self->chooser));
    g_ptr_array_set_size(self->documents, 0);
    for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);
        if (g_file_peek_path(file))
            g_ptr_array_add(self->documents, g_file_get_path(file));
    }
    show_documents(self);
}

static void ask_files(LcdqaReceiptForm *self)
{
    if (!self->chooser) {
        self->chooser = gtk_file_chooser_native_new(
            _("Certificates and Photographs"), GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
            GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
        gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(self->chooser), TRUE);
        gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
        g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(take_files), self);
    }
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void dispose(GObject *object)
{
    g_clear_object(&LCDQA_RECEIPT_FORM(object)->chooser);
    g_clear_pointer(&LCDQA_RECEIPT_FORM(object)->documents, g_ptr_array_unref);
    G_OBJECT_CLASS(lcdqa_receipt_form_parent_class)->dispose(object);
}

static void lcdqa_receipt_form_class_init(LcdqaReceiptFormClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("changed", LCDQA_TYPE_RECEIPT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void add_field(LcdqaReceiptForm *self, Fact fact)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 5,
                                    "placeholder-text", FIELDS[fact].hint, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(FIELDS[fact].title), "xalign", 0.0,
                                    "use-underline", TRUE, "mnemonic-widget", entry, NULL);
    int column = 2 * (int)(fact / 3), row = (int)(fact % 3);
    gtk_grid_attach(GTK_GRID(self), label, column, row, 1, 1);
    gtk_grid_attach(GTK_GRID(self), entry, column + 1, row, 1, 1);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(changed), self);
    self->fields[fact] = GTK_EDITABLE(entry);
}

static void lcdqa_receipt_form_init(LcdqaReceiptForm *self)
{
    gui_set_class(self, "gap", true);
    gui_set_class(self, "sampling", true);
    self->documents = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        add_field(self, fact);
    GtkWidget *attach = gtk_button_new_with_mnemonic(_("_Attach…"));
    g_signal_connect_swapped(attach, "clicked", G_CALLBACK(ask_files), self);
    self->names =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gui_set_class(self->names, "dim-label", true);
    gtk_grid_attach(GTK_GRID(self), attach, 0, 3, 1, 1);
    gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(self->names), 1, 3, 3, 1);
    show_documents(self);
}
