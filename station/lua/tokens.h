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

/* An array of Token with TOKEN_PADDING of TOKEN_END at each end, so that a reader may look ahead
 * and back without checking. */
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

/* An array of Global: each use of a name that no local in scope binds. It borrows `tokens`. */
GArray *tokens_globals(const GArray *tokens);
