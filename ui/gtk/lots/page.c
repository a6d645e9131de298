#include "ui/gtk/lots/page.h"

#include "station/analysis/history/search.h"
#include "ui/gtk/lots/lot_view.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/drop_down.h"
#include "ui/gtk/widgets/row_list.h"
#include "ui/gtk/widgets/text.h"
#include "ui/gtk/widgets/words.h"

enum {
    MOST_LISTED = 200
};

/* In the order of the drop-down list. */
static const char *const DECISIONS[] = {NULL, "pending", "held", "accept", "reject", "cancelled"};

struct _LcdqaLotsPage {
    GtkBox parent;
    GtkEditable *text, *from, *to;
    GtkDropDown *supplier, *decision;
    GtkStringList *suppliers; /* after "All suppliers" */
    LcdqaRowList *list;
    GtkLabel *count;
    GtkStack *stack;
    AdwStatusPage *nothing;
    LcdqaLotView *lot;
    GCancellable *searching;
    bool filling; /* the filters are not being changed by the user */
};

G_DEFINE_FINAL_TYPE(LcdqaLotsPage, lcdqa_lots_page, GTK_TYPE_BOX)

typedef struct {
    char *text, *supplier, *from, *to;
    const char *decision;
    LotList *found;
    GStrv suppliers;
} Search;

static void search_free(void *data)
{
    g_autofree Search *search = data;
    g_free(search->text);
    g_free(search->supplier);
    g_free(search->from);
    g_free(search->to);
    g_clear_pointer(&search->found, lot_list_free);
    g_strfreev(search->suppliers);
}

static bool find_lots(Db *db, void *data, GError **error)
{
    Search *search = data;
    LotFilter filter = {.supplier = search->supplier,
                        .from = search->from,
                        .to = search->to,
                        .decision = search->decision,
                        .search = search->text,
                        .limit = MOST_LISTED};
    search->found = search_lots(db, &filter, error);
    search->suppliers = search->found ? db_suppliers(db, error) : NULL;
    return search->suppliers != NULL;
}

/* Records are never removed, so the list of suppliers only grows. */
static void offer_suppliers(LcdqaLotsPage *self, const Search *search)
{
    self->filling = true;
    guint place = 1;
    for (char **name = search->suppliers; *name; name++) {
        if (**name && g_strcmp0(*name, gtk_string_list_get_string(self->suppliers, place++)) != 0)
            gtk_string_list_splice(self->suppliers, place - 1, 0, (const char *[]){*name, NULL});
    }
    self->filling = false;
}

static void add_lot(LcdqaLotsPage *self, const LotRow *lot)
{
    g_autofree char *detail = g_strdup_printf("%.10s · %s%s%s", lot->opened_at, lot->supplier,
                                              *lot->supplier ? " · " : "", lot->part);
    Badge badge = words_badge(lot_row_state(lot));
    lcdqa_row_list_add(self->list, (Row){lot->name, lot->name, detail, badge.text, badge.style});
}

static void show_chosen(LcdqaLotsPage *self)
{
    const char *name = lcdqa_row_list_chosen(self->list);
    g_autofree char *serial = g_strstrip(g_strdup(gtk_editable_get_text(self->text)));
    gtk_stack_set_visible_child(self->stack,
                                name ? GTK_WIDGET(self->lot) : GTK_WIDGET(self->nothing));
    lcdqa_lot_view_load(self->lot, name, serial);
}

