/* lcdqa parts: lists the part files, or shows all that one says, or how much of that is tested. */
#include "station/lot/lot.h"
#include "station/part/part.h"
#include "ui/cli/commands.h"
#include "ui/cli/cosmetic_output.h"
#include "ui/cli/coverage_output.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char *const DRIVES[] = {"none", "current", "voltage"};

static gboolean coverage;
static char *procedure;

static const GOptionEntry OPTIONS[] = {
    {"coverage", 0, 0, G_OPTION_ARG_NONE, &coverage,
     "Show which requirements are judged on this bench, and which are not", NULL},
    {"procedure", 0, 0, G_OPTION_ARG_FILENAME, &procedure,
     "The procedure for --coverage (default: " DEFAULT_PROCEDURE ")", "NAME"},
    {0},
};

static void json_values(GString *json, const Limit *limit)
{
    json_text(json, "name", limit->name);
    json_text(json, "unit", unit_symbol(limit->unit));
    json_number(json, "min", limit->min);
    json_number(json, "typical", limit->typical);
    json_number(json, "max", limit->max);
    json_text(json, "condition", limit->condition);
    json_text(json, "origin", limit->origin);
}

static void json_tables(GString *json, const Part *part)
{
    json_open_list(json, "limits");
    for (unsigned i = 0; i < part->limits->len; i++) {
        const Limit *limit = part->limits->pdata[i];
        json_open(json, NULL);
        json_values(json, limit);
        json_number(json, "floor", limit->floor);
        json_number(json, "ceiling", limit->ceiling);
        json_text(json, "class", defect_class_name(limit->defect_class));
        json_close(json);
    }
    json_close_list(json);

    json_open_list(json, "figures");
    for (unsigned i = 0; i < part->figures->len; i++) {
        const Figure *figure = &g_array_index(part->figures, Figure, i);
        json_open(json, NULL);
        json_text(json, "kind", figure->kind);
        json_values(json, &figure->values);
        json_text(json, "text", figure->text);
        json_close(json);
    }
    json_close_list(json);

    json_open_list(json, "stresses");
    for (unsigned i = 0; i < part->stresses->len; i++) {
        const Stress *stress = &g_array_index(part->stresses, Stress, i);
        json_open(json, NULL);
        json_text(json, "name", stress->name);
        json_text(json, "kind", STRESS_KINDS[stress->kind]);
        json_text(json, "text", stress->text);
        json_number(json, "recovery", stress->recovery);
        json_text(json, "origin", stress->origin);
        json_close(json);
    }
    json_close_list(json);

    json_open_list(json, "waivers");
    for (unsigned i = 0; i < part->waivers->len; i++) {
        const Waiver *waiver = &g_array_index(part->waivers, Waiver, i);
        json_open(json, NULL);
        json_text(json, "rating", waiver->rating);
        json_text(json, "unit", unit_symbol(waiver->rated.unit));
        json_number(json, "rated", waiver->rated.value);
        json_number(json, "allowed", waiver->allowed.value);
        json_text(json, "reason", waiver->reason);
        json_close(json);
    }
    json_close_list(json);
}

static void json_size(GString *json, const char *key, Size size)
{
    json_open(json, key);
    json_number(json, "width", size.width);
    json_number(json, "height", size.height);
    json_close(json);
}

static void json_drive(GString *json, const Part *part)
{
    json_open(json, "backlight");
    json_text(json, "drive", DRIVES[part->backlight.drive]);
    json_number(json, "current", part->backlight.current);
    json_number(json, "voltage", part->backlight.voltage);
    json_number(json, "reverse_voltage", part->backlight.reverse_voltage);
    json_number(json, "derating", part->backlight.derating);
    json_close(json);

    json_open(json, "sweep");
    json_number(json, "low", part->vop.low);
    json_number(json, "start", part->vop.start);
    json_number(json, "high", part->vop.high);
    json_close(json);
}

/* The levels of CS1 and CS2 that select a chip, as a part file writes them. */
static ShortText select_code(const DisplaySetup *display, int chip)
{
    unsigned high = display->select_codes[chip] ^ (display->select_high ? 0U : 3U);
    return (ShortText){{high & 1 ? '1' : '0', high & 2 ? '1' : '0'}};
}

static void json_chips(GString *json, const DisplaySetup *display)
{
    const GlassSetup *glass = &display->glass;
    const Regulator *regulator = display->chip->regulator;
    json_integer(json, "chips", display_chip_count(display));
    json_open_list(json, "select_codes");
    for (int chip = 0; chip < BUS_MOST_CHIPS && display->select_codes[chip]; chip++)
        json_text(json, NULL, select_code(display, chip).text);
    json_close_list(json);
    json_bool(json, "write_only", !display_can_read(display));

    json_open(json, "glass");
    json_integer(json, "column_offset", glass->column_offset);
    json_integer(json, "start_line", glass->start_line);
    json_bool(json, "reverse_columns", glass->reverse_columns);
    json_bool(json, "reverse_rows", glass->reverse_rows);
    if (regulator) {
        json_text(json, "bias", glass->bias == 7 ? "1/7" : "1/9");
        json_number(json, "ratio", regulator->ratios[glass->ratio]);
        json_integer(json, "volume", glass->volume);
    }
    json_close(json);
}

