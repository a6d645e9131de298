#include "station/procedure/picture.h"

#include "base/dots_file.h"
#include "station/procedure/arguments.h"
#include "station/procedure/interpreter.h"
#include "station/procedure/lettering.h"
#include "station/procedure/values.h"

#include <math.h>

#define PICTURE "picture"

enum {
    FARTHEST = 1000, /* of a place, in dots from the corner; what lies outside is left out */
    DEFAULT_LETTER_SIZE = 10,
    SMALLEST_LETTER_SIZE = 6,
};

const Picture *picture_test(lua_State *lua, int index)
{
    return luaL_testudata(lua, index, PICTURE);
}

static Picture *push_picture(lua_State *lua, DotsSize size)
{
    Picture *picture = arguments_allocate(lua, sizeof *picture);
    picture->name = "this picture";
    picture->dots.size = size;
    luaL_setmetatable(lua, PICTURE);
    return picture;
}

const Source *picture_find_file(lua_State *lua, const char *name)
{
    GError *error = NULL;
    const Source *source = sandbox_find_picture(lua, name, &error);
    if (error)
        sandbox_raise(lua, error);
    if (!source)
        sandbox_refuse(lua, "there is no picture file pictures/%s", name);
    return source;
}

const Picture *picture_push_file(lua_State *lua, const char *name)
{
    const Source *source = picture_find_file(lua, name);
    Picture *picture = push_picture(lua, DOTS_DEFAULT_SIZE);
    picture->name = g_intern_string(name);
    GError *error = NULL;
    if (!dots_decode(source->picture, &picture->dots, &error))
        sandbox_refuse(lua, "%s: %s", source->name, values_keep_error(lua, error));
    return picture;
}

static int load(lua_State *lua)
{
    picture_push_file(lua, arguments_check_text(lua, 1));
    return 1;
}

static int create(lua_State *lua)
{
    const Interpreter *interpreter = sandbox_owner(lua);
    DotsSize size = interpreter->procedure->part->setup.display.size;
    if (lua_gettop(lua) > 0)
        size = (DotsSize){arguments_check_integer(lua, 1, "a width", 1, DOTS_MAX_WIDTH),
                          arguments_check_integer(lua, 2, "a height", 1, DOTS_MAX_HEIGHT)};
    push_picture(lua, size);
    return 1;
}

static Dots *check_dots(lua_State *lua, int index)
{
    Picture *picture = luaL_testudata(lua, index, PICTURE);
    if (!picture && index == 1)
        sandbox_refuse(lua, "call a picture's functions with a colon, as in logo:set(0, 0)");
    if (!picture)
        sandbox_refuse(lua, "expected a picture, not %s", luaL_typename(lua, index));
    return &picture->dots;
}

/* A place may come from a division, so it is rounded down. */
static int check_place(lua_State *lua, int index)
{
    if (lua_type(lua, index) != LUA_TNUMBER || !(fabs(lua_tonumber(lua, index)) <= FARTHEST))
        sandbox_refuse(lua, "a place or a size in a picture is a number of dots, from -%d to %d",
                       FARTHEST, FARTHEST);
    return (int)floor(lua_tonumber(lua, index));
}

/* Reads the optional last argument of a drawing function. */
static bool check_ink(lua_State *lua, int index)
{
    if (!lua_isnoneornil(lua, index) && !lua_isboolean(lua, index))
        sandbox_refuse(lua, "a dot is true for on, or false for off");
    return lua_isnoneornil(lua, index) || lua_toboolean(lua, index);
}

static void put(Dots *dots, int x, int y, bool on)
{
    if (dots_inside(dots->size, x, y))
        dots_set(dots, x, y, on);
}

/* A drawing function returns its picture, so that calls can be chained. */
static int drawn(lua_State *lua)
{
    sandbox_check(lua);
    lua_settop(lua, 1);
    return 1;
}

static int set(lua_State *lua)
{
    Dots *dots = check_dots(lua, 1);
    put(dots, check_place(lua, 2), check_place(lua, 3), check_ink(lua, 4));
    lua_settop(lua, 1);
    return 1;
}

static int get(lua_State *lua)
{
    const Dots *dots = check_dots(lua, 1);
    int x = check_place(lua, 2), y = check_place(lua, 3);
    lua_pushboolean(lua, dots_inside(dots->size, x, y) && dots_get(dots, x, y));
    return 1;
}

static int line(lua_State *lua)
{
    Dots *dots = check_dots(lua, 1);
    int x = check_place(lua, 2), y = check_place(lua, 3);
    int across = check_place(lua, 4) - x, down = check_place(lua, 5) - y;
    int length = MAX(ABS(across), ABS(down));
    bool on = check_ink(lua, 6);
    for (int i = 0; i <= length; i++) {
        double along = length > 0 ? (double)i / length : 0;
        put(dots, x + (int)lround(across * along), y + (int)lround(down * along), on);
    }
    return drawn(lua);
}

