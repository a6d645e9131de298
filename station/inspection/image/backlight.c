#include "station/inspection/image/backlight.h"

#include "station/inspection/image/grid_private.h"

#include <math.h>

enum {
    CLIPPED = 254,
};

static const double MOST_CLIPPED = 0.1, MOST_STRAY_LIGHT = 0.1;

/* From linear sRGB to CIE XYZ (IEC 61966-2-1). */
static const double TO_XYZ[3][3] = {
    {0.4124, 0.3576, 0.1805},
    {0.2126, 0.7152, 0.0722},
    {0.0193, 0.1192, 0.9505},
};

Dots stripes_pattern(DotsSize size, int exchanged)
{
    Dots dots = dots_blank(size);
    for (int page = 0; page < dots_pages(size); page++)
        for (int x = 0; x < size.width; x++)
            dots_set_byte(&dots, page, x, x / STRIPE % 2 == (x < exchanged) ? 0xff : 0);
    return dots;
}

/* Each has at least one stripe of each kind. */
static int zones_across(const Grid *grid)
{
    return MIN(grid->dots.width / (2 * STRIPE), MOST_ZONES_ACROSS);
}

static void add_pixel(ZoneLight *light, const Image *picture, size_t at, const double linear[256],
                      double rgb[3])
{
    uint8_t brightest = 0;
    for (size_t i = 0; i < 3; i++) {
        uint8_t value = picture->rgb ? picture->rgb[3 * at + i] : picture->pixels[at];
        rgb[i] += linear[value];
        brightest = MAX(brightest, value);
    }
    light->clipped += brightest >= CLIPPED;
}

void zone_light_add(ZoneLight *light, const Grid *grid, const Dots *stripes, const Image *picture,
                    double gamma)
{
    double linear[256];
    for (int grey = 0; grey < 256; grey++)
        linear[grey] = pow(grey / 255.0, gamma);
    light->has_colour = picture->rgb != NULL;
    int side = (int)lround(grid->view.pitch);
    for (int v = 0; v < grid->lit.size[1]; v++) {
        for (int u = 0; u < grid->lit.size[0]; u++) {
            int x = u + grid->placement[0].offset, y = v + grid->placement[1].offset;
            if (!stripe_is_clear(x))
                continue;
            bool bright = dots_get(stripes, x, y) == grid->view.negative;
            int row = y * ZONES_DOWN / grid->dots.height;
            int column = x * zones_across(grid) / grid->dots.width;
            ImagePoint centre = mapping_point(&grid->lit.mapping, u + 0.5, v + 0.5);
            for (int i = 0; i < side * side; i++) {
                int across = (int)(centre.x - side / 2.0 + 0.5) + i % side;
                int down = (int)(centre.y - side / 2.0 + 0.5) + i / side;
                int at = CLAMP(down, 0, picture->height - 1) * picture->width +
                         CLAMP(across, 0, picture->width - 1);
                add_pixel(light, picture, (size_t)at, linear, light->rgb[bright][row][column]);
                light->pixels[bright][row][column]++;
            }
        }
    }
}

/* One of X, Y and Z. NAN for a zone with no dots that change. */
static double zone_mean(const ZoneLight *light, bool bright, int row, int column, int which)
{
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += TO_XYZ[which][i] * light->rgb[bright][row][column][i];
    return sum / light->pixels[bright][row][column];
}

/* The same, of the backlight alone. */
static double zone_value(const ZoneLight *lit, const ZoneLight *unlit, bool bright, int row,
                         int column, int which)
{
    return zone_mean(lit, bright, row, column, which) -
           zone_mean(unlit, bright, row, column, which);
}

/* The gaps between dots always look like the ground. */
static void take_contrast(const Grid *grid, double bright, double dark, BacklightFigures *figures)
{
    const Part *part = grid->part;
    double fill = part->dot.width * part->dot.height / (part->pitch.width * part->pitch.height);
    if (grid->view.negative)
        bright = dark + (bright - dark) / fill;
    else
        dark = bright - (bright - dark) / fill;
    double ratio = bright / fmax(dark, bright / 100);
    if (isnan(dark) || ratio <= figures->contrast)
        return;
    figures->contrast = ratio;
    figures->most_contrast = 1 / fmax(1 / ratio - MOST_STRAY_LIGHT, 0);
}

static double drop(double one, double other)
{
    return isnan(one + other) ? 0 : 1 - fmin(one, other) / fmax(one, other);
}

BacklightFigures backlight_figures(const Grid *grid, const ZoneLight *lit, const ZoneLight *unlit)
{
    BacklightFigures figures = {0};
    double levels[ZONES_DOWN][MOST_ZONES_ACROSS], xyz[3] = {0};
    double zones = 0, pixels = 0, least = INFINITY, most = 0, whole = 0;
    for (int row = 0; row < ZONES_DOWN; row++) {
        for (int column = 0; column < zones_across(grid); column++) {
            double level = levels[row][column] = zone_value(lit, unlit, true, row, column, 1);
            if (isnan(level))
                continue;
            zones++;
            whole += zone_mean(lit, true, row, column, 1);
            pixels += lit->pixels[true][row][column];
            for (int i = 0; i < 3; i++)
                xyz[i] += zone_value(lit, unlit, true, row, column, i);
            least = fmin(least, level);
            most = fmax(most, level);
            if (column > 0)
                figures.step = fmax(figures.step, drop(level, levels[row][column - 1]));
            if (row > 0)
                figures.step = fmax(figures.step, drop(level, levels[row - 1][column]));
            take_contrast(grid, level, zone_value(lit, unlit, false, row, column, 1), &figures);
        }
    }
    figures.level = fmax(xyz[1] / zones, 0);
    figures.room = fmin(fmax(1 - xyz[1] / whole, 0), 1);
    figures.clipped = lit->clipped > MOST_CLIPPED * pixels;
    figures.evenness = fmax(least, 0) / most;
    double total = lit->has_colour ? xyz[0] + xyz[1] + xyz[2] : NAN;
    figures.x = xyz[0] / total;
    figures.y = xyz[1] / total;
    return figures;
}
