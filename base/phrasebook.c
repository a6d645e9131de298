#include "base/phrasebook.h"

#include <stdbool.h>
#include <string.h>

enum {
    MOST_ARGUMENTS = 12,
    LONGEST_LINE = 1000, /* a longer one is not worth the search */
    MOST_TRIALS = 500,   /* of loose formats in one line, since they nest in many ways */
    FEWEST_LETTERS =
        12, /* a format with fewer is loose: it could fit a text that it did not make */
};

/* The marks with which a clause is joined to its neighbours. */
static const char JOINTS[] = ",;: \n";

/* What follows one of these words in a format is a name that somebody chose. */
static const char *const NAME_WORDS[] = {"lot",  "lots",   "module", "modules", "by",
                                         "part", "serial", "study",  "request"};

struct Phrasebook {
    GHashTable *exact, *sources;
    GArray *formats;     /* Phrase; those with the most letters come first */
    GStringChunk *texts; /* that the book has made itself */
};

/* What a conversion stands for. The text before it in the format tells which. */
typedef enum {
    HOLDS_NUMBER,
    HOLDS_TYPED,    /* a name, or any text in quotes */
    HOLDS_PHRASE,   /* a value, a word or one message */
    HOLDS_TITLE,    /* the same, at the start of the format */
    HOLDS_DETAIL,   /* the same, after an opening bracket */
    HOLDS_MESSAGES, /* any number of them, after a colon */
} Content;

typedef struct {
    const char *start;
    size_t length;
    Content content;
} Span;

/* The translation of one line. */
typedef struct {
    const Phrasebook *book;
    int trials_left;
    bool on_trial; /* what is being translated may be thrown away */
} Line;

/* A format that is being matched with a text. */
typedef struct {
    Line *line;
    const char *format;
    bool long_arguments; /* they may have a full stop in them, as "J. Smith" has */
    Span arguments[MOST_ARGUMENTS];
} Match;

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
    const char *a = ((const Phrase *)one)->english, *b = ((const Phrase *)other)->english;
    int more = count_letters(b) - count_letters(a);
    return more ? more : (int)strlen(b) - (int)strlen(a);
}

static void add_phrase(Phrasebook *book, Phrase phrase)
{
    g_hash_table_insert(book->exact, (char *)phrase.english, (char *)phrase.translated);
    bool has_own_text = count_letters(phrase.english) > 0 || strchr(phrase.english, '(');
    if (strchr(phrase.english, '%') && has_own_text)
        g_array_append_val(book->formats, phrase);
}

