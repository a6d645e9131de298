#include "station/procedure/api.h"

#include "base/text.h"
#include "station/inspection/pattern.h"
#include "station/procedure/interpreter.h"
#include "station/procedure/part_table.h"
#include "station/procedure/values.h"

#include <math.h>
#include <string.h>

enum {
    MOST_REHEARSED_CALLS = 2000,
    LONGEST_TEXT = 2000,
};

static const Action *const TABLES[] = {POWER_ACTIONS,    DISPLAY_ACTIONS, GLASS_ACTIONS,
                                       COSMETIC_ACTIONS, CLIMATE_ACTIONS, FLOW_ACTIONS};

const Action *api_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++)
        for (const Action *action = TABLES[i]; action->name; action++)
            if (g_str_equal(action->name, name))
                return action;
    return NULL;
}

static const char *check_text(lua_State *lua, int index)
{
    if (lua_type(lua, index) != LUA_TSTRING)
        sandbox_refuse(lua, "expected a text, not %s", luaL_typename(lua, index));
    const char *text = lua_tostring(lua, index);
    if (strlen(text) > LONGEST_TEXT || !g_utf8_validate(text, -1, NULL))
        sandbox_refuse(lua, "a text must be UTF-8, and at most %d bytes", LONGEST_TEXT);
    return text;
}

static const char *check_pattern(lua_State *lua, int index)
{
    const char *name = check_text(lua, index);
    if (!g_strv_contains(pattern_names(), name))
        sandbox_refuse(lua, "there is no pattern \"%s\"%s", name,
                       values_keep(lua, text_suggest(name, pattern_names())));
    return name;
}

static void check_patterns(lua_State *lua, int index, Call *call)
{
    size_t count = lua_istable(lua, index) ? lua_rawlen(lua, index) : 0;
    if (count == 0 || count > MOST_PATTERNS)
        sandbox_refuse(lua, "expected a list of 1 to %d patterns", MOST_PATTERNS);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(lua, index, (lua_Integer)i + 1);
        call->patterns[i] = check_pattern(lua, -1);
        lua_pop(lua, 1);
    }
}

static void check_vdd(lua_State *lua, double volts)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    if (volts <= 0)
        sandbox_refuse(lua, "VDD must be above 0 V");

    /* In a run it is the bench that refuses; this tells the engineer sooner. */
    double rating = interpreter->procedure->part->setup.ratings.vdd;
    if (interpreter->rehearsal && volts > rating) {
        interpreter->rehearsal->unsuited = true;
        sandbox_refuse(lua, "%s is above the %s that %s is rated for",
                       quantity_text(volts, UNIT_VOLT).text, quantity_text(rating, UNIT_VOLT).text,
                       interpreter->procedure->part->name);
    }
}

void api_read_argument(lua_State *lua, const Action *action, int index, Call *call)
{
    switch (action->takes) {
    case TAKES_NOTHING:
        if (!lua_isnone(lua, index))
            sandbox_refuse(lua, "%s() takes no argument", action->name);
        break;
    case TAKES_TEXT:
        call->text = check_text(lua, index);
        break;
    case TAKES_PATTERN:
        call->patterns[0] = check_pattern(lua, index);
        break;
    case TAKES_PATTERNS:
        check_patterns(lua, index, call);
        break;
    case TAKES_VOLTS:
        call->number = values_check_in(lua, index, UNIT_VOLT);
        break;
    case TAKES_SECONDS:
        call->number = values_check_duration(lua, index);
        break;
    case TAKES_CELSIUS:
        call->number = values_check_in(lua, index, UNIT_CELSIUS);
        break;
    }
}

static Interpreter *interpreter_in_step(lua_State *lua, const char *function)
{
    Interpreter *interpreter = sandbox_owner(lua);
    if (!interpreter->current)
        sandbox_refuse(lua, "%s() can only be called inside a step", function);
    return interpreter;
}

/* The stand-ins are not real readings, so what a procedure makes of them is no mistake in it. */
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

static void rehearse(lua_State *lua, Rehearsal *rehearsal, const Action *action, Call *call)
{
    if (++rehearsal->calls > MOST_REHEARSED_CALLS || g_str_equal(action->name, "give_up"))
        end_rehearsed_step(lua);
    rehearsal->times_bus |= g_str_equal(action->name, TIMING_ACTION);
    if (action->takes == TAKES_CELSIUS)
        rehearsal->set_point = call->number;
    double stand_in =
        action->unit == UNIT_CELSIUS ? rehearsal->set_point : action->unit != UNIT_NONE;
    call->reading = reading_exact(stand_in, action->unit);
    call->yes = true;
}

static void perform(lua_State *lua, Run *run, const Action *action, Call *call)
{
    if (!run->bench && !action->benchless)
        sandbox_refuse(lua, "%s() needs a bench", action->name);
    GError *error = NULL;
    if (run_may_go_on(run, &error) && action->run(run, call, &error)) {
        sandbox_progressed(lua);

        /* Restarts the count of instructions, so that Stop does not fall between a fault that
         * was found and the measure() that records it. */
        lua_sethook(lua, lua_gethook(lua), lua_gethookmask(lua), lua_gethookcount(lua));
        return;
    }
    if (error_is(error, ERROR_INPUT) || error_is(error, ERROR_RATING)) {
        int line = 0;
        const Source *source = sandbox_caller(lua, &line);
        g_prefix_error(&error, "%s:%d: ", source->path, line);
    }
    sandbox_raise(lua, error);
}

