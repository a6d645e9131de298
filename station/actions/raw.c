/* Commands, data and reads that the procedure spells out byte by byte. */
#include "fixtures/display/raw.h"
#include "station/actions/actions.h"
#include "station/lua/sandbox.h"

/* One byte, or a list of them. `number` becomes their count. */
static void read_bytes(lua_State *lua, int index, Argument *argument)
{
    bool is_list = lua_istable(lua, index);
    size_t count = is_list ? lua_rawlen(lua, index) : 1;
    if (count == 0 || count > DISPLAY_MOST_RAW_BYTES)
        sandbox_refuse(lua, "expected a byte, or a list of 1 to %d", DISPLAY_MOST_RAW_BYTES);
    uint8_t *bytes = arguments_allocate(lua, count);
    for (size_t i = 0; i < count; i++) {
        if (is_list)
            lua_rawgeti(lua, index, (lua_Integer)i + 1);
        else
            lua_pushvalue(lua, index);
        bytes[i] = (uint8_t)arguments_check_integer(lua, -1, "a byte", 0, UINT8_MAX);
        lua_pop(lua, 1);
    }
    argument->data = bytes;
    argument->number = (double)count;
}

/* The display driver refuses this in a real run. Checking here tells the engineer sooner. */
static bool commands_suit(const Part *part, const Argument *argument, GError **error)
{
    int ratio = part->setup.display.glass.ratio;
    g_autoptr(GError) cause = NULL;
    return display_check_commands(&part->setup.display, part->setup.ratings.vop, &ratio,
                                  argument->data, (size_t)argument->number, &cause) ||
           fail(error, ERROR_INPUT, "%s", cause->message);
}

static void read_chip(lua_State *lua, int index, Argument *argument)
{
    argument->number = arguments_check_integer(lua, index, "a chip", 1, BUS_MOST_CHIPS);
}

static bool chip_suits(const Part *part, const Argument *argument, GError **error)
{
    return argument->number <= display_chip_count(&part->setup.display) ||
           fail(error, ERROR_INPUT, "%s has no chip %.0f", part->name, argument->number);
}

static void read_count(lua_State *lua, int index, Argument *argument)
{
    argument->number = arguments_check_integer(lua, index, "a count", 1, DISPLAY_MOST_RAW_BYTES);
}

static const ArgumentType COMMANDS = {"integer|integer[]", read_bytes, commands_suit};
static const ArgumentType BYTES = {"integer|integer[]", .read = read_bytes};
static const ArgumentType CHIP = {"integer", read_chip, chip_suits};
static const ArgumentType COUNT = {"integer", .read = read_count};

/* `*chip` is left as it is if the argument was left out. */
static bool find_chip(const Run *run, const Argument *argument, int *chip, GError **error)
{
    if (argument->given)
        *chip = (int)argument->number - 1;
    return !argument->given || chip_suits(run->part, argument, error);
}

static bool send_commands(Run *run, Call *call, GError **error)
{
    Display *display = run_display(run, error);
    int chip = DISPLAY_ALL_CHIPS;
    module_of(run)->appearance++;
    return display && find_chip(run, &call->arguments[1], &chip, error) &&
           display_send_commands(display, run->part->setup.ratings.vop, chip,
                                 call->arguments[0].data, (size_t)call->arguments[0].number, error);
}

static bool send_data(Run *run, Call *call, GError **error)
{
    Display *display = run_display(run, error);
    int chip = DISPLAY_ALL_CHIPS;
    return display && find_chip(run, &call->arguments[1], &chip, error) &&
           display_send_data(display, chip, call->arguments[0].data,
                             (size_t)call->arguments[0].number, error);
}

static void count_bytes(Call *call)
{
    call->byte_count = (size_t)call->arguments[0].number;
}

static bool read_data(Run *run, Call *call, GError **error)
{
    Display *display = run_readable_display(run, error);
    int chip = 0;
    count_bytes(call);
    return display && find_chip(run, &call->arguments[1], &chip, error) &&
           display_read_data(display, chip, call->bytes, call->byte_count, error);
}

static bool read_status(Run *run, Call *call, GError **error)
{
    Display *display = run_readable_display(run, error);
    int chip = 0;
    ChipStatus status;
    if (!display || !find_chip(run, &call->arguments[0], &chip, error) ||
        !display_status(display, chip, &status, error))
        return false;
    call->reading = reading_exact(status.raw, UNIT_NONE);
    return true;
}

#define WHICH_CHIP          \
    {                       \
        "chip", &CHIP, true \
    }
#define BESIDE_THE_BUS (PATH_DRIVE | PATH_BACKLIGHT)

const Action RAW_ACTIONS[] = {
    {"display.command", send_commands, .takes = {{"bytes", &COMMANDS}, WHICH_CHIP},
     .immune_to = BESIDE_THE_BUS,
     .about =
         "Sends [raw](#raw-transfers) command bytes to one chip, or to all. What could exceed a "
         "rating is refused."},
    {"display.write", send_data, .takes = {{"bytes", &BYTES}, WHICH_CHIP},
     .immune_to = BESIDE_THE_BUS, .about = "Sends data bytes to one chip, or to all."},
    {"display.read", read_data, .takes = {{"count", &COUNT}, WHICH_CHIP}, GIVES_BYTES,
     .immune_to = BESIDE_THE_BUS, .stand_in = count_bytes,
     .about =
         "Returns a list of data bytes from one chip, or from the first. The first byte after a "
         "change of address is the chip's dummy read."},
    {"display.status", read_status, .takes = {WHICH_CHIP}, GIVES_READING,
     .immune_to = BESIDE_THE_BUS, .about = "Returns the status byte of one chip, or of the first."},
    {0},
};
