#include "station/lua/sandbox.h"

#include "base/text.h"
#include "station/lua/library.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MEMORY_LIMIT = 32 << 20,
    CPU_LIMIT_SECONDS = 2,
    HOOK_INSTRUCTIONS = 500,
    STACK_SLOTS = 6000,
    DEEPEST_CALLS = 190,
};

/* Lua truncates long chunk names. So a chunk is named by this mark and its index, and name_chunks()
 * puts the path into messages. */
#define CHUNK_MARK "\x01"

struct Sandbox {
    lua_State *lua;
    const char *const *folders;
    GPtrArray *sources;
    GPtrArray *chunks; /* Source, borrowed, in the order loaded */
    void *owner;
    GCancellable *cancellable;
    size_t memory;
    double cpu_deadline; /* 0 until the hook first runs */
    GError *raised;
};

static Sandbox *sandbox_of(lua_State *lua)
{
    return *(Sandbox **)lua_getextraspace(lua);
}

static void *allocate(void *data, void *block, size_t old_size, size_t size)
{
    Sandbox *sandbox = data;
    size_t others = sandbox->memory - (block ? old_size : 0);
    if (size == 0) {
        free(block);
        sandbox->memory = others;
        return NULL;
    }
    void *moved = size > MEMORY_LIMIT - others ? NULL : realloc(block, size);
    if (moved)
        sandbox->memory = others + size;
    return moved;
}

const Source *sandbox_caller(lua_State *lua, int *line)
{
    Sandbox *sandbox = sandbox_of(lua);
    lua_Debug frame;
    for (int level = 0; lua_getstack(lua, level, &frame); level++) {
        lua_getinfo(lua, "Sl", &frame);
        if (g_str_has_prefix(frame.source, "=" CHUNK_MARK)) {
            *line = frame.currentline;
            return sandbox->chunks->pdata[strtoul(frame.source + 2, NULL, 10)];
        }
    }
    *line = 0;
    return sandbox->chunks->pdata[0];
}

void sandbox_raise(lua_State *lua, GError *error)
{
    Sandbox *sandbox = sandbox_of(lua);
    if (sandbox->raised)
        g_error_free(error);
    else
        sandbox->raised = error;
    lua_pushnil(lua);
    lua_error(lua);
    g_assert_not_reached();
}

GError *sandbox_catch(lua_State *lua, ErrorCode code)
{
    Sandbox *sandbox = sandbox_of(lua);
    return error_is(sandbox->raised, code) ? g_steal_pointer(&sandbox->raised) : NULL;
}

void sandbox_refuse(lua_State *lua, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *cause = g_strdup_vprintf(format, args);
    va_end(args);
    int line = 0;
    const Source *source = sandbox_caller(lua, &line);
    GError *error = NULL;
    fail_at(&error, source->path, line, "%s", cause);
    g_free(cause);
    sandbox_raise(lua, error);
}

