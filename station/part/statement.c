#include "station/part/statement.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

void statement_free(Statement *statement)
{
    g_free(statement->name);
    g_hash_table_unref(statement->values);
    g_free(statement->called_from);
    g_free(statement);
}

static const char *start_of_line(const char *text, int line)
{
    for (; *text && line > 1; text++)
        line -= *text == '\n';
    return text;
}

typedef struct {
    GQuark key;
    int line;
} Mention;

/* Lua forgets where a table's keys were written, and lets a second `min` replace the first without
 * a word, so the text is scanned. Returns a Mention for each key that the statement sets. */
static GArray *find_mentions(const Statement *statement)
{
    static GRegex *tokens;
    if (g_once_init_enter(&tokens))
        g_once_init_leave(&tokens, g_regex_new("(?:--)?\\[(=*)\\[(?s:.*?)\\]\\1\\]|--.*"
                                               "|\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'"
                                               "|[(){}]|\\b(\\w++)\\s*=(?!=)",
                                               G_REGEX_RAW, 0, NULL));

    const char *text = start_of_line(statement->source->text, statement->line);
    const char *call = g_strstr_len(text, (gssize)strcspn(text, "\n"), statement->kind);
    GArray *mentions = g_array_new(FALSE, FALSE, sizeof(Mention));
    if (!call)
        return mentions;

    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match(tokens, call, 0, &match);
    int line = statement->line, counted = 0;
    for (int depth = 0; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        int at = 0;
        g_match_info_fetch_pos(match, 0, &at, NULL);
        depth += call[at] == '(' || call[at] == '{';
        if ((call[at] == ')' || call[at] == '}') && --depth <= 0)
            break;
        while (counted < at)
            line += call[counted++] == '\n';
        g_autofree char *word = g_match_info_fetch(match, 2);
        if (depth <= 2 && word && *word)
            g_array_append_vals(mentions, &(Mention){g_quark_from_string(word), line}, 1);
    }
    return mentions;
}

/* The line on which `key` is set for the `nth` time, or 0. */
static int key_line(const GArray *mentions, const char *key, int nth)
{
    GQuark wanted = g_quark_try_string(key);
    for (guint i = 0; i < mentions->len; i++)
        if (g_array_index(mentions, Mention, i).key == wanted && --nth == 0)
            return g_array_index(mentions, Mention, i).line;
    return 0;
}

static void refuse_at(const Statement *statement, int line, const char *cause)
{
    if (*statement->error)
        return;
    g_autoptr(GString) message = g_string_new(statement->kind);
    if (statement->name)
        g_string_append_printf(message, " \"%s\"", statement->name);
    g_string_append_printf(message, ": %s", cause);
    if (statement->called_from)
        g_string_append_printf(message, " (called from %s)", statement->called_from);
    fail_at(statement->error, statement->source->path, line ? line : statement->line, "%s",
            message->str);
}

void statement_refuse(const Statement *statement, const char *key, const char *format, ...)
{
    if (!statement)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GArray) mentions = find_mentions(statement);
    refuse_at(statement, key_line(mentions, key, 1), cause);
}

char *statement_hint(const char *word, const char *const *known)
{
    char *hint = text_suggest(word, known);
    if (*hint || !known[0])
        return hint;
    g_free(hint);
    g_autofree char *all = g_strjoinv(", ", (char **)known);
    return g_strconcat("; the choices are ", all, NULL);
}

void statement_check_keys(const Statement *statement, const char *known)
{
    g_auto(GStrv) keys = g_strsplit(known, " ", -1);
    g_autoptr(GList) given =
        g_list_sort(g_hash_table_get_keys(statement->values), (GCompareFunc)strcmp);
    g_autoptr(GArray) mentions = find_mentions(statement);
    for (const GList *item = given; item; item = item->next) {
        const char *key = item->data;
        int again = key_line(mentions, key, 2);
        if (!g_strv_contains((const char *const *)keys, key)) {
            g_autofree char *hint = statement_hint(key, (const char *const *)keys);
            statement_refuse(statement, key, "unknown key \"%s\"%s", key, hint);
        } else if (again) {
            g_autofree char *cause = g_strdup_printf("`%s` is given twice", key);
            refuse_at(statement, again, cause);
        }
    }
}

const char *statement_find(const Statement *statement, const char *key)
{
    return statement ? g_hash_table_lookup(statement->values, key) : NULL;
}

double statement_bound(const Statement *statement, const char *key, Unit unit)
{
    const char *text = statement_find(statement, key);
    double value = NAN;
    g_autoptr(GError) error = NULL;
    if (text && !quantity_parse_as(text, unit, &value, &error))
        statement_refuse(statement, key, "`%s`: %s", key, error->message);
    return value;
}

bool statement_flag(const Statement *statement, const char *key)
{
    return statement_find(statement, key) &&
           statement_choice(statement, key, (const char *[]){"false", "true", NULL}) == 1;
}

const char *statement_text(const Statement *statement, const char *key)
{
    const char *text = statement_find(statement, key);
    if (text && text[strspn(text, " \t\n")])
        return text;
    statement_refuse(statement, key, "`%s` is %s", key, text ? "empty" : "missing");
    return "";
}

double statement_quantity(const Statement *statement, const char *key, Unit unit)
{
    return *statement_text(statement, key) ? statement_bound(statement, key, unit) : NAN;
}

double statement_positive(const Statement *statement, const char *key, Unit unit)
{
    double value = statement_quantity(statement, key, unit);
    if (value <= 0)
        statement_refuse(statement, key, "`%s` must be above zero", key);
    return value;
}

int statement_integer(const Statement *statement, const char *key, int least, int most)
{
    double value = statement_quantity(statement, key, UNIT_NONE);
    if (value >= least && value <= most && value == floor(value))
        return (int)value;
    statement_refuse(statement, key, "`%s` must be a whole number from %d to %d", key, least, most);
    return least;
}

int statement_choice(const Statement *statement, const char *key, const char *const *choices)
{
    const char *text = statement_text(statement, key);
    int index = text_index(text, choices);
    if (index >= 0)
        return index;
    g_autofree char *hint = statement_hint(text, choices);
    statement_refuse(statement, key, "`%s` cannot be \"%s\"%s", key, text, hint);
    return 0;
}

char *statement_origin(const Statement *statement, const char *part_name)
{
    bool in_datasheet = statement_find(statement, "section") != NULL;
    if (in_datasheet == (statement_find(statement, "origin") != NULL))
        statement_refuse(statement, "origin",
                         "give either the datasheet's `section` or an `origin`, such as \"house\"");
    return in_datasheet ? g_strdup_printf("%s §%s", part_name, statement_text(statement, "section"))
                        : g_strdup(statement_text(statement, "origin"));
}
