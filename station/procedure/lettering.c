#include "station/procedure/lettering.h"

#include "base/leaks.h"

#include <pango/pangocairo.h>

#define FONTS "DejaVu Sans Mono,Noto Sans Mono CJK SC"

bool lettering_load_fonts(void)
{
    static _Thread_local bool loaded;
    if (loaded)
        return false;
    Dots scrap = dots_blank(DOTS_DEFAULT_SIZE);
    lettering_draw(&scrap, 0, 0, "0", 10);
    return loaded = true;
}

/* With full hinting and no shades of grey, the strokes of a small font fall on whole dots. */
static PangoLayout *new_layout(cairo_t *cr, const char *text, int size)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
    PangoLayout *layout = pango_cairo_create_layout(cr);
    pango_cairo_context_set_font_options(pango_layout_get_context(layout), options);
    cairo_font_options_destroy(options);

    PangoFontDescription *font = pango_font_description_from_string(FONTS);
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

bool lettering_draw(Dots *dots, int x, int y, const char *text, int size)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_A8, dots->size.width, dots->size.height);
    cairo_t *cr = cairo_create(surface);
    IGNORE_LEAKS(
        true); /* Fontconfig's caches hold offsets where LeakSanitizer looks for pointers */
    g_autoptr(PangoLayout) layout = new_layout(cr, text, size);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
    IGNORE_LEAKS(false);
    cairo_surface_flush(surface);

    const uint8_t *row = cairo_image_surface_get_data(surface);
    for (int down = 0; down < dots->size.height; down++) {
        for (int across = 0; across < dots->size.width; across++)
            if (row[across] > UINT8_MAX / 2)
                dots_set(dots, across, down, true);
        row += cairo_image_surface_get_stride(surface);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return pango_layout_get_unknown_glyphs_count(layout) == 0;
}
