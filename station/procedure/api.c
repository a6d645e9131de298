#include "station/procedure/api.h"

#include "base/text.h"
#include "station/procedure/arguments.h"
#include "station/procedure/curve_object.h"
#include "station/procedure/interpreter.h"
#include "station/procedure/part_table.h"
#include "station/procedure/values.h"

#include <math.h>
#include <string.h>

enum {
    MOST_REHEARSED_CALLS = 2000
};

const Action *api_find(Language language, const char *name)
{
    for (Language table = language; *table; table++)
        for (const Action *action = *table; action->name; action++)
            if (g_str_equal(action->name, name))
                return action;
    return NULL;
}

/* How many arguments a function of the station takes at most; -1 for any other function. */
static int most_arguments(Language language, const char *function)
{
    static const struct {
        const char *name;
        int count;
    } OTHERS[] = {{"measure", 4},  {"drift", 1}, {"quantity", 1},    {"at_least", 1},
                  {"part.has", 1}, {"curve", 1}, {"picture.new", 2}, {"picture.load", 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(OTHERS); i++)
        if (g_str_equal(function, OTHERS[i].name))
            return OTHERS[i].count;
    const Action *action = api_find(language, function);
    int count = 0;
    while (action && count < MOST_PARAMETERS && action->takes[count].type)
        count++;
    return action ? count : -1;
}

void api_check_count(const Procedure *procedure, const char *function, int count,
                     const Source *source, int line)
{
    int most = most_arguments(procedure->language, function);
    if (most < 0 || count <= most)
        return;
    g_autofree char *warning =
        g_strdup_printf("%s:%d: %s() takes %d argument%s, and ignores the rest", source->path, line,
                        function, most, most == 1 ? "" : "s");
    if (!g_ptr_array_find_with_equal_func(procedure->warnings, warning, g_str_equal, NULL))
        g_ptr_array_add(procedure->warnings, g_steal_pointer(&warning));
}

/* This also sees the calls that scan.c cannot, such as responds(power.on, ...). */
static void check_count(lua_State *lua, const Interpreter *interpreter, const char *function)
{
    int line = 0;
    const Source *source = sandbox_caller(lua, &line);
    api_check_count(interpreter->procedure, function, lua_gettop(lua), source, line);
}

static void read_arguments(lua_State *lua, const Action *action, Call *call)
{
    if (!action->takes[0].type && !lua_isnone(lua, 1))
        sandbox_refuse(lua, "%s() takes no argument", action->name);

    /* What a reader leaves on the stack must not be taken for an argument that was left out. */
    lua_settop(lua, MOST_PARAMETERS);
    for (int i = 0; i < MOST_PARAMETERS && action->takes[i].type; i++) {
        call->arguments[i].given = !action->takes[i].optional || !lua_isnil(lua, i + 1);
        if (call->arguments[i].given)
            action->takes[i].type->read(lua, i + 1, &call->arguments[i]);
        if (action->takes[i].type == &ARGUMENT_UNIT)
            call->reading.unit = call->arguments[i].unit;
    }
}

/* Raises `error`, which it takes. A mistake of the procedure is given its file and line. */
G_NORETURN static void raise_error(lua_State *lua, GError *error)
{
    if (error_is(error, ERROR_INPUT) || error_is(error, ERROR_RATING)) {
        int line = 0;
        const Source *source = sandbox_caller(lua, &line);
        g_prefix_error(&error, "%s:%d: ", source->path, line);
    }
    sandbox_raise(lua, error);
}

static Interpreter *interpreter_in_step(lua_State *lua, const char *function)
{
    Interpreter *interpreter = sandbox_owner(lua);
    if (!interpreter->current)
        sandbox_refuse(lua, "%s() can only be called inside a step", function);
    return interpreter;
}

/* The placeholders are not real readings, so an error that they cause is not a mistake in the
 * procedure. */
static int end_rehearsed_step(lua_State *lua)
{
    GError *error = NULL;
    fail_stopped(&error);
    sandbox_raise(lua, error);
}

static int rehearsed_error(lua_State *lua)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    if (!interpreter->current)
        sandbox_refuse(lua, "%s", luaL_tolstring(lua, 1, NULL));
    return end_rehearsed_step(lua);
}

