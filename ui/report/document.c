#include "ui/report/document.h"

enum {
    LETTERS_IN_A_LINE = 140
};

static void free_block(void *data)
{
    Block *block = data;
    g_clear_pointer(&block->cells, g_array_unref);
    g_clear_pointer(&block->urls, g_ptr_array_unref);
    g_free(block);
}

Document *document_new(void)
{
    Document *document = g_new0(Document, 1);
    document->blocks = g_ptr_array_new_with_free_func(free_block);
    document->texts = g_string_chunk_new(4096);
    document->kept = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    document->letterhead = letterhead_plain();
    return document;
}

void document_free(Document *document)
{
    g_ptr_array_unref(document->blocks);
    g_string_chunk_free(document->texts);
    g_ptr_array_unref(document->kept);
    g_free(document);
}

const char *document_text(Document *document, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    return g_string_chunk_insert(document->texts, text);
}

const char *document_take(Document *document, char *text)
{
    const char *kept = text ? g_string_chunk_insert(document->texts, text) : NULL;
    g_free(text);
    return kept;
}

void document_set_letterhead(Document *document, const Letterhead *letterhead, Form form)
{
    document->letterhead = letterhead;
    document->form = letterhead->forms[form];
}

static void join(Document *document, const char **text, const char *between, const char *other)
{
    if (*text && other && !g_str_equal(*text, other))
        *text = document_text(document, "%s%s%s", *text, between, other);
}

/* Roughly, in Latin letters. */
static double text_width(const char *text)
{
    double width = 0;
    for (; text && *text; text = g_utf8_next_char(text))
        width += g_unichar_iswide(g_utf8_get_char_validated(text, -1)) ? 2 : 1;
    return width;
}

/* The two share a line if the column is wide enough. */
static void join_in_column(Document *document, const Block *table, unsigned column,
                           const char **text, const char *other)
{
    double room = block_column_width(table, column) * LETTERS_IN_A_LINE;
    join(document, text, text_width(*text) + text_width(other) + 4 <= room ? " / " : "\n", other);
}

void document_add_language(Document *document, const Document *other)
{
    g_assert(document->blocks->len == other->blocks->len);
    join(document, &document->title, "  ", other->title);
    join(document, &document->warning, "  ", other->warning);
    document->stamp = other->stamp;
    for (guint i = 0; i < document->blocks->len; i++) {
        Block *block = document->blocks->pdata[i];
        const Block *twin = other->blocks->pdata[i];
        join(document, &block->text, block->kind == BLOCK_NOTE ? "\n" : "  ", twin->text);
        join(document, &block->detail, block->kind == BLOCK_BANNER ? "\n" : "  ", twin->detail);
        if (block->kind != BLOCK_TABLE)
            continue;
        g_assert(block->count > 0 && block->cells->len == twin->cells->len);
        for (unsigned k = 0; k < block->count; k++)
            join_in_column(document, block, k, &block->columns[k].title, twin->columns[k].title);
        for (guint k = 0; k < block->cells->len; k++)
            join_in_column(document, block, k % block->count,
                           &g_array_index(block->cells, Cell, k).text,
                           g_array_index(twin->cells, Cell, k).text);
    }
}

Block *document_add(Document *document, BlockKind kind, const char *text)
{
    Block *block = g_new(Block, 1);
    *block = (Block){
        .kind = kind,
        .text = text,
        .keep = kind == BLOCK_HEADING || kind == BLOCK_SUBHEADING,
    };
    g_ptr_array_add(document->blocks, block);
    return block;
}

Block *document_add_table(Document *document, const Column *columns)
{
    Block *table = document_add(document, BLOCK_TABLE, NULL);
    table->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    for (; columns->share > 0; columns++) {
        g_assert(table->count < MOST_COLUMNS);
        Column *column = &table->columns[table->count++];
        *column = *columns;
        if (column->title && *column->title)
            column->title = _(column->title);
    }
    return table;
}

void block_add_cell(Block *table, Cell cell)
{
    cell.text = cell.text ? cell.text : "";
    g_array_append_val(table->cells, cell);
}

void block_add(Block *table, const char *text)
{
    block_add_cell(table, (Cell){.text = text});
}

void block_end_row(Block *table)
{
    while (table->cells->len % table->count)
        block_add(table, NULL);
}

double block_column_width(const Block *table, unsigned column)
{
    double total = 0;
    for (unsigned i = 0; i < table->count; i++)
        total += table->columns[i].share;
    return table->columns[column].share / total;
}
