#include "station/procedure/scan.h"

#include "station/lua/tokens.h"
#include "station/procedure/api.h"
#include "station/procedure/part_table.h"
#include "station/procedure/values.h"

#include <string.h>

typedef struct {
    Interpreter *interpreter;
    const Token *at;
} Scan;

static bool is(const Token *token, const char *text)
{
    return (token->kind == TOKEN_SYMBOL || token->kind == TOKEN_KEYWORD) &&
           g_str_equal(token->text, text);
}

static bool is_variable(const Token *token)
{
    const Token *before = token - 1;
    bool attribute = is(before, "<") && is(token + 1, ">");
    return token->kind == TOKEN_NAME && !attribute && !is(before, ".") && !is(before, ":") &&
           !is(before, "::") && !is(before, "goto");
}

static void declare_list(GHashTable *declared, const Token *token)
{
    for (; token->kind == TOKEN_NAME; token += 2) {
        g_hash_table_add(declared, token->text);
        token += is(token + 1, "<") ? 3 : 0;
        if (!is(token + 1, ","))
            return;
    }
}

/* Every name that the file binds, in whatever scope. */
static void find_declarations(GHashTable *declared, const Token *token)
{
    for (; token->kind != TOKEN_END; token++) {
        if (is(token, "local") || is(token, "for"))
            declare_list(declared, token + 1);
        if (is(token, "function")) {
            const Token *open = token + 1;
            if (is(open + 1, "("))
                declare_list(declared, open);
            while (open->kind != TOKEN_END && !is(open, "("))
                open++;
            declare_list(declared, open + 1);
        }
    }
}

/* A global that the file sets, or a key in a table constructor. */
static bool is_assigned(const Token *token)
{
    while (is(token + 1, ",") && token[2].kind == TOKEN_NAME)
        token += 2;
    return is(token + 1, "=");
}

/* Pushes a first argument that is a plain string, or a list of them; false for anything else. */
static bool push_literal(lua_State *lua, const Token *token)
{
    bool bracketed = is(token, "(");
    token += bracketed;
    if (token->kind == TOKEN_STRING) {
        lua_pushstring(lua, token->text);
        return !strchr(token->text, '\\') &&
               (!bracketed || is(token + 1, ")") || is(token + 1, ","));
    }
    if (!is(token, "{"))
        return false;
    lua_newtable(lua);
    for (lua_Integer count = 1; token[1].kind == TOKEN_STRING; count++) {
        lua_pushstring(lua, token[1].text);
        lua_rawseti(lua, -2, count);
        token += 2;
        if (!is(token, ","))
            return is(token, "}");
    }
    return is(token + 1, "}");
}

static void check_literal(lua_State *lua, Scan *scan, const char *function)
{
    const Action *action = api_find(function);
    bool measures = g_str_equal(function, "measure");
    if (action) {
        api_read_argument(lua, action, lua_gettop(lua), &(Call){0});
    } else if (!lua_isstring(lua, -1)) {
        return;
    } else if (measures || g_str_equal(function, "part.has")) {
        part_table_find(lua, lua_tostring(lua, -1));
        if (measures)
            g_hash_table_add(scan->interpreter->rehearsal->measured,
                             g_strdup(lua_tostring(lua, -1)));
    } else if (g_str_equal(function, "quantity") || g_str_equal(function, "at_least")) {
        values_check(lua, -1);
    }
}

/* Follows NAME.KEY.KEY through the real tables, which raise their own errors. */
static int check_reference(lua_State *lua)
{
    Scan *scan = lua_touserdata(lua, 1);
    const Token *token = scan->at;
    char name[128];
    g_strlcpy(name, token->text, sizeof name);
    lua_getglobal(lua, token->text);
    for (; lua_istable(lua, -1) && is(token + 1, ".") && !is(token + 3, "="); token += 2) {
        lua_getfield(lua, -1, token[2].text);
        g_strlcat(name, ".", sizeof name);
        g_strlcat(name, token[2].text, sizeof name);
    }
    if (push_literal(lua, token + 1))
        check_literal(lua, scan, name);
    return 0;
}

bool scan_source(Interpreter *interpreter, const Source *source, GError **error)
{
    g_autoptr(GArray) tokens = tokens_split(source->text);
    g_autoptr(GHashTable) declared = g_hash_table_new(g_str_hash, g_str_equal);
    const Token *first = &g_array_index(tokens, Token, TOKEN_PADDING);
    g_hash_table_add(declared, "self");
    find_declarations(declared, first);

    lua_State *lua = sandbox_lua(interpreter->sandbox);
    Scan scan = {interpreter, first};
    for (; scan.at->kind != TOKEN_END; scan.at++) {
        if (!is_variable(scan.at) || is_assigned(scan.at) ||
            g_hash_table_contains(declared, scan.at->text))
            continue;
        g_autoptr(GError) found = NULL;
        lua_pushcfunction(lua, check_reference);
        lua_pushlightuserdata(lua, &scan);
        if (!sandbox_call(interpreter->sandbox, 1, &found)) {
            /* No Lua code was running, so the message starts with the main file and no line. */
            const Source *main_file = interpreter->procedure->sources->pdata[0];
            return fail_at(error, source->path, scan.at->line, "%s",
                           found->message + strlen(main_file->path) + 2);
        }
    }
    return true;
}
