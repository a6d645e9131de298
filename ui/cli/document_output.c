#include "ui/cli/document_output.h"

#include "ui/cli/cli.h"
#include "ui/cli/text_table.h"
#include "ui/report/save.h"

#include <stdio.h>

enum {
    NOTE_WIDTH = 96
};

static void print_note(const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", 0);
    int column = 0;
    for (char **word = words; *word; word++) {
        int width = cli_text_width(*word) + 1;
        bool new_line = column + width > NOTE_WIDTH;
        printf("%s%s", new_line ? "\n  " : column == 0 ? "  " : " ", *word);
        column = (new_line ? 0 : column) + width;
    }
    putchar('\n');
}

/* A table of names and values, from compose_facts(). */
static void print_facts(const Block *block)
{
    const Cell *cells = (const Cell *)(void *)block->cells->data;
    for (guint i = 0; i + 1 < block->cells->len; i += 2)
        if (*cells[i].text)
            printf("  %s: %s\n", cells[i].text, cells[i + 1].text);
}

static void print_table(const Block *block)
{
    if (!block->columns[0].title && block->cells->len > 1 &&
        g_array_index(block->cells, Cell, 0).tone == TONE_MUTED) {
        print_facts(block);
        return;
    }
    const char *headings[MOST_COLUMNS + 1] = {0};
    for (unsigned i = 0; i < block->count; i++)
        headings[i] = block->columns[i].title ? block->columns[i].title : "";
    TextTable *table = text_table_new(headings);
    for (guint i = 0; i < block->cells->len; i++) {
        const char *text = g_array_index(block->cells, Cell, i).text;
        g_autofree char *line = g_strdelimit(g_strdup(text ? text : ""), "\n", ' ');
        text_table_add(table, "%s", line);
    }
    text_table_print(table, 2);
}

void document_output_print(const Document *document)
{
    printf("%s: %s\n", document->title, document->subject);
    if (document->warning)
        puts(document->warning);
    for (guint i = 0; i < document->blocks->len; i++) {
        const Block *block = document->blocks->pdata[i];
        if (block->kind == BLOCK_TABLE)
            print_table(block);
        else if (block->kind == BLOCK_NOTE)
            print_note(block->text);
        else if (block->text)
            printf("\n%s%s%s\n", block->text, block->detail ? ". " : "",
                   block->detail ? block->detail : "");
    }
}

bool document_output_save(const Document *document, char **paths, GError **error)
{
    for (; paths && *paths; paths++) {
        if (!document_save(document, *paths, error))
            return false;
        if (!cli.json)
            cli_print_saved(*paths);
    }
    return true;
}
