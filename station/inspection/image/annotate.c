#include "station/inspection/image/annotate.h"

#include "station/inspection/image/inspection_private.h"

#include <math.h>
#include <string.h>

enum {
    LINE = 2, /* pixels */
};

static const uint8_t RED[] = {235, 30, 30}, AMBER[] = {255, 176, 0};

typedef struct {
    uint8_t *rgb;
    int width, height;
} RgbPicture;

/* The edges are in dots. */
static void draw_frame(RgbPicture sheet, double left, double top, double right, double bottom,
                       const uint8_t colour[3])
{
    int x0 = (int)fmax((left + RIM) * SAMPLES, 0), y0 = (int)fmax((top + RIM) * SAMPLES, 0);
    int x1 = (int)fmin((right + RIM) * SAMPLES, sheet.width);
    int y1 = (int)fmin((bottom + RIM) * SAMPLES, sheet.height);
    for (int y = y0; y < y1; y++)
        for (int x = x0; x < x1; x++)
            if (x < x0 + LINE || x >= x1 - LINE || y < y0 + LINE || y >= y1 - LINE)
                memcpy(sheet.rgb + 3 * ((ptrdiff_t)y * sheet.width + x), colour, 3);
}

static void mark(RgbPicture sheet, const Part *part, const Defect *defect, bool fault)
{
    DotsSize dots = part->setup.display.size;
    Sections sections = sections_of(dots);
    const uint8_t *colour = defect->rule ? RED : AMBER;
    if (fault && (defect->x == WHOLE_LINE || defect->y == WHOLE_LINE)) {
        int columns = g_str_equal(defect->kind, sections.dead) ? sections.width : 1;
        bool all_x = defect->x == WHOLE_LINE, all_y = defect->y == WHOLE_LINE;
        draw_frame(sheet, all_x ? -2 : defect->x - 0.5, all_y ? -2 : defect->y - 0.5,
                   all_x ? dots.width + 2 : defect->x + columns + 0.5,
                   all_y ? dots.height + 2 : defect->y + 1.5, colour);
        return;
    }
    double x = (defect->x_mm - part->viewing_area.width / 2) / part->pitch.width + dots.width / 2.0;
    double y =
        (defect->y_mm - part->viewing_area.height / 2) / part->pitch.height + dots.height / 2.0;
    double reach = defect->length_mm / part->pitch.width / 2 + 1.5;
    draw_frame(sheet, x - reach, y - reach, x + reach, y + reach, colour);
}

/* The columns of a dead section are not framed one by one. */
static bool in_dead_section(Sections sections, const GlassVerdict *verdict, const Defect *defect)
{
    for (guint i = 0; i < MIN(verdict->faults, (guint)sections.count); i++) {
        const Defect *dead = &g_array_index(verdict->defects, Defect, i);
        if (dead != defect && g_str_equal(dead->kind, sections.dead) && defect->x >= dead->x &&
            defect->x < dead->x + sections.width)
            return true;
    }
    return false;
}

static bool touches(const Dots *wrong, const Defect *defect)
{
    for (int y = 0; y < wrong->size.height; y++)
        for (int x = 0; x < wrong->size.width; x++)
            if ((defect->x == WHOLE_LINE || defect->x == x) &&
                (defect->y == WHOLE_LINE || defect->y == y) && dots_get(wrong, x, y))
                return true;
    return false;
}

/* What fails to come on shows among dots that are on, what goes wrong beside other dots shows in a
 * pattern, and all else shows on a blank glass. */
static const Plane *picture_showing(const Inspection *inspection, const Defect *defect, bool fault)
{
    for (guint i = 0; fault && i < inspection->shots->len; i++) {
        const Shot *shot = inspection->shots->pdata[i];
        if (shot->picture && touches(&shot->wrong, defect))
            return shot->picture;
    }
    bool lacking = g_str_has_prefix(defect->kind, "missing") ||
                   g_str_has_prefix(defect->kind, "weak") || g_str_has_prefix(defect->kind, "dead");
    return lacking ? inspection->grid->on_picture : inspection->grid->off_picture;
}

static void draw_picture(RgbPicture sheet, const Grid *grid, const Plane *picture, Cells area)
{
    g_autoptr(Plane) flat = mapping_flatten(&grid->lit.mapping, picture, area);
    for (ptrdiff_t i = 0; i < (ptrdiff_t)flat->width * flat->height; i++)
        memset(sheet.rgb + 3 * i, (int)fminf(flat->values[i] + 0.5F, 255), 3);
}

GBytes *annotate(const Inspection *inspection, const GlassVerdict *verdict, ImageFormat format,
                 GError **error)
{
    const Grid *grid = inspection->grid;
    const GArray *defects = verdict->defects;
    g_autoptr(GPtrArray) pictures = g_ptr_array_new();
    g_autofree const Plane **chosen = g_new(const Plane *, defects->len + 1);
    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = &g_array_index(defects, Defect, i);
        chosen[i] = picture_showing(inspection, defect, i < verdict->faults);
        bool matters = defect->rule || verdict->outcome == OUTCOME_PASS;
        if (matters && !g_ptr_array_find(pictures, chosen[i], NULL))
            g_ptr_array_add(pictures, (void *)chosen[i]);
    }
    if (pictures->len == 0)
        g_ptr_array_add(pictures, grid->on_picture);

    Cells area = {-RIM - verdict->first_lit[0], -RIM - verdict->first_lit[1],
                  grid->dots.width + 2 * RIM, grid->dots.height + 2 * RIM};
    int width = area.width * SAMPLES, height = area.height * SAMPLES;
    size_t bytes = 3 * (size_t)width * (size_t)height;
    g_autofree uint8_t *rgb = g_malloc_n(pictures->len, bytes);
    for (guint panel = 0; panel < pictures->len; panel++) {
        RgbPicture sheet = {rgb + panel * bytes, width, height};
        draw_picture(sheet, grid, pictures->pdata[panel], area);
        for (guint i = defects->len; i-- > 0;) {
            const Defect *defect = &g_array_index(defects, Defect, i);
            guint own = 0; /* a harmless one whose picture is left out goes in the first */
            g_ptr_array_find(pictures, chosen[i], &own);
            if (own == panel && !in_dead_section(sections_of(grid->dots), verdict, defect))
                mark(sheet, grid->part, defect, i < verdict->faults);
        }
    }
    return image_encode_rgb(rgb, width, height * (int)pictures->len, format, error);
}