/* The text without the marks that join it to its neighbours. The book owns it. */
static const char *without_joints(Phrasebook *book, const char *text)
{
    g_autoptr(GRegex) joints = g_regex_new("^[,;:，；：\\s]+|[,;:，；：\\s]+$", 0, 0, NULL);
    g_autofree char *bare = g_regex_replace_literal(joints, text, -1, 0, "", 0, NULL);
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
        if (!*it->english ||
            !(strchr(JOINTS, *it->english) || strchr(JOINTS, it->english[strlen(it->english) - 1])))
            continue;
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

/* Whether the text has no word, as "VDD = 5 V" and "SN-0012" have none. What follows a number is
 * taken for its unit. */
static bool is_value(const char *text)
{
    g_auto(GStrv) tokens = g_strsplit(text, " ", -1);
    for (char **token = tokens; *token; token++) {
        const char *first = *token + strspn(*token, "(\"");
        size_t letters = (size_t)g_ascii_isupper(*first);
        while (g_ascii_islower(first[letters]) || first[letters] == '\'')
            letters++;
        bool is_word = letters > (g_ascii_isupper(*first) ? 2U : 1U) &&
                       !first[letters + strspn(first + letters, ".,;:?!)\"")];
        size_t before = token > tokens ? strlen(token[-1]) : 0;
        bool is_unit = letters <= 4 && before > 0 && g_ascii_isdigit(token[-1][before - 1]);
        if (is_word && !is_unit)
            return false;
    }
    return true;
}

static bool follows_name_word(const char *before)
{
    for (size_t i = 0; i < G_N_ELEMENTS(NAME_WORDS); i++) {
        size_t length = strlen(NAME_WORDS[i]) + 1, all = strlen(before);
        if (all >= length && before[all - 1] == ' ' &&
            g_ascii_strncasecmp(before + all - length, NAME_WORDS[i], length - 1) == 0 &&
            (all == length || before[all - length - 1] == ' '))
            return true;
    }
    return false;
}

/* `before` is the format's own text between the last conversion and this %s. */
static Content content_after(const char *before, const Span *last)
{
    if (g_str_has_suffix(before, "\"") || g_str_has_suffix(before, "“") ||
        follows_name_word(before) ||
        (last && last->content == HOLDS_TYPED && g_str_equal(before, " (")))
        return HOLDS_TYPED;
    if (!last && !*before)
        return HOLDS_TITLE;
    if (g_str_has_suffix(before, "("))
        return HOLDS_DETAIL;
    return g_str_has_suffix(before, ": ") ? HOLDS_MESSAGES : HOLDS_PHRASE;
}

/* How much of `text` the conversion that ends at `end` can have printed. */
static size_t reach(const Match *it, const char *end, Content content, const char *text)
{
    if (*end == 'c')
        return *text != '\0';
    if (content == HOLDS_NUMBER)
        return strspn(text, strchr("xX", *end) ? "0123456789abcdefABCDEF" : "0123456789+-.e");
    const char *stops = ".;:";
    if (content == HOLDS_MESSAGES)
        stops = it->long_arguments || !end[1] ? "" : ".";
    else if (content == HOLDS_TYPED && it->long_arguments)
        stops = "";
    size_t length = 0;
    while (text[length] && !is_joint(text + length, stops))
        length++;
    return length;
}

static bool add_pieces(Line *line, GString *out, const char *text);

/* Whether a loose format can have printed this argument. It must be a value or a message of the
 * book's, or else one word in brackets. */
static bool is_likely(Line *line, Span argument)
{
    g_autofree char *text = g_strndup(argument.start, argument.length);
    if (argument.content == HOLDS_NUMBER || (*text && is_value(text)) ||
        (argument.content == HOLDS_DETAIL && !strchr(text, ' ') && *text))
        return true;
    if (argument.content == HOLDS_TYPED || line->trials_left-- <= 0)
        return false;
    g_autoptr(GString) unused = g_string_new(NULL);
    bool was_on_trial = line->on_trial;
    line->on_trial = true;
    bool known = add_pieces(line, unused, text);
    line->on_trial = was_on_trial;
    return known;
}

static bool has_likely_arguments(const Match *it, int count)
{
    bool is_loose = count_letters(it->format) < FEWEST_LETTERS;
    for (int i = 0; is_loose && i < count; i++)
        if (!is_likely(it->line, it->arguments[i]))
            return false;
    return true;
}

/* Whether `rest`, the end of the format, can have printed `text`. Fills the arguments from the
 * index `count` on. */
static bool match(Match *it, const char *rest, const char *text, int count)
{
    const char *start = rest;
    for (; *rest && !conversion_end(rest); rest++, text++) {
        rest += rest[0] == '%' && rest[1] == '%';
        if (*rest != *text)
            return false;
    }
    if (!*rest || count == MOST_ARGUMENTS)
        return !*rest && !*text && has_likely_arguments(it, count);

    const char *end = conversion_end(rest);
    g_autofree char *before = g_strndup(start, (gsize)(rest - start));
    Content content = *end == 's' ? content_after(before, count ? &it->arguments[count - 1] : NULL)
                                  : HOLDS_NUMBER;
    size_t most = reach(it, end, content, text);
    for (size_t length = content == HOLDS_NUMBER; length <= most; length++) {
        it->arguments[count] = (Span){text, length, content};
        if (match(it, end + 1, text + length, count + 1))
            return true;
    }
    return false;
}

/* A phrase is translated whole or not at all. One word with a capital or a digit is taken for a
 * name, unless it starts the format. Spaces and marks before an argument, which optional clauses
 * bring with them, are kept. */
static void add_argument(Line *line, GString *out, Span argument)
{
    g_autofree char *text = g_strndup(argument.start ? argument.start : "", argument.length);
    bool is_name = argument.content != HOLDS_TITLE && !strchr(text, ' ') &&
                   text[strspn(text, "abcdefghijklmnopqrstuvwxyz")];
    size_t marks = g_hash_table_contains(line->book->exact, text) ? 0 : strspn(text, " ,;:");
    g_autoptr(GString) translated = g_string_new_len(text, (gssize)marks);
    bool use = argument.content != HOLDS_TYPED && !is_name &&
               (add_pieces(line, translated, text + marks) || argument.content == HOLDS_MESSAGES);
    g_string_append(out, use ? translated->str : text);
}

static void fill(Line *line, GString *out, const char *format, const Span *arguments)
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
            add_argument(line, out, arguments[place]);
        at = end;
    }
}

static bool add_as_written(Line *line, GString *out, const char *text, bool long_arguments)
{
    const Phrasebook *book = line->book;
    const char *exact = g_hash_table_lookup(book->exact, text);
    if (exact) {
        g_string_append(out, exact);
        return true;
    }
    for (guint i = 0; i < book->formats->len; i++) {
        const Phrase *format = &g_array_index(book->formats, Phrase, i);
        if (*format->english != '%' && *format->english != *text)
            continue;
        Match it = {line, format->english, .long_arguments = long_arguments};
        if (match(&it, format->english, text, 0)) {
            fill(line, out, format->translated, it.arguments);
            return true;
        }
    }
    return false;
}

