#include "base/phrasebook.h"

#include <stdbool.h>
#include <string.h>

enum {
    MOST_ARGUMENTS = 12,
    LONGEST_LINE = 1000, /* a longer line is not searched, to save time */
    FEWEST_LETTERS = 2,  /* a format with fewer would match nearly anything; so would "%s to %s" */
};

struct Phrasebook {
    GHashTable *exact, *sources;
    GArray *formats;     /* Phrase; those with the most letters come first */
    GStringChunk *texts; /* that the book has made itself */
};

typedef struct {
    const char *start;
    size_t length;
} Span;

/* If `at` is a conversion such as "%2$.1f", returns its last character. Otherwise NULL. */
static const char *conversion_end(const char *at)
{
    if (*at != '%')
        return NULL;
    const char *end = at + 1 + strspn(at + 1, "0123456789$.*-+#'lhzj");
    return *end && strchr("sdiuxXfgec", *end) ? end : NULL;
}

static int count_letters(const char *format)
{
    int count = 0;
    for (const char *at = format; *at; at++) {
        const char *end = conversion_end(at);
        if (end)
            at = end;
        else
            count += g_ascii_isalpha(*at);
    }
    return count;
}

static int most_letters_first(const void *one, const void *other)
{
    return count_letters(((const Phrase *)other)->english) -
           count_letters(((const Phrase *)one)->english);
}

static void add_phrase(Phrasebook *book, Phrase phrase)
{
    g_hash_table_insert(book->exact, (char *)phrase.english, (char *)phrase.translated);
    bool open_ended =
        g_str_has_prefix(phrase.english, "%s") && g_str_has_suffix(phrase.english, "%s");
    if (strchr(phrase.english, '%') &&
        count_letters(phrase.english) >= FEWEST_LETTERS * (open_ended ? 2 : 1))
        g_array_append_val(book->formats, phrase);
}

/* The text without the marks that join it to its neighbours. The book owns it. */
static const char *without_joints(Phrasebook *book, const char *text)
{
    static const char JOINTS[] = ",;: \n";
    g_autofree char *bare = g_strdup(text + strspn(text, JOINTS));
    for (size_t end = strlen(bare); end > 0 && strchr(JOINTS, bare[end - 1]); end--)
        bare[end - 1] = '\0';
    return g_string_chunk_insert(book->texts, bare);
}

Phrasebook *phrasebook_new(const Phrase *phrases, size_t count)
{
    Phrasebook *book = g_new(Phrasebook, 1);
    *book = (Phrasebook){g_hash_table_new(g_str_hash, g_str_equal),
                         g_hash_table_new(g_str_hash, g_str_equal),
                         g_array_new(FALSE, FALSE, sizeof(Phrase)), g_string_chunk_new(4096)};
    for (const Phrase *it = phrases; it < phrases + count; it++) {
        add_phrase(book, *it);
        g_hash_table_insert(book->sources, (char *)it->translated, (char *)it->english);
    }

    /* A clause that the code appends, such as ", within Ac %d", is met as a piece of its own. */
    for (const Phrase *it = phrases; it < phrases + count; it++) {
        const char *bare = without_joints(book, it->english);
        if (*bare && !g_hash_table_contains(book->exact, bare))
            add_phrase(book, (Phrase){bare, without_joints(book, it->translated)});
    }
    g_array_sort(book->formats, most_letters_first);
    return book;
}

void phrasebook_free(Phrasebook *book)
{
    g_hash_table_unref(book->exact);
    g_hash_table_unref(book->sources);
    g_array_unref(book->formats);
    g_string_chunk_free(book->texts);
    g_free(book);
}

const char *phrasebook_source(const Phrasebook *book, const char *translated)
{
    return g_hash_table_lookup(book->sources, translated);
}

static bool is_joint(const char *at, const char *marks)
{
    return *at && strchr(marks, *at) && at[1] == ' ';
}

/* How much of `text` a conversion can have printed. A %s holds several messages only after a colon,
 * as in "cannot open %s: %s". */
static size_t reach(char conversion, const char *text, bool after_colon)
{
    if (conversion == 'c')
        return *text != '\0';
    if (conversion != 's')
        return strspn(text, strchr("xX", conversion) ? "0123456789abcdefABCDEF" : "0123456789+-.e");
    size_t length = 0;
    while (text[length] && (after_colon || !is_joint(text + length, ".;:")))
        length++;
    return length;
}

