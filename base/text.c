#include "base/text.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#define UTF8_MARK "\xef\xbb\xbf"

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

/* Returns the name of the encoding if the text is UTF-16, or else NULL. Without a byte-order mark,
 * UTF-16 is recognised by the zero bytes of its ASCII characters. A stray zero in other text is not
 * enough. */
static const char *detect_utf16(const GString *bytes)
{
    if (g_str_has_prefix(bytes->str, "\xff\xfe") || g_str_has_prefix(bytes->str, "\xfe\xff"))
        return "UTF-16";
    size_t zeros[2] = {0};
    for (size_t i = 0; i < bytes->len; i++)
        zeros[i % 2] += bytes->str[i] == 0;
    if (MAX(zeros[0], zeros[1]) <= bytes->len / 8 + 2 * MIN(zeros[0], zeros[1]))
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* In Windows-1252: € „ … ‘ ’ “ ” • – — ™ « », and £ § © ® ° ± ² ³ µ · ¼ ½ ¾ × Ø ÷. */
static const char PUNCTUATION[] = "\x80\x84\x85\x91\x92\x93\x94\x95\x96\x97\x99\xab\xbb";
static const char SIGNS[] = "\xa3\xa7\xa9\xae\xb0\xb1\xb2\xb3\xb5\xb7\xbc\xbd\xbe\xd7\xd8\xf7";
enum {
    NO_BREAK_SPACE = 0xa0,
    FIRST_CAPITAL = 0xc0,
    SHARP_S = 0xdf, /* the first small letter */
    A_GRAVE = 0xe0, /* a word by itself */
    OE = 0x9c,
};

static bool is_special(guchar byte)
{
    return byte >= 0x80 && byte != NO_BREAK_SPACE && !strchr(PUNCTUATION, byte);
}

static bool is_small_letter(guchar byte)
{
    return byte >= SHARP_S || byte == OE;
}

/* Whether a run of non-ASCII bytes looks like Western text, which has single signs, and one or two
 * accented letters inside an ASCII word. Other encodings would show as long runs of accents, or as
 * rare signs. */
static bool is_western(guchar before, const guchar *run, size_t length)
{
    guchar after = run[length];
    if (length == 1 && (strchr(SIGNS, *run) || *run == A_GRAVE))
        return true;
    if (!g_ascii_isalpha(before) && !g_ascii_isalpha(after))
        return false;
    if (!is_small_letter(run[length - 1]))
        return length == 1 && *run >= FIRST_CAPITAL;
    return length <= 2 && is_small_letter(*run) && !g_ascii_isupper(after);
}

/* Whether `text`, which is not valid UTF-8, is plausible as Windows-1252. */
static bool is_windows_1252(const char *text)
{
    for (const char *c = text; *c; c++)
        if ((guchar)*c >= 0x80 && g_unichar_validate(g_utf8_get_char_validated(c, -1)))
            return false; /* it may be UTF-8 with one stray byte */

    for (const char *c = text; *c;) {
        size_t length = 0;
        while (is_special((guchar)c[length]))
            length++;
        if (length > 0 && !is_western(c > text ? (guchar)c[-1] : 0, (const guchar *)c, length))
            return false;
        c += MAX(length, 1);
    }
    return true;
}

/* Some pairs of GBK are valid UTF-8 by chance, so the text counts as UTF-8 only if it has a
 * byte-order mark. */
static char *mark_illegible(const char *text)
{
    if (g_str_has_prefix(text, UTF8_MARK))
        return g_utf8_make_valid(text, -1);
    GString *marked = g_string_new(NULL);
    for (; *text; text++) {
        if ((guchar)*text < 0x80)
            g_string_append_c(marked, *text);
        else
            g_string_append(marked, TEXT_ILLEGIBLE);
    }
    return g_string_free(marked, FALSE);
}

/* Converts the bytes to UTF-8. Returns NULL if they are not text. */
static char *decode(const GString *bytes)
{
    const char *encoding = detect_utf16(bytes);
    if (!encoding && !g_utf8_validate(bytes->str, -1, NULL) && strlen(bytes->str) == bytes->len) {
        if (!is_windows_1252(bytes->str))
            return mark_illegible(bytes->str);
        encoding = "WINDOWS-1252";
    }
    gsize length = 0;
    g_autofree char *text = g_convert(bytes->str, (gssize)bytes->len, "UTF-8",
                                      encoding ? encoding : "UTF-8", NULL, &length, NULL);
    return text && g_utf8_validate_len(text, length, NULL) ? g_steal_pointer(&text) : NULL;
}

static void tidy(char *text)
{
    char *to = text;
    for (const char *from = text + (g_str_has_prefix(text, UTF8_MARK) ? 3 : 0); *from; from++) {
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

    char *text = decode(bytes);
    if (text)
        tidy(text);
    else
        fail_at(error, path, 0, "this is not a text file: save it as UTF-8 text");
    return text;
}

bool text_check_legible(const char *text, const char *path, int line, GError **error)
{
    return !strstr(text, TEXT_ILLEGIBLE) ||
           fail_at(error, path, line,
                   "this line has characters whose encoding is not known: save the file as UTF-8");
}

enum {
    LONGEST_WORD = 40
};

/* Counts the insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
 * Letter case is ignored. */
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

bool text_is_day(const char *text)
{
    g_autofree char *noon = g_strconcat(text, "T12:00:00Z", NULL);
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(noon, NULL);
    g_autofree char *written = time ? g_date_time_format(time, "%F") : NULL;
    return g_strcmp0(text, written) == 0;
}

static bool is_noncharacter(gunichar character)
{
    return (character & 0xfffe) == 0xfffe || (character >= 0xfdd0 && character <= 0xfdef);
}

bool text_is_invisible(gunichar character)
{
    bool selector = (character >= 0xfe00 && character <= 0xfe0f) ||
                    (character >= 0xe0100 && character <= 0xe01ef);
    bool filler = character == 0x34f || character == 0x115f || character == 0x1160 ||
                  character == 0x3164 || character == 0xffa0;
    return g_unichar_type(character) == G_UNICODE_FORMAT || selector || filler ||
           is_noncharacter(character);
}

static bool is_printable(gunichar character)
{
    bool sets_direction = (character >= 0x202a && character <= 0x202e) ||
                          (character >= 0x2066 && character <= 0x2069);
    return character == '\n' || character == '\t' ||
           !(g_unichar_iscntrl(character) || is_noncharacter(character) || sets_direction);
}

char *text_printable(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *shown = g_string_sized_new(strlen(valid));
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (is_printable(character))
            g_string_append_unichar(shown, character);
        else
            g_string_append_printf(shown, "<U+%04X>", character);
    }
    return g_string_free(shown, FALSE);
}

bool text_fits_pattern(const char *text, const char *pattern)
{
    g_autoptr(GString) globs = g_string_new(pattern);
    g_string_replace(globs, "#", "[[:digit:]]", 0);
    g_string_replace(globs, "@", "[[:alpha:]]", 0);
    g_auto(GStrv) alternatives = g_strsplit(globs->str, "|", -1);
    for (char **glob = alternatives; *glob; glob++)
        if (fnmatch(g_strstrip(*glob), text, FNM_CASEFOLD | FNM_NOESCAPE) == 0)
            return true;
    return false;
}
