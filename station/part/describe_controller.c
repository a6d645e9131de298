#include "station/part/describe.h"

#include <string.h>

static const Chip *read_chip(const Statement *head)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const Chip *chip = CHIPS; chip->name; chip++)
        g_ptr_array_add(names, (char *)chip->name);
    g_ptr_array_add(names, NULL);
    return &CHIPS[statement_choice(head, "controller", (const char *const *)names->pdata)];
}

/* After an error the size is set to one that the chip can drive, so that the rest can be read. */
static void check_size(DisplaySetup *display, const Statement *head)
{
    const Chip *chip = display->chip;
    int most = chip->most_chips * chip->columns;
    if (display->size.width > most)
        statement_refuse(head, "columns", "the station drives at most %d columns with the %s", most,
                         chip->name);
    if (display->size.height > chip->lines)
        statement_refuse(head, "rows", "the station drives at most %d rows with the %s",
                         chip->lines, chip->name);
    display->size.width = MIN(display->size.width, most);
    display->size.height = MIN(display->size.height, chip->lines);
}

/* The lines that a code such as "10" makes active, or -1 if it is no code. */
static int parse_select_code(const char *code, bool select_high)
{
    if (strlen(code) != 2 || strspn(code, "01") != 2)
        return -1;
    return ((code[0] == '1') == select_high) | ((code[1] == '1') == select_high) << 1;
}

static void read_select_codes(DisplaySetup *display, const Statement *head)
{
    const char *const key = "select_codes";
    int chips = display_chip_count(display);
    if (!statement_find(head, key))
        return;
    g_autofree char *text = g_strstrip(g_strdup(statement_text(head, key)));
    g_auto(GStrv) codes = g_regex_split_simple("\\s+", text, 0, 0);
    if ((int)g_strv_length(codes) != chips || chips == 1) {
        statement_refuse(head, key, "%d columns take %d of the %s, so `%s` must %s",
                         display->size.width, chips, display->chip->name, key,
                         chips == 1 ? "be left out" : "have that many codes");
        return;
    }
    for (int chip = 0; chip < chips; chip++) {
        int active = parse_select_code(codes[chip], display->select_high);
        if (active < 0)
            statement_refuse(
                head, key,
                "\"%s\" is not a valid code: write the levels of CS1 and CS2, as in \"10\"",
                codes[chip]);
        else if (active == 0)
            statement_refuse(head, key, "\"%s\" must select no chip, because `select` is \"%s\"",
                             codes[chip], display->select_high ? "high" : "low");
        else if (memchr(display->select_codes, active, (size_t)chip))
            statement_refuse(head, key, "two chips have the code \"%s\"", codes[chip]);
        display->select_codes[chip] = (uint8_t)MAX(active, 1);
    }
}

static int read_ratio(const Regulator *regulator, const Statement *glass)
{
    ShortText texts[REGULATOR_RATIOS];
    const char *choices[REGULATOR_RATIOS + 1] = {0};
    for (int i = 0; i < REGULATOR_RATIOS; i++) {
        texts[i] = number_text(regulator->ratios[i]);
        choices[i] = texts[i].text;
    }
    return statement_choice(glass, "ratio", choices);
}

/* Whether the chip takes this key of glass(). A key that it does not take is refused. */
static bool takes(const Chip *chip, const Statement *glass, const char *key, Effect effect)
{
    bool has = chip_has(chip, effect);
    if (!has && statement_find(glass, key))
        statement_refuse(glass, key, "the %s has no instruction for `%s`", chip->name, key);
    return has;
}

static void read_glass(DisplaySetup *display, Script *script)
{
    const Chip *chip = display->chip;
    GlassSetup *it = &display->glass;
    const Statement *glass =
        chip->regulator ? script_need(script, "glass", NULL) : script_find(script, "glass", NULL);
    if (statement_find(glass, "start_line"))
        it->start_line = statement_integer(glass, "start_line", 0, chip->lines - 1);

    /* A chip that can reverse its columns may have its glass bonded anywhere along them. */
    if (takes(chip, glass, "column_offset", SETS_COLUMN_ORDER))
        it->column_offset = statement_integer(glass, "column_offset", 0,
                                              chip->columns - display_chip_width(display, 0));
    if (takes(chip, glass, "reverse_columns", SETS_COLUMN_ORDER))
        it->reverse_columns = statement_flag(glass, "reverse_columns");
    if (takes(chip, glass, "reverse_rows", SETS_ROW_ORDER))
        it->reverse_rows = statement_flag(glass, "reverse_rows");
    if (takes(chip, glass, "bias", SETS_BIAS))
        it->bias = statement_choice(glass, "bias", (const char *[]){"1/7", "1/9", NULL}) ? 9 : 7;
    if (takes(chip, glass, "ratio", SETS_RATIO))
        it->ratio = read_ratio(chip->regulator, glass);
    if (takes(chip, glass, "volume", SETS_VOLUME))
        it->volume = statement_integer(glass, "volume", 0, chip->regulator->top_volume);
}

void describe_controller(DisplaySetup *display, Script *script)
{
    const Statement *head = script_find(script, "part", NULL);
    display->chip = read_chip(head);
    display->bus = (Bus)statement_choice(head, "bus", BUS_NAMES);
    if (!(display->chip->buses & 1U << display->bus))
        statement_refuse(head, "bus", "the station does not drive a %s over the %s bus",
                         display->chip->name, BUS_NAMES[display->bus]);
    display->select_high = statement_choice(head, "select", (const char *[]){"low", "high", NULL});
    display->write_only = statement_flag(head, "write_only");
    check_size(display, head);
    read_select_codes(display, head);
    read_glass(display, script);
}

void describe_timing_vdd(Part *part, Script *script)
{
    const Statement *level = script_find(script, "limit", "input_high");
    part->input_high = level ? statement_positive(level, "at", UNIT_VOLT) : 0;
    if (part->input_high > part->vdd.nominal)
        statement_refuse(level, "at", "`at` must not be above the nominal VDD");

    const Statement *range = script_find(script, "range", "timing_vdd");
    part->timing_vdd = part->vdd;
    if (!range)
        return;
    part->timing_vdd.min = statement_positive(range, "min", UNIT_VOLT);
    part->timing_vdd.nominal = statement_positive(range, "typ", UNIT_VOLT);
    part->timing_vdd.max = statement_positive(range, "max", UNIT_VOLT);
    if (part->timing_vdd.min < part->vdd.min || part->timing_vdd.max > part->vdd.max)
        statement_refuse(range, NULL, "this must lie within the range of vdd, %s to %s",
                         quantity_text(part->vdd.min, UNIT_VOLT).text,
                         quantity_text(part->vdd.max, UNIT_VOLT).text);
}
