#include "ui/gtk/help/markdown.h"

#include <md4c.h>

typedef struct {
    Pane *pane;
    GString *text;   /* of the block that is being read */
    int pictures;    /* how many are open */
    unsigned number; /* of the next item, or 0 in a list with bullets */
    bool too_wide;   /* the table has more columns than a document can */
} PageReader;

static void end_text(PageReader *reader, Tone tone)
{
    if (*g_strchomp(reader->text->str))
        pane_note(reader->pane, tone, "%s", reader->text->str);
    g_string_truncate(reader->text, 0);
}

static void begin_table(PageReader *reader, unsigned count)
{
    Column columns[MOST_COLUMNS + 1] = {0};
    reader->too_wide = count > MOST_COLUMNS;
    for (unsigned i = 0; !reader->too_wide && i < count; i++)
        columns[i].share = i + 1 == count ? 2 : 1;
    if (!reader->too_wide)
        pane_table(reader->pane, columns);
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    PageReader *reader = data;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL || type == MD_BLOCK_CODE)
        end_text(reader, TONE_INK);
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
        reader->number = type == MD_BLOCK_OL ? ((const MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    else if (type == MD_BLOCK_LI && reader->number)
        g_string_append_printf(reader->text, "%u. ", reader->number++);
    else if (type == MD_BLOCK_LI)
        g_string_append(reader->text, "• ");
    else if (type == MD_BLOCK_TABLE)
        begin_table(reader, ((const MD_BLOCK_TABLE_DETAIL *)detail)->col_count);
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, G_GNUC_UNUSED void *detail, void *data)
{
    PageReader *reader = data;
    bool is_cell = type == MD_BLOCK_TH || type == MD_BLOCK_TD;
    if (is_cell && reader->too_wide) {
        g_string_append(reader->text, " | ");
        return 0;
    }
    if (is_cell)
        pane_cell_printf(reader->pane, type == MD_BLOCK_TH ? TONE_MUTED : TONE_INK, "%s",
                         reader->text->str);
    else if (type == MD_BLOCK_H)
        pane_heading(reader->pane, reader->text->str);
    else
        end_text(reader, type == MD_BLOCK_CODE ? TONE_MUTED : TONE_INK);
    g_string_truncate(reader->text, 0);
    return 0;
}

static int enter_span(MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *data)
{
    ((PageReader *)data)->pictures += type == MD_SPAN_IMG;
    return 0;
}

static int leave_span(MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *data)
{
    ((PageReader *)data)->pictures -= type == MD_SPAN_IMG;
    return 0;
}

static int add_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    PageReader *reader = data;
    if (type == MD_TEXT_SOFTBR)
        g_string_append_c(reader->text, ' ');
    else if (type != MD_TEXT_HTML && reader->pictures == 0)
        g_string_append_len(reader->text, text, size);
    return 0;
}

void markdown_add(Pane *pane, const char *text)
{
    static const MD_PARSER PARSER = {.flags = MD_FLAG_TABLES,
                                     .enter_block = enter_block,
                                     .leave_block = leave_block,
                                     .enter_span = enter_span,
                                     .leave_span = leave_span,
                                     .text = add_text};
    g_autoptr(GString) block = g_string_new(NULL);
    md_parse(text, (MD_SIZE)strlen(text), &PARSER, &(PageReader){pane, .text = block});
}
