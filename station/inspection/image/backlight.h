/* What a backlight gives by itself. It is the difference between pictures with it on and with it
 * off, which takes out the room's light, its glare, and the shadows that it casts. */
#pragma once

#include "station/inspection/image/grid.h"

enum {
    STRIPE = 8, /* columns */
    MOST_ZONES_ACROSS = 8,
    ZONES_DOWN = 2,
};

/* Upright stripes, the first of which is on. The first `exchanged` columns are inverted. */
Dots stripes_pattern(DotsSize size, int exchanged);

/* Whether no shadow or blur from the next stripe reaches this column. */
static inline bool stripe_is_clear(int x)
{
    return x % STRIPE >= 3 && x % STRIPE < STRIPE - 3;
}

/* Light is linear, as a share of the camera's white. It starts zeroed. */
typedef struct {
    double rgb[2][ZONES_DOWN][MOST_ZONES_ACROSS][3]; /* sums over dark stripes, and bright ones */
    double pixels[2][ZONES_DOWN][MOST_ZONES_ACROSS];
    double clipped; /* pixels with a colour at the camera's limit */
    bool has_colour;
} ZoneLight;

/* Adds a picture of `stripes`, from a camera whose greys are light to the power of 1 / `gamma`. */
void zone_light_add(ZoneLight *light, const Grid *grid, const Dots *stripes, const Image *picture,
                    double gamma);

/* Shares are from 0 to 1. */
typedef struct {
    double level;    /* the luminance of the glass in its brighter state */
    double room;     /* the share of that state's whole light that stays with the backlight off */
    bool clipped;    /* then the level is only a lower bound, and the rest is not known */
    double x, y;     /* CIE 1931, if the camera's colours are sRGB's; NAN from a grey camera */
    double evenness; /* the dimmest zone over the brightest */
    double step;     /* the greatest drop from a zone to one beside it */

    /* Of bright over dark dots, without the gaps, in the best zone. Stray light in the lens can
     * only have lowered it, and `most_contrast` allows for that. */
    double contrast, most_contrast;
} BacklightFigures;

BacklightFigures backlight_figures(const Grid *grid, const ZoneLight *lit, const ZoneLight *unlit);
