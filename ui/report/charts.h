/* The report's charts, for any cairo_t: paper, SVG or a widget. Each fills the rectangle from the
 * origin to `width` and `height`, paints no background, and has type of about 7 units, so scale
 * `cr` to suit a screen. */
#pragma once

#include "station/analysis/report/report.h"
#include "ui/report/canvas.h"

typedef enum {
    CHART_PARETO,       /* of a GArray of Cause */
    CHART_HISTOGRAM,    /* of a Series */
    CHART_CONTROL,      /* of a Series */
    CHART_MAP,          /* of a GlassMap */
    CHART_WAVEFORM,     /* of an Excerpt */
    CHART_PROFILE,      /* of a Profile */
    CHART_PHOTO,        /* of the GBytes of a JPEG */
    CHART_CURVES,       /* of a CurveFamily */
    CHART_DOTS,         /* of the GBytes of a PNG with a pixel for each dot */
    CHART_TEMPERATURES, /* of a GArray of TrayLogRow */
} ChartKind;

void chart_draw(ChartKind kind, const void *data, cairo_t *cr, double width, double height,
                const Palette *palette);

/* The index of the value that is drawn nearest to `x` on a CHART_CONTROL. */
guint chart_control_point(const Series *series, double x, double width);
