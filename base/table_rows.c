#include "base/table_rows.h"

#include <string.h>

typedef struct {
    Table *table;
    const char *at;
    int line;
} TableCursor;

void table_row_free(void *row)
{
    if (row)
        g_strfreev(((TableRow *)row)->cells);
    g_free(row);
}

/* Text pasted from a web page or a mail often has no-break spaces and zero-width characters. */
static bool is_invisible(const char *at)
{
    gunichar character = g_utf8_get_char(at);
    return g_unichar_isspace(character) || g_unichar_type(character) == G_UNICODE_FORMAT;
}

/* Copies a cell without the spaces around it. It also unwraps ="0012", which exports write so that
 * a spreadsheet keeps the leading zeros. */
static char *trimmed(const char *start, const char *end)
{
    while (start < end && is_invisible(start))
        start = g_utf8_next_char(start);
    while (start < end && is_invisible(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    if (end - start >= 3 && g_str_has_prefix(start, "=\"") && strchr(start + 2, '"') == end - 1)
        return trimmed(start + 2, end - 1);
    return g_strndup(start, (size_t)(end - start));
}

static const char *closing_quote(const char *opening)
{
    const char *at = strchr(opening + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    return at;
}

static char *unquote(TableCursor *cursor, const char *opening, const char *closing)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = opening + 1; at < closing; at += *at == '"' ? 2 : 1) {
        g_string_append_c(text, *at);
        cursor->line += *at == '\n';
    }
    return trimmed(text->str, text->str + text->len);
}

/* Quotes that enclose only a part of a cell, as in a title, are plain text. */
static char *take_cell(TableCursor *cursor, GError **error)
{
    const char stops[] = {cursor->table->separator, '\n', '\0'};
    const char *start = cursor->at + strspn(cursor->at, " ");
    if (*start == '"') {
        const char *closing = closing_quote(start);
        if (!closing) {
            fail_at(error, cursor->table->path, cursor->line, "a quote (\") is never closed");
            return NULL;
        }
        cursor->at = closing + 1 + strspn(closing + 1, " ");
        if (!*cursor->at || strchr(stops, *cursor->at))
            return unquote(cursor, start, closing);
    }
    cursor->at = start + strcspn(start, stops);
    return trimmed(start, cursor->at);
}

/* Whether the cell is a line across the table, or a Markdown code fence that was pasted with it. */
static bool is_rule(const char *cell)
{
    return (strlen(cell) >= 3 && !cell[strspn(cell, "-=_ ")]) || g_str_has_prefix(cell, "```");
}

static bool take_row(TableCursor *cursor, GError **error)
{
    Table *table = cursor->table;
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    TableRow row = {.line = cursor->line};
    unsigned width = 0, rules = 0;
    for (bool more = true; more;) {
        g_autofree char *cell = take_cell(cursor, error);
        if (!cell)
            return false;
        if (++width > TABLE_MAX_COLUMNS)
            return fail_at(error, table->path, row.line, "there are more than %d columns",
                           TABLE_MAX_COLUMNS);
        if (*cell) {
            while (++row.count < width)
                g_strv_builder_add(cells, "");
            g_strv_builder_add(cells, cell);
            row.filled++;
            rules += is_rule(cell);
        }
        more = *cursor->at == table->separator;
        cursor->at += *cursor->at != '\0';
    }
    cursor->line++;
    if (row.filled > rules) {
        row.cells = g_strv_builder_end(cells);
        g_ptr_array_add(table->rows, g_memdup2(&row, sizeof row));
        table->width = MAX(table->width, width);
    }
    return true;
}

bool table_split(Table *table, const char *text, int line, unsigned most, GError **error)
{
    TableCursor cursor = {table, text, line};
    while (*cursor.at && table->rows->len < most) {
        if (*cursor.at == '\n') {
            cursor.at++;
            cursor.line++;
        } else if (!take_row(&cursor, error)) {
            return false;
        }
    }
    return true;
}
