#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static GString *read_bytes(const char *path, size_t max_bytes, GError **error)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        fail_at(error, path, 0, "%s", g_strerror(errno));
        return NULL;
    }
    g_autoptr(GString) bytes = g_string_new(NULL);
    char block[16384];
    size_t count;
    while (bytes->len <= max_bytes && (count = fread(block, 1, sizeof block, file)) > 0)
        g_string_append_len(bytes, block, (gssize)count);
    int cause = ferror(file) ? errno : 0;
    fclose(file);

    if (cause != 0) {
        fail_at(error, path, 0, "%s", g_strerror(cause));
        return NULL;
    }
    if (bytes->len > max_bytes) {
        g_autofree char *size = g_format_size_full(max_bytes, G_FORMAT_SIZE_IEC_UNITS);
        fail_at(error, path, 0, "the file is larger than the limit of %s", size);
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

/* Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character. */
static const char *detect_encoding(const GString *bytes)
{
    const char *start = bytes->str;
    if (g_str_has_prefix(start, "\xff\xfe") || g_str_has_prefix(start, "\xfe\xff"))
        return "UTF-16";
    if (bytes->len >= 2 && (start[0] == 0) != (start[1] == 0))
        return start[0] ? "UTF-16LE" : "UTF-16BE";
    if (g_utf8_validate_len(start, bytes->len, NULL))
        return "UTF-8";
    return "WINDOWS-1252";
}

static void tidy(char *text)
{
    char *to = text;
    for (const char *from = text + (g_str_has_prefix(text, "\xef\xbb\xbf") ? 3 : 0); *from;
         from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    *to = '\0';
}

char *text_read_file(const char *path, size_t max_bytes, GError **error)
{
    g_autoptr(GString) bytes = read_bytes(path, max_bytes, error);
    if (!bytes)
        return NULL;

    gsize length = 0;
    g_autofree char *text = g_convert(bytes->str, (gssize)bytes->len, "UTF-8",
                                      detect_encoding(bytes), NULL, &length, NULL);
    if (!text || strlen(text) != length) {
        fail_at(error, path, 0, "this is not a text file: save it as UTF-8 text");
        return NULL;
    }
    tidy(text);
    return g_steal_pointer(&text);
}

enum {
    LONGEST_WORD = 40
};

/* Insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = MIN(strlen(a), (size_t)LONGEST_WORD),
           columns = MIN(strlen(b), (size_t)LONGEST_WORD);
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]);
            size_t best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

char *text_suggest(const char *word, const char *const *known)
{
    const char *nearest = NULL;
    size_t least = 2 + strlen(word) / 4;
    for (; *known; known++) {
        size_t distance = edit_distance(word, *known);
        if (distance < least) {
            least = distance;
            nearest = *known;
        }
    }
    return nearest ? g_strdup_printf("; did you mean \"%s\"?", nearest) : g_strdup("");
}

int text_index(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (g_ascii_strcasecmp(word, words[i]) == 0)
            return i;
    return -1;
}