static int rehearsed_assert(lua_State *lua)
{
    if (lua_toboolean(lua, 1))
        return lua_gettop(lua);
    lua_pushstring(lua, luaL_optstring(lua, 2, "assertion failed"));
    lua_insert(lua, 1);
    return rehearsed_error(lua);
}

static int rehearsed_print(G_GNUC_UNUSED lua_State *lua)
{
    return 0;
}

static char *name_at_vdd(const char *name, double vdd)
{
    return g_strconcat(name, " at ", quantity_text(vdd, UNIT_VOLT).text, NULL);
}

bool api_rehearsed_at_vdd(const Procedure *procedure, const char *name, double vdd)
{
    g_autofree char *key = name_at_vdd(name, vdd);
    return g_hash_table_contains(procedure->usual_measured, key);
}

/* Follows VDD through a rehearsal, and notes at which values the faults of a module are counted. */
static void follow_vdd(lua_State *lua, const Procedure *procedure, const Action *action,
                       const Call *call)
{
    static const char KEY[] = "rehearsed VDD";
    if (g_str_equal(action->name, "power.on")) {
        lua_pushnumber(lua, call->arguments[0].number);
        lua_setfield(lua, LUA_REGISTRYINDEX, KEY);
    } else if (action->counts) {
        lua_getfield(lua, LUA_REGISTRYINDEX, KEY);
        g_hash_table_add(procedure->usual_measured,
                         name_at_vdd(action->counts, lua_tonumber(lua, -1)));
        lua_pop(lua, 1);
    }
}

static void rehearse(lua_State *lua, const Interpreter *interpreter, const Action *action,
                     Call *call)
{
    Rehearsal *rehearsal = interpreter->rehearsal;
    for (int i = 0; i < MOST_PARAMETERS; i++) {
        const Argument *argument = &call->arguments[i];
        const ArgumentType *type = action->takes[i].type;
        GError *error = NULL;
        if (argument->given && type->suits &&
            !type->suits(interpreter->procedure->part, argument, &error)) {
            rehearsal->unsuited = true;
            raise_error(lua, error);
        }
        if (argument->unit == UNIT_CELSIUS && type != &ARGUMENT_UNIT)
            rehearsal->celsius = argument->number;
    }
    if (++rehearsal->calls > MOST_REHEARSED_CALLS || action->ends_step)
        end_rehearsed_step(lua);
    g_hash_table_add(interpreter->procedure->actions, (void *)action);
    follow_vdd(lua, interpreter->procedure, action, call);
    Unit unit = call->reading.unit;
    call->reading =
        reading_exact(unit == UNIT_CELSIUS ? rehearsal->celsius : unit != UNIT_NONE, unit);
    call->yes = true;
    if (action->gives == GIVES_TEXT) /* one that tonumber() takes */
        g_strlcpy(call->detail, "1", sizeof call->detail);
    if (action->stand_in)
        action->stand_in(call);
}

static void perform(lua_State *lua, const Executor *executor, const Action *action, Call *call)
{
    GError *error = NULL;
    if (!executor->perform(executor->run, action, call, &error))
        raise_error(lua, error);
    sandbox_progressed(lua);

    /* This restarts the count of instructions, so that Stop cannot come between finding a fault and
     * the measure() that records it. */
    lua_sethook(lua, lua_gethook(lua), lua_gethookmask(lua), lua_gethookcount(lua));
}

static void push_bytes(lua_State *lua, const Call *call)
{
    lua_createtable(lua, (int)call->byte_count, 0);
    for (size_t i = 0; i < call->byte_count; i++) {
        lua_pushinteger(lua, call->bytes[i]);
        lua_rawseti(lua, -2, (lua_Integer)i + 1);
    }
}

