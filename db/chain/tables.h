/* The tables that hold records, as the file's schema describes them, and the bytes that stand for
 * one of their rows: the table's name, then the name and value of each column, in order of name,
 * then a null. A column that holds its default is left out, so that adding one changes no row. */
#pragma once

#include "db/chain/value.h"
#include "db/core/schema.h"

enum {
    MOST_KEYS = 8,
    MOST_LABELS = 2,
};

typedef struct {
    char *name;
    GPtrArray *columns; /* their names, in that order */

    /* Column numbers: those of the primary key, then those that tell a person whose row it was. */
    int marks[MOST_KEYS + MOST_LABELS];
    int keys, labels;

    char *select_all, *select_one;
} RecordTable;

/* RecordTable by name. It is read once, and belongs to `db`. */
GHashTable *tables_of(Db *db);

/* `name` is a value (value.h). NULL if there is no such table. */
const RecordTable *tables_find(Db *db, Slice name);

/* Appends the row with that primary key to `out`; false if there is none. */
bool table_read_row(Db *db, const RecordTable *table, const Slice *key, GByteArray *out);

/* Appends the current row of `select_all` to `out`. In the result of that query, the columns of
 * `marks` come first. */
void table_put_row(const RecordTable *table, const Rows *rows, GByteArray *out);

/* Takes a row off the front of `rows`, and adds it unless its key is taken. False if it is
 * malformed. */
bool tables_add_row(Db *db, Slice *rows);