static const char *file_of(const Part *part)
{
    const Source *source = part->sources->pdata[0];
    return source->path;
}

static void print_json(const Part *part)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "part", part->full_name);
    json_text(json, "name", part->name);
    json_text(json, "maker", part->maker);
    json_text(json, "file", file_of(part));
    json_text(json, "controller", part->setup.display.chip->name);
    json_text(json, "bus", BUS_NAMES[part->setup.display.bus]);
    json_text(json, "select", part->setup.display.select_high ? "high" : "low");
    json_chips(json, &part->setup.display);
    json_text(json, "image", part->negative ? "negative" : "positive");
    json_integer(json, "adapter", part->setup.adapter);
    json_text(json, "adapter_name", part->adapter_name);
    json_open_list(json, "pins");
    for (char **pin = part->pins; *pin; pin++)
        json_text(json, NULL, *pin);
    json_close_list(json);
    json_size(json, "viewing_area", part->viewing_area);
    json_size(json, "active_area", part->active_area);
    json_integer(json, "columns", part->setup.display.size.width);
    json_integer(json, "rows", part->setup.display.size.height);
    json_size(json, "dot", part->dot);
    json_size(json, "pitch", part->pitch);
    json_drive(json, part);
    json_tables(json, part);
    cosmetic_output_criteria_json(json, part);
    json_close(json);
    cli_print_json(json);
}

enum {
    NAME_WIDTH = 21,
    VALUE_WIDTH = 11,
    ORIGIN_WIDTH = 23,
};

static void print_heading(const char *title)
{
    printf("\n%-*s%-*s%-*s%-*s%-*sCondition\n", NAME_WIDTH + 2, title, VALUE_WIDTH, "Min",
           VALUE_WIDTH, "Typical", VALUE_WIDTH, "Max", ORIGIN_WIDTH, "Origin");
}

/* Where the datasheet gives no bound on one side, the house bound is shown in brackets. */
static void print_value(double value, double house, Unit unit)
{
    g_autofree char *bracketed = g_strdup_printf("[%s]", quantity_text(house, unit).text);
    if (!isnan(value))
        cli_print_cell(quantity_text(value, unit).text, VALUE_WIDTH);
    else
        cli_print_cell(isnan(house) ? "-" : bracketed, VALUE_WIDTH);
}

static void print_row(const Limit *limit, const char *text)
{
    fputs("  ", stdout);
    cli_print_cell(limit->name, NAME_WIDTH);
    if (text && isnan(fmax(limit->min, fmax(limit->typical, limit->max)))) {
        cli_print_cell(g_steal_pointer(&text), 3 * VALUE_WIDTH);
    } else {
        print_value(limit->min, limit->floor, limit->unit);
        print_value(limit->typical, NAN, limit->unit);
        print_value(limit->max, limit->ceiling, limit->unit);
    }
    cli_print_cell(limit->origin, ORIGIN_WIDTH);
    printf("%s%s%s%s\n", limit->condition, text && *limit->condition ? "; " : "", text ? text : "",
           limit->defect_class == DEFECT_MINOR      ? " (minor defect)"
           : limit->defect_class == DEFECT_CRITICAL ? " (critical defect)"
                                                    : "");
}

static void print_figures(const Part *part, const char *kind, const char *title)
{
    print_heading(title);
    for (unsigned i = 0; i < part->figures->len; i++) {
        const Figure *figure = &g_array_index(part->figures, Figure, i);
        if (g_str_equal(figure->kind, kind))
            print_row(&figure->values, figure->text);
    }
}

