/* A table for the terminal, whose columns are as wide as their widest cells. */
#pragma once

#include <glib.h>

typedef struct Grid Grid;

/* `headings` is NULL-terminated. */
Grid *grid_new(const char *const *headings);

/* Fills the next cell, row by row. */
void grid_add(Grid *grid, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints the grid and frees it. */
void grid_print(Grid *grid, int indent);
