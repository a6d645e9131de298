#include "base/table.h"

#include "base/table_rows.h"
#include "base/text.h"

#include <string.h>

typedef struct {
    int index;  /* of the cell in a row, or -1 */
    char *unit; /* as the header spells it, or "" */
} Place;

struct TableLayout {
    const TableColumn *columns;
    GArray *places;     /* Place, for each of `columns`; empty without a header */
    bool decimal_comma; /* some number has a comma that must be a decimal mark */
};

static void clear_place(void *place)
{
    g_free(((Place *)place)->unit);
}

static Table *table_new(const char *path, const TableColumn *columns, char separator)
{
    Table *table = g_new0(Table, 1);
    table->path = g_strdup(path);
    table->title = g_ptr_array_new_with_free_func(table_row_free);
    table->rows = g_ptr_array_new_with_free_func(table_row_free);
    table->separator = separator;
    table->layout = g_new0(struct TableLayout, 1);
    table->layout->columns = columns;
    table->layout->places = g_array_new(FALSE, FALSE, sizeof(Place));
    g_array_set_clear_func(table->layout->places, clear_place);
    return table;
}

void table_free(Table *table)
{
    if (!table)
        return;
    g_free(table->path);
    g_ptr_array_unref(table->title);
    table_row_free(table->header);
    g_ptr_array_unref(table->rows);
    g_array_unref(table->layout->places);
    g_free(table->layout);
    g_free(table);
}

static const char *skip_punctuation(const char *text)
{
    while (*text && *text != '|' && !g_unichar_isalnum(g_utf8_get_char(text)) &&
           !g_str_has_prefix(text, TEXT_ILLEGIBLE))
        text = g_utf8_next_char(text);
    return text;
}

/* If `cell` starts with the first of `names`, returns the rest of the cell. Otherwise returns
 * NULL. */
static const char *after_name(const char *cell, const char *names)
{
    while (*(names = skip_punctuation(names)) && *names != '|') {
        cell = skip_punctuation(cell);
        if (g_unichar_tolower(g_utf8_get_char(cell)) != g_unichar_tolower(g_utf8_get_char(names)))
            return NULL;
        cell = g_utf8_next_char(cell);
        names = g_utf8_next_char(names);
    }
    return cell;
}

/* Returns the unit that is written in `rest`, as in "_mm", " (mm)", " / mm" or " in mm". Returns
 * NULL if it cannot be converted to `unit`. */
static char *unit_in(const char *rest, Unit unit)
{
    g_autofree char *copy = g_strstrip(g_strdelimit(g_strdup(rest), "_-,/()[]:\n", ' '));
    const char *spelling = copy + (g_ascii_strncasecmp(copy, "in ", 3) == 0 ? 3 : 0);
    /* Letter case is ignored, so "Length_Mm" does not mean megametres. */
    g_autofree char *lower = g_utf8_strdown(spelling, -1);
    g_autofree char *one = g_strconcat("1 ", lower, NULL);
    double value;
    return quantity_parse_as(one, unit, &value, NULL) ? g_steal_pointer(&lower) : NULL;
}

/* If `cell` is the heading of `column`, returns the unit that it gives, or "" for none. Otherwise
 * returns NULL. */
static char *match(const char *cell, const TableColumn *column)
{
    for (const char *name = column->names; name; name = strchr(name, '|')) {
        name += *name == '|';
        const char *rest = after_name(cell, name);
        char *unit = rest && column->unit != UNIT_NONE ? unit_in(rest, column->unit) : NULL;
        if (unit || (rest && !*skip_punctuation(rest)))
            return unit ? unit : g_strdup("");
    }
    return NULL;
}

static int find_cell(const TableRow *row, const TableColumn *column, int from)
{
    for (int i = from; i < (int)row->count; i++) {
        g_autofree char *unit = match(row->cells[i], column);
        if (unit)
            return i;
    }
    return -1;
}

static unsigned count_named(const TableRow *row, const TableColumn *columns)
{
    unsigned count = 0;
    for (; columns->names; columns++)
        count += !columns->optional && find_cell(row, columns, 0) >= 0;
    return count;
}

/* The row that names most of the required columns, or NULL. If several are equal it is the one with
 * most cells, because a title may use a column's name too. */
static TableRow *likeliest_header(const Table *table, unsigned *named)
{
    TableRow *best = NULL;
    *named = 0;
    for (unsigned i = 0; i < table->rows->len && i < TABLE_HEADER_WITHIN; i++) {
        TableRow *row = table->rows->pdata[i];
        unsigned count = count_named(row, table->layout->columns);
        if (count > *named || (best && count == *named && row->filled > best->filled)) {
            best = row;
            *named = count;
        }
    }
    return best;
}

/* Scores how well a separator suits the top of the file. Finding a header counts most, and leaving
 * a single column comes next. Just counting the separators would be misled by titles and decimal
 * commas. */
