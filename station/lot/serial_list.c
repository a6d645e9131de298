#include "station/lot/serial_list.h"

#include "base/table.h"
#include "station/lot/names.h"
#include "station/lot/serial_cell.h"

#include <string.h>

enum {
    DUPLICATES_NAMED = 10
};

enum {
    COLUMN_SERIAL,
    COLUMN_LAST,
    COLUMN_QUANTITY,
};

static const TableColumn COLUMNS[] = {
    {.names = "serial|serials|serial number|serial numbers|serial no|serial nos|serial nr|"
              "serial num|serial id|sn|sn no|ser no|ser nr|sernr|module serial|module sn|"
              "unit serial|lot serial number|lot serial no|seriennummer|seriennummern|serien nr|"
              "serialnummer|numéro de série|n de série|no de série|número de serie|序列号|序號|"
              "serial range|sn range|serial from|sn from|from serial|first serial|start serial"},
    {.names = "serial to|sn to|to serial|last serial|end serial", .optional = true},
    {.names = "qty|quantity|pcs|qty pcs|menge|anzahl|quantité|cantidad|数量|數量",
     .optional = true},
    {0},
};

/* The forms of a cell whose serial a spreadsheet has changed. */
static const struct {
    const char *pattern, *cause;
} DAMAGE[] = {
    {"^(\\d[.,]\\d+E[+-]?|\\d+E[+-])\\d+$",
     "has lost digits in a spreadsheet: format the column as text and export it again from its "
     "source"},
    {"^(\\d+[.,]00?|[1-9]\\d{0,2}(,\\d{3})+)$",
     "was saved as a number, which drops leading zeros: format the column as text and export it "
     "again from its source"},
    {"^(#+|#(N/A|NV|(REF|VALUE|NAME|NUM|DIV/0)[!?]))$",
     "is a spreadsheet's error value, not a serial"},
    {"^['\"=]", "starts with a spreadsheet's quote or formula: leave only the serial in the cell"},
};

typedef struct {
    const Table *table;
    GRegex *damage[G_N_ELEMENTS(DAMAGE)];
    unsigned row_count;
    GStrvBuilder *serials;
    GHashTable *rows; /* the TableRow in which each serial first appears */
    GString *duplicates;
    int duplicate_count;
} SerialListReader;

static const char *first_filled(const TableRow *row)
{
    char **cell = row->cells;
    while (!**cell)
        cell++;
    return *cell;
}

static const char *serial_in(const Table *table, const TableRow *row)
{
    return table->header ? table_text(table, row, COLUMN_SERIAL) : first_filled(row);
}

static bool has_digit(const char *text)
{
    return strpbrk(text, "0123456789") != NULL;
}

/* Whether `text` looks like ordinary words, while `serial` does not. */
static bool is_prose(const char *text, const char *serial)
{
    return (strchr(text, ' ') && !strchr(serial, ' ')) || (!has_digit(text) && has_digit(serial));
}

static bool same_shape(const char *one, const char *other)
{
    for (; *one && *other; one++, other++)
        if (*one != *other && !(g_ascii_isdigit(*one) && g_ascii_isdigit(*other)))
            return false;
    return *one == *other;
}

/* Whether the table ends with a footer such as "Total: 3" or "(3 rows affected)". A row that has
 * such words in another column, but a serial like the one above it, is a module. */
static bool ends_in_footer(const Table *table)
{
    unsigned count = table->rows->len;
    if (count < 2)
        return false;
    const TableRow *last = table->rows->pdata[count - 1], *above = table->rows->pdata[count - 2];
    const char *first = first_filled(last), *serial = serial_in(table, last);
    if (same_shape(serial, serial_in(table, above)) || g_str_equal(first, first_filled(above)))
        return false;
    return g_regex_match_simple(
        "^(((grand )?total|sum|summe|gesamt|count):?( *\\d+ \\w+| +\\d+|(?<=:)\\d+)?|"
        "\\(?\\d+ (rows?|records?|items?)\\b.*)$",
        first, G_REGEX_CASELESS, 0);
}