/* Adds marks and spaces. After Chinese, the marks take their wide forms, which need no space. */
static void add_joint(GString *out, const char *joint, size_t length)
{
    bool wide =
        out->len > 0 && g_unichar_iswide(g_utf8_get_char_validated(
                            g_utf8_find_prev_char(out->str, out->str + out->len) ?: "", -1));
    for (const char *at = joint; at < joint + length; at++) {
        if (!wide)
            g_string_append_c(out, *at);
        else if (*at != ' ')
            g_string_append(out, *at == '.' ? "。" : *at == ',' ? "，" : *at == ':' ? "：" : "；");
    }
}

/* Translates a text that is one message. It may have been made into a sentence, with a capital and
 * a full stop. */
static bool add_message(Line *line, GString *out, const char *start, size_t length,
                        bool long_arguments)
{
    g_autofree char *text = g_strndup(start, length);
    if (length == 0 || add_as_written(line, out, text, long_arguments))
        return true;
    if (text[length - 1] == '.' && (length == 1 || text[length - 2] != '.')) {
        bool added = add_message(line, out, text, length - 1, long_arguments);
        add_joint(out, ".", added);
        return added;
    }
    if (!g_ascii_isupper(*text) || !strchr(text, ' '))
        return false;
    *text = g_ascii_tolower(*text);
    gsize first = out->len;
    if (!add_as_written(line, out, text, long_arguments))
        return false;
    out->str[first] = g_ascii_toupper(out->str[first]);
    return true;
}

/* Where the piece that starts at `from` ends: after a full stop, or before any other of `marks`. */
static size_t piece_end(const char *text, size_t from, const char *marks)
{
    while (text[from] && !is_joint(text + from, marks))
        from++;
    return from + (text[from] == '.');
}

/* Adds the beginning of `text` that is a message or a value, and returns its length, or else 0.
 * The longest message is the right one. Long arguments are tried last, and then with as few
 * sentences as possible, because they could run on into the next message. */
static size_t add_first_piece(Line *line, GString *out, const char *text)
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(size_t));
    size_t length = strlen(text);
    for (size_t end = 0; end < length; g_array_append_val(ends, end))
        end = piece_end(text, end + 1, ".;:,");
    for (guint i = ends->len; i-- > 0;)
        if (add_message(line, out, text, g_array_index(ends, size_t, i), false))
            return g_array_index(ends, size_t, i);
    for (size_t end = 0; ends->len > 1 && end < length;) {
        end = piece_end(text, end + 1, ".");
        if (add_message(line, out, text, end, true))
            return end;
    }

    g_autofree char *first = g_strndup(text, g_array_index(ends, size_t, 0));
    if (!is_value(first))
        return 0;
    g_string_append(out, first);
    return strlen(first);
}

/* Returns whether every piece was known. If one is not, its whole clause stays in English. Clauses
 * are divided by any joint but a comma. */
static bool add_pieces(Line *line, GString *out, const char *text)
{
    bool all_known = true;
    const char *clause = text;
    gsize clause_in_out = out->len;
    while (*text) {
        gsize piece_in_out = out->len;
        size_t length = add_first_piece(line, out, text);
        bool changed = length > 0 && !g_str_has_prefix(text, out->str + piece_in_out);
        if (length == 0) {
            length = piece_end(text, 1, ".;:");
            int whole = (int)(text + length - clause);
            g_string_append_len(g_string_truncate(out, clause_in_out), clause, whole);
            all_known = false;
            if (!line->on_trial)
                g_log("lcdqa-untranslated", G_LOG_LEVEL_DEBUG, "%.*s", whole, clause);
        }
        text += length;
        size_t joint = strspn(text, ";:, ");
        if (changed)
            add_joint(out, text, joint);
        else
            g_string_append_len(out, text, (gssize)joint);
        if (*text != ',') {
            clause = text + joint;
            clause_in_out = out->len;
        }
        text += joint;
    }
    return all_known;
}

static char *translate(const Phrasebook *book, const char *message, bool only_whole_lines)
{
    const char *exact = g_hash_table_lookup(book->exact, message);
    if (exact)
        return g_strdup(exact);
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);
    for (char **text = lines; *text; text++) {
        Line line = {book, MOST_TRIALS, false};
        g_autoptr(GString) out = g_string_new(NULL);
        if (strlen(*text) > LONGEST_LINE || (!add_pieces(&line, out, *text) && only_whole_lines))
            continue;
        g_free(*text);
        *text = g_strdup(out->str);
    }
    return g_strjoinv("\n", lines);
}

char *phrasebook_translate(const Phrasebook *book, const char *message)
{
    return translate(book, message, false);
}

char *phrasebook_translate_if_known(const Phrasebook *book, const char *text)
{
    return translate(book, text, true);
}
