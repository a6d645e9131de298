#include "station/part/statement.h"

#include "base/text.h"
#include "station/lua/tokens.h"

#include <math.h>
#include <string.h>

void statement_free(Statement *statement)
{
    g_free(statement->name);
    g_hash_table_unref(statement->values);
    g_free(statement->called_from);
    g_free(statement);
}

static bool is_name(const Token *token, const char *name)
{
    return token->kind == TOKEN_NAME && g_str_equal(token->text, name);
}

/* Lua forgets where a table's keys were written, and lets a second `min` replace the first
 * silently, so the text is scanned. Returns the line on which the statement sets `key` for the
 * `nth` time, or 0. */
static int key_line(const Statement *statement, const char *key, int nth)
{
    const Token *token = &g_array_index(statement->source->tokens, Token, TOKEN_PADDING);
    while (token->kind != TOKEN_END && token->line < statement->line)
        token++;
    for (; !is_name(token, statement->kind); token++)
        if (token->kind == TOKEN_END || token->line > statement->line)
            return 0;

    for (int depth = 0; token->kind != TOKEN_END; token++) {
        depth += token_is(token, "(") || token_is(token, "{");
        if ((token_is(token, ")") || token_is(token, "}")) && --depth <= 0)
            break;
        if (depth <= 2 && is_name(token, key) && token_is(token + 1, "=") && --nth == 0)
            return token->line;
    }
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
    refuse_at(statement, key ? key_line(statement, key, 1) : 0, cause);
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
    for (const GList *item = given; item; item = item->next) {
        const char *key = item->data;
        int again = key_line(statement, key, 2);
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
