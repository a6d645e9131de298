/* The kinds of argument that depend on the part or on the patterns. */
#include "station/actions/actions.h"
#include "station/inspection/pattern.h"
#include "station/procedure/interpreter.h"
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

/* The bench refuses this in a real run. Checking here tells the engineer sooner. */
static bool vdd_suits(const Part *part, const Argument *argument, GError **error)
{
    double rating = part->setup.ratings.vdd;
    return argument->number <= rating ||
           fail(error, ERROR_INPUT, "%s is above the %s that %s is rated for",
                quantity_text(argument->number, UNIT_VOLT).text,
                quantity_text(rating, UNIT_VOLT).text, part->name);
}

/* A picture that is smaller than the display is shown in its middle. A call that is only read, and
 * not made, may be meant for a larger part. */
static void centre(lua_State *lua, const Picture *picture, Picture *centred)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    DotsSize own = picture->dots.size, size = interpreter->procedure->part->setup.display.size;
    if (interpreter->current && (own.width > size.width || own.height > size.height)) {
        if (interpreter->rehearsal)
            interpreter->rehearsal->unsuited = true;
        sandbox_refuse(lua, "%s has %d × %d dots, and the display has only %d × %d", picture->name,
                       own.width, own.height, size.width, size.height);
    }
    *centred = (Picture){picture->name, dots_blank(size)};
    picture_paste(&centred->dots, &picture->dots, (size.width - own.width) / 2,
                  (size.height - own.height) / 2);
}

static void read_one(lua_State *lua, int index, Picture *read)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    const Picture *picture = picture_test(lua, index);
    if (!picture && source_is_picture(arguments_check_text(lua, index)))
        picture = picture_push_file(lua, lua_tostring(lua, index));
    if (picture) {
        centre(lua, picture, read);
        return;
    }
    read->name = g_intern_string(arguments_check_name(lua, index, "pattern", pattern_names()));
    if (!interpreter->rehearsal) /* a rehearsal shows nothing, and drawing takes time */
        read->dots = pattern_dots(read->name, interpreter->procedure->part->setup.display.size);
}

static void read_pattern(lua_State *lua, int index, Argument *argument)
{
    Picture *picture = arguments_allocate(lua, sizeof *picture);
    read_one(lua, index, picture);
    argument->data = picture;
}

static void read_patterns(lua_State *lua, int index, Argument *argument)
{
    size_t count = lua_istable(lua, index) ? lua_rawlen(lua, index) : 0;
    if (count == 0 || count > MOST_PATTERNS)
        sandbox_refuse(lua, "expected a list of 1 to %d patterns", MOST_PATTERNS);
    Picture *pictures = arguments_allocate(lua, (count + 1) * sizeof *pictures);
    int top = lua_gettop(lua);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(lua, index, (lua_Integer)i + 1);
        read_one(lua, top + 1, &pictures[i]);
        lua_settop(lua, top);
    }
    argument->data = pictures;
}

const ArgumentType ARGUMENT_VDD = {"Amount", read_vdd, vdd_suits};
const ArgumentType ARGUMENT_PATTERN = {"Showable", .read = read_pattern};
const ArgumentType ARGUMENT_PATTERNS = {"Showable[]", .read = read_patterns};
