/* `picture`: what a procedure loads from its folder "pictures", or draws. The functions raise a Lua
 * error if a value is wrong. */
#pragma once

#include "base/dots.h"
#include "station/lua/sandbox.h"

typedef struct {
    const char *name; /* of its pattern or its file, or "this picture"; it is never freed */
    Dots dots;
} Picture;

void picture_open(lua_State *lua);

/* The picture object at `index`, or NULL if the value is something else. */
const Picture *picture_test(lua_State *lua, int index);

/* Pushes the picture in the file `name`, as picture.load() does. */
const Picture *picture_push_file(lua_State *lua, const char *name);

/* The file `name` in the folder "pictures". The procedure keeps it. */
const Source *picture_find_file(lua_State *lua, const char *name);

/* Turns on those dots of `onto` that are on in `from`, whose top left corner comes to `x`, `y`. */
void picture_paste(Dots *onto, const Dots *from, int x, int y);
