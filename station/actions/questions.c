/* What a procedure asks of the operator. */
#include "base/dots_file.h"
#include "base/text.h"
#include "station/actions/actions.h"
#include "station/procedure/values.h"

#include <math.h>

enum {
    MOST_CHOICES = 9, /* the window has a key for each */
    PICTURE_ZOOM = 4,
};

/* The last argument of each question. */
typedef struct {
    const Source *file;   /* the reference picture, if it is a file */
    const Picture *drawn; /* or if it has dots */
    Reading least, most;  /* NAN where none is given */
} QuestionOptions;

static void read_picture(lua_State *lua, QuestionOptions *options)
{
    options->drawn = picture_test(lua, -1);
    if (options->drawn)
        return;
    const char *name = arguments_check_text(lua, -1);
    options->file = picture_find_file(lua, name);
    if (dots_is_pbm(options->file->picture))
        options->drawn = picture_push_file(lua, name);
}

static void read_options(lua_State *lua, int index, const char *const *keys, Argument *argument)
{
    QuestionOptions *options = arguments_allocate(lua, sizeof *options);
    options->least = options->most = reading_exact(NAN, UNIT_NONE);
    argument->data = options;
    if (!lua_istable(lua, index))
        sandbox_refuse(lua, "a question's options are a table, such as { picture = \"pins.png\" }");
    for (lua_pushnil(lua); lua_next(lua, index); lua_pop(lua, 1))
        arguments_check_name(lua, -2, "option", keys);
    if (lua_getfield(lua, index, "least") != LUA_TNIL)
        options->least = values_check(lua, -1);
    if (lua_getfield(lua, index, "most") != LUA_TNIL)
        options->most = values_check(lua, -1);
    if (options->least.value > options->most.value)
        sandbox_refuse(lua, "`least` is above `most`");
    if (lua_getfield(lua, index, "picture") != LUA_TNIL)
        read_picture(lua, options);
}

/* For compatibility, confirm() and instruct() ignore a second argument that is not a table. */
static void read_plain_options(lua_State *lua, int index, Argument *argument)
{
    if (lua_istable(lua, index))
        read_options(lua, index, (const char *[]){"picture", NULL}, argument);
}

/* The unit is the argument before these. */
static void read_number_options(lua_State *lua, int index, Argument *argument)
{
    read_options(lua, index, (const char *[]){"picture", "least", "most", NULL}, argument);
    Argument unit = {0};
    ARGUMENT_UNIT.read(lua, index - 1, &unit);
    const QuestionOptions *options = argument->data;
    if ((!isnan(options->least.value) && options->least.unit != unit.unit) ||
        (!isnan(options->most.value) && options->most.unit != unit.unit))
        sandbox_refuse(lua, "`least` and `most` must be in the unit of the question");
}

static void read_choices(lua_State *lua, int index, Argument *argument)
{
    size_t count = lua_istable(lua, index) ? lua_rawlen(lua, index) : 0;
    if (count < 2 || count > MOST_CHOICES)
        sandbox_refuse(lua, "expected a list of 2 to %d choices", MOST_CHOICES);
    const char **choices = arguments_allocate(lua, (count + 1) * sizeof *choices);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(lua, index, (lua_Integer)i + 1);
        const char *choice = arguments_check_text(lua, -1);
        if (!*choice || text_index(choice, choices) >= 0)
            sandbox_refuse(
                lua, "each choice needs its own text, but \"%s\" is empty or is repeated", choice);
        choices[i] = choice;
        lua_pop(lua, 1);
    }
    argument->texts = choices;
}

static const ArgumentType PLAIN_OPTIONS = {"QuestionOptions", .read = read_plain_options};
static const ArgumentType NUMBER_OPTIONS = {"NumberOptions", .read = read_number_options};
static const ArgumentType CHOICES = {"string[]", .read = read_choices};

/* Puts the question in the call's first argument. `options` may be NULL. */
static bool ask(Run *run, const Call *call, Question question, const QuestionOptions *options,
                Answer *answer, GError **error)
{
    g_autoptr(GBytes) png = NULL;
    if (options && options->drawn &&
        !(png = dots_encode_png(&options->drawn->dots, PICTURE_ZOOM, error)))
        return false;
    question.text = call->arguments[0].text;
    question.picture = png ? png : options && options->file ? options->file->picture : NULL;
    question.picture_path = options && options->file ? options->file->path : NULL;
    return run_ask(run, question, answer, error);
}