/* The row's quantity, or 0 if it gives none. */
static int quantity_in(const Table *table, const TableRow *row)
{
    char *rest = NULL;
    gint64 quantity = g_ascii_strtoll(table_text(table, row, COLUMN_QUANTITY), &rest, 10);
    if (*rest == ',' && table->separator != ';' && strspn(rest + 1, "0123456789") == 3)
        quantity = 1000 * CLAMP(quantity, 0, 1000) + g_ascii_strtoll(rest + 1, NULL, 10);
    return (int)CLAMP(quantity, 0, G_MAXINT);
}

static GStrv expand_row(const Table *table, const TableRow *row, GError **error)
{
    const char *last = table_text(table, row, COLUMN_LAST);
    g_autofree char *cell = g_strconcat(serial_in(table, row), *last ? " to " : "", last, NULL);
    g_auto(GStrv) serials = serial_cell_expand(cell, quantity_in(table, row), error);
    if (serials && *last && g_str_equal(*serials, cell)) {
        fail(error, ERROR_INPUT, "\"%.80s\" is not an ascending range of serials", cell);
        return NULL;
    }
    return g_steal_pointer(&serials);
}

static bool is_several(const Table *table, const TableRow *row)
{
    g_auto(GStrv) serials = expand_row(table, row, NULL);
    return serials && serials[1];
}

/* Without a header, words at either end may be a title or a remark. */
static bool check_bare_end(const Table *table, unsigned index, unsigned count, GError **error)
{
    const TableRow *row = table->rows->pdata[index];
    const char *text = first_filled(row);
    if (is_several(table, row))
        return true;
    if (!is_prose(text, first_filled(table->rows->pdata[count / 2])) &&
        !is_prose(text, first_filled(table->rows->pdata[count - 1 - index])))
        return true;
    return fail_at(error, table->path, row->line,
                   "\"%s\" may be a %s or a serial: delete it, or put the heading \"serial\" "
                   "directly above the serials",
                   text, index == 0 ? "title" : "remark");
}

/* No title or remark may become a serial, and no serial may be dropped as a title. */
static bool check_ends(const Table *table, unsigned count, GError **error)
{
    if (!table->header)
        return check_bare_end(table, 0, count, error) &&
               check_bare_end(table, count - 1, count, error);

    const TableRow *last = table->rows->pdata[count - 1];
    const char *start = serial_in(table, table->rows->pdata[0]), *end = serial_in(table, last);
    bool spaces_above = false;
    for (unsigned i = 0; i + 1 < count; i++)
        spaces_above = spaces_above || strchr(serial_in(table, table->rows->pdata[i]), ' ');
    if (count > 1 && strchr(end, ' ') && !spaces_above && !is_several(table, last))
        return fail_at(
            error, table->path, last->line,
            "\"%s\" does not look like the serials above it: delete it if it is a remark", end);

    for (unsigned i = 0; i < table->title->len; i++) {
        const TableRow *row = table->title->pdata[i];
        if (row->filled == table->header->filled && same_shape(serial_in(table, row), start) &&
            row->filled != 2) /* which may be a title such as "Order:;4711" */
            return fail_at(error, table->path, row->line,
                           "\"%s\" looks like a serial, but is above the header on line %d",
                           serial_in(table, row), table->header->line);
    }
    return true;
}

