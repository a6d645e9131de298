#include "station/procedure/interpreter.h"

#include "base/text.h"
#include "station/procedure/api.h"
#include "station/procedure/curve_object.h"
#include "station/procedure/part_table.h"
#include "station/procedure/picture.h"
#include "station/procedure/values.h"

enum {
    MOST_STEPS = 500,
    MOST_RETRIES = 10,
};

void rehearsal_learn_names(GPtrArray *known, const GPtrArray *parts)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint p = 0; p < parts->len; p++) {
        const GPtrArray *limits = ((const Part *)parts->pdata[p])->limits;
        for (guint i = 0; i < limits->len; i++) {
            char *name = ((const Limit *)limits->pdata[i])->name;
            if (g_hash_table_add(seen, name))
                g_ptr_array_add(known, g_strdup(name));
        }
    }
    g_ptr_array_add(known, NULL);
}

/* Loading every part takes time, so it is done only for a name that needs it. */
static const char *const *known_names(Interpreter *interpreter)
{
    Rehearsal *rehearsal = interpreter->rehearsal;
    if (rehearsal->known->len == 0) {
        g_autoptr(GPtrArray) parts = part_load_all(rehearsal->folders);
        g_autoptr(GPtrArray) all = g_ptr_array_new();
        g_ptr_array_add(all, (Part *)interpreter->procedure->part);
        g_ptr_array_extend(all, parts, NULL, NULL);
        rehearsal_learn_names(rehearsal->known, all);
    }
    return (const char *const *)rehearsal->known->pdata;
}

char *interpreter_misspelt(Interpreter *interpreter, const char *name)
{
    if (!interpreter->rehearsal || part_limit(interpreter->procedure->part, name) ||
        part_is_standard(name) || g_strv_contains(known_names(interpreter), name))
        return NULL;
    g_autofree char *hint = text_suggest(name, known_names(interpreter));
    return g_strdup_printf("no part file has a measurement \"%s\"%s", name, hint);
}

static void free_step(void *data)
{
    Step *step = data;
    g_free(step->name);
    g_ptr_array_unref(step->measures);
    g_ptr_array_unref(step->may_measure);
    g_free(step);
}

static Step *new_step(lua_State *lua, const char *name, int body)
{
    Interpreter *interpreter = sandbox_owner(lua);
    if (interpreter->current)
        sandbox_refuse(lua, "steps are declared at the top level, not inside another step");
    luaL_checktype(lua, body, LUA_TFUNCTION);
    if (lua_gettop(lua) > body)
        sandbox_refuse(lua, "the function comes last; a step's options go before it");
    lua_pushvalue(lua, body);
    int reference = luaL_ref(lua, LUA_REGISTRYINDEX);

    Step *step = g_new(Step, 1);
    *step = (Step){.name = g_strdup(name),
                   .measures = g_ptr_array_new(),
                   .may_measure = g_ptr_array_new(),
                   .body = reference};
    step->source = sandbox_caller(lua, &step->line);
    return step;
}

/* Reads the list of names on top of the stack. */
static void read_measures(lua_State *lua, GPtrArray *limits)
{
    Interpreter *interpreter = sandbox_owner(lua);
    if (!lua_istable(lua, -1))
        sandbox_refuse(lua, "measurements are declared as a list, such as { \"idd\" }");
    for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
        if (!lua_isinteger(lua, -2) || lua_type(lua, -1) != LUA_TSTRING)
            sandbox_refuse(lua, "a list of measurements holds their names only");
        const char *name = lua_tostring(lua, -1);
        const Limit *limit = part_table_find(lua, name);
        if (!limit) {
            if (interpreter->rehearsal)
                interpreter->rehearsal->unsuited = true;
            sandbox_refuse(lua,
                           "%s has no measurement \"%s\"; guard the step with part.has(\"%s\")",
                           interpreter->procedure->part->full_name, name, name);
        }
        for (guint i = 0; i < interpreter->steps->len; i++) {
            const Step *other = interpreter->steps->pdata[i];
            if (other->stage == interpreter->stage &&
                g_ptr_array_find(other->measures, limit, NULL))
                sandbox_refuse(lua, "\"%s\" is already measured by the step \"%s\"", name,
                               other->name);
        }
        g_ptr_array_add(limits, (void *)limit);
    }
}

