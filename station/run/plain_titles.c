/* The titles of what the records know by a short name. A new measurement or kind of defect is a row
 * of TITLES. */
#include "station/run/plain_words.h"

#include "base/translation.h"

#include <string.h>

static const char *const TITLES[][2] = {
    {"function", N_("No answer from the module")},
    {"power_up", N_("Short circuits")},
    {"status", N_("Wrong status bits")},
    {"ram", N_("Memory errors")},
    {"bus_speed", N_("Errors at full bus speed")},
    {"instructions", N_("Instructions that do not work")},
    {"glass_instructions", N_("Instructions that show wrongly")},
    {"patterns", N_("Wrong dots")},
    {"cosmetic", N_("Cosmetic faults")},
    {"ambient", N_("Room temperature")},
    {"idd", N_("Supply current")},
    {"vee", N_("Negative supply")},
    {"vout", N_("Booster output")},
    {"power_save", N_("Current in power save")},
    {"input_high", N_("Lowest input high")},
    {"vdd_range", N_("Tests at the lowest and highest VDD")},
    {"led_vf", N_("Backlight voltage")},
    {"led_if", N_("Backlight current")},
    {"led_ir", N_("Backlight reverse current")},
    {"vop", N_("Drive voltage")},
    {"vop_cold", N_("Drive voltage when cold")},
    {"vop_hot", N_("Drive voltage when hot")},
    {"contrast_ratio", N_("Contrast ratio")},
    {"dot_contrast", N_("Contrast of the dots")},
    {"evenness", N_("Backlight evenness")},
    {"backlight_level", N_("Backlight level")},
    {"backlight_brightness", N_("Backlight brightness")},
    {"backlight_x", N_("Backlight colour x")},
    {"backlight_y", N_("Backlight colour y")},
    {"backlight_colour_shift", N_("Backlight colour shift")},
    {"backlight_step", N_("Step in backlight brightness")},
    {"luminance", N_("Luminance")},
    {"wavelength", N_("Wavelength")},
    {"colour_x", N_("Colour x")},
    {"colour_y", N_("Colour y")},
    {"rise_time", N_("Time to turn on")},
    {"fall_time", N_("Time to turn off")},
    {"e_cycle", N_("E cycle time")},
    {"e_high", N_("E high time")},
    {"e_low", N_("E low time")},
    {"edge_time", N_("E rise and fall time")},
    {"cycle", N_("Bus cycle time")},
    {"wr_low", N_("WR low time")},
    {"wr_high", N_("WR high time")},
    {"rd_low", N_("RD low time")},
    {"rd_high", N_("RD high time")},
    {"scl_period", N_("Clock period")},
    {"scl_high", N_("Clock high time")},
    {"scl_low", N_("Clock low time")},
    {"cs_setup", N_("Chip select setup time")},
    {"cs_hold", N_("Chip select hold time")},
    {"address_setup", N_("Address setup time")},
    {"address_hold", N_("Address hold time")},
    {"data_setup", N_("Data setup time")},
    {"data_hold", N_("Data hold time")},
    {"read_delay", N_("Read delay")},
    {"read_hold", N_("Read hold time")},
    {"reset_pulse", N_("Reset pulse")},

    /* The other requirements of the shipped parts: figures, ratings, checks and stresses. */
    {"vdd", N_("Supply voltage")},
    {"operating", N_("Operating temperature")},
    {"storage", N_("Storage temperature")},
    {"led_current", N_("Backlight current")},
    {"led_voltage", N_("Backlight voltage")},
    {"led_power", N_("Backlight power")},
    {"led_reverse_voltage", N_("Backlight reverse voltage")},
    {"led_supply", N_("Backlight supply")},
    {"led_life", N_("Backlight life")},
    {"led_operating", N_("Backlight operating temperature")},
    {"led_storage", N_("Backlight storage temperature")},
    {"led_soldering", N_("Backlight soldering temperature")},
    {"light_colour", N_("Backlight colour")},
    {"chip_operating", N_("Chip operating temperature")},
    {"chip_storage", N_("Chip storage temperature")},
    {"drive", N_("Duty and bias")},
    {"driver_on_13v", N_("Driver resistance at 13 V")},
    {"driver_on_8v", N_("Driver resistance at 8 V")},
    {"v0_leakage", N_("V0 leakage")},
    {"reference", N_("Reference voltage")},
    {"rohs", N_("RoHS")},
    {"view_angle", N_("Viewing angle")},
    {"view_horizontal", N_("Horizontal viewing angle")},
    {"view_vertical", N_("Vertical viewing angle")},
    {"dot", N_("Dot size")},
    {"pitch", N_("Dot pitch")},
    {"dots", N_("Number of dots")},
    {"esd", N_("Electrostatic discharge")},
    {"cycling", N_("Temperature cycling")},
    {"drop", N_("Drop test")},
    {"humid_storage_hot", N_("Hot humid storage")},
    {"bias_voltages", N_("Bias voltages")},
    {"booster_output", N_("Booster output")},
    {"contrast", N_("Contrast")},
    {"flex_length", N_("Flex length")},
    {"follower_supply", N_("Follower supply")},
    {"frame_frequency", N_("Frame frequency")},
    {"glass_type", N_("Glass type")},
    {"humidity", N_("Humidity")},
    {"input_capacitance", N_("Input capacitance")},
    {"input_leakage", N_("Input leakage")},
    {"input_low", N_("Input low")},
    {"input_voltage", N_("Input voltage")},
    {"instruction_set", N_("Instruction set")},
    {"life", N_("Life")},
    {"logic_supply", N_("Logic supply")},
    {"negative_supply", N_("Negative supply")},
    {"oscillator", N_("Oscillator")},
    {"outline", N_("Outline")},
    {"output_high", N_("Output high")},
    {"output_leakage", N_("Output leakage")},
    {"output_low", N_("Output low")},
    {"regulator_supply", N_("Regulator supply")},
    {"reset_rise_time", N_("Reset rise time")},
    {"reset_time", N_("Reset time")},
    {"static_current", N_("Static current")},
    {"storage_humidity", N_("Storage humidity")},
    {"active_area", N_("Active area")},
    {"viewing_area", N_("Viewing area")},
    {"part_number", N_("Part number")},
    {"quantity", N_("Quantity")},
    {"packaging", N_("Packaging")},
    {"length", N_("Length")},
    {"width", N_("Width")},
    {"thickness", N_("Thickness")},
    {"weight", N_("Weight")},
    {"viewing_direction", N_("Viewing direction")},
    {"hot_storage", N_("Hot storage")},
    {"cold_storage", N_("Cold storage")},
    {"hot_operation", N_("Hot operation")},
    {"cold_operation", N_("Cold operation")},
    {"humid_storage", N_("Humid storage")},
    {"humid_operation", N_("Humid operation")},
    {"low_pressure", N_("Low pressure")},
    {"vibration", N_("Vibration")},
    {"shock", N_("Shock")},

    {"missing_dot", N_("Missing dot")},
    {"missing_row", N_("Missing row")},
    {"missing_column", N_("Missing column")},
    {"stuck_dot", N_("Stuck dot")},
    {"stuck_row", N_("Stuck row")},
    {"stuck_column", N_("Stuck column")},
    {"weak_dot", N_("Weak dot")},
    {"weak_row", N_("Weak row")},
    {"weak_column", N_("Weak column")},
    {"shorted_dot", N_("Shorted dot")},
    {"shorted_row", N_("Shorted row")},
    {"shorted_column", N_("Shorted column")},
    {"dead_half", N_("Dead half")},
    {"dead_third", N_("Dead third")},
    {"dead_quarter", N_("Dead quarter")},
    {"swapped_halves", N_("Swapped halves")},
    {"swapped_thirds", N_("Swapped thirds")},
    {"swapped_quarters", N_("Swapped quarters")},
    {"clear_spot", N_("Sharp-edged spot")},
    {"unclear_spot", N_("Blurred spot")},
    {"particle", N_("Dirt in the glass")},
    {"scratch", N_("Scratch")},
    {"bubble", N_("Bubble")},
    {"stripped_mask", N_("Stripped solder mask")},
    {"solder_ball", N_("Solder ball")},
    {"moulding_pinhole", N_("Pinhole in a chip")},
    {"stripped_plating", N_("Stripped plating")},
    {"frame_scratch", N_("Scratch on the frame")},
};