static void print_module(const Part *part)
{
    const DisplaySetup *display = &part->setup.display;
    printf("%s\n  File       %s\n  Maker      %s\n", part->full_name, file_of(part), part->maker);
    printf("  Controller %s, %s bus, chip select active %s", display->chip->name,
           BUS_NAMES[display->bus], display->select_high ? "high" : "low");
    for (int chip = 0; chip < BUS_MOST_CHIPS && display->select_codes[chip]; chip++)
        printf("%s %s", chip ? "," : ", coded as", select_code(display, chip).text);
    puts(display->write_only ? "; it cannot be read" : "");
    printf("  Adapter    %d (%s)", part->setup.adapter, part->adapter_name);
    for (int i = 0; part->pins[i]; i++)
        printf("%s%2d %-5s",
               i % 10 ? " "
               : i    ? "\n             "
                      : "\n  Pins       ",
               i + 1, part->pins[i]);
    printf("\n  Glass      %s; viewing area %g × %g mm, active area %g × %g mm\n",
           part->negative ? "light on dark" : "dark on light", part->viewing_area.width,
           part->viewing_area.height, part->active_area.width, part->active_area.height);
    printf("  Dots       %d × %d, each %g × %g mm at a pitch of %g × %g mm\n",
           part->setup.display.size.width, part->setup.display.size.height, part->dot.width,
           part->dot.height, part->pitch.width, part->pitch.height);
    printf("  Vop sweep  %g to %g V, from %g V\n", part->vop.low, part->vop.high, part->vop.start);

    ShortText current = quantity_text(part->backlight.current, UNIT_AMPERE);
    ShortText voltage = quantity_text(part->backlight.voltage, UNIT_VOLT);
    bool by_current = part->backlight.drive == BACKLIGHT_BY_CURRENT;
    if (part->backlight.drive == BACKLIGHT_NONE)
        printf("  Backlight  none");
    else
        printf("  Backlight  driven at %s, limited to %s", by_current ? current.text : voltage.text,
               by_current ? voltage.text : current.text);
    if (part->backlight.derating > 0)
        printf("; less %s above 25 °C",
               quantity_text(part->backlight.derating, UNIT_AMPERE_PER_CELSIUS).text);
    putchar('\n');
}

static void print_sheet(const Part *part)
{
    print_module(part);
    print_heading("Limits");
    for (unsigned i = 0; i < part->limits->len; i++)
        print_row(part->limits->pdata[i], NULL);
    puts("  A bound in [brackets] is a house bound, beyond which a module is plainly broken.");
    cosmetic_output_rules(part);
    print_figures(part, "rating", "Maximum ratings");
    for (unsigned i = 0; i < part->waivers->len; i++) {
        const Waiver *waiver = &g_array_index(part->waivers, Waiver, i);
        printf("  Waiver: %s may reach %s. %s\n", waiver->rating,
               quantity_text(waiver->allowed.value, waiver->allowed.unit).text, waiver->reason);
    }
    print_figures(part, "range", "Ranges");
    print_figures(part, "figure", "Other figures");
    puts("  --coverage shows which of these are judged.");
    if (part->stresses->len > 0)
        puts("\nReliability tests");
    for (unsigned i = 0; i < part->stresses->len; i++) {
        const Stress *stress = &g_array_index(part->stresses, Stress, i);
        printf("  %-20s%s (%s)\n", stress->name, stress->text, stress->origin);
    }
}

static void print_line(const Part *part)
{
    cli_print_cell(part->full_name, 31);
    cli_print_cell(part->maker, 11);
    printf("%-12s%-6s%d (%s)\n", part->setup.display.chip->name, BUS_NAMES[part->setup.display.bus],
           part->setup.adapter, part->adapter_name);
}

static bool show(const char *name, void (*print)(const Part *), GError **error)
{
    g_autoptr(Part) part = part_load(cli_folders(), name, error);
    if (part && coverage)
        return coverage_output(part, procedure ? procedure : DEFAULT_PROCEDURE, error);
    if (part)
        (cli.json ? print_json : print)(part);
    return part != NULL;
}

static void print_spaced_sheet(const Part *part)
{
    print_sheet(part);
    putchar('\n');
}

static bool show_variants(const char *name, void (*print)(const Part *), GError **error)
{
    g_auto(GStrv) variants = part_variants(cli_folders(), name, error);
    for (char **variant = variants; variant && *variant; variant++)
        if (!show(*variant, print, error))
            return false;
    return variants != NULL;
}

/* A file with an error is reported, and the other files are still listed. */
static ExitStatus list_parts(void)
{
    ExitStatus status = EXIT_DONE;
    if (!cli.json)
        printf("%-31s%-11s%-12s%-6sAdapter\n", "Part", "Maker", "Controller", "Bus");
    g_auto(GStrv) names = part_names(cli_folders());
    for (char **name = names; *name; name++) {
        g_autoptr(GError) error = NULL;
        if (!show_variants(*name, print_line, &error)) {
            fprintf(stderr, "lcdqa: %s\n", error->message);
            status = EXIT_USAGE;
        }
    }
    return status;
}

static ExitStatus run(char **arguments, GError **error)
{
    const char *name = arguments[0];
    if ((coverage && !name) || (procedure && !coverage)) {
        fail(error, ERROR_INPUT, "write this as lcdqa parts PART --coverage [--procedure NAME]");
        return EXIT_USAGE;
    }
    if (!name)
        return list_parts();
    g_autofree char *last = g_path_get_basename(name);
    bool has_options = strchr(last, ':') != NULL;
    bool shown = has_options ? show(name, print_sheet, error)
                             : show_variants(name, print_spaced_sheet, error);
    return shown ? EXIT_DONE : EXIT_USAGE;
}

const Command command_parts = {
    .name = "parts",
    .arguments = "[PART]",
    .summary = "List the parts, or show one's limits, ratings, pinout or coverage",
    .max_arguments = 1,
    .options = OPTIONS,
    .run = run,
};
