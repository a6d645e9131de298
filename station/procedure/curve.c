#include "station/procedure/curve.h"

#include <math.h>
#include <string.h>

static const char HEADER[] = "axis,x,x_unit,y,y_unit,verdict,vdd,celsius,led_current";

enum {
    AXIS,
    X,
    X_UNIT,
    Y,
    Y_UNIT,
    VERDICT,
    VDD,
    CELSIUS,
    LED_CURRENT,
    COLUMNS,
};

static ShortText cell_of(double value)
{
    return isfinite(value) ? number_text(value) : (ShortText){""};
}

/* Neither the name of an axis nor the symbol of a unit holds a comma or a quote. */
GBytes *curve_pack(const Curve *curve)
{
    GString *out = g_string_new(HEADER);
    for (const CurvePoint *it = curve->points; it < curve->points + curve->count; it++)
        g_string_append_printf(out, "\n%s,%s,%s,%s,%s,%s,%s,%s,%s", curve->axis,
                               cell_of(it->x).text, unit_symbol(curve->x_unit),
                               cell_of(it->y.value).text, unit_symbol(curve->y_unit),
                               outcome_name(it->outcome), cell_of(it->vdd).text,
                               cell_of(it->celsius).text, cell_of(it->led_current).text);
    return g_string_free_to_bytes(g_string_append_c(out, '\n'));
}

static double value_of(const char *cell)
{
    return *cell ? g_ascii_strtod(cell, NULL) : NAN;
}

static bool read_point(const char *line, Curve *curve)
{
    g_auto(GStrv) cells = g_strsplit(line, ",", -1);
    if (g_strv_length(cells) != COLUMNS || !isfinite(value_of(cells[X])))
        return false;
    g_strlcpy(curve->axis, cells[AXIS], sizeof curve->axis);
    curve->x_unit = unit_from_symbol(cells[X_UNIT]);
    curve->y_unit = unit_from_symbol(cells[Y_UNIT]);
    Outcome outcome = OUTCOME_PASS;
    while (outcome < OUTCOME_NOT_MEASURED && !g_str_equal(cells[VERDICT], outcome_name(outcome)))
        outcome++;
    curve->points[curve->count++] = (CurvePoint){
        value_of(cells[X]),           reading_exact(value_of(cells[Y]), curve->y_unit),
        value_of(cells[VDD]),         value_of(cells[CELSIUS]),
        value_of(cells[LED_CURRENT]), outcome,
    };
    return true;
}

Curve *curve_unpack(GBytes *bytes)
{
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size < sizeof HEADER || !g_utf8_validate_len(data, size, NULL))
        return NULL;
    g_autofree char *text = g_strndup(data, size);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    guint count = g_strv_length(lines);
    if (count < 2 || strcmp(lines[0], HEADER) != 0)
        return NULL;
    g_autofree Curve *curve = g_malloc0(sizeof *curve + count * sizeof(CurvePoint));
    for (guint i = 1; i < count; i++)
        if (!read_point(lines[i], curve))
            return NULL;
    return g_steal_pointer(&curve);
}
