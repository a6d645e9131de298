#include "ui/gtk/operator/prompt/glass.h"

#include "station/inspection/defect.h"

#include <math.h>

typedef struct {
    double red, green, blue;
} Colour;

static const Colour LAMPS[] = {
    [LIGHT_WHITE] = {0.88, 0.93, 0.96}, [LIGHT_YELLOW_GREEN] = {0.72, 0.84, 0.18},
    [LIGHT_GREEN] = {0.35, 0.85, 0.40}, [LIGHT_AMBER] = {1.00, 0.68, 0.16},
    [LIGHT_RED] = {0.98, 0.33, 0.25},   [LIGHT_BLUE] = {0.40, 0.62, 1.00},
};
static const Colour REFLECTOR = {0.60, 0.65, 0.57}, INK = {0.07, 0.10, 0.16};
static const Colour NEGATIVE_LIT = {0.09, 0.20, 0.72}, NEGATIVE_UNLIT = {0.04, 0.06, 0.20};

static Colour mix(Colour from, Colour to, double share)
{
    return (Colour){from.red + (to.red - from.red) * share,
                    from.green + (to.green - from.green) * share,
                    from.blue + (to.blue - from.blue) * share};
}

static uint32_t packed(Colour colour)
{
    return (uint32_t)(lround(colour.red * 255) << 16 | lround(colour.green * 255) << 8 |
                      lround(colour.blue * 255));
}

Glass glass_of(const Part *part)
{
    return (Glass){.size = part->setup.display.size,
                   .viewing_area = part->viewing_area,
                   .dot = part->dot,
                   .pitch = part->pitch,
                   .negative = part->negative,
                   .has_backlight = part->backlight.drive != BACKLIGHT_NONE,
                   .colour = part->backlight.colour};
}

Sight glass_at_best(const Dots *dots)
{
    return (Sight){.dots = *dots, .contrast = 1, .light = 1};
}

GlassFrame glass_fit(const Glass *glass, int width, int height)
{
    const int border = 2; /* dots: the rest of the viewing area may be cut off */
    double aspect = glass->pitch.height / glass->pitch.width;
    double most_y = fmax(floor((double)height / (glass->size.height + border)), 1);
    double pitch_x =
        fmax(floor(fmin(width / (glass->size.width + (double)border), round(most_y / aspect))), 1);
    double pitch_y = CLAMP(round(pitch_x * aspect), 1, most_y);
    return (GlassFrame){floor((width - glass->size.width * pitch_x) / 2),
                        floor((height - glass->size.height * pitch_y) / 2), pitch_x, pitch_y,
                        glass->size};
}

GlassFrame glass_to_scale(const Glass *glass, int width, int height)
{
    double scale = fmin(width / glass->viewing_area.width, height / glass->viewing_area.height);
    double pitch_x = glass->pitch.width * scale, pitch_y = glass->pitch.height * scale;
    return (GlassFrame){(width - glass->size.width * pitch_x) / 2,
                        (height - glass->size.height * pitch_y) / 2, pitch_x, pitch_y, glass->size};
}

/* The dots lie in the middle of the viewing area. */
Point glass_pixel_at(const Glass *glass, const GlassFrame *frame, Point mm)
{
    double x =
        (mm.x - glass->viewing_area.width / 2) / glass->pitch.width + glass->size.width / 2.0;
    double y =
        (mm.y - glass->viewing_area.height / 2) / glass->pitch.height + glass->size.height / 2.0;
    return (Point){frame->left + x * frame->pitch_x, frame->top + y * frame->pitch_y};
}

Point glass_mm_at(const Glass *glass, const GlassFrame *frame, Point pixel)
{
    Point corner = glass_pixel_at(glass, frame, (Point){0, 0});
    return (Point){(pixel.x - corner.x) / frame->pitch_x * glass->pitch.width,
                   (pixel.y - corner.y) / frame->pitch_y * glass->pitch.height};
}

GlassFrame glass_magnify(const Glass *glass, int width, int height, Spot centre, int across)
{
    double pitch_x = fmax(round((double)width / across), 1);
    double pitch_y = fmax(round(pitch_x * glass->pitch.height / glass->pitch.width), 1);
    return (GlassFrame){round(width / 2.0 - (centre.x + 0.5) * pitch_x),
                        round(height / 2.0 - (centre.y + 0.5) * pitch_y), pitch_x, pitch_y,
                        glass->size};
}

Spot glass_spot_at(const GlassFrame *frame, double x, double y)
{
    int column = (int)floor((x - frame->left) / frame->pitch_x);
    int row = (int)floor((y - frame->top) / frame->pitch_y);
    return (Spot){CLAMP(column, 0, frame->size.width - 1), CLAMP(row, 0, frame->size.height - 1)};
}

