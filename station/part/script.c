#include "station/part/script.h"

#include "base/text.h"
#include "base/units_file.h"
#include "station/lua/sandbox.h"

#include <string.h>

/* Statements are kept outside the sandbox's memory limit, so they need limits of their own. */
enum {
    MAX_STATEMENTS = 500,
    MAX_OPTIONS = 16,
    MAX_ENTRIES = 32,
    MAX_TEXT_BYTES = 2000,
};

typedef struct {
    const char *word;
    bool named;
    const char *keys;
    const char *names; /* those that it may have; NULL for any */
} Kind;

static const Kind KINDS[] = {
    {"part", true, "maker controller bus select select_codes write_only image columns rows", NULL},
    {"adapter", true, "id bus pins", NULL},
    {"pinout", false, "pins section origin", NULL},
    {"glass", false, "column_offset start_line reverse_columns reverse_rows bias ratio volume",
     NULL},
    {"size", true, "width height section origin", "viewing_area active_area dot pitch"},
    {"range", true, "min typ max condition section origin", "vdd timing_vdd operating storage"},
    {"rating", true, "min max condition section origin",
     "vdd idd vop led_current led_voltage led_reverse_voltage led_power"},
    {"waiver", true, "max reason", NULL},
    {"backlight", false, "drive compliance derating colour", NULL},
    {"sweep", false, "low start high", NULL},
    {"limit", true, "min typ max floor ceiling unit at condition section origin class own", NULL},
    {"figure", true, "min typ max text condition judged_by untested section origin", NULL},
    {"stress", true,
     "kind at low high duration pause cycles text recovery inspect_within section origin", NULL},
    {"order_code", true, "section origin", NULL},
    {"serials", false, "pattern", NULL},
    {"delivery_check", true, "text min max modules section origin", NULL},
    {"blemish", true, "text off_glass", NULL},
    {"rule", true,
     "kinds over up_to length_over length_up_to width_over width_up_to allowed apart area class "
     "section origin",
     NULL},
    {"check", true, "group text class section origin", NULL},
};

G_NORETURN static void raise_here(lua_State *lua, const char *cause)
{
    int line = 0;
    const Source *source = sandbox_caller(lua, &line);
    const Script *script = sandbox_owner(lua);
    GError *error = NULL;
    source = source ? source : script->sources->pdata[0];
    fail_at(&error, source->path, line, "%s", cause);
    sandbox_raise(lua, error);
}

/* Returns the value if it is a string of valid UTF-8 that is not too long, or else NULL. */
static const char *text_at(lua_State *lua, int index)
{
    size_t length = 0;
    const char *text =
        lua_type(lua, index) == LUA_TSTRING ? lua_tolstring(lua, index, &length) : NULL;
    return text && length <= MAX_TEXT_BYTES && g_utf8_validate_len(text, length, NULL) ? text
                                                                                       : NULL;
}

static char *value_as_text(lua_State *lua, int index)
{
    if (lua_isboolean(lua, index))
        return g_strdup(lua_toboolean(lua, index) ? "true" : "false");
    if (lua_type(lua, index) == LUA_TNUMBER)
        return g_strdup(number_text(lua_tonumber(lua, index)).text);
    return g_strdup(text_at(lua, index));
}

static void take_values(lua_State *lua, int table, Statement *statement)
{
    for (lua_pushnil(lua); lua_next(lua, table); lua_pop(lua, 1)) {
        const char *key = text_at(lua, -2);
        char *value = key ? value_as_text(lua, -1) : NULL;
        if (!key)
            statement_refuse(statement, NULL, "a value has no key: write key = value");
        else if (!value)
            statement_refuse(statement, key, "`%s` must be a short text, a number, true or false",
                             key);
        else
            g_hash_table_insert(statement->values, g_strdup(key), value);
        if (g_hash_table_size(statement->values) > MAX_ENTRIES)
            raise_here(lua, "this statement has too many keys");
    }
}

/* The line that the part file's own top level has reached. */
static int outermost_line(lua_State *lua)
{
    int line = 0;
    lua_Debug frame;
    for (int level = 1; lua_getstack(lua, level, &frame); level++)
        if (lua_getinfo(lua, "l", &frame) && frame.currentline > 0)
            line = frame.currentline;
    return line;
}

