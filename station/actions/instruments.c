/* The further instruments of the bench file. */
#include "fixtures/bench/further.h"
#include "station/actions/actions.h"

#include <string.h>

enum {
    LONGEST_COMMAND = 400
};

/* In a run the bench has no such further instrument. This tells the engineer sooner. */
static void read_instrument(lua_State *lua, int index, Argument *argument)
{
    argument->text = arguments_check_text(lua, index);
    if (bench_file_is_section(argument->text))
        sandbox_refuse(lua, "the fixture's own %s takes no commands from a procedure",
                       argument->text);
}

static void read_line(lua_State *lua, int index, Argument *argument)
{
    argument->text = arguments_check_text(lua, index);
    if (!*argument->text || strpbrk(argument->text, "\r\n|") ||
        strlen(argument->text) > LONGEST_COMMAND)
        sandbox_refuse(lua, "a command is one line of up to %d bytes, with no \"|\"",
                       LONGEST_COMMAND);
}

/* A reply that nobody reads would be taken for that of the next query. */
static void read_command(lua_State *lua, int index, Argument *argument)
{
    read_line(lua, index, argument);
    if (strchr(argument->text, '?'))
        sandbox_refuse(lua, "\"%s\" is a query: use instrument.ask()", argument->text);
}

static const ArgumentType INSTRUMENT = {"string", .read = read_instrument};
static const ArgumentType COMMAND = {"string", .read = read_command};
static const ArgumentType QUERY = {"string", .read = read_line};

static bool fitted(Run *run, Call *call, G_GNUC_UNUSED GError **error)
{
    const BenchFile *file = run->request->bench_file;
    const char *name = call->arguments[0].text;
    call->yes = bench_file_further(file, name) || bench_file_reading(file, name);
    return true;
}

static bool take_reading(Run *run, Call *call, GError **error)
{
    const BenchFile *file = run->request->bench_file;
    const char *name = call->arguments[0].text;
    const ReadingSetup *reading = bench_file_reading(file, name);
    if (!reading)
        return fail(error, ERROR_INPUT, "%s has no section [reading %s]", bench_file_path(file),
                    name);
    if (reading->unit.unit != call->arguments[1].unit)
        return fail(error, ERROR_INPUT, "the bench file gives %s in \"%s\", and not in \"%s\"",
                    name, unit_symbol(reading->unit.unit), unit_symbol(call->arguments[1].unit));
    double value = 0;
    if (!bench_further_read(run->bench, reading, &value, error))
        return false;
    call->reading = reading_exact(value, reading->unit.unit);
    call->uncertainty = accuracy_at(&reading->accuracy, value);
    return true;
}

static bool send(Run *run, Call *call, GError **error)
{
    return bench_further_send(run->bench, call->arguments[0].text, call->arguments[1].text, error);
}

static bool ask(Run *run, Call *call, GError **error)
{
    g_autofree char *reply =
        bench_further_ask(run->bench, call->arguments[0].text, call->arguments[1].text, error);
    if (reply && g_strlcpy(call->detail, reply, sizeof call->detail) >= sizeof call->detail)
        return fail(error, ERROR_INPUT, "the reply is longer than %zu bytes",
                    sizeof call->detail - 1);
    return reply != NULL;
}

const Action INSTRUMENT_ACTIONS[] = {
    {"instrument.fitted", fitted, .takes = {{"name", &ARGUMENT_TEXT}}, GIVES_BOOL,
     .immune_to = PATH_ALL,
     .about =
         "Returns whether the bench file has a [further instrument](#further-instruments) or a "
         "reading of that name."},
    {"instrument.read", take_reading,
     .takes = {{"reading", &ARGUMENT_TEXT}, {"unit", &ARGUMENT_UNIT}}, GIVES_READING,
     .own_gauge = true,
     .about = "Takes a reading that the bench file describes. `unit` must agree with it; \"\" is a "
              "plain number."},
    {"instrument.send", send, .takes = {{"name", &INSTRUMENT}, {"command", &COMMAND}},
     .about = "Sends a command to a further instrument, and waits until it has been taken."},
    {"instrument.ask", ask, .takes = {{"name", &INSTRUMENT}, {"query", &QUERY}}, GIVES_TEXT,
     .own_gauge = true,
     .about = "Sends a query to a further instrument, and returns its reply as text."},
    {0},
};
