/* Maps places on the glass, counted in dots, to a picture's pixels. A cell is a dot with half of
 * the gaps around it. Cell (0, 0) reaches from (0, 0) to (1, 1). */
#pragma once

#include "station/inspection/image/plane.h"

#include <stdbool.h>

enum {
    SAMPLES = 8,     /* each way, of a cell in a flattened picture */
    BEND_TERMS = 15, /* of a polynomial in two variables, of degree 4 */
};

typedef struct {
    double x, y;
} ImagePoint;

typedef struct {
    int x, y, width, height;
} Cells;

/* A perspective, after a smooth correction for the lens. Arrays of two are across and down. */
typedef struct {
    double perspective[8]; /* from the unit square */
    double span[2];        /* of that square, in cells */
    int origin[2];         /* the cell of that square which counts as (0, 0) */
    double bend[2][BEND_TERMS];
} Mapping;

/* `corners` run clockwise from the top left. */
Mapping mapping_from_corners(const ImagePoint corners[4], double columns, double rows);

ImagePoint mapping_point(const Mapping *mapping, double u, double v);

/* What the coefficients of `bend` are multiplied by at this place. */
void mapping_terms(const Mapping *mapping, double u, double v, double terms[BEND_TERMS]);

/* Whether the place lies in the picture that `plane` was made of. */
bool mapping_sees(const Mapping *mapping, const Plane *plane, double u, double v);

/* Returns `area` as it would look from straight in front. Beyond the picture, its edge is
 * repeated. */
Plane *mapping_flatten(const Mapping *mapping, const Plane *plane, Cells area);

/* One value for each cell of a flattened picture. */
Plane *cell_means(const Plane *flat);