static void show_lots(void *owner, void *data, const GError *error)
{
    LcdqaLotsPage *self = owner;
    const Search *search = data;
    guint listed = error ? 0 : search->found->rows->len;
    for (guint i = 0; i < listed; i++)
        add_lot(self, &g_array_index(search->found->rows, LotRow, i));
    lcdqa_row_list_show(self->list);

    int matching = error ? 0 : search->found->matching;
    if (matching > MOST_LISTED)
        gui_printf(self->count, _("The newest %u of %d lots"), listed, matching);
    else
        gui_printf(self->count, ngettext("%u lot", "%u lots", listed), listed);

    g_autofree char *why = error ? gui_sentence(error->message) : NULL;
    if (error)
        text_status(self->nothing, _("The Lots Cannot Be Read"), why);
    else if (*search->text || search->supplier || search->decision || search->from || search->to)
        text_status(self->nothing, _("No Lot Matches"),
                    _("Search for part of a lot’s name, supplier or part, or for the whole serial "
                      "of a module that was tested."));
    else
        text_status(self->nothing, _("No Lots Yet"), _("A lot is listed once it has been opened."));
    if (!error)
        offer_suppliers(self, search);
    show_chosen(self);
    gui_trace("lots %d", matching);
}

/* NULL while the day is still being typed. */
static char *typed_day(GtkEditable *field)
{
    const char *text = gtk_editable_get_text(field);
    return strlen(text) >= strlen("2026-01-01") ? g_strdup(text) : NULL;
}

static void search(LcdqaLotsPage *self)
{
    static const BackgroundJob JOB = {find_lots, show_lots, search_free, .needs_db = true};
    if (self->filling || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    guint supplier = gtk_drop_down_get_selected(self->supplier);
    Search *asked = g_new(Search, 1);
    *asked = (Search){
        .text = g_strdup(gtk_editable_get_text(self->text)),
        .supplier =
            supplier ? g_strdup(gtk_string_list_get_string(self->suppliers, supplier)) : NULL,
        .from = typed_day(self->from),
        .to = typed_day(self->to),
        .decision = DECISIONS[gtk_drop_down_get_selected(self->decision)],
    };
    background_start(&JOB, self, asked, &self->searching);
}

void lcdqa_lots_page_scan(LcdqaLotsPage *self, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    self->filling = true;
    gtk_drop_down_set_selected(self->supplier, 0);
    gtk_drop_down_set_selected(self->decision, 0);
    gtk_editable_set_text(self->from, "");
    gtk_editable_set_text(self->to, "");
    gtk_editable_set_text(self->text, valid);
    gtk_editable_set_position(self->text, -1);
    self->filling = false;
    search(self);
}

static void refresh(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                    G_GNUC_UNUSED GVariant *parameter)
{
    search(LCDQA_LOTS_PAGE(widget));
}

static void focus_search(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *parameter)
{
    GtkEditable *text = LCDQA_LOTS_PAGE(widget)->text;
    gtk_widget_grab_focus(GTK_WIDGET(text));
    gtk_editable_select_region(text, 0, -1);
}

/* A long name must not widen the column. */
static void set_up_choice(G_GNUC_UNUSED LcdqaLotsPage *self, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", 12, NULL);
    GtkExpression *choice = gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item");
    gtk_expression_bind(gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, choice, "string"),
                        label, "label", item);
    gtk_list_item_set_child(item, label);
}

static void lcdqa_lots_page_class_init(LcdqaLotsPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(LCDQA_TYPE_ROW_LIST);
    g_type_ensure(LCDQA_TYPE_LOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("lots/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, text);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, from);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, to);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, supplier);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, suppliers);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, decision);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, list);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, count);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, stack);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, nothing);
    gtk_widget_class_bind_template_child(widget, LcdqaLotsPage, lot);
    gtk_widget_class_bind_template_callback(widget, search);
    gtk_widget_class_bind_template_callback(widget, show_chosen);
    gtk_widget_class_bind_template_callback(widget, set_up_choice);
    gtk_widget_class_install_action(widget, "lots.refresh", NULL, refresh);
    gtk_widget_class_install_action(widget, "form.done", NULL, refresh);
    gtk_widget_class_install_action(widget, "lots.find", NULL, focus_search);
}

static void lcdqa_lots_page_init(LcdqaLotsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    drop_down_steer(self->supplier);
    drop_down_steer(self->decision);
}
