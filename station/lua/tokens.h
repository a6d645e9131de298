/* Splits Lua text, which is valid UTF-8, into tokens. Comments are dropped. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_KEYWORD,
    TOKEN_STRING, /* `text` is what stands between the quotes */
    TOKEN_NUMBER,
    TOKEN_SYMBOL,
} TokenKind;

typedef struct {
    TokenKind kind;
    char *text;
    int line;
} Token;

/* tokens_split() returns an array of Token. It has TOKEN_PADDING tokens of TOKEN_END at each end,
 * so that a reader can look ahead and back without a check. */
#define TOKEN_PADDING 4
GArray *tokens_split(const char *text);

/* Whether it is this symbol or keyword. */
static inline bool token_is(const Token *token, const char *text)
{
    return (token->kind == TOKEN_SYMBOL || token->kind == TOKEN_KEYWORD) && *token->text == *text &&
           g_str_equal(token->text, text);
}

typedef enum {
    GLOBAL_READ,
    GLOBAL_SET,
    GLOBAL_FUNCTION, /* function NAME() */
} GlobalUse;

typedef struct {
    const Token *token;
    GlobalUse use;
} Global;

/* Returns an array of Global, with each use of a name that is not a local in scope. It borrows
 * `tokens`. */
GArray *tokens_globals(const GArray *tokens);
