#include "ui/gtk/operator/prompt/blemish.h"

#include "ui/gtk/widgets/gui.h"

#include <math.h>

static char *intern(const char *text)
{
    return (char *)g_intern_string(text);
}

GArray *blemish_kinds(const Part *part)
{
    GArray *kinds = g_array_new(FALSE, FALSE, sizeof(DefectKind));
    for (guint i = 0; i < part->cosmetics.kinds->len; i++) {
        DefectKind kind = g_array_index(part->cosmetics.kinds, DefectKind, i);
        kind.name = intern(kind.name);
        kind.text = intern(kind.text);
        kind.group = intern(kind.group);
        g_array_append_val(kinds, kind);
    }
    return kinds;
}

void blemish_describe(GString *out, GArray *kinds, const Defect *defect)
{
    const DefectKind *kind = cosmetics_kind(&(Cosmetics){.kinds = kinds}, defect->kind);
    double length = defect->length_mm, width = defect->width_mm;
    g_string_append(out, kind ? _(kind->text) : defect->kind);
    if (!isnan(length) && !isnan(width))
        g_string_append_printf(out, _(", %g × %g mm"), length, width);
    else if (!isnan(length) || !isnan(width))
        g_string_append_printf(out, _(", %g mm"), fmax(length, width));
    if (!isnan(defect->x_mm))
        g_string_append_printf(out, _(", at %g, %g mm"), defect->x_mm, defect->y_mm);
}

static Size pixel_radii(const Glass *glass, const GlassFrame *frame, const Defect *defect)
{
    const double smallest = 1.2;
    return (Size){fmax(defect->length_mm / 2 * frame->pitch_x / glass->pitch.width, smallest),
                  fmax(defect->width_mm / 2 * frame->pitch_y / glass->pitch.height, smallest)};
}

void blemish_draw(cairo_t *cr, const Glass *glass, const GlassFrame *frame, const Defect *defect)
{
    if (isnan(defect->x_mm))
        return;
    Point centre = glass_pixel_at(glass, frame, (Point){defect->x_mm, defect->y_mm});
    Size radii = pixel_radii(glass, frame, defect);
    cairo_save(cr);
    cairo_translate(cr, centre.x, centre.y);
    cairo_scale(cr, radii.width, radii.height);
    cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_restore(cr);
    cairo_set_source_rgb(cr, 0.62, 0.36, 0.12); /* a colour that no dot has, on or off */
    cairo_fill(cr);
}

void blemish_ring(cairo_t *cr, const Glass *glass, const GlassFrame *frame, const Defect *defect,
                  bool is_mark)
{
    if (isnan(defect->x_mm))
        return;
    Point centre = glass_pixel_at(glass, frame, (Point){defect->x_mm, defect->y_mm});
    Size radii = pixel_radii(glass, frame, defect);
    cairo_new_path(cr);
    cairo_arc(cr, centre.x, centre.y, fmax(radii.width, radii.height) + 3 * frame->pitch_x + 3, 0,
              2 * G_PI);
    glass_stroke(cr, is_mark);
}