static GStrv read_row(const SerialListReader *reader, const TableRow *row, GError **error)
{
    const Table *table = reader->table;
    const char *text = serial_in(table, row);
    for (size_t i = 0; i < G_N_ELEMENTS(DAMAGE); i++) {
        bool whole_row = *text == '"' && strpbrk(text, ",;\t");
        if (!whole_row && g_regex_match(reader->damage[i], text, 0, NULL)) {
            fail(error, ERROR_INPUT, "\"%.60s\" %s", text, DAMAGE[i].cause);
            return NULL;
        }
    }
    if ((!table->header && row->filled > 1) ||
        ((!table->header || table->width == 1) && strpbrk(text, ",;\t"))) {
        fail(error, ERROR_INPUT,
             "there are several values on this line, and no header says which is the serial: "
             "list one serial a line, or give each column a heading and call one \"serial\"");
        return NULL;
    }
    g_auto(GStrv) serials = expand_row(table, row, error);
    /* Some exports repeat the quantity of the whole list in each row. */
    int quantity = quantity_in(table, row);
    if (serials && !serials[1] && *text && quantity > 1 &&
        (unsigned)quantity != reader->row_count) {
        fail(error, ERROR_INPUT,
             "\"%.60s\" is one serial, but the quantity beside it is %d: list each serial, or a "
             "range "
             "as FIRST-LAST, or rename a column that counts something else",
             text, quantity);
        return NULL;
    }
    return g_steal_pointer(&serials);
}

static bool add_serial(SerialListReader *reader, const TableRow *row, const char *text,
                       GError **error)
{
    if (g_hash_table_size(reader->rows) + (unsigned)reader->duplicate_count >= MOST_SERIALS)
        return fail(error, ERROR_INPUT, "the list has more than %d serials", MOST_SERIALS);
    char *serial = serial_clean(text, error);
    if (!serial)
        return false;
    const TableRow *earlier = g_hash_table_lookup(reader->rows, serial);
    if (!earlier) {
        g_strv_builder_add(reader->serials, serial);
        g_hash_table_insert(reader->rows, serial, (void *)row);
        return true;
    }
    if (++reader->duplicate_count <= DUPLICATES_NAMED)
        g_string_append_printf(reader->duplicates,
                               "%s%s:%d: duplicate serial \"%s\", also on line %d",
                               reader->duplicates->len ? "\n" : "", reader->table->path, row->line,
                               serial, earlier->line);
    g_free(serial);
    return true;
}

static bool add_row(SerialListReader *reader, const TableRow *row, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_auto(GStrv) serials = read_row(reader, row, &cause);
    for (char **serial = serials; serial && *serial && !cause; serial++)
        add_serial(reader, row, *serial, &cause);
    return !cause || fail_at(error, reader->table->path, row->line, "%s", cause->message);
}

static GStrv read_serials(const Table *table, unsigned count, GError **error)
{
    g_autoptr(GStrvBuilder) serials = g_strv_builder_new();
    g_autoptr(GHashTable) rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) duplicates = g_string_new(NULL);
    SerialListReader reader = {.table = table,
                               .row_count = count,
                               .serials = serials,
                               .rows = rows,
                               .duplicates = duplicates};
    for (size_t i = 0; i < G_N_ELEMENTS(DAMAGE); i++)
        reader.damage[i] = g_regex_new(DAMAGE[i].pattern, G_REGEX_CASELESS, 0, NULL);
    bool ok = true;
    for (unsigned i = 0; ok && i < count; i++)
        ok = add_row(&reader, table->rows->pdata[i], error);
    for (size_t i = 0; i < G_N_ELEMENTS(DAMAGE); i++)
        g_regex_unref(reader.damage[i]);

    if (reader.duplicate_count > DUPLICATES_NAMED)
        g_string_append_printf(duplicates, "\nand %d more",
                               reader.duplicate_count - DUPLICATES_NAMED);
    if (ok && reader.duplicate_count > 0)
        ok = fail(error, ERROR_INPUT, "%s", duplicates->str);
    return ok && check_ends(table, count, error) ? g_strv_builder_end(serials) : NULL;
}

GStrv serial_list_read(const char *path, GError **error)
{
    g_autoptr(Table) table = table_read_any(path, COLUMNS, error);
    if (!table)
        return NULL;
    unsigned count = table->rows->len - ends_in_footer(table);
    if (count == 0) {
        fail_at(error, path, 0, "the file lists no serials");
        return NULL;
    }
    return read_serials(table, count, error);
}
