#include "ui/report/axes.h"

#include <math.h>

const Type SMALL_TYPE = {6.5, TONE_MUTED, false};

double scale_at(Scale scale, double value)
{
    return scale.from + (value - scale.low) / (scale.high - scale.low) * (scale.to - scale.from);
}

/* 1, 2 or 5 times a power of ten, with ticks at least `apart` from each other. */
static double tick_step(Scale scale, double apart, double least)
{
    double wanted = fmax((scale.high - scale.low) * apart / fabs(scale.to - scale.from), least);
    double power = pow(10, floor(log10(wanted))), times = wanted / power;
    return power * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10);
}

Ticks ticks_of(Scale scale, double apart, double least)
{
    Ticks ticks = {0};
    if (isinf(least))
        return ticks;
    double step = tick_step(scale, apart, least), first = ceil(decimal_round(scale.low / step));
    while (ticks.count < (int)G_N_ELEMENTS(ticks.values)) {
        double value = decimal_round((first + ticks.count) * step);
        if (!(value <= scale.high))
            break;
        ticks.values[ticks.count++] = value;
    }
    return ticks;
}

void axes_draw(const Canvas *canvas, Scale x, Unit x_unit, double x_least, Scale y, Unit y_unit,
               double y_least)
{
    Ticks ticks = ticks_of(y, 13, y_least);
    for (int i = 0; i < ticks.count; i++) {
        double level = scale_at(y, ticks.values[i]);
        canvas_line(canvas, x.from, level, x.to, level, TONE_RULE, false);
        canvas_label(canvas, quantity_text(ticks.values[i], y_unit).text, SMALL_TYPE, x.from - 3,
                     level, 1, 0);
    }
    ticks = ticks_of(x, 32, x_least);
    for (int i = 0; i < ticks.count; i++) {
        double place = scale_at(x, ticks.values[i]);
        canvas_line(canvas, place, y.from, place, y.from + 2.5, TONE_MUTED, false);
        canvas_label(canvas, quantity_text(ticks.values[i], x_unit).text, SMALL_TYPE, place,
                     y.from + 8, 0.5, 0);
    }
    canvas_line(canvas, x.from, y.from, x.to, y.from, TONE_MUTED, false);
}

double axes_draw_key(const Canvas *canvas, const char *text, double x, double y)
{
    return x + 20 + canvas_label(canvas, text, SMALL_TYPE, x + 6, y, 0, 0);
}