static unsigned suitability(const Table *top)
{
    unsigned named;
    const TableRow *header = likeliest_header(top, &named);
    bool single = true;
    for (unsigned i = 0; i < top->rows->len; i++)
        single = single && ((TableRow *)top->rows->pdata[i])->filled == 1;
    const unsigned radix = TABLE_MAX_COLUMNS + 1;
    return (named * radix + (header ? header->filled : 0)) * radix + (single ? top->width : 0);
}

static char choose_separator(const char *path, const char *text, const TableColumn *columns)
{
    char best = '\t';
    unsigned most = 0;
    for (const char *separator = "\t;,"; *separator; separator++) {
        g_autoptr(Table) top = table_new(path, columns, *separator);
        table_split(top, text, 1, TABLE_HEADER_WITHIN, NULL);
        unsigned score = suitability(top);
        if (score > most) {
            most = score;
            best = *separator;
        }
    }
    return best;
}

/* If the first line is like "sep=;", returns its separator and moves `text` to the end of that
 * line. Otherwise returns 0. */
static char take_declared_separator(const char **text)
{
    const char *at = *text + (**text == '"');
    if (g_ascii_strncasecmp(at, "sep=", 4) != 0 || !(g_ascii_ispunct(at[4]) || at[4] == '\t') ||
        at[4] == '"')
        return 0;
    *text = at + strcspn(at, "\n");
    return at[4];
}

static int first_name_length(const TableColumn *column)
{
    return (int)strcspn(column->names, "|");
}

/* Fails if an optional column only seems to be absent because the unit in its heading is
 * illegible. */
static bool check_absent(const Table *table, const TableColumn *column, GError **error)
{
    for (char **cell = table->header->cells; *cell; cell++)
        if (after_name(*cell, column->names) &&
            !text_check_legible(*cell, table->path, table->header->line, error))
            return false;
    return true;
}

static bool place_columns(Table *table, GError **error)
{
    const TableRow *header = table->header;
    for (const TableColumn *column = table->layout->columns; column->names; column++) {
        int index = find_cell(header, column, 0);
        int other = index < 0 ? -1 : find_cell(header, column, index + 1);
        if (other >= 0)
            return fail_at(error, table->path, header->line,
                           "both \"%s\" and \"%s\" could be the %.*s column: rename one",
                           header->cells[index], header->cells[other], first_name_length(column),
                           column->names);
        if (index < 0 && !check_absent(table, column, error))
            return false;
        Place place = {index, index < 0 ? g_strdup("") : match(header->cells[index], column)};
        g_array_append_val(table->layout->places, place);
    }
    return true;
}

static bool is_repeat(const TableRow *row, const TableRow *header)
{
    return g_strv_equal((const char *const *)row->cells, (const char *const *)header->cells);
}

static void divide_at(Table *table, TableRow *header)
{
    gsize count;
    g_autofree TableRow **all = (TableRow **)g_ptr_array_steal(table->rows, &count);
    for (gsize i = 0; i < count; i++) {
        if (all[i] == header)
            table->header = header;
        else if (table->header && is_repeat(all[i], header))
            table_row_free(all[i]);
        else
            g_ptr_array_add(table->header ? table->rows : table->title, all[i]);
    }
}

/* An extra cell means that the cells before it may be under the wrong headings. */
static bool check_widths(const Table *table, GError **error)
{
    for (unsigned i = 0; i < table->rows->len; i++) {
        const TableRow *row = table->rows->pdata[i];
        if (row->count > table->header->count)
            return fail_at(error, table->path, row->line,
                           "this row has %u cells and the header on line %d names %u: name every "
                           "column, and put quotes around a cell that holds the separator%s",
                           row->count, table->header->line, table->header->count,
                           table->separator == ',' ? ", such as a decimal comma" : "");
    }
    return true;
}

static bool has_decimal_comma(const Table *table)
{
    for (unsigned column = 0; table->layout->columns[column].names; column++) {
        for (unsigned i = 0; i < table->rows->len; i++) {
            const char *text = table_text(table, table->rows->pdata[i], column);
            if (table->layout->columns[column].unit != UNIT_NONE && strchr(text, ',') &&
                !number_may_be_thousands(text, ','))
                return true;
        }
    }
    return false;
}

static const TableColumn *first_missing(const TableRow *row, const TableColumn *columns)
{
    for (; columns->names; columns++)
        if (!columns->optional && (!row || find_cell(row, columns, 0) < 0))
            return columns;
    return NULL;
}

static bool is_wanted(const Table *table, unsigned index)
{
    const GArray *places = table->layout->places;
    for (unsigned i = 0; i < places->len; i++)
        if (g_array_index(places, Place, i).index == (int)index)
            return true;
    return false;
}

