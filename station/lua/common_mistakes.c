#include "station/lua/common_mistakes.h"

#include "base/text.h"
#include "station/lua/tokens.h"

/* Text that is pasted from a word processor or a web page often has curly quotes, dashes and
 * no-break spaces. */
static bool check_symbol(const Token *token, const char *path, GError **error)
{
    gunichar character = g_utf8_get_char(token->text);
    if (token->kind != TOKEN_SYMBOL || character < 0x80)
        return true;
    return fail_at(error, path, token->line,
                   "the character \"%s\" (U+%04X) is only allowed in a string or a comment: type "
                   "plain quotes, spaces and signs",
                   token->text, character);
}

/* Lua reads `ratio = 2,5` as 2 and drops the 5. */
static bool check_comma(const Token *token, const char *path, GError **error)
{
    bool one_name = token_is(token, "=") && token[-1].kind == TOKEN_NAME &&
                    !token_is(token - 2, "for") && !token_is(token - 2, ",") &&
                    !token_is(token - 2, ".") && !token_is(token - 2, "{");
    const Token *whole = token + 1 + token_is(token + 1, "-");
    if (!one_name || whole->kind != TOKEN_NUMBER || !token_is(whole + 1, ",") ||
        whole[2].kind != TOKEN_NUMBER)
        return true;
    return fail_at(error, path, token->line,
                   "%s,%s is two numbers: outside quotes, write decimals with a point", whole->text,
                   whole[2].text);
}

bool common_mistakes_check(const GArray *tokens, const char *path, GError **error)
{
    const Token *token = &g_array_index(tokens, Token, TOKEN_PADDING);
    for (; token->kind != TOKEN_END; token++)
        if (!text_check_legible(token->text, path, token->line, error) ||
            !check_symbol(token, path, error) || !check_comma(token, path, error))
            return false;
    return true;
}
