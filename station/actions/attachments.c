/* What a procedure adds to a step's record: notes and files. */
#include "base/dots_file.h"
#include "station/actions/actions.h"

#include <string.h>

enum {
    LONGEST_NOTES = 1 << 16,
    LONGEST_NAME = 64,
    LARGEST_FILE = 1 << 18,
    MOST_FILES = 32,
};

static bool note(Run *run, Call *call, GError **error)
{
    if (run->step->notes->len > LONGEST_NOTES)
        return fail(error, ERROR_INPUT, "this step's notes are over %d kB", LONGEST_NOTES >> 10);
    step_result_note(run->step, "%s", call->arguments[0].text);
    return true;
}

static void read_name(lua_State *lua, int index, Argument *argument)
{
    const char *name = argument->text = arguments_check_text(lua, index);
    if (!g_ascii_isalnum(*name) || strlen(name) > LONGEST_NAME ||
        name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "._-")])
        sandbox_refuse(lua,
                       "name an attachment as a file, with up to %d letters, digits, \".\", "
                       "\"_\" and \"-\", such as \"ram.txt\"",
                       LONGEST_NAME);
    if (attachment_is_stations(name))
        sandbox_refuse(lua, "the station keeps the name \"%s\" for its own attachments", name);
}

/* Sets `data` to a Picture, or else `text` to any bytes and `number` to their count. */
static void read_content(lua_State *lua, int index, Argument *argument)
{
    argument->data = picture_test(lua, index);
    if (argument->data && !g_str_has_suffix(lua_tostring(lua, index - 1), ".png"))
        sandbox_refuse(lua, "a picture is attached as a PNG, so its name must end in \".png\"");
    if (argument->data)
        return;
    if (lua_type(lua, index) != LUA_TSTRING || lua_rawlen(lua, index) > LARGEST_FILE)
        sandbox_refuse(lua, "an attachment is a picture, or a string of up to %d kB",
                       LARGEST_FILE >> 10);
    argument->text = lua_tostring(lua, index);
    argument->number = (double)lua_rawlen(lua, index);
}

static const ArgumentType NAME = {"string", .read = read_name};
static const ArgumentType CONTENT = {"string|Picture", .read = read_content};

static bool attach(Run *run, Call *call, GError **error)
{
    if (run->step->attachments->len >= MOST_FILES)
        return fail(error, ERROR_INPUT, "a step has %d attachments at most", MOST_FILES);
    const Argument *content = &call->arguments[1];
    const Picture *picture = content->data;
    GBytes *file = picture ? dots_encode_png(&picture->dots, 1, error)
                           : g_bytes_new(content->text, (size_t)content->number);
    if (file)
        step_result_attach(run->step, call->arguments[0].text, file);
    return file != NULL;
}

const Action ATTACHMENT_ACTIONS[] = {
    {"note", note, .takes = {{"text", &ARGUMENT_TEXT}}, .benchless = true,
     .about = "Adds a line to the step's record."},
    {"attach", attach, .takes = {{"name", &NAME}, {"content", &CONTENT}}, .benchless = true,
     .about =
         "Keeps a string or a picture as a [file](#notes-and-attachments) in the step's record."},
    {0},
};