static bool read_flag(lua_State *lua, const char *key)
{
    if (!lua_isboolean(lua, -1))
        sandbox_refuse(lua, "%s must be true or false", key);
    return lua_toboolean(lua, -1);
}

static StepOnTray read_on_tray(lua_State *lua)
{
    static const char *const CHOICES[] = {"exposure", "recovery", NULL};
    int choice = lua_type(lua, -1) == LUA_TSTRING ? text_index(lua_tostring(lua, -1), CHOICES) : -1;
    if (choice < 0)
        sandbox_refuse(lua, "tray must be \"exposure\" or \"recovery\"");
    return (StepOnTray)(STEP_EXPOSURE + choice);
}

/* `step` is the last of `steps`. */
static void check_on_tray(lua_State *lua, const GPtrArray *steps, const Step *step)
{
    const Step *before = steps->len > 1 ? steps->pdata[steps->len - 2] : NULL;
    bool begins_stage = step->stage && !(before && before->stage == step->stage);
    if (step->on_tray == STEP_EXPOSURE && !begins_stage)
        sandbox_refuse(lua, "a tray's exposure must be the first step of a stage");
    if (step->on_tray == STEP_RECOVERY && (begins_stage || !before || !before->on_tray))
        sandbox_refuse(lua, "a tray's recovery must come straight after its exposure");
    if (step->on_tray && step->measures->len + step->may_measure->len > 0)
        sandbox_refuse(lua, "a tray's exposure or recovery cannot measure a module");
}

/* Reads the key and value on top of the stack. */
static void read_option(lua_State *lua, Step *step)
{
    static const char *const keys[] = {"measures",     "may_measure", "timeout", "retries",
                                       "stop_on_fail", "resumable",   "tray",    NULL};
    const char *key = lua_type(lua, -2) == LUA_TSTRING ? lua_tostring(lua, -2) : "";
    if (g_str_equal(key, "measures")) {
        read_measures(lua, step->measures);
    } else if (g_str_equal(key, "may_measure")) {
        read_measures(lua, step->may_measure);
    } else if (g_str_equal(key, "timeout")) {
        step->timeout = values_check_duration(lua, -1);
        if (step->timeout == 0)
            sandbox_refuse(lua, "a time-out must be longer than 0 s");
    } else if (g_str_equal(key, "retries")) {
        if (!lua_isinteger(lua, -1) || lua_tointeger(lua, -1) < 0 ||
            lua_tointeger(lua, -1) > MOST_RETRIES)
            sandbox_refuse(lua, "retries must be a whole number from 0 to %d", MOST_RETRIES);
        step->retries = (int)lua_tointeger(lua, -1);
    } else if (g_str_equal(key, "stop_on_fail")) {
        step->stop_on_fail = read_flag(lua, key);
    } else if (g_str_equal(key, "resumable")) {
        step->resumable = read_flag(lua, key);
    } else if (g_str_equal(key, "tray")) {
        step->on_tray = read_on_tray(lua);
    } else if (*key) {
        sandbox_refuse(lua, "a step has no key \"%s\"%s", key,
                       values_keep(lua, text_suggest(key, keys)));
    } else {
        sandbox_refuse(lua, "a step's options need keys, such as measures = { \"idd\" }");
    }
}

static int declare_step(lua_State *lua)
{
    Interpreter *interpreter = sandbox_owner(lua);
    const char *name = luaL_checkstring(lua, 1);
    if (interpreter->stage) {
        name = lua_pushfstring(lua, "%s: %s", interpreter->stage, name);
        lua_replace(lua, 1);
    }
    if (interpreter->steps->len >= MOST_STEPS)
        sandbox_refuse(lua, "a procedure may have %d steps at most", MOST_STEPS);
    for (guint i = 0; i < interpreter->steps->len; i++)
        if (g_str_equal(name, ((Step *)interpreter->steps->pdata[i])->name))
            sandbox_refuse(lua, "there is already a step \"%s\"", name);

    bool has_options = lua_istable(lua, 2);
    Step *step = new_step(lua, name, has_options ? 3 : 2);
    step->stage = interpreter->stage;
    g_ptr_array_add(interpreter->steps, step);
    for (lua_pushnil(lua); has_options && lua_next(lua, 2); lua_pop(lua, 1))
        read_option(lua, step);
    check_on_tray(lua, interpreter->steps, step);
    return 0;
}