static int call_action(lua_State *lua)
{
    const Action *action = lua_touserdata(lua, lua_upvalueindex(1));
    Interpreter *interpreter = interpreter_in_step(lua, action->name);
    Call call = {.reading.unit = action->unit};
    if (interpreter->rehearsal)
        check_count(lua, interpreter, action->name);
    read_arguments(lua, action, &call);
    if (interpreter->rehearsal)
        rehearse(lua, interpreter, action, &call);
    else
        perform(lua, &interpreter->executor, action, &call);

    if (action->gives == GIVES_BOOL)
        lua_pushboolean(lua, call.yes);
    if (action->gives == GIVES_TEXT)
        lua_pushstring(lua, call.detail);
    if (action->gives == GIVES_BYTES)
        push_bytes(lua, &call);
    if (action->gives != GIVES_READING)
        return action->gives != GIVES_NOTHING;
    values_push(lua, call.reading);
    if (!*call.detail)
        return 1;
    lua_pushstring(lua, call.detail);
    if (!call.defect_class)
        return 2;
    lua_pushstring(lua, defect_class_name(call.defect_class));
    return 3;
}

static DefectClass check_class(lua_State *lua, int index)
{
    if (lua_isnoneornil(lua, index))
        return DEFECT_NONE;
    int found = text_index(arguments_check_text(lua, index), DEFECT_CLASS_NAMES);
    if (found < 0)
        sandbox_refuse(lua, "a class is \"critical\", \"major\" or \"minor\"");
    return (DefectClass)(DEFECT_MINOR + found);
}

static void rehearse_measure(lua_State *lua, const Interpreter *interpreter, const Limit *limit)
{
    Rehearsal *rehearsal = interpreter->rehearsal;
    g_hash_table_add(interpreter->procedure->measured, g_strdup(limit->name));
    if (!g_ptr_array_find(rehearsal->made, limit, NULL)) {
        g_ptr_array_add(rehearsal->made, (void *)limit);
    } else if (!*rehearsal->repetition) {
        int line = 0;
        const Source *source = sandbox_caller(lua, &line);
        *rehearsal->repetition = g_strdup_printf(
            "%s:%d: \"%s\" is measured twice. In a loop, keep the worst value or add each to a "
            "curve(), and measure that afterwards; or give each pass a stage() of its own",
            source->path, line, limit->name);
    }
}

static int measure(lua_State *lua)
{
    Interpreter *interpreter = interpreter_in_step(lua, "measure");
    const char *name = arguments_check_text(lua, 1);
    const Limit *limit = part_table_find(lua, name);
    bool required = g_ptr_array_find(interpreter->current->measures, limit, NULL);
    if (!required && !g_ptr_array_find(interpreter->current->may_measure, limit, NULL))
        sandbox_refuse(lua, "the step \"%s\" does not declare \"%s\" in its measures",
                       interpreter->current->name, name);

    Curve *curve = curve_object_test(lua, 2);
    if (curve && curve->count == 0 && !interpreter->rehearsal)
        sandbox_refuse(lua, "the curve for \"%s\" has no point", name);
    Reading reading = !curve ? values_check(lua, 2)
                             : reading_exact(NAN, curve->count > 0 ? curve->y_unit : limit->unit);
    if (reading.unit != limit->unit)
        sandbox_refuse(lua, "\"%s\" is %s%s, but was given %s%s", name,
                       limit->unit ? "in " : "a plain number", unit_symbol(limit->unit),
                       reading.unit ? "a value in " : "a plain number", unit_symbol(reading.unit));
    const char *detail = lua_isnoneornil(lua, 3) ? NULL : arguments_check_text(lua, 3);
    DefectClass rule_class = check_class(lua, 4);

    Outcome outcome = OUTCOME_PASS;
    GError *error = NULL;
    const Executor *executor = &interpreter->executor;
    if (interpreter->rehearsal)
        rehearse_measure(lua, interpreter, limit);
    else if (curve)
        executor->measure_curve(executor->run, limit, curve, detail, rule_class, &outcome, &error);
    else
        executor->measure(executor->run, limit, reading, detail, rule_class, &outcome, &error);
    if (error)
        raise_error(lua, error);
    lua_pushboolean(lua, outcome == OUTCOME_PASS || outcome == OUTCOME_RECORDED);
    return 1;
}

