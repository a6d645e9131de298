#include "station/lot/serial_cell.h"

#include <string.h>

#define DIGITS "0123456789"

/* A serial around its last run of digits: "SN0042-B" is "SN", 42 in four digits, and "-B". */
typedef struct {
    const char *text;
    int prefix, digits; /* in bytes */
    const char *suffix;
    guint64 number;
} Numbered;

static bool read_numbered(const char *text, Numbered *it)
{
    const char *end = text + strlen(text);
    while (end > text && !g_ascii_isdigit(end[-1]))
        end--;
    const char *start = end;
    while (start > text && end - start < 18 && g_ascii_isdigit(start[-1]))
        start--;
    *it = (Numbered){text, (int)(start - text), (int)(end - start), end,
                     g_ascii_strtoull(start, NULL, 10)};
    return it->digits > 0;
}

static bool same_series(const Numbered *one, const Numbered *other)
{
    return one->prefix == other->prefix && g_str_equal(one->suffix, other->suffix) &&
           strncmp(one->text, other->text, (size_t)one->prefix) == 0;
}

/* How readily a cell is taken for several serials. */
typedef enum {
    READ_PLAIN,  /* only what nobody would print as one serial */
    READ_LIKELY, /* also "0001-0050", "SN0001-50", and serials between spaces */
} CellStrictness;

/* Adds the serials from `from` to `to`, and is false if those are not the ends of a range. Between
 * bare numbers, a hyphen may be part of one serial. */
static bool add_range(GPtrArray *serials, const char *from, const char *to, bool by_hyphen,
                      CellStrictness reading)
{
    Numbered first, last;
    if (!read_numbered(from, &first) || !read_numbered(to, &last))
        return false;
    bool shortened = reading == READ_LIKELY && last.prefix == 0 && !*last.suffix;
    if (!same_series(&first, &last) && !shortened)
        return false;
    if (shortened && last.digits < first.digits) {
        guint64 scale = 1;
        for (int i = 0; i < last.digits; i++)
            scale *= 10;
        last.number += first.number - first.number % scale;
    }
    if (last.number < first.number || (by_hyphen && reading == READ_PLAIN && first.prefix == 0))
        return false;
    for (guint64 n = first.number; n <= last.number && serials->len <= MOST_SERIALS; n++)
        g_ptr_array_add(serials, g_strdup_printf("%.*s%0*" G_GUINT64_FORMAT "%s", first.prefix,
                                                 from, first.digits, n, first.suffix));
    return true;
}

/* Adds a range, trying each place where it could be divided, or else `item` itself. */
static void add_item(GPtrArray *serials, const char *item, CellStrictness reading)
{
    static const char *const MARKS[] = {"-",  "–", "—",    "~",     "～", "...",
                                        "..", "…", " to ", " bis ", "至"};
    for (size_t i = 0; i < G_N_ELEMENTS(MARKS); i++) {
        for (const char *at = item; (at = strstr(at, MARKS[i])); at++) {
            g_autofree char *from = g_strndup(item, (size_t)(at - item));
            g_autofree char *to = g_strdup(at + strlen(MARKS[i]));
            bool by_hyphen = i == 0 && at[1] != ' ';
            if (add_range(serials, g_strstrip(from), g_strstrip(to), by_hyphen, reading))
                return;
        }
    }
    g_ptr_array_add(serials, g_strdup(item));
}

static GPtrArray *expand(const char *cell, CellStrictness reading)
{
    GPtrArray *serials = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    if (!strpbrk(cell, ",;\n /|") && !strstr(cell, "，") && !strstr(cell, "、")) {
        add_item(serials, cell, reading);
        return serials;
    }
    g_auto(GStrv) items = g_regex_split_simple(
        reading == READ_PLAIN ? "\\s*[,;\\n，、]\\s*" : "\\s*[,;\\s，、/|]\\s*", cell, 0, 0);
    bool several = true;
    for (char **item = items; *item; item++)
        several = several && (!**item || reading == READ_LIKELY || strpbrk(*item, DIGITS));
    for (char **item = items; several && *item; item++)
        if (**item)
            add_item(serials, *item, reading);
    if (serials->len == 0)
        g_ptr_array_add(serials, g_strdup(cell));
    return serials;
}

GStrv serial_cell_expand(const char *cell, int quantity, GError **error)
{
    g_autoptr(GPtrArray) serials = expand(cell, READ_PLAIN);
    if (quantity > 1 && serials->len != (guint)quantity) {
        g_autoptr(GPtrArray) likely = expand(cell, READ_LIKELY);
        if (likely->len == (guint)quantity)
            return (GStrv)g_ptr_array_free(g_steal_pointer(&likely), FALSE);
    }
    if (serials->len > MOST_SERIALS)
        fail(error, ERROR_INPUT, "\"%.60s\" stands for more than %d serials", cell, MOST_SERIALS);
    else if (quantity > 0 && serials->len > 1 && serials->len != (guint)quantity)
        fail(error, ERROR_INPUT,
             "\"%.60s\" stands for %u serials, but the quantity beside it is %d", cell,
             serials->len, quantity);
    else
        return (GStrv)g_ptr_array_free(g_steal_pointer(&serials), FALSE);
    return NULL;
}
