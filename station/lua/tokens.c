#include "station/lua/tokens.h"

#include <string.h>

#define WORD_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"

static const char *const KEYWORDS[] = {
    "and",      "break",  "do",   "else", "elseif", "end",   "false", "for",
    "function", "goto",   "if",   "in",   "local",  "nil",   "not",   "or",
    "repeat",   "return", "then", "true", "until",  "while", NULL,
};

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

/* Returns the length of what starts `text`, and leaves `token` alone if that is no token. */
static size_t read_token(const char *text, Token *token)
{
    if (g_ascii_isspace(*text))
        return 1;
    if (g_str_has_prefix(text, "--"))
        return long_opening(text + 2) ? 2 + long_length(text + 2) : strcspn(text, "\n");

    size_t length = 1, quotes = long_opening(text);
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
    if (token->kind == TOKEN_NAME && g_strv_contains(KEYWORDS, token->text))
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
