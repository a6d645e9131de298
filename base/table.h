/* Reads tables that people have saved. The cells are separated by commas, semicolons or tabs, and
 * may be quoted. A "sep=;" line and a title may come first. The file may have any encoding that
 * text_read_file() accepts. */
#pragma once

#include "base/quantity.h"

enum {
    TABLE_MAX_BYTES = 16 * 1024 * 1024,
    TABLE_MAX_ROWS = 200000,
    TABLE_MAX_COLUMNS = 256,
    TABLE_HEADER_WITHIN = 50, /* rows from the top, not counting blank ones */
};

/* A column to look for. Only the letters and digits of a name count, in any case, so "serial no"
 * also finds "Serial-No.". With a `unit`, "length" finds "length_mm" and "Length (µm)" too. */
typedef struct {
    /* The column's possible names, such as "length|len". Messages use the first. */
    const char *names;
    Unit unit;
    bool optional;
} TableColumn;

/* A cell has no quotes or spaces around it. Blank rows and separator lines ("-----") are left
 * out. */
typedef struct {
    int line;
    GStrv cells;
    unsigned count;  /* up to the last cell that is not empty */
    unsigned filled; /* cells that are not empty */
} TableRow;

/* A Table owns its rows and their text. */
typedef struct {
    char *path;
    GPtrArray *title; /* TableRow, above the header */
    TableRow *header; /* or NULL */
    /* The TableRows below the header, or all rows if there is no header. Rows that repeat the
     * header are left out. */
    GPtrArray *rows;
    char separator;
    unsigned width; /* of the widest row, with its empty cells */
    struct TableLayout *layout;
} Table;

/* Reads the file and finds its header: the row that has all the required `columns`, in any order
 * and perhaps among others. The last row of `columns` has no names. `columns` must outlive the
 * table. */
Table *table_read(const char *path, const TableColumn *columns, GError **error);

/* The same, but a file without such a header is accepted. Its lines are split only if some
 * separator leaves exactly one filled cell in each line. Otherwise a cell may hold a whole line. */
Table *table_read_any(const char *path, const TableColumn *columns, GError **error);

void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

/* The cell of `row` under `columns[column]`; "" if it is empty or there is no such column. */
const char *table_text(const Table *table, const TableRow *row, unsigned column);

/* That cell as a number in the column's unit: "0.25", "0,25" or "250 µm". An empty cell is an
 * error, and so is a mark that may be a thousands separator. The error names file, line and column.
 */
bool table_number(const Table *table, const TableRow *row, unsigned column, double *value,
                  GError **error);