/* Returns the reading of `limit` in the stage of `step`, or NULL if there is none. */
static const Reading *find_in_stage(const Interpreter *interpreter, const Step *step,
                                    const Limit *limit)
{
    return interpreter->executor.find(
        interpreter->executor.run,
        procedure_stage_limit(interpreter->procedure, step->stage, limit)->name);
}

/* The readings come from the records, because Lua's variables would be lost in a restart. */
static int drift(lua_State *lua)
{
    const Interpreter *interpreter = interpreter_in_step(lua, "drift");
    const Step *current = interpreter->current;
    const char *name = arguments_check_text(lua, 1);
    const Limit *limit = part_table_find(lua, name);
    if (!limit || !current->stage)
        sandbox_refuse(lua, "drift(\"%s\") needs a stage, and a measurement that the part has",
                       name);

    double change = 0;
    if (!interpreter->rehearsal) {
        const Reading *before = NULL, *after = find_in_stage(interpreter, current, limit);
        for (Step **step = (Step **)interpreter->steps->pdata; (*step)->stage != current->stage;
             step++) {
            const Reading *found = find_in_stage(interpreter, *step, limit);
            before = found ? found : before;
        }
        change = before && after ? values_difference(after->value, before->value) : NAN;
    }
    values_push(lua, reading_exact(change, limit->unit));
    return 1;
}

/* Like pcall, but it catches only faults of the module. */
static int responds(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TFUNCTION);
    if (lua_pcall(lua, lua_gettop(lua) - 1, LUA_MULTRET, 0) == LUA_OK) {
        lua_pushboolean(lua, true);
        lua_insert(lua, 1);
        return lua_gettop(lua);
    }
    GError *error = sandbox_catch(lua, ERROR_MODULE);
    if (!error)
        return lua_error(lua);
    char cause[1024]; /* nothing that needs freeing may be held while Lua can raise an error */
    g_strlcpy(cause, error->message, sizeof cause);
    const Executor *executor = &((Interpreter *)sandbox_owner(lua))->executor;
    GError *bench_fault = NULL;
    if (!executor->caught(executor->run, error, &bench_fault))
        sandbox_raise(lua, bench_fault);
    lua_pushboolean(lua, false);
    lua_pushstring(lua, cause);
    return 2;
}

static void register_action(lua_State *lua, const Action *action)
{
    const char *dot = strchr(action->name, '.');
    lua_pushglobaltable(lua);
    if (dot) {
        const char *group = lua_pushlstring(lua, action->name, (size_t)(dot - action->name));
        lua_pushvalue(lua, -1);
        if (lua_rawget(lua, -3) == LUA_TNIL) {
            lua_newtable(lua);
            values_make_strict(lua, group);
            lua_pushvalue(lua, -1);
            lua_setglobal(lua, group);
        }
    }
    lua_pushlightuserdata(lua, (void *)action);
    lua_pushcclosure(lua, call_action, 1);
    lua_setfield(lua, -2, dot ? dot + 1 : action->name);
    lua_settop(lua, 0);
}

void api_open(lua_State *lua)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    for (Language table = interpreter->procedure->language; *table; table++)
        for (const Action *action = *table; action->name; action++)
            register_action(lua, action);
    lua_register(lua, "measure", measure);
    lua_register(lua, "drift", drift);
    lua_register(lua, "responds", responds);
    if (interpreter->rehearsal) {
        lua_register(lua, "print", rehearsed_print);
        lua_register(lua, "error", rehearsed_error);
        lua_register(lua, "assert", rehearsed_assert);
    }
}
