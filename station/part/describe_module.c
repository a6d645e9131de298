#include "station/part/describe.h"

#include "base/dots.h"

#include <math.h>

/* Datasheets round the active area; a larger difference than this is a mistake. In mm. */
static const double AREA_TOLERANCE = 0.1;

/* The fewest columns or rows that the patterns and the camera can work with. */
enum {
    FEWEST_DOTS = 16
};

static void read_identity(Part *part, Script *script)
{
    const Statement *head = script_need(script, "part", NULL);
    g_autofree char *options = script_chosen_options(script);
    part->name = g_strdup(head ? head->name : "");
    part->full_name = g_strconcat(part->name, options, NULL);
    part->maker = g_strdup(statement_text(head, "maker"));
    part->negative =
        statement_choice(head, "image", (const char *[]){"positive", "negative", NULL});
    if (!g_regex_match_simple("^[^:,\\s/]+\\z", part->name, 0, 0))
        statement_refuse(head, NULL, "a part's name cannot hold a colon, comma, slash or space");

    /* A lot finds its part by this name, so a copied file must not keep the old name. */
    const Source *source = script->sources->pdata[0];
    g_autofree char *folder = g_path_get_dirname(source->path);
    g_autofree char *folder_name = g_path_get_basename(folder);
    g_autofree char *expected = g_strdup_printf("parts/%s.lua", part->name);
    if (g_str_equal(folder_name, "parts") && g_ascii_strcasecmp(source->name, expected) != 0)
        statement_refuse(head, NULL, "the name must be that of its file, %s", source->name);
}

static GStrv read_pins(const Statement *statement)
{
    g_autofree char *text = g_strstrip(g_strdup(statement_text(statement, "pins")));
    return g_regex_split_simple("\\s+", text, 0, 0);
}

/* A variant without a converter has nothing on the adapter's VEE. */
static bool pin_fits(const char *pin, const char *wired)
{
    return g_ascii_strcasecmp(pin, wired) == 0 ||
           (g_ascii_strcasecmp(pin, "NC") == 0 && g_ascii_strcasecmp(wired, "VEE") == 0);
}

static void read_connection(Part *part, Script *script)
{
    const Statement *adapter = script_need(script, "adapter", NULL);
    part->adapter_name = g_strdup(adapter ? adapter->name : "");
    part->setup.adapter = statement_integer(adapter, "id", 1, 15);
    Bus bus = (Bus)statement_choice(adapter, "bus", BUS_NAMES);
    if (bus != part->setup.display.bus)
        statement_refuse(script_find(script, "part", NULL), "bus",
                         "adapter %d is wired for the %s bus", part->setup.adapter, BUS_NAMES[bus]);

    const Statement *pinout = script_need(script, "pinout", NULL);
    g_free(statement_origin(pinout, part->name));
    part->pins = read_pins(pinout);
    for (char **pin = part->pins; *pin; pin++)
        part->setup.has_converter |= g_ascii_strcasecmp(*pin, "VEE") == 0;
    g_auto(GStrv) wired = read_pins(adapter);
    for (size_t i = 0; part->pins[i] && wired[i]; i++)
        if (!pin_fits(part->pins[i], wired[i]))
            statement_refuse(pinout, "pins", "pin %zu is %s, but adapter %d (%s) has %s there",
                             i + 1, part->pins[i], part->setup.adapter, part->adapter_name,
                             wired[i]);
    if (g_strv_length(part->pins) != g_strv_length(wired))
        statement_refuse(pinout, "pins", "there are %u pins, but adapter %d has %u",
                         g_strv_length(part->pins), part->setup.adapter, g_strv_length(wired));
}

/* A size that needs another number of chips must not be tested on the same select lines. */
static void check_select_pins(const Part *part, const Script *script)
{
    const DisplaySetup *display = &part->setup.display;
    bool usual = dots_same_size(display->size, DOTS_DEFAULT_SIZE) && !display->select_codes[0];
    if (usual || display->chip->most_chips == 1)
        return;
    int needed = __builtin_popcount(display_select_lines(display)), found = 0;
    for (char **pin = part->pins; *pin; pin++)
        found += g_ascii_strncasecmp(*pin, "CS", 2) == 0;
    if (found != needed)
        statement_refuse(script_find(script, "part", NULL), "columns",
                         "%d columns take %d of the %s with %d chip select lines, but the pinout "
                         "has %d (CS1, CS2, ...); correct `columns`, or give `select_codes`",
                         display->size.width, display_chip_count(display), display->chip->name,
                         needed, found);
}

static Size read_size(const Part *part, const Statement *statement)
{
    Size size;
    size.width = statement_positive(statement, "width", UNIT_MILLIMETRE);
    size.height = statement_positive(statement, "height", UNIT_MILLIMETRE);
    g_free(statement_origin(statement, part->name));
    return size;
}

static bool fits(Size inner, Size outer, double tolerance)
{
    return inner.width <= outer.width + tolerance && inner.height <= outer.height + tolerance;
}

/* The number of columns and rows. A part file gives both or neither. */
static DotsSize read_dots_size(const Statement *head)
{
    if (!statement_find(head, "columns") && !statement_find(head, "rows"))
        return DOTS_DEFAULT_SIZE;
    return (DotsSize){statement_integer(head, "columns", FEWEST_DOTS, DOTS_MAX_WIDTH),
                      statement_integer(head, "rows", FEWEST_DOTS, DOTS_MAX_HEIGHT)};
}

static void read_geometry(Part *part, Script *script)
{
    DotsSize dots = part->setup.display.size;
    const Statement *dot = script_need(script, "size", "dot");
    const Statement *viewing = script_need(script, "size", "viewing_area");
    const Statement *active = script_find(script, "size", "active_area");
    part->dot = read_size(part, dot);
    part->pitch = read_size(part, script_need(script, "size", "pitch"));
    part->viewing_area = read_size(part, viewing);
    if (!fits(part->dot, part->pitch, 0))
        statement_refuse(dot, NULL, "a dot cannot be larger than its pitch");

    Size spanned = {
        decimal_round((dots.width - 1) * part->pitch.width + part->dot.width),
        decimal_round((dots.height - 1) * part->pitch.height + part->dot.height),
    };
    part->active_area = active ? read_size(part, active) : spanned;
    if (!fits(spanned, part->active_area, AREA_TOLERANCE) ||
        !fits(part->active_area, spanned, AREA_TOLERANCE))
        statement_refuse(active, NULL, "%d × %d dots and their pitch span %s × %s mm", dots.width,
                         dots.height, number_text(spanned.width).text,
                         number_text(spanned.height).text);
    if (!fits(part->active_area, part->viewing_area, 0))
        statement_refuse(viewing, NULL, "this is smaller than the active area");
}

void describe_module(Part *part, Script *script)
{
    part->setup.display.size = read_dots_size(script_find(script, "part", NULL));
    read_identity(part, script);
    describe_controller(&part->setup.display, script);
    read_connection(part, script);
    check_select_pins(part, script);
    read_geometry(part, script);
}
