#include "station/lua/tokens.h"

#include <string.h>

#define WORD_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"

static const char *const KEYWORDS[] = {
    "and",      "break",  "do",   "else", "elseif", "end",   "false", "for",
    "function", "goto",   "if",   "in",   "local",  "nil",   "not",   "or",
    "repeat",   "return", "then", "true", "until",  "while", NULL,
};

static bool is_keyword(const char *name)
{
    for (const char *const *keyword = KEYWORDS; *keyword; keyword++)
        if (**keyword == *name && g_str_equal(*keyword, name))
            return true;
    return false;
}

/* The length of the opening of a long bracket such as [==[, or 0. */
static size_t long_opening(const char *text)
{
    size_t level = *text == '[' ? strspn(text + 1, "=") : 0;
    return *text == '[' && text[level + 1] == '[' ? level + 2 : 0;
}

static size_t long_length(const char *text)
{
    g_autofree char *closing = g_strdelimit(g_strndup(text, long_opening(text)), "[", ']');
    const char *end = strstr(text, closing);
    return end ? (size_t)(end - text) + strlen(closing) : strlen(text);
}

static size_t quoted_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != text[0])
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] != '\0');
}

/* Returns the length of what starts `text`, and leaves `token` alone if that is not a token. */
static size_t read_token(const char *text, Token *token)
{
    if (g_ascii_isspace(*text))
        return 1;
    if (g_str_has_prefix(text, "--"))
        return long_opening(text + 2) ? 2 + long_length(text + 2) : strcspn(text, "\n");

    size_t length = (size_t)(g_utf8_next_char(text) - text), quotes = long_opening(text);
    token->kind = TOKEN_SYMBOL;
    if (quotes || *text == '"' || *text == '\'') {
        token->kind = TOKEN_STRING;
        length = quotes ? long_length(text) : quoted_length(text);
        quotes = MIN(MAX(quotes, 1), length / 2);
    } else if (g_ascii_isdigit(*text)) {
        token->kind = TOKEN_NUMBER;
        length = strspn(text, WORD_CHARACTERS ".");
    } else if (strchr(WORD_CHARACTERS, *text)) {
        token->kind = TOKEN_NAME;
        length = strspn(text, WORD_CHARACTERS);
    } else if (*text == '.' || *text == ':') {
        length = strspn(text, *text == '.' ? "." : ":");
    } else if (strchr("=~<>", *text) && text[1] == '=') {
        length = 2;
    }
    token->text = g_strndup(text + quotes, length - 2 * quotes);
    if (token->kind == TOKEN_NAME && is_keyword(token->text))
        token->kind = TOKEN_KEYWORD;
    return length;
}

static void clear_token(void *token)
{
    g_free(((Token *)token)->text);
}

GArray *tokens_split(const char *text)
{
    GArray *tokens = g_array_new(FALSE, TRUE, sizeof(Token));
    g_array_set_clear_func(tokens, clear_token);
    g_array_set_size(tokens, TOKEN_PADDING);
    for (int line = 1; *text;) {
        Token token = {.line = line};
        for (size_t length = read_token(text, &token); length > 0; length--)
            line += *text++ == '\n';
        if (token.kind != TOKEN_END)
            g_array_append_val(tokens, token);
    }
    return g_array_set_size(tokens, tokens->len + TOKEN_PADDING);
}

/* Adds a list of local names to `scope`, and returns the token after the list. `scope` holds the
 * tokens that opened the enclosing blocks and tables, each followed by its locals. */
static const Token *bind_names(GPtrArray *scope, const Token *token)
{
    while (token->kind == TOKEN_NAME) {
        g_ptr_array_add(scope, (void *)token);
        token += token_is(token + 1, "<") && token_is(token + 3, ">") ? 4 : 1;
        if (!token_is(token, ","))
            break;
        token++;
    }
    return token;
}

static void close_block(GPtrArray *scope)
{
    while (scope->len > 0)
        if (((Token *)g_ptr_array_steal_index(scope, scope->len - 1))->kind != TOKEN_NAME)
            return;
}

static bool is_global(const GPtrArray *scope, const Token *token)
{
    const Token *before = token - 1;
    bool in_table = scope->len > 0 && token_is(scope->pdata[scope->len - 1], "{");
    bool label = token_is(before, "goto") || (token_is(before, "::") && token_is(token + 1, "::"));
    if (token->kind != TOKEN_NAME || token_is(before, ".") || token_is(before, ":") || label ||
        (in_table && token_is(token + 1, "=")))
        return false;
    for (guint i = 0; i < scope->len; i++)
        if (g_str_equal(((Token *)scope->pdata[i])->text, token->text))
            return false;
    return !g_str_equal(token->text, "self") && !g_str_equal(token->text, "_ENV");
}

static GlobalUse use_of(const GPtrArray *scope, const Token *token)
{
    if (token_is(token - 1, "function") && token_is(token + 1, "("))
        return GLOBAL_FUNCTION;
    if (scope->len > 0 && token_is(scope->pdata[scope->len - 1], "{"))
        return GLOBAL_READ;
    if (token_is(token + 1, ","))
        while ((token_is(token + 1, ",") || token_is(token + 1, ".")) &&
               token[2].kind == TOKEN_NAME)
            token += 2;
    return token_is(token + 1, "=") ? GLOBAL_SET : GLOBAL_READ;
}

/* The variables of a loop, and the locals of a repeat, are treated as if they lasted until the
 * enclosing block ends. This can hide a mistake, but never reports a false one. */
GArray *tokens_globals(const GArray *tokens)
{
    GArray *globals = g_array_new(FALSE, FALSE, sizeof(Global));
    g_autoptr(GPtrArray) scope = g_ptr_array_new();
    bool in_heading = false;
    for (const Token *at = &g_array_index(tokens, Token, TOKEN_PADDING); at->kind != TOKEN_END;
         at++) {
        if (token_is(at, "end") || token_is(at, "else") || token_is(at, "elseif") ||
            token_is(at, "}"))
            close_block(scope);
        if (token_is(at, "local") && token_is(at + 1, "function"))
            g_ptr_array_add(scope, (void *)(at + 2));
        if (token_is(at, "function") || token_is(at, "do") || token_is(at, "then") ||
            token_is(at, "else") || token_is(at, "{"))
            g_ptr_array_add(scope, (void *)at);

        in_heading |= token_is(at, "function");
        if (token_is(at, "local") || token_is(at, "for") || (in_heading && token_is(at, "("))) {
            in_heading = false;
            at = bind_names(scope, at + 1) - 1;
        } else if (is_global(scope, at)) {
            g_array_append_vals(globals, &(Global){at, use_of(scope, at)}, 1);
        }
    }
    return globals;
}
