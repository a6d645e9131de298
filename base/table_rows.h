/* Splits text into the rows of a table. Private to table.c. */
#pragma once

#include "base/table.h"

/* Fills `table->rows` and `table->width` from `text`, which starts on `line`, by the table's
 * separator, and stops after `most` rows. On an error the rows before it are kept. */
bool table_split(Table *table, const char *text, int line, unsigned most, GError **error);

void table_row_free(void *row);