static void check_statement(const Script *script, const Kind *kind, const Statement *statement)
{
    g_auto(GStrv) names = g_strsplit(kind->names ? kind->names : "", " ", -1);
    if (kind->names && !g_strv_contains((const char *const *)names, statement->name)) {
        g_autofree char *hint = statement_hint(statement->name, (const char *const *)names);
        statement_refuse(statement, NULL, "there is no such %s%s", kind->word, hint);
    }
    statement_check_keys(statement, kind->keys);

    bool single = g_str_equal(kind->word, "part") || g_str_equal(kind->word, "adapter");
    const Statement *first = script_find(script, kind->word, single ? NULL : statement->name);
    if (first != statement)
        statement_refuse(statement, NULL, "already given at %s:%d", first->source->path,
                         first->line);
}

static int lua_statement(lua_State *lua)
{
    Script *script = sandbox_owner(lua);
    const Kind *kind = &KINDS[lua_tointeger(lua, lua_upvalueindex(1))];
    int table = kind->named ? 2 : 1;
    const char *name = kind->named ? text_at(lua, 1) : NULL;
    if (lua_gettop(lua) != table || !lua_istable(lua, table) || (kind->named && !(name && *name)))
        raise_here(lua, lua_pushfstring(lua, "write this as %s(%s{ key = value, ... })", kind->word,
                                        kind->named ? "\"name\", " : ""));
    if (script->statements->len >= MAX_STATEMENTS)
        raise_here(lua, "the part file has too many statements");

    const Source *part_file = script->sources->pdata[0];
    Statement *statement = g_new(Statement, 1);
    *statement = (Statement){
        .kind = kind->word,
        .name = g_strdup(name),
        .values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .error = &script->error,
    };
    g_ptr_array_add(script->statements, statement);
    const Source *caller = sandbox_caller(lua, &statement->line);
    statement->source = caller ? caller : part_file;
    if (statement->source != part_file)
        statement->called_from = g_strdup_printf("%s:%d", part_file->path, outermost_line(lua));
    take_values(lua, table, statement);
    check_statement(script, kind, statement);
    return 0;
}

static const Option *option_offering(const Script *script, const char *word)
{
    for (unsigned i = 0; i < script->options->len; i++) {
        const Option *option = &g_array_index(script->options, Option, i);
        if (*word && text_index(word, (const char *const *)option->choices) >= 0)
            return option;
    }
    return NULL;
}

static const char *check_choice(lua_State *lua, int index)
{
    const char *word = text_at(lua, index);
    if (!word || !g_regex_match_simple("^[A-Za-z0-9][-A-Za-z0-9_.]*\\z", word, 0, 0))
        raise_here(lua, "an option is a quoted word of letters, digits and hyphens");
    if (option_offering(sandbox_owner(lua), word))
        raise_here(lua, lua_pushfstring(lua, "\"%s\" is already an option", word));
    return word;
}

static const Option *declare_option(lua_State *lua, const char *name, const char **choices)
{
    Script *script = sandbox_owner(lua);
    if (script->options->len >= MAX_OPTIONS)
        raise_here(lua, "the part file has too many options");
    Option option = {g_strdup(name), g_strdupv((char **)choices), .missing = *choices[0] != '\0'};
    const Source *caller = sandbox_caller(lua, &option.line);
    option.source = caller ? caller : script->sources->pdata[0];
    for (unsigned i = 0; choices[i]; i++) {
        if (text_index(choices[i], script->words) >= 0) {
            option.chosen = i;
            option.missing = false;
        }
    }
    g_array_append_val(script->options, option);
    return &g_array_index(script->options, Option, script->options->len - 1);
}

static int lua_option(lua_State *lua)
{
    const char *name = text_at(lua, 1);
    lua_Unsigned count = lua_istable(lua, 2) ? lua_rawlen(lua, 2) : 0;
    if (!name || count < 1 || count > MAX_ENTRIES)
        raise_here(lua, "write this as option(\"name\", { \"choice\", \"choice\", ... })");

    const char *choices[MAX_ENTRIES + 1] = {0};
    for (lua_Unsigned i = 0; i < count; i++) {
        lua_rawgeti(lua, 2, (lua_Integer)i + 1);
        const char *word = check_choice(lua, -1);
        if (text_index(word, choices) >= 0)
            raise_here(lua, lua_pushfstring(lua, "\"%s\" is listed twice", word));
        choices[i] = word; /* the Lua table keeps the string alive */
        lua_pop(lua, 1);
    }
    lua_pushstring(lua, choices[declare_option(lua, name, choices)->chosen]);
    return 1;
}

static int lua_flag(lua_State *lua)
{
    const char *name = check_choice(lua, 1);
    lua_pushboolean(lua, declare_option(lua, name, (const char *[]){"", name, NULL})->chosen == 1);
    return 1;
}

