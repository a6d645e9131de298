#include "station/procedure/scan.h"

#include "station/lua/tokens.h"
#include "station/procedure/api.h"
#include "station/procedure/part_table.h"
#include "station/procedure/picture.h"
#include "station/procedure/values.h"

#include <string.h>

typedef struct {
    const Source *source;
    GArray *globals;
} File;

typedef struct {
    Interpreter *interpreter;
    GArray *files;        /* File */
    GHashTable *set;      /* the globals that some file sets */
    GHashTable *read;     /* and those that some file reads */
    const Source *source; /* and `at`: the global that is being checked */
    const Token *at;
} Scan;

/* Returns the first argument of the call that starts at `token`, if it is a single string or number
 * literal. */
static const Token *plain_argument(const Token *token)
{
    bool bracketed = token_is(token, "(");
    token += bracketed;
    if (bracketed && !token_is(token + 1, ")") && !token_is(token + 1, ","))
        return NULL;
    bool plain = token->kind == TOKEN_STRING ? !strchr(token->text, '\\')
                                             : bracketed && token->kind == TOKEN_NUMBER;
    return plain ? token : NULL;
}

/* Pushes the first argument if it is a literal or a list of string literals. Returns false for
 * anything else. */
static bool push_literal(lua_State *lua, const Token *token)
{
    const Token *plain = plain_argument(token);
    if (plain)
        return plain->kind == TOKEN_NUMBER ? lua_stringtonumber(lua, plain->text) > 0
                                           : lua_pushstring(lua, plain->text) != NULL;
    token += token_is(token, "(");
    if (!token_is(token, "{"))
        return false;
    lua_newtable(lua);
    for (lua_Integer count = 1; token[1].kind == TOKEN_STRING; count++) {
        lua_pushstring(lua, token[1].text);
        lua_rawseti(lua, -2, count);
        token += 2;
        if (!token_is(token, ","))
            return token_is(token, "}");
    }
    return token_is(token + 1, "}");
}

/* The number of arguments that are written in the call that starts at `token`; 0 if there is no
 * call, or a function is written among them, whose own commas would be counted. */
static int count_arguments(const Token *token)
{
    if (!token_is(token, "(") || token_is(token + 1, ")"))
        return 0;
    int count = 1;
    for (int depth = 1; depth > 0;) {
        token++;
        if (token->kind == TOKEN_END || token_is(token, "function"))
            return 0;
        depth += token_is(token, "(") || token_is(token, "{") || token_is(token, "[");
        depth -= token_is(token, ")") || token_is(token, "}") || token_is(token, "]");
        count += depth == 1 && token_is(token, ",");
    }
    return count;
}

/* Checks the first argument of a call, which is on top of the stack. `action` may be NULL. */
static void check_literal(lua_State *lua, const Procedure *procedure, const char *function,
                          const Action *action)
{
    bool measures = g_str_equal(function, "measure");
    if (action && !action->takes[0].type) {
        sandbox_refuse(lua, "%s() takes no argument", function);
    } else if (action) {
        action->takes[0].type->read(lua, lua_gettop(lua), &(Argument){0});
    } else if (!lua_isstring(lua, -1)) {
        return;
    } else if (measures || g_str_equal(function, "part.has")) {
        part_table_find(lua, lua_tostring(lua, -1));
        if (measures)
            g_hash_table_add(procedure->measured, g_strdup(lua_tostring(lua, -1)));
    } else if (g_str_equal(function, "quantity") || g_str_equal(function, "at_least")) {
        values_check(lua, -1);
    } else if (g_str_equal(function, "picture.load")) {
        picture_push_file(lua, lua_tostring(lua, -1));
    }
}

/* Looks up NAME.KEY.KEY in the real tables. The station's tables raise their own errors for a wrong
 * key. */
static int check_reference(lua_State *lua)
{
    const Scan *scan = lua_touserdata(lua, 1);
    Rehearsal *rehearsal = scan->interpreter->rehearsal;
    const Token *token = scan->at;
    char name[128];
    g_strlcpy(name, token->text, sizeof name);
    int type = lua_getglobal(lua, token->text);
    for (; (type == LUA_TTABLE || type == LUA_TUSERDATA) && token_is(token + 1, ".") &&
           !token_is(token + 3, "=");
         token += 2) {
        const char *key = token[2].text;
        type = lua_getfield(lua, -1, key);
        if (type == LUA_TNIL)
            sandbox_refuse(lua, "%s has no \"%s\"%s", name, key, sandbox_suggest(lua, key, -2));
        lua_remove(lua, -2);
        g_strlcat(name, ".", sizeof name);
        g_strlcat(name, key, sizeof name);
    }
    const Action *action = api_find(scan->interpreter->procedure->language, name);
    if (action)
        g_hash_table_add(scan->interpreter->procedure->actions, (void *)action);
    api_check_count(scan->interpreter->procedure, name, count_arguments(token + 1), scan->source,
                    token->line);
    if (push_literal(lua, token + 1))
        check_literal(lua, scan->interpreter->procedure, name, action);
    else
        rehearsal->computes_names |= g_str_equal(name, "measure");
    return 0;
}