/* Only the wanted columns must be legible, with two exceptions. Without a header, any illegible
 * cell may be the missing heading. And a separator from "@" upward may be the second byte of a
 * character in GBK or Shift-JIS. */
static bool check_legible(const Table *table, GError **error)
{
    bool all = !table->header || table->separator >= '@';
    for (unsigned k = 0; all && table->header && k < table->header->count; k++)
        if (!text_check_legible(table->header->cells[k], table->path, table->header->line, error))
            return false;
    for (unsigned i = 0; i < table->rows->len; i++) {
        const TableRow *row = table->rows->pdata[i];
        for (unsigned k = 0; k < row->count; k++)
            if ((all || is_wanted(table, k)) &&
                !text_check_legible(row->cells[k], table->path, row->line, error))
                return false;
    }
    return true;
}

Table *table_read_any(const char *path, const TableColumn *columns, GError **error)
{
    g_autofree char *whole = text_read_file(path, TABLE_MAX_BYTES, error);
    if (!whole)
        return NULL;
    const char *text = whole;
    char separator = take_declared_separator(&text);
    if (!separator)
        separator = choose_separator(path, text, columns);
    g_autoptr(Table) table = table_new(path, columns, separator);
    if (!table_split(table, text, 1, TABLE_MAX_ROWS + 1, error))
        return NULL;
    if (table->rows->len > TABLE_MAX_ROWS) {
        fail_at(error, path, 0, "there are more than %d rows", TABLE_MAX_ROWS);
        return NULL;
    }

    unsigned named;
    TableRow *header = likeliest_header(table, &named);
    if (header && !first_missing(header, columns)) {
        divide_at(table, header);
        if (!place_columns(table, error) || !check_widths(table, error))
            return NULL;
        table->layout->decimal_comma = has_decimal_comma(table);
    }
    return check_legible(table, error) ? g_steal_pointer(&table) : NULL;
}

Table *table_read(const char *path, const TableColumn *columns, GError **error)
{
    g_autoptr(Table) table = table_read_any(path, columns, error);
    if (!table || table->header)
        return g_steal_pointer(&table);

    unsigned named;
    const TableRow *nearest = likeliest_header(table, &named);
    g_autoptr(GString) missing = g_string_new(NULL);
    for (const TableColumn *column = columns; (column = first_missing(nearest, column)); column++) {
        g_string_append_printf(missing, "%s%.*s", missing->len ? ", " : "",
                               first_name_length(column), column->names);
        if (column->unit != UNIT_NONE)
            g_string_append_printf(missing, " (%s)", unit_symbol(column->unit));
    }
    fail_at(error, path, nearest ? nearest->line : 0, "%s: %s",
            nearest ? "the header has no column for" : "there is no header that names the columns",
            missing->str);
    return NULL;
}

const char *table_text(const Table *table, const TableRow *row, unsigned column)
{
    const GArray *places = table->layout->places;
    int index = column < places->len ? g_array_index(places, Place, column).index : -1;
    return index >= 0 && index < (int)row->count ? row->cells[index] : "";
}

/* Whether a mark in the number could be a thousands separator. A spreadsheet separates its cells
 * with semicolons where the comma is the decimal mark. */
static bool is_ambiguous(const Table *table, const char *text)
{
    const char *mark = strpbrk(text, ".,");
    if (mark && strpbrk(mark + 1, ".,"))
        return true;
    if (table->layout->decimal_comma)
        return number_may_be_thousands(text, '.');
    return table->separator != ';' && number_may_be_thousands(text, ',');
}

static bool read_number(const Table *table, const char *text, unsigned column, double *value,
                        GError **error)
{
    if (!*text)
        return fail(error, ERROR_INPUT, "a number is missing");
    if (is_ambiguous(table, text))
        return fail(error, ERROR_INPUT,
                    "\"%s\" may have a thousands separator: leave those out, and use one kind of "
                    "decimal mark in the whole file",
                    text);
    Unit unit = table->layout->columns[column].unit;
    const char *spelling = g_array_index(table->layout->places, Place, column).unit;
    g_autofree char *number = g_strdelimit(g_strdup(text), ",", '.');
    Quantity bare;
    if (!quantity_parse(number, &bare, error))
        return false;
    const char *implied = *spelling ? spelling : unit_symbol(unit);
    g_autofree char *full = g_strconcat(number, bare.unit == UNIT_NONE ? implied : "", NULL);
    return quantity_parse_as(full, unit, value, error);
}

bool table_number(const Table *table, const TableRow *row, unsigned column, double *value,
                  GError **error)
{
    const TableColumn *wanted = &table->layout->columns[column];
    g_autoptr(GError) cause = NULL;
    return read_number(table, table_text(table, row, column), column, value, &cause) ||
           fail_at(error, table->path, row->line, "%.*s: %s", first_name_length(wanted),
                   wanted->names, cause->message);
}
