#include "base/diff.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum {
    CONTEXT = 2,
    MOST_CELLS = 16 << 20, /* beyond this, all that lies between the equal ends counts as changed */
};

typedef struct {
    int sign; /* ' ', '-' or '+' */
    const char *text;
    guint before, after; /* how many lines of each text come before it */
} DiffLine;

static GStrv split_lines(const char *text)
{
    g_autofree char *cut = g_strndup(text, strlen(text) - (g_str_has_suffix(text, "\n") ? 1 : 0));
    return g_strsplit(cut, "\n", -1);
}

/* Cell (i, j), in rows of `m` + 1, is the length of the longest common subsequence of the lines
 * from `a[i]` and from `b[j]` on. NULL if the table would be too large. */
static guint *common_lengths(char **a, guint n, char **b, guint m)
{
    gsize width = m + 1;
    guint *table = (n + 1) * width <= MOST_CELLS ? g_new0(guint, (n + 1) * width) : NULL;
    for (guint i = n; table && i-- > 0;)
        for (guint j = m; j-- > 0;) {
            guint *cell = &table[i * width + j];
            *cell = g_str_equal(a[i], b[j]) ? cell[width + 1] + 1 : MAX(cell[width], cell[1]);
        }
    return table;
}

/* Every line of both texts, in the order in which a listing shows them. */
static GArray *align(char **a, char **b)
{
    guint n = g_strv_length(a), m = g_strv_length(b), head = 0, tail = 0;
    while (head < MIN(n, m) && g_str_equal(a[head], b[head]))
        head++;
    while (head + tail < MIN(n, m) && g_str_equal(a[n - 1 - tail], b[m - 1 - tail]))
        tail++;
    gsize width = m - head - tail + 1;
    g_autofree guint *table = common_lengths(a + head, n - head - tail, b + head, m - head - tail);

    GArray *lines = g_array_new(FALSE, FALSE, sizeof(DiffLine));
    for (guint i = 0, j = 0; i < n || j < m;) {
        bool in_a = i >= head && i < n - tail, in_b = j >= head && j < m - tail;
        int sign = in_a ? '-' : in_b ? '+' : ' ';
        const guint *cell = in_a && in_b && table ? &table[(i - head) * width + j - head] : NULL;
        if (cell && g_str_equal(a[i], b[j]))
            sign = ' ';
        else if (cell && cell[1] > cell[width])
            sign = '+';
        DiffLine line = {sign, sign == '+' ? b[j] : a[i], i, j};
        g_array_append_val(lines, line);
        i += sign != '+';
        j += sign != '-';
    }
    return lines;
}

static bool is_near_change(const GArray *lines, guint index)
{
    for (guint i = MAX(index, CONTEXT) - CONTEXT; i <= index + CONTEXT && i < lines->len; i++)
        if (g_array_index(lines, DiffLine, i).sign != ' ')
            return true;
    return false;
}

static void add_hunk(GString *out, const DiffLine *lines, guint count)
{
    guint before = 0, after = 0;
    for (guint i = 0; i < count; i++) {
        before += lines[i].sign != '+';
        after += lines[i].sign != '-';
    }
    g_string_append_printf(out, "@@ -%u,%u +%u,%u @@\n", lines->before + (before > 0), before,
                           lines->after + (after > 0), after);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(out, "%c%s\n", lines[i].sign, lines[i].text);
}

char *diff_texts(const char *before, const char *after)
{
    g_auto(GStrv) a = split_lines(before), b = split_lines(after);
    g_autoptr(GArray) lines = align(a, b);
    GString *out = g_string_new(NULL);
    for (guint first = 0, end = 0; first < lines->len; first = ++end) {
        while (end < lines->len && is_near_change(lines, end))
            end++;
        if (end > first)
            add_hunk(out, &g_array_index(lines, DiffLine, first), end - first);
    }
    return g_string_free(out, FALSE);
}
