/* A table for the terminal, whose columns are as wide as their widest cells. */
#pragma once

#include <glib.h>

typedef struct TextTable TextTable;

/* `headings` is NULL-terminated. */
TextTable *text_table_new(const char *const *headings);

/* Fills the next cell, row by row. */
void text_table_add(TextTable *table, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints the table and frees it. */
void text_table_print(TextTable *table, int indent);
