#include "ui/report/document.h"

static void free_block(void *data)
{
    Block *block = data;
    g_clear_pointer(&block->cells, g_array_unref);
    g_free(block);
}

Document *document_new(void)
{
    Document *document = g_new0(Document, 1);
    document->blocks = g_ptr_array_new_with_free_func(free_block);
    document->texts = g_string_chunk_new(4096);
    return document;
}

void document_free(Document *document)
{
    g_ptr_array_unref(document->blocks);
    g_string_chunk_free(document->texts);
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
    table->columns = columns;
    table->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    while (columns[table->count].share > 0)
        table->count++;
    g_assert(table->count <= MOST_COLUMNS);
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

double block_column_width(const Block *table, unsigned column)
{
    double total = 0;
    for (unsigned i = 0; i < table->count; i++)
        total += table->columns[i].share;
    return table->columns[column].share / total;
}
