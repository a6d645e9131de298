/* Draws a part's glass with cairo, in its own colours whatever the theme, and maps between pixels
 * and dots. */
#pragma once

#include "station/part/part.h"
#include "station/run/operator/sight.h"

#include <gtk/gtk.h>

/* All that drawing needs of a part. It holds no pointer, so it outlives the part. */
typedef struct {
    DotsSize size;
    Size viewing_area, dot, pitch;
    bool negative, has_backlight;
    BacklightColour colour;
} Glass;

/* Where the dots lie in a widget, in pixels. */
typedef struct {
    double left, top; /* of dot 0, 0 */
    double pitch_x, pitch_y;
    DotsSize size;
} GlassFrame;

typedef struct {
    int x, y;
} Spot; /* a dot, or with WHOLE_LINE a row or column */

typedef struct {
    double x, y;
} Point;

Glass glass_of(const Part *part);

/* How a good module shows `dots`. */
Sight glass_at_best(const Dots *dots);

/* All the dots, as large as fits with whole pixels to a dot, so that they look even. */
GlassFrame glass_fit(const Glass *glass, int width, int height);

/* The whole viewing area, with a millimetre as long across as down. */
GlassFrame glass_to_scale(const Glass *glass, int width, int height);

/* `across` dots, with `centre` in the middle. */
GlassFrame glass_magnify(const Glass *glass, int width, int height, Spot centre, int across);

/* The dot nearest to a pixel. */
Spot glass_spot_at(const GlassFrame *frame, double x, double y);

/* Between pixels and millimetres from the top left of the viewing area. */
Point glass_pixel_at(const Glass *glass, const GlassFrame *frame, Point mm);
Point glass_mm_at(const Glass *glass, const GlassFrame *frame, Point pixel);

void glass_draw(cairo_t *cr, const Glass *glass, const GlassFrame *frame, const Sight *sight);

/* These two show on any glass, and on a dot of any size. */
void glass_draw_mark(cairo_t *cr, const GlassFrame *frame, Spot spot);
void glass_draw_cursor(cairo_t *cr, const GlassFrame *frame, Spot spot);

/* Strokes the current path in the colour of a mark, or of the cursor. */
void glass_stroke(cairo_t *cr, bool is_mark);
