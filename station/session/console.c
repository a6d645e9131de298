#include "station/session/console.h"

#include "station/actions/language.h"
#include "station/inspection/pattern.h"
#include "station/lua/tokens.h"
#include "station/run/executor.h"
#include "station/run/failures.h"
#include "station/run/store.h"

#include <glib/gstdio.h>
#include <string.h>

#define NAME "console"
#define SHOW "_show" /* the global that is given the values of an expression */

enum {
    LINE_SECONDS = 60, /* as for a step: waits and prompts do not count */
    MOST_ITEMS = 300,  /* that are shown of a table */
};

/* It is a run that has one step at a time. Its records go to a database that is thrown away. */
struct Console {
    ConsoleUser user;
    char *folder;
    Procedure *procedure;
    RunRequest request;
    Run run;
    Step step;
    Interpreter *interpreter;
    GPtrArray *lines; /* Source: Lua's functions and messages refer to them */
    bool is_connected;
};

/* Pushes the table at `index` as "{ 1, 2, name = value }", without looking into its values. */
static void push_table_text(lua_State *lua, int index)
{
    lua_pushliteral(lua, "{");
    int count = 0;
    for (lua_pushnil(lua); lua_next(lua, index); lua_pop(lua, 1)) {
        if (++count > MOST_ITEMS)
            continue;
        int key = lua_absindex(lua, -2), text = key - 1;
        lua_pushvalue(lua, text);
        lua_pushfstring(lua, "%s %s%s", count > 1 ? "," : "",
                        lua_type(lua, key) == LUA_TSTRING ? lua_tostring(lua, key) : "",
                        lua_type(lua, key) == LUA_TSTRING ? " = " : "");
        if (lua_istable(lua, key + 1) || lua_isfunction(lua, key + 1))
            lua_pushstring(lua, luaL_typename(lua, key + 1));
        else
            luaL_tolstring(lua, key + 1, NULL);
        lua_concat(lua, 3);
        lua_replace(lua, text);
    }
    lua_pushstring(lua, count > MOST_ITEMS ? ", ... }" : " }");
    lua_concat(lua, 2);
}

/* Upvalue 1 is the Console. */
static int show(lua_State *lua)
{
    const Console *console = lua_touserdata(lua, lua_upvalueindex(1));
    int count = lua_gettop(lua);
    for (int i = 1; i <= count; i++) {
        lua_pushstring(lua, i > 1 ? "\t" : "");
        if (lua_istable(lua, i))
            push_table_text(lua, i);
        else
            luaL_tolstring(lua, i, NULL);
        lua_concat(lua, i > 1 ? 3 : 2);
    }
    if (count > 0)
        console->user.returned(lua_tostring(lua, -1));
    return 0;
}

static Db *open_scratch(Console *console, GError **error)
{
    g_autoptr(GError) cause = NULL;
    console->folder = g_dir_make_tmp("lcdqa-console-XXXXXX", &cause);
    if (!console->folder) {
        fail(error, ERROR_STORAGE, "%s", cause->message);
        return NULL;
    }
    g_autofree char *path = g_build_filename(console->folder, "scratch.db", NULL);
    return db_open(path, DB_CREATE, error);
}

