#include "ui/report/canvas.h"

#include "base/leaks.h"
#include "base/text.h"

#define FONTS "Liberation Sans,DejaVu Sans,Noto Sans CJK SC"

const Palette PALETTE_LIGHT = {{
    [TONE_INK] = 0x1b2430,
    [TONE_MUTED] = 0x5a6572,
    [TONE_GOOD] = 0x17703a,
    [TONE_BAD] = 0xb3261e,
    [TONE_WARNING] = 0xa35c00,
    [TONE_DATA] = 0x2f6399,
    [TONE_RULE] = 0xcdd3da,
    [TONE_SHADE] = 0xeef1f4,
    [TONE_PAPER] = 0xffffff,
}};

const Palette PALETTE_DARK = {{
    [TONE_INK] = 0xeef1f4,
    [TONE_MUTED] = 0xa5afba,
    [TONE_GOOD] = 0x62cf8a,
    [TONE_BAD] = 0xff7b72,
    [TONE_WARNING] = 0xf0b04f,
    [TONE_DATA] = 0x74abe6,
    [TONE_RULE] = 0x48505a,
    [TONE_SHADE] = 0x2f343b,
    [TONE_PAPER] = 0x1e2126,
}};

Canvas canvas_begin(cairo_t *cr, const Palette *palette)
{
    /* Unhinted, so that text is as wide on every surface and at every zoom. */
    PangoContext *pango = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    pango_cairo_context_set_font_options(pango, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(pango, FALSE);
    cairo_save(cr);
    cairo_new_path(cr);
    return (Canvas){cr, palette, pango};
}

void canvas_clear(Canvas *canvas)
{
    cairo_restore(canvas->cr);
    g_object_unref(canvas->pango);
}

void canvas_colour(const Canvas *canvas, Tone tone, double opacity)
{
    unsigned rgb = canvas->palette->rgb[tone];
    cairo_set_source_rgba(canvas->cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
                          (rgb & 0xff) / 255.0, opacity);
}

void canvas_fill(const Canvas *canvas, Box box, Tone tone, double opacity)
{
    canvas_colour(canvas, tone, opacity);
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cairo_fill(canvas->cr);
}

void canvas_stroke(const Canvas *canvas, Tone tone, double width, bool dashed)
{
    canvas_colour(canvas, tone, 1);
    cairo_set_line_width(canvas->cr, width);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_dash(canvas->cr, (const double[]){3, 2}, dashed ? 2 : 0, 0);
    cairo_stroke(canvas->cr);
}

void canvas_line(const Canvas *canvas, double x1, double y1, double x2, double y2, Tone tone,
                 bool dashed)
{
    cairo_move_to(canvas->cr, x1, y1);
    cairo_line_to(canvas->cr, x2, y2);
    canvas_stroke(canvas, tone, tone == TONE_RULE ? 0.5 : 0.8, dashed);
}

PangoLayout *canvas_layout(const Canvas *canvas, const char *text, Type type)
{
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, FONTS);
    pango_font_description_set_absolute_size(font, type.size * PANGO_SCALE);
    pango_font_description_set_weight(font, type.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    PangoLayout *layout = pango_layout_new(canvas->pango);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_auto_dir(layout, FALSE);
    g_autofree char *printable = text_printable(text);
    pango_layout_set_text(layout, printable, -1);
    return layout;
}

void canvas_wrap(PangoLayout *layout, double width)
{
    static GRegex *quantity;
    if (g_once_init_enter(&quantity))
        g_once_init_leave(&quantity,
                          g_regex_new("([≤≥±] )?-?[0-9.]+ ([munµkM]?([VAsmghΩ]|Hz|min)\\b|°C|%)",
                                      G_REGEX_OPTIMIZE, 0, NULL));
    g_autoptr(PangoAttrList) whole = pango_attr_list_new();
    /* An added hyphen would be read as part of a serial. */
    pango_attr_list_insert(whole, pango_attr_insert_hyphens_new(FALSE));
    g_autoptr(GMatchInfo) found = NULL;
    for (g_regex_match(quantity, pango_layout_get_text(layout), 0, &found);
         g_match_info_matches(found); g_match_info_next(found, NULL)) {
        int start = 0, end = 0;
        g_match_info_fetch_pos(found, 0, &start, &end);
        PangoAttribute *attribute = pango_attr_allow_breaks_new(FALSE);
        attribute->start_index = (guint)start;
        attribute->end_index = (guint)end;
        pango_attr_list_insert(whole, attribute);
    }
    pango_layout_set_attributes(layout, whole);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
}

void canvas_caption(const Canvas *canvas, const char *text, Type type, double x, double top,
                    double room)
{
    g_autoptr(PangoLayout) layout = canvas_layout(canvas, text, type);
    pango_layout_set_width(layout, pango_units_from_double(room));
    int split = pango_layout_get_line_readonly(layout, 0)->length;
    g_autofree char *first = g_strchomp(g_strndup(pango_layout_get_text(layout), (gsize)split));
    const char *lines[] = {first, pango_layout_get_text(layout) + split};
    for (int i = 0; i < 2; i++)
        canvas_fitted_label(canvas, lines[i], type, x, top + (0.6 + 1.15 * i) * type.size, 0.5,
                            room);
}

double canvas_label(const Canvas *canvas, const char *text, Type type, double x, double y,
                    double anchor, double room)
{
    g_autoptr(PangoLayout) layout = canvas_layout(canvas, text, type);
    if (room > 0) {
        pango_layout_set_width(layout, pango_units_from_double(room));
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    PangoLayoutLine *line = pango_layout_get_line_readonly(layout, 0);
    PangoRectangle extents;
    pango_layout_line_get_extents(line, NULL, &extents);
    double width = pango_units_to_double(extents.width);
    canvas_colour(canvas, type.tone, 1);
    cairo_move_to(canvas->cr, x - anchor * width, y + 0.35 * type.size);
    pango_cairo_show_layout_line(canvas->cr, line);
    cairo_new_path(canvas->cr);
    return width;
}

double canvas_fitted_label(const Canvas *canvas, const char *text, Type type, double x, double y,
                           double anchor, double room)
{
    g_autoptr(PangoLayout) layout = canvas_layout(canvas, text, type);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    type.size *= CLAMP(0.98 * room / MAX(width, 1), 0.5, 1);
    return canvas_label(canvas, text, type, x, y, anchor, room);
}

cairo_status_t canvas_append(void *string, const unsigned char *data, unsigned length)
{
    g_string_append_len(string, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

bool canvas_finish(cairo_t *cr, GError **error)
{
    cairo_status_t status = cairo_status(cr);
    IGNORE_LEAKS(true); /* Cairo 1.16 loses a few bytes for each CJK font that it embeds */
    cairo_surface_finish(cairo_get_target(cr));
    IGNORE_LEAKS(false);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(cairo_get_target(cr));
    cairo_destroy(cr);
    return status == CAIRO_STATUS_SUCCESS ||
           fail(error, ERROR_STORAGE, "the report cannot be drawn: %s",
                cairo_status_to_string(status));
}
