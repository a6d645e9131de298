/* What the files of this folder share. Cells are counted from the lit area's top left. */
#pragma once

#include "station/inspection/image/grid.h"
#include "station/inspection/image/shadow.h"

enum {
    RIM = 7, /* cells around the lit area that the flattened pictures take in */
};

#define LEAST_PITCH 3.4 /* pixels */
#define MOST_BLUR 0.37  /* cells */

struct Grid {
    const Part *part;
    DotsSize dots;             /* of the part */
    int width, height, factor; /* of the pictures, and what they are reduced by */
    GridView view;

    LitArea lit;
    Placement placement[2];
    double blur[2];      /* cells */
    double clear[SIDES]; /* how far the glass can be seen beyond each side, up to RIM */
    double rim_grey;     /* of the glass around the dots; NAN if that is not seen */

    Plane *off_picture, *on_picture; /* reduced */
    Plane *off, *on;                 /* flattened, with RIM */
    DotValues ground, swing;         /* the grey that a good cell has when off, and gains when on */
    Shadow shadow;
    DotValues off_level, on_level; /* with the shadows removed */
    bool glare;                    /* a reflection hides some of the dots */
    double noise;                  /* of a level */
};

/* Fills in `ground` and all after it. */
void levels_learn(Grid *grid);

/* A smooth field such as `ground` at any place, carried on beyond the lit area. */
float levels_field_at(const Grid *grid, const DotValues field, float u, float v);

/* The level around each cell, ignoring single dots, lines and spots. The neighbourhood is
 * wide and low, so that it follows bands of flicker. */
Plane *levels_nearby(const Grid *grid, const DotValues levels);

/* ERROR_BENCH if what surrounds the dots is no longer as bright, or where, it was. The picture
 * is reduced by the grid's factor. */
bool grid_check_unchanged(const Grid *grid, const Plane *picture, GError **error);
