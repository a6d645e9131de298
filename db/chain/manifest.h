/* An entry's manifest says which rows it added. For each: a byte, 16 × labels + keys; then as
 * values (value.h) the table's name, the primary key and the labels. The byte '=' stands for the
 * value in the same place of the row before. */
#pragma once

#include "db/chain/tables.h"

typedef struct {
    Slice values[1 + MOST_KEYS + MOST_LABELS];
    int keys, labels;
} Mention;

/* Moves the first row of `manifest` to `mention`, which holds the row before, or zeros. False at
 * the end, and with bytes left over if they are malformed. */
bool manifest_next(Slice *manifest, Mention *mention);

typedef struct ManifestWriter {
    GByteArray *bytes;
    GByteArray *last, *next; /* the values of a row in full */
} ManifestWriter;

ManifestWriter *manifest_writer_new(void);
void manifest_writer_free(ManifestWriter *writer);
void manifest_clear(ManifestWriter *writer);

/* `marks` are the row's values in the table's columns of that name. */
void manifest_add(ManifestWriter *writer, const RecordTable *table, sqlite3_value *const *marks);
