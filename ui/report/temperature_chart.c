#include "ui/report/temperature_chart.h"

#include "base/translation.h"
#include "station/analysis/report/tray_report.h"
#include "ui/report/axes.h"

#include <math.h>

/* In °C: the band around the set point in which time counts, and the room above and below. */
static const double TOLERANCE = 2, MARGIN = 5;

static const double GAP_OPACITY = 0.25, BAND_OPACITY = 0.22, NARROWEST_GAP = 2;

static double hours(const TrayLogRow *row)
{
    return row->seconds / 3600;
}

static Scale temperature_scale(const TrayLogRow *rows, guint count, double from, double to)
{
    Scale y = {25, 25, from, to};
    for (const TrayLogRow *row = rows; row < rows + count; row++) {
        y.low = fmin(y.low, fmin(row->set_point, fmin(row->chamber, row->tray)));
        y.high = fmax(y.high, fmax(row->set_point, fmax(row->chamber, row->tray)));
    }
    y.low -= MARGIN;
    y.high += MARGIN;
    return y;
}

/* Shades each gap, and the tolerance for as long as each set point held. */
static void draw_background(const Canvas *canvas, const TrayLogRow *rows, guint count, Scale x,
                            Scale y)
{
    for (guint first = 0, last = 0; first + 1 < count; first = last) {
        for (last = first + 1; last + 1 < count && !rows[last].after_gap &&
                               !rows[last + 1].after_gap &&
                               rows[last + 1].set_point == rows[last].set_point;)
            last++;
        double left = scale_at(x, hours(&rows[first])), right = scale_at(x, hours(&rows[last]));
        double top = scale_at(y, rows[last].set_point + TOLERANCE);
        double bottom = scale_at(y, rows[last].set_point - TOLERANCE);
        if (rows[last].after_gap)
            canvas_fill(canvas, (Box){left, y.to, fmax(right - left, NARROWEST_GAP), y.from - y.to},
                        TONE_BAD, GAP_OPACITY);
        else
            canvas_fill(canvas, (Box){left, top, right - left, bottom - top}, TONE_GOOD,
                        BAND_OPACITY);
    }
}

/* The line breaks at each gap. */
static void draw_line(const Canvas *canvas, const TrayLogRow *rows, guint count, Scale x, Scale y,
                      bool of_air)
{
    for (const TrayLogRow *row = rows; row < rows + count; row++) {
        double celsius = of_air ? row->chamber : row->tray;
        if (row->after_gap)
            cairo_new_sub_path(canvas->cr);
        if (isfinite(celsius))
            cairo_line_to(canvas->cr, scale_at(x, hours(row)), scale_at(y, celsius));
    }
    canvas_stroke(canvas, of_air ? TONE_MUTED : TONE_DATA, of_air ? 0.5 : 1.1, false);
}

static void draw_legend(const Canvas *canvas, double x, double y, bool has_air, bool has_gap)
{
    canvas_fill(canvas, (Box){x - 5, y - 0.6, 8, 1.2}, TONE_DATA, 1);
    x = axes_draw_key(canvas, _("Tray"), x, y);
    if (has_air) {
        canvas_fill(canvas, (Box){x - 5, y - 0.3, 8, 0.6}, TONE_MUTED, 1);
        x = axes_draw_key(canvas, _("Chamber air"), x, y);
    }
    canvas_fill(canvas, (Box){x - 5, y - 2.5, 8, 5}, TONE_GOOD, BAND_OPACITY);
    x = axes_draw_key(canvas, _("Set point ± 2 °C"), x, y);
    if (has_gap) {
        canvas_fill(canvas, (Box){x - 5, y - 2.5, 8, 5}, TONE_BAD, GAP_OPACITY);
        axes_draw_key(canvas, _("Not watched"), x, y);
    }
}

void temperature_chart_draw(const Canvas *canvas, const GArray *log, double width, double height)
{
    const TrayLogRow *rows = &g_array_index(log, TrayLogRow, 0);
    bool has_air = false, has_gap = false;
    for (guint i = 0; i < log->len; i++) {
        has_air |= isfinite(rows[i].chamber) && rows[i].chamber != rows[i].tray;
        has_gap |= rows[i].after_gap;
    }
    Scale x = {0, fmax(hours(&rows[log->len - 1]), 0.1), 34, width - 10};
    Scale y = temperature_scale(rows, log->len, height - 28, 6);
    draw_background(canvas, rows, log->len, x, y);
    axes_draw(canvas, x, UNIT_NONE, 0, y, UNIT_CELSIUS, 1);
    if (has_air)
        draw_line(canvas, rows, log->len, x, y, true);
    draw_line(canvas, rows, log->len, x, y, false);
    draw_legend(canvas, x.from + 5, height - 6, has_air, has_gap);
    canvas_label(canvas, _("Hours"), SMALL_TYPE, x.to, height - 6, 1, 0);
}
