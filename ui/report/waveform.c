#include "ui/report/waveform.h"

#include "base/translation.h"
#include "fixtures/capture/channels.h"
#include "station/run/plain_words.h"
#include "station/run/result.h"

#include <math.h>

enum {
    NAMES_WIDTH = 36,
    HEAD_HEIGHT = 42, /* the caption, then the limit's line, then the interval's */
    AXIS_HEIGHT = 14,
};

static const Type SMALL = {7, TONE_MUTED, false};

typedef struct {
    const Canvas *canvas;
    const Excerpt *excerpt;
    Box box;           /* of the lanes */
    double start, end; /* in samples */
} Plot;

static double x_of(const Plot *plot, double time)
{
    return plot->box.x + plot->box.width * (time - plot->start) / (plot->end - plot->start);
}

static ShortText time_text(const Excerpt *excerpt, double samples)
{
    return quantity_text(samples / excerpt->rate, UNIT_SECOND);
}

static ShortText limit_text(const Excerpt *excerpt)
{
    return excerpt->bound_is_max ? bounds_text(NAN, excerpt->bound, UNIT_SECOND)
                                 : bounds_text(excerpt->bound, NAN, UNIT_SECOND);
}

static Tone tone_of(Outcome outcome)
{
    return outcome == OUTCOME_FAIL ? TONE_BAD : outcome == OUTCOME_PASS ? TONE_GOOD : TONE_WARNING;
}

char *waveform_caption(const Excerpt *excerpt)
{
    const char *outcome = excerpt->outcome == OUTCOME_PASS   ? C_("record", "pass")
                          : excerpt->outcome == OUTCOME_FAIL ? C_("record", "fail")
                                                             : C_("record", "unresolved");
    g_autofree char *title = plain_title(excerpt->name);
    return g_strdup_printf(_("%s is %s ± %s; the limit is %s: %s"), title,
                           time_text(excerpt, (double)excerpt->length).text,
                           time_text(excerpt, 1).text, limit_text(excerpt).text, outcome);
}

/* The lines of each lane, from the top. A parallel bus's data lines share one. */
static int list_lanes(const Excerpt *excerpt, unsigned lanes[SIGNAL_COUNT])
{
    static const Signal order[] = {SIGNAL_RST, SIGNAL_CS1, SIGNAL_CS2, SIGNAL_RS,
                                   SIGNAL_RW,  SIGNAL_E,   SIGNAL_SCL, SIGNAL_SI};
    bool serial = excerpt->bus == BUS_SPI;
    int count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        if (excerpt->signals & SIGNAL_BIT(order[i]) && bus_signal_name(excerpt->bus, order[i]) &&
            (serial || order[i] >= SIGNAL_E))
            lanes[count++] = SIGNAL_BIT(order[i]);
    if (!serial && excerpt->signals & DATA_LINES)
        lanes[count++] = excerpt->signals & DATA_LINES;
    return count;
}

/* One stretch of the data lines, with their value if there is room. It is open where the window
 * cuts it. */
static void draw_value(const Plot *plot, Box box, unsigned value, unsigned lines, bool first,
                       bool last)
{
    cairo_t *cr = plot->canvas->cr;
    double slope = fmin(1.5, box.width / 2), middle = box.y + box.height / 2;
    for (int side = 0; side < 2; side++) {
        double y = box.y + side * box.height;
        cairo_move_to(cr, box.x, first ? y : middle);
        cairo_line_to(cr, box.x + slope, y);
        cairo_line_to(cr, box.x + box.width - slope, y);
        cairo_line_to(cr, box.x + box.width, last ? y : middle);
    }
    canvas_stroke(plot->canvas, TONE_DATA, 1, false);
    if (box.width > 14)
        canvas_label(plot->canvas, timing_byte_text(value, lines).text, (Type){7, TONE_INK, false},
                     box.x + box.width / 2, middle, 0.5, 0);
}

static void draw_lane(const Plot *plot, unsigned lines, double top, double height)
{
    const Excerpt *excerpt = plot->excerpt;
    const Canvas *canvas = plot->canvas;
    bool is_data = excerpt->bus != BUS_SPI && lines & DATA_LINES;
    const char *name =
        is_data ? "D0–D7" : bus_signal_name(excerpt->bus, (Signal)g_bit_nth_lsf(lines, -1));
    canvas_label(canvas, name, (Type){7.5, TONE_INK, false}, plot->box.x - 5, top + height / 2, 1,
                 0);

    for (int i = 0, next = 0; i < excerpt->count; i = next) {
        unsigned value = excerpt->edges[i].state & lines;
        while (next < excerpt->count && (excerpt->edges[next].state & lines) == value)
            next++;
        double left = x_of(plot, (double)excerpt->edges[i].time);
        double right =
            x_of(plot, (double)(next < excerpt->count ? excerpt->edges[next].time : excerpt->end));
        if (is_data) {
            draw_value(plot, (Box){left, top, right - left, height}, value, lines, i == 0,
                       next == excerpt->count);
        } else {
            cairo_line_to(canvas->cr, left, value ? top : top + height);
            cairo_line_to(canvas->cr, right, value ? top : top + height);
        }
    }
    cairo_path_t *trace = cairo_copy_path(canvas->cr);
    if (!is_data) { /* shading shows whether a steady line is high or low */
        cairo_line_to(canvas->cr, x_of(plot, (double)excerpt->end), top + height);
        cairo_line_to(canvas->cr, x_of(plot, (double)excerpt->edges[0].time), top + height);
        canvas_colour(canvas, TONE_DATA, 0.14);
        cairo_fill(canvas->cr);
    }
    cairo_append_path(canvas->cr, trace);
    cairo_path_destroy(trace);
    canvas_stroke(canvas, TONE_DATA, 1.2, false);

    if (excerpt->blurred & lines) {
        double left = x_of(plot, 0), width = x_of(plot, (double)excerpt->length) - left;
        canvas_fill(canvas, (Box){left, top - 0.6, width, height + 1.2}, TONE_DATA, 1);
        canvas_label(canvas, _("too many edges to show"), (Type){7, TONE_PAPER, false},
                     left + width / 2, top + height / 2, 0.5, fabs(width));
    }
}