static int draw_box(lua_State *lua, bool filled)
{
    Dots *dots = check_dots(lua, 1);
    int left = check_place(lua, 2), top = check_place(lua, 3);
    int right = left + check_place(lua, 4) - 1, bottom = top + check_place(lua, 5) - 1;
    bool on = check_ink(lua, 6);
    for (int y = MAX(top, 0); y <= MIN(bottom, dots->size.height - 1); y++)
        for (int x = MAX(left, 0); x <= MIN(right, dots->size.width - 1); x++)
            if (filled || x == left || x == right || y == top || y == bottom)
                dots_set(dots, x, y, on);
    return drawn(lua);
}

static int rectangle(lua_State *lua)
{
    return draw_box(lua, false);
}

static int fill(lua_State *lua)
{
    return draw_box(lua, true);
}

static int invert(lua_State *lua)
{
    Dots *dots = check_dots(lua, 1);
    for (int page = 0; page < dots_pages(dots->size); page++)
        for (int x = 0; x < dots->size.width; x++)
            dots_set_byte(dots, page, x, (uint8_t)~dots->pages[page][x]);
    return drawn(lua);
}

void picture_paste(Dots *onto, const Dots *from, int x, int y)
{
    for (int row = 0; row < from->size.height; row++)
        for (int column = 0; column < from->size.width; column++)
            if (dots_get(from, column, row))
                put(onto, x + column, y + row, true);
}

static int paste(lua_State *lua)
{
    Dots *dots = check_dots(lua, 1);
    Dots from = *check_dots(lua, 4); /* it may be the same picture */
    picture_paste(dots, &from, check_place(lua, 2), check_place(lua, 3));
    return drawn(lua);
}

static int text(lua_State *lua)
{
    Dots *dots = check_dots(lua, 1);
    int x = check_place(lua, 2), y = check_place(lua, 3);
    const char *words = arguments_check_text(lua, 4);
    int size = lua_isnoneornil(lua, 5)
                   ? DEFAULT_LETTER_SIZE
                   : arguments_check_integer(lua, 5, "the size of letters", SMALLEST_LETTER_SIZE,
                                             DOTS_MAX_HEIGHT);

    /* Finding the fonts may take seconds, which are not the procedure's own computing. */
    if (lettering_load_fonts())
        sandbox_progressed(lua);
    if (!lettering_draw(dots, x, y, words, size))
        sandbox_refuse(lua, "no font on this computer has all the letters of \"%s\"", words);
    return drawn(lua);
}

/* Upvalue 1 is the table of functions. */
static int field(lua_State *lua)
{
    const Dots *dots = check_dots(lua, 1);
    const char *key = luaL_checkstring(lua, 2);
    if (g_str_equal(key, "width") || g_str_equal(key, "height"))
        lua_pushinteger(lua, *key == 'w' ? dots->size.width : dots->size.height);
    else
        lua_getfield(lua, lua_upvalueindex(1), key);
    return 1;
}

static int equal(lua_State *lua)
{
    const Picture *one = picture_test(lua, 1), *other = picture_test(lua, 2);
    lua_pushboolean(lua, one && other && dots_equal(&one->dots, &other->dots));
    return 1;
}

/* Row by row, with "#" for a dot that is on. */
static int to_string(lua_State *lua)
{
    const Dots *dots = check_dots(lua, 1);
    luaL_Buffer rows;
    luaL_buffinit(lua, &rows);
    for (int y = 0; y < dots->size.height; y++) {
        luaL_addstring(&rows, y > 0 ? "\n" : "");
        for (int x = 0; x < dots->size.width; x++)
            luaL_addchar(&rows, dots_get(dots, x, y) ? '#' : '.');
    }
    luaL_pushresult(&rows);
    return 1;
}

void picture_open(lua_State *lua)
{
    static const luaL_Reg makers[] = {{"new", create}, {"load", load}, {NULL, NULL}};
    static const luaL_Reg operators[] = {{"__eq", equal}, {"__tostring", to_string}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"set", set},   {"get", get},       {"line", line},   {"rectangle", rectangle},
        {"fill", fill}, {"invert", invert}, {"paste", paste}, {"text", text},
        {NULL, NULL},
    };
    luaL_newmetatable(lua, PICTURE);
    luaL_setfuncs(lua, operators, 0);
    lua_newtable(lua);
    luaL_setfuncs(lua, methods, 0);
    values_make_strict(lua, "a picture");
    lua_pushcclosure(lua, field, 1);
    lua_setfield(lua, -2, "__index");
    lua_pop(lua, 1);

    lua_newtable(lua);
    luaL_setfuncs(lua, makers, 0);
    values_make_strict(lua, PICTURE);
    lua_setglobal(lua, PICTURE);
}