static int call_action(lua_State *lua)
{
    const Action *action = lua_touserdata(lua, lua_upvalueindex(1));
    Interpreter *interpreter = interpreter_in_step(lua, action->name);
    Call call = {.reading.unit = action->unit};
    api_read_argument(lua, action, 1, &call);
    if (action->takes_duration)
        call.seconds = values_check_duration(lua, 2);
    if (action->takes == TAKES_VOLTS)
        check_vdd(lua, call.number);
    if (interpreter->rehearsal)
        rehearse(lua, interpreter->rehearsal, action, &call);
    else
        perform(lua, interpreter->run, action, &call);

    if (action->gives == GIVES_BOOL)
        lua_pushboolean(lua, call.yes);
    if (action->gives != GIVES_READING)
        return action->gives == GIVES_BOOL;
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
    int found = text_index(check_text(lua, index), (const char *[]){"minor", "major", NULL});
    if (found < 0)
        sandbox_refuse(lua, "a class is \"major\" or \"minor\"");
    return found ? DEFECT_MAJOR : DEFECT_MINOR;
}

static int measure(lua_State *lua)
{
    Interpreter *interpreter = interpreter_in_step(lua, "measure");
    const char *name = check_text(lua, 1);
    const Limit *limit = part_table_find(lua, name);
    bool required = g_ptr_array_find(interpreter->current->measures, limit, NULL);
    if (!required && !g_ptr_array_find(interpreter->current->may_measure, limit, NULL))
        sandbox_refuse(lua, "the step \"%s\" does not declare \"%s\" in its measures",
                       interpreter->current->name, name);

    Reading reading = values_check(lua, 2);
    if (reading.unit != limit->unit)
        sandbox_refuse(lua, "\"%s\" is %s%s, but was given %s%s", name,
                       limit->unit ? "in " : "a plain number", unit_symbol(limit->unit),
                       reading.unit ? "a value in " : "a plain number", unit_symbol(reading.unit));
    const char *detail = lua_isnoneornil(lua, 3) ? NULL : check_text(lua, 3);
    DefectClass rule_class = check_class(lua, 4);

    Outcome outcome = OUTCOME_PASS;
    GError *error = NULL;
    if (interpreter->rehearsal) {
        g_hash_table_add(interpreter->rehearsal->measured, g_strdup(name));
    } else {
        if (run_result_find(interpreter->run->result, run_limit(interpreter->run, limit)->name))
            sandbox_refuse(lua, "\"%s\" has been measured already", name);
        outcome = limit_judge(limit, reading);
        Measurement measurement = {limit,
                                   reading,
                                   outcome,
                                   .required = true,
                                   .detail = (char *)detail,
                                   .rule_class = rule_class};
        if (!run_record(interpreter->run, measurement, &error))
            sandbox_raise(lua, error);
    }
    lua_pushboolean(lua, outcome == OUTCOME_PASS || outcome == OUTCOME_RECORDED);
    return 1;
}

/* NULL unless it was measured in the stage of that step. */
static const Measurement *find_in_stage(const Interpreter *interpreter, const Step *step,
                                        const Limit *limit)
{
    return run_result_find(interpreter->run->result,
                           procedure_stage_limit(interpreter->procedure, step->stage, limit)->name);
}

/* From the records and not from Lua's variables, which a restart would lose. */
static int drift(lua_State *lua)
{
    const Interpreter *interpreter = interpreter_in_step(lua, "drift");
    const Step *current = interpreter->current;
    const char *name = check_text(lua, 1);
    const Limit *limit = part_table_find(lua, name);
    if (!limit || !current->stage)
        sandbox_refuse(lua, "drift(\"%s\") needs a stage, and a measurement that the part has",
                       name);

    double change = 0;
    if (interpreter->run) {
        const Measurement *before = NULL, *after = find_in_stage(interpreter, current, limit);
        for (Step **step = (Step **)interpreter->steps->pdata; (*step)->stage != current->stage;
             step++) {
            const Measurement *found = find_in_stage(interpreter, *step, limit);
            before = found ? found : before;
        }
        change =
            before && after ? values_difference(after->reading.value, before->reading.value) : NAN;
    }
    values_push(lua, reading_exact(change, limit->unit));
    return 1;
}

/* Like pcall, for the module's own faults only. */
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
    char *cause = g_strdup(error->message);
    Run *run = ((Interpreter *)sandbox_owner(lua))->run;
    if (run->caught)
        g_error_free(error);
    else
        run->caught = error;
    lua_pushboolean(lua, false);
    values_keep(lua, cause);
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
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++)
        for (const Action *action = TABLES[i]; action->name; action++)
            register_action(lua, action);
    lua_register(lua, "measure", measure);
    lua_register(lua, "drift", drift);
    lua_register(lua, "responds", responds);
    if (interpreter->rehearsal) {
        lua_register(lua, "error", rehearsed_error);
        lua_register(lua, "assert", rehearsed_assert);
    }
}