/* If `name` ends in `ending`, returns the title of what comes before that. Otherwise NULL. */
static char *title_before(const char *name, const char *ending)
{
    g_autofree char *start =
        g_str_has_suffix(name, ending) ? g_strndup(name, strlen(name) - strlen(ending)) : NULL;
    return start ? plain_title(start) : NULL;
}

char *plain_title(const char *name)
{
    const char *stage = strchr(name, '@');
    g_autofree char *bare = g_strndup(name, strcspn(name, "@"));
    if (stage) {
        g_autofree char *title = plain_title(bare), *when = plain_title(stage + 1);
        return g_strdup_printf(_("%s (%s)"), title, when);
    }
    g_autofree char *base = NULL;
    if ((base = title_before(bare, "_drift")))
        return g_strdup_printf(_("%s drift"), base);
    if ((base = title_before(bare, " rating")))
        return g_strdup_printf(_("%s (rating)"), base);
    if ((base = title_before(bare, "_unmeasured")))
        return g_steal_pointer(&base);
    for (size_t i = 0; i < G_N_ELEMENTS(TITLES); i++)
        if (g_str_equal(bare, TITLES[i][0]))
            return g_strdup(_(TITLES[i][1]));

    /* A step of a stage is called "STAGE: STEP". */
    char *colon = strstr(bare, ": ");
    if (colon && !memchr(bare, ' ', (size_t)(colon - bare))) {
        *colon = '\0';
        g_autofree char *when = plain_title(bare), *step = plain_title(colon + 2);
        return g_strdup_printf("%s: %s", when, step);
    }
    *bare = g_ascii_toupper(*bare);
    return translation_if_known(g_strdelimit(bare, "_", ' '));
}

char *plain_list(const GPtrArray *names, guint most)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(names->len, most); i++)
        g_string_append_printf(list, "%s%s", i ? C_("list", ", ") : "",
                               (const char *)names->pdata[i]);
    return names->len > most ? g_strdup_printf(_("%s and %u more"), list->str, names->len - most)
                             : g_strdup(list->str);
}
