/* An entry's manifest lists the rows that the entry added. Each row starts with one byte, 16 ×
 * labels + keys. The table's name, the primary key and the labels follow, as values (value.h). The
 * byte '=' means that a value is the same as in the previous row. */
#pragma once

#include "db/chain/tables.h"

typedef struct {
    Slice values[1 + MOST_KEYS + MOST_LABELS];
    int keys, labels;
} ManifestRow;

/* Takes the first row off `manifest` and puts it in `row`, which must hold the previous row, or
 * zeros. Returns false at the end. It also returns false for malformed bytes, which then stay in
 * `manifest`. */
bool manifest_next(Slice *manifest, ManifestRow *row);

typedef struct ManifestWriter {
    GByteArray *bytes;
    GByteArray *last, *next; /* the values of a row in full */
} ManifestWriter;

ManifestWriter *manifest_writer_new(void);
void manifest_writer_free(ManifestWriter *writer);
void manifest_clear(ManifestWriter *writer);

/* Adds a row. `marks` holds its values in the columns that `table->marks` lists. */
void manifest_add(ManifestWriter *writer, const RecordTable *table, sqlite3_value *const *marks);
