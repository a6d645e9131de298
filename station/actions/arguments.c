/* The kinds of argument that depend on the part or on the patterns. */
#include "station/actions/actions.h"
#include "station/inspection/pattern.h"
#include "station/procedure/values.h"

enum {
    MOST_PATTERNS = 32
};

static void read_vdd(lua_State *lua, int index, Argument *argument)
{
    argument->number = values_check_in(lua, index, UNIT_VOLT);
    argument->unit = UNIT_VOLT;
    if (argument->number <= 0)
        sandbox_refuse(lua, "VDD must be above 0 V");
}

/* In a run it is the bench that refuses. This tells the engineer sooner. */
static bool vdd_suits(const Part *part, const Argument *argument, GError **error)
{
    double rating = part->setup.ratings.vdd;
    return argument->number <= rating ||
           fail(error, ERROR_INPUT, "%s is above the %s that %s is rated for",
                quantity_text(argument->number, UNIT_VOLT).text,
                quantity_text(rating, UNIT_VOLT).text, part->name);
}

static void read_pattern(lua_State *lua, int index, Argument *argument)
{
    argument->text = arguments_check_name(lua, index, "pattern", pattern_names());
}

static void read_patterns(lua_State *lua, int index, Argument *argument)
{
    size_t count = lua_istable(lua, index) ? lua_rawlen(lua, index) : 0;
    if (count == 0 || count > MOST_PATTERNS)
        sandbox_refuse(lua, "expected a list of 1 to %d patterns", MOST_PATTERNS);
    const char **names = arguments_allocate(lua, (count + 1) * sizeof *names);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(lua, index, (lua_Integer)i + 1);
        names[i] = arguments_check_name(lua, -1, "pattern", pattern_names());
        lua_pop(lua, 1);
    }
    argument->texts = names;
}

const ArgumentType ARGUMENT_VDD = {"Amount", read_vdd, vdd_suits};
const ArgumentType ARGUMENT_PATTERN = {"Pattern", .read = read_pattern};
const ArgumentType ARGUMENT_PATTERNS = {"Pattern[]", .read = read_patterns};