static void clear_option(void *data)
{
    Option *option = data;
    g_free(option->name);
    g_strfreev(option->choices);
}

Script *script_run(const char *const *folders, const char *path, const char *const *words,
                   GError **error)
{
    g_autofree char *file = g_path_get_basename(path);
    g_autofree char *name = g_strconcat("parts/", file, NULL);
    Source *source = units_read(folders, error) ? source_read(path, name, error) : NULL;
    if (!source)
        return NULL;

    g_autoptr(Script) script = g_new(Script, 1);
    *script = (Script){
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free),
        .statements = g_ptr_array_new_with_free_func((GDestroyNotify)statement_free),
        .options = g_array_new(FALSE, FALSE, sizeof(Option)),
        .words = words,
    };
    g_array_set_clear_func(script->options, clear_option);
    g_ptr_array_add(script->sources, source);

    g_autoptr(Sandbox) sandbox = sandbox_new(folders, script->sources, script);
    lua_State *lua = sandbox_lua(sandbox);
    for (size_t i = 0; i < G_N_ELEMENTS(KINDS); i++) {
        lua_pushinteger(lua, (lua_Integer)i);
        lua_pushcclosure(lua, lua_statement, 1);
        lua_setglobal(lua, KINDS[i].word);
    }
    lua_register(lua, "option", lua_option);
    lua_register(lua, "flag", lua_flag);
    return sandbox_run(sandbox, source, error) ? g_steal_pointer(&script) : NULL;
}

void script_free(Script *script)
{
    g_ptr_array_unref(script->statements);
    g_array_unref(script->options);
    g_ptr_array_unref(script->sources);
    g_clear_error(&script->error);
    g_free(script);
}

static bool refuse_unknown_option(const Script *script, const char *word, GError **error)
{
    const Source *source = script->sources->pdata[0];
    if (script->options->len == 0)
        return fail_at(error, source->path, 0, "unknown option \"%s\"; this part has none", word);

    g_autoptr(GPtrArray) known = g_ptr_array_new();
    for (unsigned i = 0; i < script->options->len; i++)
        for (char **choice = g_array_index(script->options, Option, i).choices; *choice; choice++)
            if (**choice)
                g_ptr_array_add(known, *choice);
    g_ptr_array_add(known, NULL);
    g_autofree char *hint = statement_hint(word, (const char *const *)known->pdata);
    const Option *first = &g_array_index(script->options, Option, 0);
    return fail_at(error, first->source->path, first->line, "unknown option \"%s\"%s", word, hint);
}

bool script_check_options(const Script *script, GError **error)
{
    for (const char *const *word = script->words; *word; word++) {
        const Option *option = option_offering(script, *word);
        if (!option)
            return refuse_unknown_option(script, *word, error);
        if (g_ascii_strcasecmp(*word, option->choices[option->chosen]) != 0)
            return fail_at(error, option->source->path, option->line,
                           "the %s cannot be both \"%s\" and \"%s\"", option->name, *word,
                           option->choices[option->chosen]);
    }
    for (unsigned i = 0; i < script->options->len; i++) {
        const Option *option = &g_array_index(script->options, Option, i);
        g_autofree char *choices = g_strjoinv(" or :", option->choices);
        if (option->missing)
            return fail_at(error, option->source->path, option->line,
                           "the %s option has no default: add :%s to the part's name", option->name,
                           choices);
    }
    return true;
}

char *script_chosen_options(const Script *script)
{
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < script->options->len; i++) {
        const Option *option = &g_array_index(script->options, Option, i);
        if (*option->choices[option->chosen])
            g_string_append_printf(text, "%c%s", text->len ? ',' : ':',
                                   option->choices[option->chosen]);
    }
    return g_string_free(text, FALSE);
}

const Statement *script_find(const Script *script, const char *kind, const char *name)
{
    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, kind) && (!name || g_strcmp0(statement->name, name) == 0))
            return statement;
    }
    return NULL;
}

const Statement *script_need(Script *script, const char *kind, const char *name)
{
    const Statement *statement = script_find(script, kind, name);
    if (statement || script->error)
        return statement;

    const Statement *part = script_find(script, "part", NULL);
    const Source *source = script->sources->pdata[0];
    if (!part)
        fail_at(&script->error, source->path, 1, "a part file needs part(\"NAME\", { ... })");
    else if (name)
        statement_refuse(part, NULL, "%s(\"%s\", { ... }) is missing", kind, name);
    else
        statement_refuse(part, NULL, "%s(...) is missing", kind);
    return NULL;
}
