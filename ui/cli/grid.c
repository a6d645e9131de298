#include "ui/cli/grid.h"

#include "ui/cli/cli.h"

#include <stdio.h>

struct Grid {
    guint columns;
    GPtrArray *cells;
};

Grid *grid_new(const char *const *headings)
{
    Grid *grid = g_new0(Grid, 1);
    grid->cells = g_ptr_array_new_with_free_func(g_free);
    while (headings[grid->columns])
        grid_add(grid, "%s", headings[grid->columns++]);
    return grid;
}

void grid_add(Grid *grid, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_ptr_array_add(grid->cells, g_strdup_vprintf(format, args));
    va_end(args);
}

void grid_print(Grid *grid, int indent)
{
    g_autofree int *widths = g_new0(int, grid->columns);
    for (guint i = 0; i < grid->cells->len; i++)
        widths[i % grid->columns] =
            MAX(widths[i % grid->columns], cli_text_width(grid->cells->pdata[i]));

    for (guint first = 0; first < grid->cells->len; first += grid->columns) {
        char **row = (char **)grid->cells->pdata + first;
        guint last = grid->columns - 1;
        while (last > 0 && !*row[last])
            last--;
        printf("%*s", indent, "");
        for (guint i = 0; i < last; i++)
            cli_print_cell(row[i], widths[i] + 2);
        puts(row[last]);
    }
    g_ptr_array_unref(grid->cells);
    g_free(grid);
}
