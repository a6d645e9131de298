#include "ui/gtk/panes/document_view.h"

#include "base/text.h"
#include "ui/gtk/widgets/chart.h"

enum {
    MOST_ROWS = 150,
    NARROWEST_LINE = 64, /* in characters: a table's columns share these */
    WIDEST_LINE = 120,
};

static const char *tone_class(Tone tone)
{
    static const char *const CLASSES[TONE_COUNT] = {[TONE_MUTED] = "dim-label",
                                                    [TONE_GOOD] = "success",
                                                    [TONE_BAD] = "error",
                                                    [TONE_WARNING] = "notice"};
    return CLASSES[tone] ?: "ink";
}

static void add_cell(GtkGrid *grid, const Block *table, unsigned column, guint row, Cell cell)
{
    double share = block_column_width(table, column);
    g_autofree char *text = text_printable(cell.text ?: "");
    int least = (int)MIN((double)g_utf8_strlen(text, -1), share * NARROWEST_LINE);
    GtkWidget *label = g_object_new(
        GTK_TYPE_LABEL, "label", text, "xalign", table->columns[column].right ? 1.0F : 0.0F,
        "yalign", 0.0F, "hexpand", TRUE, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
        "width-chars", least, "max-width-chars", (int)(share * WIDEST_LINE) + 1, NULL);
    gui_set_class(label, tone_class(cell.tone), true);
    gui_set_class(label, "name", cell.bold);
    gtk_grid_attach(grid, label, (int)column, (int)row, 1, 1);
}

static void add_table(GtkBox *box, const Block *table)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "css-classes",
                                 (const char *[]){"card", "padded", "table", NULL}, NULL);
    guint rows = table->cells->len / table->count;
    for (unsigned column = 0; table->columns[0].title && column < table->count; column++)
        add_cell(grid, table, column, 0, (Cell){table->columns[column].title, TONE_MUTED, true});
    for (guint i = 0; i < MIN(rows, (guint)MOST_ROWS) * table->count; i++)
        add_cell(grid, table, i % table->count, 1 + i / table->count,
                 g_array_index(table->cells, Cell, i));
    gtk_box_append(box, GTK_WIDGET(grid));
    if (rows > MOST_ROWS)
        gui_printf(gui_add_label(box, NULL, "notice"),
                   _("These are the first %d of %u rows. Save the page to read them all."),
                   MOST_ROWS, rows);
}

static void add_text(GtkBox *box, const Block *block, const char *style)
{
    gui_set_class(gui_add_label(box, block->text, style), tone_class(block->tone), true);
    gui_add_label(box, block->detail, "");
}

static void add_charts(GtkBox *box, const Block *block)
{
    GtkBox *row = gui_add_box(box, GTK_ORIENTATION_HORIZONTAL, "card padded roomy");
    for (const Chart *chart = block->charts; chart < block->charts + block->count; chart++)
        gtk_box_append(row, chart->kind == CHART_WAVEFORM
                                ? chart_new_waveform(chart->data)
                                : chart_new(chart->kind, chart->data, chart->description));
}

void document_view_fill(GtkBox *box, const Document *document)
{
    gui_empty(box);
    gui_add_label(box, document->warning, "notice name");
    for (guint i = 0; i < document->blocks->len; i++) {
        const Block *block = document->blocks->pdata[i];
        if (block->kind == BLOCK_TABLE && block->cells->len > 0)
            add_table(box, block);
        else if (block->kind == BLOCK_CHARTS)
            add_charts(box, block);
        else if (block->kind == BLOCK_BANNER || block->kind == BLOCK_HEADING)
            add_text(box, block, "title-4");
        else if (block->text)
            add_text(box, block, block->kind == BLOCK_SUBHEADING ? "name" : "");
    }
}