static bool check_global(Scan *scan, const Source *source, const Global *global, GError **error)
{
    const Token *token = global->token;

    /* This is probably a misspelt local, such as a count of faults, which would then keep its old
     * value. */
    if (global->use == GLOBAL_SET && *token->text != '_' &&
        !g_hash_table_contains(scan->read, token->text))
        return fail_at(error, source->path, token->line,
                       "\"%s\" is set and never read: is it misspelt?", token->text);
    if (g_hash_table_contains(scan->set, token->text))
        return true;

    Sandbox *sandbox = scan->interpreter->sandbox;
    g_autoptr(GError) found = NULL;
    scan->source = source;
    scan->at = token;
    lua_pushcfunction(sandbox_lua(sandbox), check_reference);
    lua_pushlightuserdata(sandbox_lua(sandbox), scan);
    if (sandbox_call(sandbox, 1, &found))
        return true;

    /* No Lua code was running, so the message starts with the main file and no line. */
    const Source *main_file = scan->interpreter->procedure->sources->pdata[0];
    return fail_at(error, source->path, token->line, "%s",
                   found->message + strlen(main_file->path) + 2);
}

static bool compiles(lua_State *lua, const Source *source, GError **error)
{
    if (luaL_loadbufferx(lua, source->text, strlen(source->text), "=", "t") != LUA_OK)
        return fail(error, ERROR_INPUT, "%s%s", source->path, lua_tostring(lua, -1));
    lua_pop(lua, 1);
    return true;
}

/* A run reads nothing from the disk, so even a helper file that no rehearsal reached must be added
 * now. */
static bool add_helper(Interpreter *interpreter, const Source *from, const Token *module,
                       GError **error)
{
    GPtrArray *sources = interpreter->procedure->sources;
    g_autofree char *name = g_strdup_printf("lib/%s.lua", module->text);
    for (guint i = 0; i < sources->len; i++)
        if (g_str_equal(((Source *)sources->pdata[i])->name, name))
            return true;
    g_autofree char *path = source_find(interpreter->rehearsal->folders, "lib", module->text);
    if (!path || !g_str_has_suffix(path, name))
        return fail_at(error, from->path, module->line, "there is no helper file %s", name);
    Source *source = source_read(path, name, error);
    if (source)
        g_ptr_array_add(sources, source);
    return source && compiles(sandbox_lua(interpreter->sandbox), source, error);
}

/* A run needs its pictures too. Any string that names a picture counts as a use of it. */
static bool add_pictures(Interpreter *interpreter, const Source *source, GError **error)
{
    GError *damage = NULL;
    for (guint i = 0; i < source->tokens->len && !damage; i++) {
        const Token *token = &g_array_index(source->tokens, Token, i);
        if (token->kind == TOKEN_STRING)
            sandbox_find_picture(sandbox_lua(interpreter->sandbox), token->text, &damage);
    }
    if (damage)
        g_propagate_error(error, damage);
    return !damage;
}

static bool read_file(Scan *scan, const Source *source, GError **error)
{
    if (!add_pictures(scan->interpreter, source, error))
        return false;
    File file = {source, tokens_globals(source->tokens)};
    g_array_append_val(scan->files, file);
    for (guint i = 0; i < file.globals->len; i++) {
        const Global *global = &g_array_index(file.globals, Global, i);
        g_hash_table_add(global->use == GLOBAL_READ ? scan->read : scan->set, global->token->text);
        const Token *argument = plain_argument(global->token + 1);
        if (argument && g_str_equal(global->token->text, "require") &&
            !add_helper(scan->interpreter, source, argument, error))
            return false;
    }
    return true;
}

static void clear_file(void *data)
{
    File *file = data;
    g_array_unref(file->globals);
}

bool scan_sources(Interpreter *interpreter, GError **error)
{
    g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(File));
    g_array_set_clear_func(files, clear_file);
    g_autoptr(GHashTable) set = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) read = g_hash_table_new(g_str_hash, g_str_equal);
    Scan scan = {interpreter, files, set, .read = read};

    const GPtrArray *sources = interpreter->procedure->sources;
    for (guint i = 0; i < sources->len; i++)
        if (!read_file(&scan, sources->pdata[i], error))
            return false;
    for (guint f = 0; f < files->len; f++) {
        const File *file = &g_array_index(files, File, f);
        for (guint i = 0; i < file->globals->len; i++)
            if (!check_global(&scan, file->source, &g_array_index(file->globals, Global, i), error))
                return false;
    }
    return true;
}
