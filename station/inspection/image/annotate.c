#include "station/inspection/image/annotate.h"

#include "station/inspection/image/grid_private.h"

#include <math.h>
#include <string.h>

enum {
    LINE = 2, /* pixels */
};

static const uint8_t RED[] = {235, 30, 30}, AMBER[] = {255, 176, 0};

typedef struct {
    uint8_t *rgb;
    int width, height;
} Sheet;

/* The edges are in dots. */
static void draw_frame(Sheet sheet, double left, double top, double right, double bottom,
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

static void mark(Sheet sheet, const Part *part, const Defect *defect, bool fault)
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

GBytes *annotate(const Grid *grid, const Image *picture, const GlassVerdict *verdict,
                 ImageFormat format, GError **error)
{
    g_autoptr(Plane) plane = plane_reduce(picture, grid->factor);
    DotsSize dots = grid->dots;
    Cells area = {-RIM - verdict->first_lit[0], -RIM - verdict->first_lit[1], dots.width + 2 * RIM,
                  dots.height + 2 * RIM};
    g_autoptr(Plane) flat = mapping_flatten(&grid->lit.mapping, plane, area);
    size_t count = (size_t)flat->width * (size_t)flat->height;
    g_autofree uint8_t *rgb = g_malloc_n(count, 3);
    for (size_t i = 0; i < count; i++)
        memset(rgb + 3 * i, (int)(flat->values[i] + 0.5F), 3);

    Sheet sheet = {rgb, flat->width, flat->height};
    for (guint i = verdict->defects->len; i-- > 0;) {
        const Defect *defect = &g_array_index(verdict->defects, Defect, i);
        if (!in_dead_section(sections_of(dots), verdict, defect))
            mark(sheet, grid->part, defect, i < verdict->faults);
    }
    return image_encode_rgb(rgb, sheet.width, sheet.height, format, error);
}
