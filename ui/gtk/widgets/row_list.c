#include "ui/gtk/widgets/row_list.h"

#include "base/text.h"

struct _LcdqaRowList {
    AdwBin parent;
    GtkWidget *view;
    GtkSingleSelection *selection;
    GtkStringList *keys; /* the model; each row's texts are at its key's place in `rows` */
    GPtrArray *rows, *gathered;
    bool changing; /* the selection is not being moved by the user */
};

G_DEFINE_FINAL_TYPE(LcdqaRowList, lcdqa_row_list, ADW_TYPE_BIN)

enum {
    KEY,
    TITLE,
    DETAIL,
    BADGE,
    STYLE
};

static guint chosen_signal;

void badge_show(GtkLabel *label, const char *text, const char *style)
{
    gtk_label_set_text(label, text);
    gtk_widget_set_css_classes(GTK_WIDGET(label), (const char *[]){"state", style, NULL});
}

static GtkWidget *line_new(const char *style)
{
    return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                        PANGO_ELLIPSIZE_END, "css-classes", (const char *[]){style, NULL}, NULL);
}

static void set_up_row(G_GNUC_UNUSED LcdqaRowList *self, GtkListItem *item)
{
    GtkGrid *grid = GTK_GRID(gtk_grid_new());
    gtk_grid_attach(grid, line_new("name"), 0, 0, 1, 1);
    gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL), 1, 0, 1,
                    1);
    gtk_grid_attach(grid, line_new("detail"), 0, 1, 2, 1);
    gtk_list_item_set_child(item, GTK_WIDGET(grid));
}

static void fill_row(LcdqaRowList *self, GtkListItem *item)
{
    GtkGrid *grid = GTK_GRID(gtk_list_item_get_child(item));
    char **texts = self->rows->pdata[gtk_list_item_get_position(item)];
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 0)), texts[TITLE]);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 1)), texts[DETAIL]);
    badge_show(GTK_LABEL(gtk_grid_get_child_at(grid, 1, 0)), texts[BADGE], texts[STYLE]);
    g_autofree char *name = g_strjoin(", ", texts[TITLE], texts[BADGE], texts[DETAIL], NULL);
    gui_name(gtk_widget_get_parent(GTK_WIDGET(grid)), name);
}

static void tell_choice(LcdqaRowList *self)
{
    if (!self->changing)
        g_signal_emit(self, chosen_signal, 0);
}

static GPtrArray *rows_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
}

void lcdqa_row_list_add(LcdqaRowList *self, Row row)
{
    g_autofree char *title = text_printable(row.title), *detail = text_printable(row.detail);
    const char *texts[] = {row.key, title, detail, row.badge, row.style, NULL};
    g_ptr_array_add(self->gathered, g_strdupv((char **)texts));
}

static bool same_rows(const GPtrArray *these, const GPtrArray *those)
{
    bool same = these->len == those->len;
    for (guint i = 0; same && i < these->len; i++)
        same = g_strv_equal(these->pdata[i], those->pdata[i]);
    return same;
}

void lcdqa_row_list_show(LcdqaRowList *self)
{
    if (same_rows(self->rows, self->gathered)) {
        g_ptr_array_set_size(self->gathered, 0);
        return;
    }
    g_autofree char *chosen = g_strdup(lcdqa_row_list_chosen(self));
    g_autoptr(GPtrArray) old = self->rows;
    self->rows = self->gathered;
    self->gathered = rows_new();
    g_autofree const char **keys = g_new0(const char *, self->rows->len + 1);
    for (guint i = 0; i < self->rows->len; i++)
        keys[i] = ((char **)self->rows->pdata[i])[KEY];

    self->changing = true;
    gtk_string_list_splice(self->keys, 0, old->len, keys);
    self->changing = false;
    if (!lcdqa_row_list_choose(self, chosen))
        lcdqa_row_list_choose(self, keys[0]);
}

bool lcdqa_row_list_choose(LcdqaRowList *self, const char *key)
{
    for (guint i = 0; key && i < self->rows->len; i++) {
        if (!g_str_equal(((char **)self->rows->pdata[i])[KEY], key))
            continue;
        self->changing = true;
        gtk_single_selection_set_selected(self->selection, i);
        self->changing = false;
        gtk_widget_activate_action(self->view, "list.scroll-to-item", "u", i);
        return true;
    }
    return false;
}

const char *lcdqa_row_list_chosen(LcdqaRowList *self)
{
    return gtk_string_list_get_string(self->keys,
                                      gtk_single_selection_get_selected(self->selection));
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(LCDQA_ROW_LIST(object)->rows);
    g_ptr_array_unref(LCDQA_ROW_LIST(object)->gathered);
    G_OBJECT_CLASS(lcdqa_row_list_parent_class)->finalize(object);
}

static void lcdqa_row_list_class_init(LcdqaRowListClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    chosen_signal = g_signal_new("chosen", LCDQA_TYPE_ROW_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("widgets/row_list.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaRowList, view);
    gtk_widget_class_bind_template_child(widget, LcdqaRowList, selection);
    gtk_widget_class_bind_template_child(widget, LcdqaRowList, keys);
    gtk_widget_class_bind_template_callback(widget, set_up_row);
    gtk_widget_class_bind_template_callback(widget, fill_row);
    gtk_widget_class_bind_template_callback(widget, tell_choice);
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void lcdqa_row_list_init(LcdqaRowList *self)
{
    self->rows = rows_new();
    self->gathered = rows_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
