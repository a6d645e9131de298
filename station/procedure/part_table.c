#include "station/procedure/part_table.h"

#include "station/procedure/interpreter.h"
#include "station/procedure/values.h"

#include <math.h>
#include <string.h>

const Limit *part_table_find(lua_State *lua, const char *name)
{
    Interpreter *interpreter = sandbox_owner(lua);
    char *complaint = interpreter_misspelt(interpreter, name);
    if (complaint)
        sandbox_refuse(lua, "%s", values_keep(lua, complaint));
    return part_limit(interpreter->procedure->part, name);
}

static int has(lua_State *lua)
{
    lua_pushboolean(lua, part_table_find(lua, luaL_checkstring(lua, 1)) != NULL);
    return 1;
}

static int condition(lua_State *lua)
{
    const Limit *limit = part_table_find(lua, luaL_checkstring(lua, 1));
    lua_pushstring(lua, limit ? limit->condition : "");
    return 1;
}

static void set_text(lua_State *lua, const char *key, const char *text)
{
    lua_pushstring(lua, text);
    lua_setfield(lua, -2, key);
}

static void set_quantity(lua_State *lua, const char *key, double value, Unit unit)
{
    values_push(lua, reading_exact(value, unit));
    lua_setfield(lua, -2, key);
}

/* `name` is the field with "part." before it. */
static void set_supply(lua_State *lua, const char *name, double min, double nominal, double max)
{
    lua_newtable(lua);
    set_quantity(lua, "min", min, UNIT_VOLT);
    set_quantity(lua, "nominal", nominal, UNIT_VOLT);
    set_quantity(lua, "max", max, UNIT_VOLT);
    values_make_strict(lua, name);
    lua_setfield(lua, -2, name + strlen("part."));
}

static void push_vop_points(lua_State *lua, const GArray *points)
{
    lua_newtable(lua);
    for (guint i = 0; i < points->len; i++) {
        const VopPoint *point = &g_array_index(points, VopPoint, i);
        lua_newtable(lua);
        set_text(lua, "measurement", point->limit->name);
        set_quantity(lua, "temperature", point->celsius, UNIT_CELSIUS);
        values_make_strict(lua, "a Vop point");
        lua_rawseti(lua, -2, i + 1);
    }
}

/* The table has only the fields that apply to this kind of stress. */
static void push_stress(lua_State *lua, const Stress *stress)
{
    const struct {
        const char *key;
        double value;
        Unit unit;
    } fields[] = {
        {"at", stress->at, UNIT_CELSIUS},
        {"low", stress->low, UNIT_CELSIUS},
        {"high", stress->high, UNIT_CELSIUS},
        {"duration", stress->duration, UNIT_SECOND},
        {"pause", stress->pause, UNIT_SECOND},
        {"recovery", stress->recovery, UNIT_SECOND},
        {"cycles", stress->cycles ? (double)stress->cycles : NAN, UNIT_NONE},
    };
    lua_newtable(lua);
    set_text(lua, "name", stress->name);
    set_text(lua, "kind", STRESS_KINDS[stress->kind]);
    set_text(lua, "text", stress->text);
    set_text(lua, "origin", stress->origin);
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        if (!isnan(fields[i].value))
            set_quantity(lua, fields[i].key, fields[i].value, fields[i].unit);
    values_make_strict(lua, "this stress");
}

static void push_timing(lua_State *lua, const Part *part)
{
    lua_newtable(lua);
    lua_Integer count = 0;
    for (guint i = 0; i < part->limits->len; i++) {
        const Limit *limit = part->limits->pdata[i];
        if (!part_is_timing(limit->name))
            continue;
        lua_pushstring(lua, limit->name);
        lua_rawseti(lua, -2, ++count);
    }
}

void part_table_open(lua_State *lua, const Part *part)
{
    lua_newtable(lua);
    set_text(lua, "name", part->full_name);
    set_text(lua, "controller", part->setup.display.chip->name);
    set_text(lua, "image", part->negative ? "negative" : "positive");
    set_text(lua, "bus", BUS_NAMES[part->setup.display.bus]);
    set_quantity(lua, "current_limit", part->setup.ratings.idd, UNIT_AMPERE);
    set_quantity(lua, "columns", part->setup.display.size.width, UNIT_NONE);
    set_quantity(lua, "rows", part->setup.display.size.height, UNIT_NONE);
    set_quantity(lua, "chips", display_chip_count(&part->setup.display), UNIT_NONE);
    lua_pushcfunction(lua, has);
    lua_setfield(lua, -2, "has");
    lua_pushcfunction(lua, condition);
    lua_setfield(lua, -2, "condition");

    set_supply(lua, "part.vdd", part->vdd.min, part->vdd.nominal, part->vdd.max);
    set_supply(lua, "part.timing_vdd", part->timing_vdd.min, part->timing_vdd.nominal,
               part->timing_vdd.max);

    push_vop_points(lua, part->vop.points);
    lua_setfield(lua, -2, "vop_points");
    lua_newtable(lua);
    for (guint i = 0; i < part->stresses->len; i++) {
        push_stress(lua, &g_array_index(part->stresses, Stress, i));
        lua_rawseti(lua, -2, i + 1);
    }
    lua_setfield(lua, -2, "stresses");
    push_timing(lua, part);
    lua_setfield(lua, -2, "timing");

    values_make_strict(lua, "part");
    lua_setglobal(lua, "part");
}
