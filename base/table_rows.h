/* Splits text into the rows of a table. Private to table.c. */
#pragma once

#include "base/table.h"

/* Fills `table->rows` and `table->width` by splitting `text` at the table's separator. `line` is
 * the number of the text's first line. It stops after `most` rows. After an error, the rows so far
 * are kept. */
bool table_split(Table *table, const char *text, int line, unsigned most, GError **error);

void table_row_free(void *row);