static void remove_scratch(const char *folder)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *file; files && (file = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, file, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

Console *console_open(BenchSession *session, const Part *part, ConsoleUser user, GError **error)
{
    Console *console = g_new0(Console, 1);
    console->user = user;
    console->procedure = procedure_new(STATION_LANGUAGE, NAME, part);
    console->lines = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    console->request = (RunRequest){
        .db = open_scratch(console, error),
        .serial = NAME,
        .procedure = console->procedure,
        .bench_file = session->file,
        .bench = session->bench,
        .attendant = user.attendant,
        .operator_name = g_get_user_name(),
        .cancellable = user.cancellable,
    };
    console->step =
        (Step){NAME, .measures = console->procedure->measures, .may_measure = part->limits};
    console->run = (Run){&console->request,      part,
                         session->bench,         plugs_new(STATION_PLUGS),
                         run_result_new(NAME),   .declared = &console->step,
                         .deadline = NO_DEADLINE};

    console->interpreter =
        interpreter_new(console->procedure, executor_for(&console->run), session->folders);
    console->interpreter->current = &console->step;
    sandbox_watch(console->interpreter->sandbox, user.cancellable);
    lua_State *lua = sandbox_lua(console->interpreter->sandbox);
    lua_pushlightuserdata(lua, console);
    lua_pushcclosure(lua, show, 1);
    lua_setglobal(lua, SHOW);

    console->is_connected = console->request.db &&
                            plugs_open(console->run.plugs, &console->run, error) &&
                            store_start(&console->request, console->run.result, error);
    if (console->is_connected)
        return console;
    console_close(console, NULL);
    return NULL;
}

bool console_close(Console *console, GError **error)
{
    GError *cause = NULL;
    if (console->run.step) {
        plugs_cut_power(console->run.plugs, &cause);
        plugs_release(console->run.plugs, &cause);
    }
    interpreter_free(console->interpreter);
    plugs_free(console->run.plugs);
    run_result_free(console->run.result);
    g_ptr_array_unref(console->lines);
    procedure_free(console->procedure);
    g_clear_pointer(&console->request.db, db_close);
    if (console->folder)
        remove_scratch(console->folder);
    g_free(console->folder);
    g_free(console);
    if (cause)
        g_propagate_error(error, cause);
    return !cause;
}

typedef enum {
    SYNTAX_SOUND,
    SYNTAX_UNFINISHED,
    SYNTAX_WRONG,
} Syntax;

static Syntax check_syntax(Console *console, const char *before, const char *text)
{
    lua_State *lua = sandbox_lua(console->interpreter->sandbox);
    g_autofree char *chunk = g_strconcat(before, text, NULL);
    Syntax syntax = luaL_loadbufferx(lua, chunk, strlen(chunk), "=", "t") == LUA_OK ? SYNTAX_SOUND
                    : g_str_has_suffix(lua_tostring(lua, -1), "<eof>") ? SYNTAX_UNFINISHED
                                                                       : SYNTAX_WRONG;
    lua_pop(lua, 1);
    return syntax;
}

bool console_is_unfinished(Console *console, const char *text)
{
    return check_syntax(console, "return ", text) != SYNTAX_SOUND &&
           check_syntax(console, "", text) == SYNTAX_UNFINISHED;
}

static const Source *keep_line(Console *console, const char *text)
{
    g_autofree char *shown = g_strconcat(SHOW "(", text, "\n)", NULL);
    bool is_expression = check_syntax(console, "return ", text) == SYNTAX_SOUND &&
                         check_syntax(console, "", shown) == SYNTAX_SOUND;
    Source *source = g_new(Source, 1);
    *source = (Source){g_strdup(NAME), g_strdup(NAME), g_strdup(is_expression ? shown : text),
                       .tokens = tokens_split("")};
    g_ptr_array_add(console->lines, source);
    return source;
}

/* Earlier lines are forgotten, so that a measurement may be made again. */
static void begin_line(Console *console)
{
    Run *run = &console->run;
    g_ptr_array_set_size(run->result->steps, 0);
    run->step = step_result_new(NAME);
    g_ptr_array_add(run->result->steps, run->step);
    plugs_begin_attempt(run->plugs, &console->step, true);
    executor_begin_attempt(run);
    run->timeout = LINE_SECONDS;
    run->deadline = g_get_monotonic_time() + LINE_SECONDS * G_TIME_SPAN_SECOND;
}

/* Turns everything off and says so in `cause`. The next line connects the bench again. */
static bool switch_off(Console *console, GError *cause, GError **error)
{
    g_autoptr(GError) still_on = NULL;
    console->is_connected = false;
    plugs_cut_power(console->run.plugs, &still_on);
    fail(error, (ErrorCode)cause->code, "%s; %s", cause->message,
         still_on ? still_on->message : "the power is now off");
    g_error_free(cause);
    return false;
}

bool console_do(Console *console, const char *text, GError **error)
{
    Run *run = &console->run;
    if (!g_utf8_validate(text, -1, NULL))
        return fail(error, ERROR_INPUT, "that line is not UTF-8");
    begin_line(console);
    GError *cause = NULL;
    console->is_connected = console->is_connected || plugs_recover(run->plugs, &cause);
    if (console->is_connected)
        sandbox_run(console->interpreter->sandbox, keep_line(console, text), &cause);
    if (run->step->measurements->len > 0 || run->step->notes->len > 0)
        console->user.recorded(run->step);
    failures_settle(run, false, &cause);
    plugs_end_step(run->plugs);
    run->deadline = NO_DEADLINE;

    if (!cause)
        return true;
    if (error_is(cause, ERROR_BENCH) || error_is(cause, ERROR_ABORTED) ||
        plugs_have_tripped(run->plugs))
        return switch_off(console, cause, error);
    g_propagate_error(error, cause);
    return false;
}

bool console_watch(Console *console, GError **error)
{
    GError *cause = NULL;
    return !plugs_are_live(console->run.plugs) || plugs_verify(console->run.plugs, &cause) ||
           switch_off(console, cause, error);
}

static void offer(GStrvBuilder *words, const char *word, const char *candidate)
{
    if (g_str_has_prefix(candidate, word))
        g_strv_builder_add(words, candidate);
}

/* Follows the names before the last dot through the tables. Raw access raises no error. */
static void offer_keys(GStrvBuilder *words, lua_State *lua, const char *word)
{
    int top = lua_gettop(lua);
    const char *rest = word;
    lua_pushglobaltable(lua);
    for (const char *dot; lua_istable(lua, -1) && (dot = strchr(rest, '.')); rest = dot + 1) {
        lua_pushlstring(lua, rest, (size_t)(dot - rest));
        lua_rawget(lua, -2);
        lua_remove(lua, -2);
    }
    for (lua_pushnil(lua); lua_istable(lua, -2) && lua_next(lua, -2); lua_pop(lua, 1)) {
        if (lua_type(lua, -2) != LUA_TSTRING || *lua_tostring(lua, -2) == '_')
            continue;
        g_autofree char *candidate =
            g_strdup_printf("%.*s%s%s", (int)(rest - word), word, lua_tostring(lua, -2),
                            lua_istable(lua, -1)      ? "."
                            : lua_isfunction(lua, -1) ? "("
                                                      : "");
        offer(words, word, candidate);
    }
    lua_settop(lua, top);
}

GStrv console_complete(Console *console, const char *word, bool in_string)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    const GPtrArray *limits = console->run.part->limits;
    for (const char *const *pattern = pattern_names(); in_string && *pattern; pattern++)
        offer(words, word, *pattern);
    for (guint i = 0; in_string && i < limits->len; i++)
        offer(words, word, ((const Limit *)limits->pdata[i])->name);
    if (!in_string)
        offer_keys(words, sandbox_lua(console->interpreter->sandbox), word);
    return g_strv_builder_end(words);
}