/* Ticks are at 1, 2 or 5 times a power of ten seconds from the start of the interval. */
static void draw_axis(const Plot *plot)
{
    double rate = plot->excerpt->rate, bottom = plot->box.y + plot->box.height;
    double least = (plot->end - plot->start) / rate * 45 / plot->box.width;
    double decade = pow(10, floor(log10(least))), lead = least / decade;
    double step = decade * (lead <= 2 ? 2 : lead <= 5 ? 5 : 10) * rate;
    for (int n = (int)ceil(plot->start / step); n * step <= plot->end; n++) {
        double x = x_of(plot, n * step);
        canvas_line(plot->canvas, x, plot->box.y, x, bottom + 2, TONE_RULE, false);
        if (x < plot->box.x + plot->box.width - 14)
            canvas_label(plot->canvas, n ? time_text(plot->excerpt, n * step).text : "0", SMALL, x,
                         bottom + 8, 0.5, 0);
    }
}

/* A dimension line at `y` from the start of the interval to `time`, with its text beside it. */
static void draw_dimension(const Plot *plot, double time, double y, const char *text, Tone tone,
                           bool dashed)
{
    const Canvas *canvas = plot->canvas;
    double from = x_of(plot, 0), to = x_of(plot, time), bottom = plot->box.y + plot->box.height;
    canvas_line(canvas, from, y, to, y, tone, dashed);
    canvas_line(canvas, from, y - 3, from, dashed ? y + 3 : bottom, tone, false);
    canvas_line(canvas, to, y - 3, to, bottom, tone, dashed);
    canvas_label(canvas, text, (Type){7.5, tone, !dashed}, fmin(from, to) - 4, y, 1, 0);
}

static void draw_caption(const Canvas *canvas, const Excerpt *excerpt, double width)
{
    if (isfinite(excerpt->at)) {
        g_autofree char *at = g_strdup_printf(_("%.9f s into the capture"), excerpt->at);
        width -= canvas_label(canvas, at, SMALL, width, 7, 1, 0) + 8;
    }
    g_autofree char *caption = waveform_caption(excerpt);
    canvas_label(canvas, caption, (Type){8.5, TONE_INK, true}, 0, 7, 0, width);
}

void waveform_draw_unscaled(cairo_t *cr, const Palette *palette, const Excerpt *excerpt,
                            double width, double height)
{
    g_auto(Canvas) canvas = canvas_begin(cr, palette);
    double bound = excerpt->bound * excerpt->rate, length = (double)excerpt->length;
    Plot plot = {
        &canvas,
        excerpt,
        {NAMES_WIDTH, HEAD_HEIGHT, width - NAMES_WIDTH - 1, height - HEAD_HEIGHT - AXIS_HEIGHT},
        fmin((double)excerpt->edges[0].time, bound),
        fmax((double)excerpt->end, bound),
    };
    Tone tone = tone_of(excerpt->outcome);
    draw_caption(&canvas, excerpt, width);
    draw_axis(&plot);
    canvas_fill(
        &canvas,
        (Box){x_of(&plot, 0), plot.box.y, x_of(&plot, length) - x_of(&plot, 0), plot.box.height},
        tone, 0.13);
    g_autofree char *limit = g_strdup_printf(_("limit %s"), limit_text(excerpt).text);
    draw_dimension(&plot, bound, HEAD_HEIGHT - 18, limit, TONE_INK, true);
    draw_dimension(&plot, length, HEAD_HEIGHT - 7, time_text(excerpt, length).text, tone, false);

    unsigned lanes[SIGNAL_COUNT];
    int count = list_lanes(excerpt, lanes);
    for (int i = 0; i < count; i++) {
        double pitch = plot.box.height / count, tall = fmin(0.62 * pitch, 22);
        draw_lane(&plot, lanes[i], plot.box.y + (i + 0.5) * pitch - tall / 2, tall);
    }
}

void waveform_draw(cairo_t *cr, const Palette *palette, const Excerpt *excerpt, double width,
                   double height)
{
    double scale = fmin(width / WAVEFORM_WIDTH, height / WAVEFORM_HEIGHT);
    if (!(scale > 0))
        return;
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    waveform_draw_unscaled(cr, palette, excerpt, width / scale, height / scale);
    cairo_restore(cr);
}
