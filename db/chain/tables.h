/* Describes the tables that hold records, from the database's schema, and encodes their rows as
 * bytes.
 *
 * An encoded row is the table's name, then the name and value of each column in order of name, then
 * a null. A column that holds its default is left out, so a new column does not change any old
 * row. */
#pragma once

#include "db/chain/value.h"
#include "db/core/schema.h"

enum {
    MOST_KEYS = 8,
    MOST_LABELS = 2,
};

typedef struct {
    char *name;
    GPtrArray *columns; /* their names, sorted */

    /* The numbers of the primary key's columns, and then of the labels. A label is a column that
     * tells a person what the row belongs to. */
    int marks[MOST_KEYS + MOST_LABELS];
    int keys, labels;

    char *select_all, *select_one;
} RecordTable;

/* Returns each RecordTable by its name. The schema is read once, and `db` owns the result. */
GHashTable *tables_of(Db *db);

/* `name` is an encoded value (value.h). Returns NULL if there is no such table. */
const RecordTable *tables_find(Db *db, Slice name);

/* Appends the row with that primary key to `out`; false if there is none. */
bool table_read_row(Db *db, const RecordTable *table, const Slice *key, GByteArray *out);

/* Appends the current row of `select_all` to `out`. In the result of that query, the columns of
 * `marks` come first. */
void table_put_row(const RecordTable *table, const Rows *rows, GByteArray *out);

/* Takes a row off the front of `rows`, and inserts it unless its key already exists. Returns false
 * if the row is malformed. */
bool tables_add_row(Db *db, Slice *rows);