/* Whether `format` can have printed `text`. Fills `arguments` from the index `count` on. */
static bool match(const char *format, const char *text, Span *arguments, int count)
{
    const char *start = format;
    for (; *format && !conversion_end(format); format++, text++) {
        format += format[0] == '%' && format[1] == '%';
        if (*format != *text)
            return false;
    }
    if (!*format || count == MOST_ARGUMENTS)
        return !*format && !*text;
    const char *end = conversion_end(format);
    size_t most = reach(*end, text, format - start >= 2 && is_joint(format - 2, ":"));
    for (size_t length = *end != 's'; length <= most; length++) {
        arguments[count] = (Span){text, length};
        if (match(end + 1, text + length, arguments, count + 1))
            return true;
    }
    return false;
}

static void add_pieces(const Phrasebook *book, GString *out, const char *text);

/* A single word with a capital or a digit is taken for a name. Spaces and marks around an argument,
 * which optional clauses bring with them, are kept. */
static void add_argument(const Phrasebook *book, GString *out, Span argument)
{
    g_autofree char *text = g_strndup(argument.start ? argument.start : "", argument.length);
    const char *words =
        text + (g_hash_table_contains(book->exact, text) ? 0 : strspn(text, " ,;:"));
    if (!strchr(text, ' ') && text[strspn(text, "abcdefghijklmnopqrstuvwxyz")]) {
        g_string_append(out, text);
        return;
    }
    g_string_append_len(out, text, words - text);
    add_pieces(book, out, words);
}

static void fill(const Phrasebook *book, GString *out, const char *format, const Span *arguments)
{
    guint64 next = 0;
    for (const char *at = format; *at; at++) {
        const char *end = conversion_end(at);
        if (!end) {
            at += at[0] == '%' && at[1] == '%';
            g_string_append_c(out, *at);
            continue;
        }
        char *after = NULL;
        guint64 place = g_ascii_strtoull(at + 1, &after, 10);
        place = *after == '$' ? place - 1 : next++;
        if (place < MOST_ARGUMENTS)
            add_argument(book, out, arguments[place]);
        at = end;
    }
}

static bool add_as_written(const Phrasebook *book, GString *out, const char *text)
{
    const char *exact = g_hash_table_lookup(book->exact, text);
    if (exact) {
        g_string_append(out, exact);
        return true;
    }
    for (guint i = 0; i < book->formats->len; i++) {
        const Phrase *format = &g_array_index(book->formats, Phrase, i);
        Span arguments[MOST_ARGUMENTS] = {0};
        if (match(format->english, text, arguments, 0)) {
            fill(book, out, format->translated, arguments);
            return true;
        }
    }
    return false;
}

/* Translates a text that is one message. It may have been made into a sentence, with a capital and
 * a full stop. */
static bool add_message(const Phrasebook *book, GString *out, const char *start, size_t length)
{
    g_autofree char *text = g_strndup(start, length);
    if (length == 0 || add_as_written(book, out, text))
        return true;
    if (text[length - 1] == '.') {
        bool added = add_message(book, out, text, length - 1);
        g_string_append(out, added ? "." : "");
        return added;
    }
    if (!g_ascii_isupper(*text) || !strchr(text, ' '))
        return false;
    *text = g_ascii_tolower(*text);
    gsize first = out->len;
    if (!add_as_written(book, out, text))
        return false;
    out->str[first] = g_ascii_toupper(out->str[first]);
    return true;
}

/* Adds the longest beginning of `text` that is a message, or else its first piece in English.
 * Returns the length that was used, which includes a full stop but no other joint. */
static size_t add_first_piece(const Phrasebook *book, GString *out, const char *text)
{
    size_t length = strlen(text), shortest = length;
    for (size_t end = length; end > 0; end--) {
        if (end < length && !is_joint(text + end, ".;:,"))
            continue;
        shortest = end + (text[end] == '.');
        if (add_message(book, out, text, shortest))
            return shortest;
    }
    g_string_append_len(out, text, (gssize)shortest);
    g_log("lcdqa-untranslated", G_LOG_LEVEL_DEBUG, "%.*s", (int)shortest, text);
    return shortest;
}

static void add_pieces(const Phrasebook *book, GString *out, const char *text)
{
    while (*text) {
        text += add_first_piece(book, out, text);
        size_t joint = strspn(text, ";:, ");
        g_string_append_len(out, text, (gssize)joint);
        text += joint;
    }
}

char *phrasebook_translate(const Phrasebook *book, const char *message)
{
    const char *exact = g_hash_table_lookup(book->exact, message);
    if (exact)
        return g_strdup(exact);
    GString *out = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_string_append(out, line == lines ? "" : "\n");
        if (strlen(*line) > LONGEST_LINE)
            g_string_append(out, *line);
        else
            add_pieces(book, out, *line);
    }
    return g_string_free(out, FALSE);
}