static int declare_stage(lua_State *lua)
{
    Interpreter *interpreter = sandbox_owner(lua);
    const char *name = luaL_checkstring(lua, 1);
    if (interpreter->current)
        sandbox_refuse(lua, "a stage begins at the top level, not inside a step");
    if (!part_is_name(name) || lua_gettop(lua) > 1)
        sandbox_refuse(lua,
                       "a stage takes only a name, of lower-case letters, digits and underscores");
    for (guint i = 0; i < interpreter->steps->len; i++)
        if (g_strcmp0(name, ((Step *)interpreter->steps->pdata[i])->stage) == 0)
            sandbox_refuse(lua, "there is already a stage \"%s\"", name);
    interpreter->stage = g_intern_string(name);
    return 0;
}

static int declare_teardown(lua_State *lua)
{
    Interpreter *interpreter = sandbox_owner(lua);
    if (interpreter->teardown)
        sandbox_refuse(lua, "there is already a teardown, at %s:%d",
                       interpreter->teardown->source->path, interpreter->teardown->line);
    interpreter->teardown = new_step(lua, "Teardown", 1);
    return 0;
}

/* `folders` may be NULL, and nothing is then read from the disk. */
static Interpreter *create(Interpreter initial, const char *const *folders)
{
    Interpreter *interpreter = g_memdup2(&initial, sizeof initial);
    interpreter->steps = g_ptr_array_new_with_free_func(free_step);
    interpreter->sandbox = sandbox_new(folders, interpreter->procedure->sources, interpreter);

    lua_State *lua = sandbox_lua(interpreter->sandbox);
    lua_register(lua, "step", declare_step);
    lua_register(lua, "stage", declare_stage);
    lua_register(lua, "teardown", declare_teardown);
    values_open(lua);
    picture_open(lua);
    curve_object_open(lua);
    part_table_open(lua, interpreter->procedure->part);
    api_open(lua);
    return interpreter;
}

Interpreter *interpreter_new(const Procedure *procedure, Executor executor,
                             const char *const *folders)
{
    return create((Interpreter){.procedure = procedure, .executor = executor}, folders);
}

static Interpreter *load(Interpreter initial, GError **error)
{
    g_autoptr(Interpreter) interpreter =
        create(initial, initial.rehearsal ? initial.rehearsal->folders : NULL);
    const Source *source = interpreter->procedure->sources->pdata[0];
    if (!sandbox_run(interpreter->sandbox, source, error))
        return NULL;

    guint measures = 0;
    for (guint i = 0; i < interpreter->steps->len; i++)
        measures += ((Step *)interpreter->steps->pdata[i])->measures->len;
    if (measures == 0) {
        if (interpreter->rehearsal)
            interpreter->rehearsal->unsuited = true;
        fail_at(error, source->path, 1, "no step declares a measurement, so no module could pass");
        return NULL;
    }
    sandbox_watch(interpreter->sandbox, interpreter->executor.cancellable);
    return g_steal_pointer(&interpreter);
}

Interpreter *interpreter_load(const Procedure *procedure, Executor executor, GError **error)
{
    return load((Interpreter){.procedure = procedure, .executor = executor}, error);
}

Interpreter *interpreter_load_rehearsal(const Procedure *procedure, Rehearsal *rehearsal,
                                        GError **error)
{
    return load((Interpreter){.procedure = procedure, .rehearsal = rehearsal}, error);
}

void interpreter_free(Interpreter *interpreter)
{
    sandbox_free(interpreter->sandbox);
    g_ptr_array_unref(interpreter->steps);
    g_clear_pointer(&interpreter->teardown, free_step);
    g_free(interpreter);
}

bool interpreter_call(Interpreter *interpreter, const Step *step, GError **error)
{
    interpreter->current = step;
    lua_rawgeti(sandbox_lua(interpreter->sandbox), LUA_REGISTRYINDEX, step->body);
    bool done = sandbox_call(interpreter->sandbox, 0, error);
    interpreter->current = NULL;
    return done;
}
