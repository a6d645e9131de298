#include "ui/cli/text_table.h"

#include "ui/cli/cli.h"

#include <stdio.h>

struct TextTable {
    guint columns;
    GPtrArray *cells;
};

TextTable *text_table_new(const char *const *headings)
{
    TextTable *table = g_new0(TextTable, 1);
    table->cells = g_ptr_array_new_with_free_func(g_free);
    while (headings[table->columns])
        text_table_add(table, "%s", headings[table->columns++]);
    return table;
}

void text_table_add(TextTable *table, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_ptr_array_add(table->cells, g_strdup_vprintf(format, args));
    va_end(args);
}

void text_table_print(TextTable *table, int indent)
{
    g_autofree int *widths = g_new0(int, table->columns);
    for (guint i = 0; i < table->cells->len; i++)
        widths[i % table->columns] =
            MAX(widths[i % table->columns], cli_text_width(table->cells->pdata[i]));

    for (guint first = 0; first < table->cells->len; first += table->columns) {
        char **row = (char **)table->cells->pdata + first;
        guint last = table->columns - 1;
        while (last > 0 && !*row[last])
            last--;
        printf("%*s", indent, "");
        for (guint i = 0; i < last; i++)
            cli_print_cell(row[i], widths[i] + 2);
        puts(row[last]);
    }
    g_ptr_array_unref(table->cells);
    g_free(table);
}
