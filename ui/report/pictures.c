#include "ui/report/pictures.h"

#include "ui/report/waveform.h"

#include <cairo-svg.h>

static cairo_t *begin(cairo_surface_t *surface, double scale)
{
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    return cr;
}

static GBytes *finish(cairo_t *cr, PictureFormat format, GString *file, GError **error)
{
    if (format == PICTURE_PNG)
        cairo_surface_write_to_png_stream(cairo_get_target(cr), canvas_append, file);
    if (canvas_finish(cr, error))
        return g_string_free_to_bytes(file);
    g_string_free(file, TRUE);
    return NULL;
}

GBytes *picture_of_waveform(const Excerpt *excerpt, PictureFormat format, GError **error)
{
    const int margin = 10, width = WAVEFORM_WIDTH + 2 * margin;
    const int height = WAVEFORM_HEIGHT + 2 * margin, zoom = 3;
    GString *file = g_string_new(NULL);
    cairo_t *cr =
        format == PICTURE_SVG
            ? begin(cairo_svg_surface_create_for_stream(canvas_append, file, width, height), 1)
            : begin(cairo_image_surface_create(CAIRO_FORMAT_RGB24, zoom * width, zoom * height),
                    zoom);
    cairo_translate(cr, margin, margin);
    waveform_draw(cr, &PALETTE_LIGHT, excerpt, WAVEFORM_WIDTH, WAVEFORM_HEIGHT);
    return finish(cr, format, file, error);
}

GBytes *picture_of_dots(const Dots *on, const Dots *known, GError **error)
{
    cairo_t *cr =
        begin(cairo_image_surface_create(CAIRO_FORMAT_RGB24, on->size.width, on->size.height), 1);
    for (int y = 0; y < on->size.height; y++) {
        for (int x = 0; x < on->size.width; x++) {
            double level = dots_get(known, x, y) ? !dots_get(on, x, y) : 0.8;
            cairo_set_source_rgb(cr, level, level, level);
            cairo_rectangle(cr, x, y, 1, 1);
            cairo_fill(cr);
        }
    }
    return finish(cr, PICTURE_PNG, g_string_new(NULL), error);
}