/* One pixel a dot, scaled up: far quicker than a rectangle for each. */
static void paint_dots(cairo_t *cr, DotsSize size, const Dots *dots, Colour on, Colour off)
{
    uint32_t on_pixel = packed(on), off_pixel = packed(off);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height);
    uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(image);
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            pixels[y * size.width + x] = dots_get(dots, x, y) ? on_pixel : off_pixel;
    cairo_surface_mark_dirty(image);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_surface_destroy(image);
}

void glass_draw(cairo_t *cr, const Glass *glass, const GlassFrame *frame, const Sight *sight)
{
    const double faintest = 0.05; /* a dot that is off still shows faintly */
    double light = glass->has_backlight ? sight->light : 0;
    Colour lamp = mix(REFLECTOR, LAMPS[glass->colour], light);
    bool dark = glass->negative && glass->has_backlight && light == 0;
    Colour ground = glass->negative ? mix(NEGATIVE_UNLIT, NEGATIVE_LIT, light) : lamp;
    Colour ink = dark ? ground : glass->negative ? lamp : INK;
    double clarity = sight_clarity(sight);
    double on = sight->overdriven ? 1 : clarity, off = sight->overdriven ? 1 - clarity : 0;

    cairo_save(cr);
    cairo_translate(cr, frame->left, frame->top);
    cairo_scale(cr, frame->pitch_x, frame->pitch_y);
    double width = glass->viewing_area.width / glass->pitch.width;
    double height = glass->viewing_area.height / glass->pitch.height;
    cairo_set_source_rgb(cr, ground.red, ground.green, ground.blue);
    cairo_rectangle(cr, (glass->size.width - width) / 2, (glass->size.height - height) / 2, width,
                    height);
    cairo_fill_preserve(cr);
    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.7); /* white glass has no edge on a light theme */
    cairo_save(cr);
    cairo_scale(cr, 1 / frame->pitch_x, 1 / frame->pitch_y);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
    cairo_restore(cr);

    paint_dots(cr, glass->size, &sight->dots, mix(ground, ink, fmax(on, faintest)),
               mix(ground, ink, fmax(off, faintest)));

    double gap_x = 1 - glass->dot.width / glass->pitch.width;
    double gap_y = 1 - glass->dot.height / glass->pitch.height;
    cairo_set_source_rgb(cr, ground.red, ground.green, ground.blue);
    for (int x = 1; x <= glass->size.width; x++)
        cairo_rectangle(cr, x - gap_x, 0, gap_x, glass->size.height);
    cairo_fill(cr);
    for (int y = 1; y <= glass->size.height; y++)
        cairo_rectangle(cr, 0, y - gap_y, glass->size.width, gap_y);
    cairo_fill(cr);
    cairo_restore(cr);
}

/* A mark's lines grow with the picture. */
static double pen_width(cairo_t *cr)
{
    double left, top, right, bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    return fmax(round((bottom - top) / 200), 2);
}

void glass_stroke(cairo_t *cr, bool is_mark)
{
    cairo_set_source_rgb(cr, is_mark, is_mark, is_mark);
    cairo_set_line_width(cr, 2 * pen_width(cr));
    cairo_stroke_preserve(cr);
    if (is_mark)
        cairo_set_source_rgb(cr, 0.88, 0.11, 0.14);
    else
        cairo_set_source_rgb(cr, 1, 0.85, 0.1);
    cairo_set_line_width(cr, pen_width(cr));
    cairo_stroke(cr);
}

static void outline(cairo_t *cr, const GlassFrame *frame, Spot spot, double margin)
{
    cairo_rectangle(cr, frame->left + MAX(spot.x, 0) * frame->pitch_x - margin,
                    frame->top + MAX(spot.y, 0) * frame->pitch_y - margin,
                    (spot.x == WHOLE_LINE ? frame->size.width : 1) * frame->pitch_x + 2 * margin,
                    (spot.y == WHOLE_LINE ? frame->size.height : 1) * frame->pitch_y + 2 * margin);
}

void glass_draw_mark(cairo_t *cr, const GlassFrame *frame, Spot spot)
{
    outline(cr, frame, spot, 1);
    cairo_set_source_rgba(cr, 0.88, 0.11, 0.14, 0.6);
    cairo_fill_preserve(cr);
    glass_stroke(cr, true);
}

void glass_draw_cursor(cairo_t *cr, const GlassFrame *frame, Spot spot)
{
    double margin = 2.5 * pen_width(cr), arm = 5 * pen_width(cr);
    double x = frame->left + (spot.x + 0.5) * frame->pitch_x, half_x = frame->pitch_x / 2 + margin;
    double y = frame->top + (spot.y + 0.5) * frame->pitch_y, half_y = frame->pitch_y / 2 + margin;
    outline(cr, frame, spot, margin);
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(cr, x + side * half_x, y);
        cairo_rel_line_to(cr, side * arm, 0);
        cairo_move_to(cr, x, y + side * half_y);
        cairo_rel_line_to(cr, 0, side * arm);
    }
    glass_stroke(cr, false);
}