static int compare_keys(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

const char *sandbox_suggest(lua_State *lua, const char *word, int table)
{
    table = lua_absindex(lua, table);
    GPtrArray *keys = g_ptr_array_new();
    for (lua_pushnil(lua); lua_next(lua, table); lua_pop(lua, 1))
        if (lua_type(lua, -2) == LUA_TSTRING)
            g_ptr_array_add(keys, (char *)lua_tostring(lua, -2));
    /* Lua gives the keys in another order in each process, and the order settles a tie. */
    g_ptr_array_sort(keys, compare_keys);
    g_ptr_array_add(keys, NULL);
    char *hint = text_suggest(word, (const char *const *)keys->pdata);
    char copy[128];
    g_strlcpy(copy, hint, sizeof copy);
    g_free(hint);
    g_ptr_array_unref(keys);
    return lua_pushstring(lua, copy);
}

static void check_limits(lua_State *lua, G_GNUC_UNUSED lua_Debug *frame)
{
    Sandbox *sandbox = sandbox_of(lua);
    if (g_cancellable_is_cancelled(sandbox->cancellable)) {
        GError *error = NULL;
        fail_stopped(&error);
        sandbox_raise(lua, error);
    }

    if (lua_getstack(lua, DEEPEST_CALLS, &(lua_Debug){0}))
        sandbox_refuse(lua, "calls are nested over %d deep: is this endless recursion?",
                       DEEPEST_CALLS);

    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    double now = (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
    if (sandbox->cpu_deadline == 0)
        sandbox->cpu_deadline = now + CPU_LIMIT_SECONDS;
    if (now > sandbox->cpu_deadline)
        sandbox_refuse(lua, "still computing after %d s: is this an endless loop?",
                       CPU_LIMIT_SECONDS);
}

void sandbox_check(lua_State *lua)
{
    check_limits(lua, NULL);
}

static int unknown_global(lua_State *lua)
{
    const char *name = luaL_tolstring(lua, 2, NULL);
    sandbox_refuse(lua, "unknown name \"%s\"%s", name, sandbox_suggest(lua, name, 1));
}

/* Like pcall, but it does not catch an error from sandbox_raise(), or a lack of memory. */
static int guarded_pcall(lua_State *lua)
{
    luaL_checkany(lua, 1);
    int status = lua_pcall(lua, lua_gettop(lua) - 1, LUA_MULTRET, 0);
    if (sandbox_of(lua)->raised || status == LUA_ERRMEM)
        return lua_error(lua);
    lua_pushboolean(lua, status == LUA_OK);
    lua_insert(lua, 1);
    return lua_gettop(lua);
}

static int load_chunk(Sandbox *sandbox, const Source *source)
{
    char name[16];
    g_snprintf(name, sizeof name, "=" CHUNK_MARK "%u", sandbox->chunks->len);
    g_ptr_array_add(sandbox->chunks, (void *)source);
    int status = luaL_loadbufferx(sandbox->lua, source->text, strlen(source->text), name, "t");
    if (status == LUA_ERRRUN) { /* Lua calls it a "C stack overflow", and gives no line */
        lua_pop(sandbox->lua, 1);
        lua_pushfstring(sandbox->lua, "%s: brackets, blocks or helper files are nested too deeply",
                        name + 1);
    }
    return status;
}

typedef Source *SourceReader(const char *path, const char *name, GError **error);

/* Returns NULL without an error if there is no such file. */
static const Source *find_file(Sandbox *sandbox, const char *name, SourceReader *read,
                               GError **error)
{
    for (guint i = 0; i < sandbox->sources->len; i++) {
        const Source *source = sandbox->sources->pdata[i];
        if (g_str_equal(source->name, name))
            return source;
    }
    for (const char *const *folder = sandbox->folders; folder && *folder; folder++) {
        g_autofree char *path = g_build_filename(*folder, name, NULL);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            continue;
        Source *source = read(path, name, error);
        if (source)
            g_ptr_array_add(sandbox->sources, source);
        return source;
    }
    return NULL;
}

static const Source *find_helper(Sandbox *sandbox, const char *module, GError **error)
{
    g_autofree char *name = g_strdup_printf("lib/%s.lua", module);
    return find_file(sandbox, name, source_read, error);
}

const Source *sandbox_find_picture(lua_State *lua, const char *file, GError **error)
{
    if (strchr(file, '/') || !source_is_picture(file))
        return NULL;
    g_autofree char *name = g_strconcat("pictures/", file, NULL);
    return find_file(sandbox_of(lua), name, source_read_picture, error);
}

/* Upvalue 1 holds what each helper file returned, or false while it loads. */
static int require_helper(lua_State *lua)
{
    const char *module = luaL_checkstring(lua, 1);
    if (module[strspn(module, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-")] != '\0')
        sandbox_refuse(lua, "require takes the bare name of a file in lib/, not \"%s\"", module);
    if (lua_getfield(lua, lua_upvalueindex(1), module) != LUA_TNIL) {
        if (!lua_toboolean(lua, -1))
            sandbox_refuse(lua, "lib/%s.lua requires itself", module);
        return 1;
    }

    GError *error = NULL;
    const Source *source = find_helper(sandbox_of(lua), module, &error);
    if (error)
        sandbox_raise(lua, error);
    if (!source)
        sandbox_refuse(lua, "there is no helper file lib/%s.lua", module);

    lua_pushboolean(lua, false);
    lua_setfield(lua, lua_upvalueindex(1), module);
    if (load_chunk(sandbox_of(lua), source) != LUA_OK || lua_pcall(lua, 0, 1, 0) != LUA_OK) {
        lua_pushnil(lua);
        lua_setfield(lua, lua_upvalueindex(1), module);
        return lua_error(lua);
    }
    if (!lua_toboolean(lua, -1))
        lua_pushboolean(lua, true);
    lua_pushvalue(lua, -1);
    lua_setfield(lua, lua_upvalueindex(1), module);
    return 1;
}

Sandbox *sandbox_new(const char *const *folders, GPtrArray *sources, void *owner)
{
    Sandbox *sandbox = g_new(Sandbox, 1);
    *sandbox = (Sandbox){
        .folders = folders, .sources = sources, .chunks = g_ptr_array_new(), .owner = owner};
    lua_State *lua = sandbox->lua = lua_newstate(allocate, sandbox);
    *(Sandbox **)lua_getextraspace(lua) = sandbox;
    lua_sethook(lua, check_limits, LUA_MASKCOUNT, HOOK_INSTRUCTIONS);

    /* Lua 5.4.4 goes on using the old stack if the stack moves during a __concat metamethod.
     * Recursion is limited, so with this much reserved the stack never moves. */
    lua_checkstack(lua, STACK_SLOTS);

    library_open(lua);
    lua_register(lua, "pcall", guarded_pcall);
    lua_newtable(lua);
    lua_pushcclosure(lua, require_helper, 1);
    lua_setglobal(lua, "require");

    lua_pushglobaltable(lua);
    lua_newtable(lua);
    lua_pushcfunction(lua, unknown_global);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
    lua_settop(lua, 0);
    return sandbox;
}

void sandbox_free(Sandbox *sandbox)
{
    lua_close(sandbox->lua);
    g_ptr_array_unref(sandbox->chunks);
    g_free(sandbox);
}

lua_State *sandbox_lua(Sandbox *sandbox)
{
    return sandbox->lua;
}

void *sandbox_owner(lua_State *lua)
{
    return sandbox_of(lua)->owner;
}

void sandbox_watch(Sandbox *sandbox, GCancellable *cancellable)
{
    sandbox->cancellable = cancellable;
}

void sandbox_progressed(lua_State *lua)
{
    sandbox_of(lua)->cpu_deadline = 0;
}

/* Adds a file and line to an error that has none, such as error({}) or an error inside a C
 * function. */
static int locate_error(lua_State *lua)
{
    const char *message =
        lua_type(lua, 1) == LUA_TSTRING ? lua_tostring(lua, 1) : "an error with no message";
    if (sandbox_of(lua)->raised || g_str_has_prefix(message, CHUNK_MARK))
        return 1;
    int line = 0;
    const Source *source = sandbox_caller(lua, &line);
    lua_pushfstring(lua, "%s:%d: %s", source->path, line, message);
    return 1;
}

/* Replaces every chunk name with its path. A message that was caught and raised again has more than
 * one. */
static char *name_chunks(const Sandbox *sandbox, const char *message)
{
    GString *named = g_string_new(NULL);
    for (const char *mark; (mark = strstr(message, CHUNK_MARK));) {
        char *rest;
        size_t chunk = strtoul(mark + 1, &rest, 10);
        const Source *source = sandbox->chunks->pdata[chunk < sandbox->chunks->len ? chunk : 0];
        g_string_append_len(named, message, mark - message);
        g_string_append(named, source->path);
        message = rest;
    }
    return g_string_free(g_string_append(named, message), FALSE);
}

/* Turns what a failed load or call left on the stack into `error`. */
static bool report(Sandbox *sandbox, int status, GError **error)
{
    const char *top = lua_tostring(sandbox->lua, -1);
    g_autofree char *message = g_utf8_make_valid(top ? top : "", -1);
    lua_pop(sandbox->lua, 1);
    if (sandbox->raised) {
        g_propagate_error(error, g_steal_pointer(&sandbox->raised));
        return false;
    }

    const Source *source = sandbox->chunks->pdata[0];
    if (status == LUA_ERRMEM)
        return fail_at(error, source->path, 0, "needs more than its %d MB of memory",
                       MEMORY_LIMIT >> 20);
    g_autofree char *named = name_chunks(sandbox, message);
    if (status == LUA_ERRRUN || g_str_has_prefix(message, CHUNK_MARK))
        return fail(error, ERROR_INPUT, "%s", named);
    return fail_at(error, source->path, 0, "%s", named);
}

bool sandbox_call(Sandbox *sandbox, int arguments, GError **error)
{
    lua_State *lua = sandbox->lua;
    int handler = lua_gettop(lua) - arguments;
    lua_pushcfunction(lua, locate_error);
    lua_insert(lua, handler);
    sandbox->cpu_deadline = 0;
    int status = lua_pcall(lua, arguments, 0, handler);
    lua_remove(lua, handler);
    return status == LUA_OK || report(sandbox, status, error);
}

bool sandbox_run(Sandbox *sandbox, const Source *source, GError **error)
{
    int status = load_chunk(sandbox, source);
    return status == LUA_OK ? sandbox_call(sandbox, 0, error) : report(sandbox, status, error);
}
