/* Where a module's dots lie in a camera's pictures, and what each shows in a frame. A Grid stays
 * valid for as long as the module, the camera and the light stay as they were. */
#pragma once

#include "base/dots.h"
#include "base/image.h"
#include "station/inspection/image/mapping.h"
#include "station/part/part.h"

typedef struct Grid Grid;

/* From a picture with every dot off and one with every dot on; neither is kept, and `part` is
 * borrowed. ERROR_BENCH, with what to adjust, if the pictures are not fit to judge. ERROR_MODULE if
 * a module is in plain view and none of its dots changes. */
Grid *grid_find(const Part *part, const Image *off, const Image *on, GError **error);
void grid_free(Grid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grid, grid_free)

/* What the two pictures are like. A figure that the search did not reach is NAN. */
typedef struct {
    ImagePoint corners[4]; /* of the dots that change, in pixels, clockwise from the top left */
    DotsSize found;        /* how many of them were counted */
    double bright;         /* the grey of the glass in its brighter state */
    double saturated;      /* the share of it that is white */
    bool badly_exposed;
    double shadow;   /* how dark the dots' shadows are beside the dots themselves, from 0 to 1 */
    double pitch;    /* pixels a dot, the narrower way */
    double rotation; /* degrees, clockwise */
    double blur;     /* the standard deviation of an edge, in dots; infinite if no gaps show */
    double contrast; /* bright over dark, of the two pictures */
    bool negative;   /* dots that are on are the brighter */
} GridView;

GridView grid_view(const Grid *grid);

/* Where the dots that change lie in the pictures. `lit` gets their place among the display's. */
Mapping grid_mapping(const Grid *grid, Cells *lit);

/* As grid_find(), and fills in `view` as far as it came, also when it fails. */
Grid *grid_search(const Part *part, const Image *off, const Image *on, GridView *view,
                  GError **error);

/* Both are NAN for the dots of outer rows and columns that never change. */
typedef struct {
    float grey[DOTS_MAX_HEIGHT][DOTS_MAX_WIDTH];  /* of the dot with its gaps, 0 to 255 */
    float level[DOTS_MAX_HEIGHT][DOTS_MAX_WIDTH]; /* 0 off, 1 on; light and blur undone */
} Frame;

/* Fails (ERROR_BENCH) only for a picture of another size. */
bool grid_measure(const Grid *grid, const Image *picture, Frame *frame, GError **error);

/* The contrast ratio between the dots that are on in `shown` and those that are off; below 1 if it
 * is the wrong way round. If `shown` has only one kind, the other is as the grid first saw it. */
double grid_contrast(const Grid *grid, const Frame *frame, const Dots *shown);
