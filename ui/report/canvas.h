/* Colours, type and strokes: what the charts and the PDF draw with. Lengths are in the units of the
 * cairo_t: points on paper, pixels on a screen. */
#pragma once

#include "base/error.h"

#include <pango/pangocairo.h>

/* What a colour means. */
typedef enum {
    TONE_INK,
    TONE_MUTED,
    TONE_GOOD,
    TONE_BAD,
    TONE_WARNING,
    TONE_DATA,
    TONE_RULE,
    TONE_SHADE,
    TONE_PAPER,
    TONE_COUNT,
} Tone;

typedef struct {
    unsigned rgb[TONE_COUNT];
} Palette;

extern const Palette PALETTE_LIGHT, PALETTE_DARK;

typedef struct {
    cairo_t *cr; /* borrowed */
    const Palette *palette;
    PangoContext *pango;
} Canvas;

/* Clearing the canvas leaves `cr` in the state that it had. */
Canvas canvas_begin(cairo_t *cr, const Palette *palette);
void canvas_clear(Canvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Canvas, canvas_clear)

typedef struct {
    double x, y, width, height;
} Box;

typedef struct {
    double size;
    Tone tone;
    bool bold;
} Type;

void canvas_colour(const Canvas *canvas, Tone tone, double opacity);
void canvas_fill(const Canvas *canvas, Box box, Tone tone, double opacity);

/* Strokes the current path. */
void canvas_stroke(const Canvas *canvas, Tone tone, double width, bool dashed);
void canvas_line(const Canvas *canvas, double x1, double y1, double x2, double y2, Tone tone,
                 bool dashed);

/* `text` is never read as markup. The caller unrefs the layout. */
PangoLayout *canvas_layout(const Canvas *canvas, const char *text, Type type);

/* Breaks its lines at `width`, but never between a number and its unit or its sign. */
void canvas_wrap(PangoLayout *layout, double width);

/* A label on up to two lines below `top`, centred on `x`. */
void canvas_caption(const Canvas *canvas, const char *text, Type type, double x, double top,
                    double room);

/* One line, centred on `y` and cut short to `room` unless that is 0. `anchor` is the share of it
 * that lies left of `x`. Returns its width. */
double canvas_label(const Canvas *canvas, const char *text, Type type, double x, double y,
                    double anchor, double room);

/* The same, but the type shrinks to as little as half its size before the text is cut short. */
double canvas_fitted_label(const Canvas *canvas, const char *text, Type type, double x, double y,
                           double anchor, double room);

/* For a surface that writes to a stream: a cairo_write_func_t that appends to a GString. */
cairo_status_t canvas_append(void *string, const unsigned char *data, unsigned length);

/* Finishes the surface and destroys `cr`; ERROR_STORAGE if anything could not be drawn. */
bool canvas_finish(cairo_t *cr, GError **error);