static bool confirm(Run *run, Call *call, GError **error)
{
    Answer answer = {0};
    bool answered =
        ask(run, call, (Question){.kind = ASK_CONFIRM}, call->arguments[1].data, &answer, error);
    call->yes = answer.yes;
    return answered;
}

static bool instruct(Run *run, Call *call, GError **error)
{
    Answer answer;
    return ask(run, call, (Question){.kind = ASK_INSTRUCT}, call->arguments[1].data, &answer,
               error);
}

/* After Stop the station does not wait for an answer, so there is no value to continue with. */
static bool ask_for_entry(Run *run, const Call *call, Question question,
                          const QuestionOptions *options, Answer *answer, GError **error)
{
    return run->stopped ? fail_stopped(error) : ask(run, call, question, options, answer, error);
}

static void note_answer(Run *run, const Call *call, const char *answer)
{
    step_result_note(run->step, "%s Answer: %s", call->arguments[0].text, answer);
}

static bool number(Run *run, Call *call, GError **error)
{
    const QuestionOptions *options = call->arguments[2].data;
    EntrySetup entry = {.unit = call->arguments[1].text, .serial = run->request->serial};
    if (options) {
        entry.bounded = true;
        entry.least = fmax(options->least.value, -INFINITY);
        entry.most = fmin(options->most.value, INFINITY);
    }
    Answer answer = {0};
    if (!ask_for_entry(run, call, (Question){ASK_NUMBER, .entry = entry}, options, &answer, error))
        return false;
    call->reading = reading_exact(answer.number, call->arguments[1].unit);
    note_answer(run, call, quantity_text(answer.number, call->reading.unit).text);
    return true;
}

static bool choose(Run *run, Call *call, GError **error)
{
    Question question = {ASK_CHOICE, .entry.choices = call->arguments[1].texts};
    Answer answer = {0};
    if (!ask_for_entry(run, call, question, call->arguments[2].data, &answer, error))
        return false;
    g_strlcpy(call->detail, question.entry.choices[answer.choice], sizeof call->detail);
    note_answer(run, call, call->detail);
    return true;
}

static bool text(Run *run, Call *call, GError **error)
{
    Answer answer = {0};
    if (!ask_for_entry(run, call, (Question){.kind = ASK_TEXT}, call->arguments[1].data, &answer,
                       error))
        return false;
    g_strlcpy(call->detail, answer.text, sizeof call->detail);
    note_answer(run, call, call->detail);
    return true;
}

static void first_choice(Call *call)
{
    g_strlcpy(call->detail, call->arguments[1].texts[0], sizeof call->detail);
}

#define QUESTION               \
    {                          \
        "text", &ARGUMENT_TEXT \
    }

const Action QUESTION_ACTIONS[] = {
    {"operator.confirm", confirm, .takes = {QUESTION, {"options", &PLAIN_OPTIONS, true}},
     GIVES_BOOL, .benchless = true,
     .about = "Returns the operator's yes or no. A no fails the module only if the procedure "
              "measures it."},
    {"operator.instruct", instruct, .takes = {QUESTION, {"options", &PLAIN_OPTIONS, true}},
     .benchless = true, .about = "Shows the text, and waits until the operator has done it."},
    {"operator.number", number,
     .takes = {QUESTION, {"unit", &ARGUMENT_UNIT}, {"options", &NUMBER_OPTIONS, true}},
     GIVES_READING, .benchless = true, .own_gauge = true,
     .about = "[Asks](#questions) for a number in `unit`, which a person or a USB gauge types."},
    {"operator.choose", choose,
     .takes = {QUESTION, {"choices", &CHOICES}, {"options", &PLAIN_OPTIONS, true}}, GIVES_TEXT,
     .benchless = true, .stand_in = first_choice,
     .about = "Asks for one of 2 to 9 choices, and returns its words."},
    {"operator.text", text, .takes = {QUESTION, {"options", &PLAIN_OPTIONS, true}}, GIVES_TEXT,
     .benchless = true, .about = "Asks for a line of text, which may be typed or scanned."},
    {0},
};
