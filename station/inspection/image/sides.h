/* Examines the four sides of the lit area, which is the area whose dots change, and what lies
 * beyond them. Distances are in cells, outwards from a side. */
#pragma once

#include "station/inspection/image/mapping.h"

/* A side's axis is its number divided by 2. */
typedef enum {
    SIDE_LEFT,
    SIDE_RIGHT,
    SIDE_TOP,
    SIDE_BOTTOM,
    SIDES,
} Side;

typedef struct {
    Mapping mapping; /* cell (0, 0) is the lit area's first */
    int size[2];
    double bright; /* the grey of its brighter state */
} LitArea;

/* Returns the blur of the two sides on `axis`, as a standard deviation in cells. `fill` is the
 * fraction of a cell that a dot covers. */
double sides_blur(const LitArea *lit, const Plane *change, int axis, double fill);

/* How far the picture extends beyond a side, up to `reach`. */
double side_room(const LitArea *lit, const Plane *picture, Side side, int reach);

/* The first step in brightness from `from` on that is at least `least` of the bright grey; NAN if
 * there is none within `reach` or the picture. */
double side_edge(const LitArea *lit, const Plane *picture, Side side, double from, int reach,
                 double least);

/* The mean grey of the line of cells that starts at `distance`. */
double side_grey(const LitArea *lit, const Plane *picture, Side side, int distance);

/* Whether what lies more than `from` cells outside the dots, such as the bezel, has moved. */
bool sides_moved(const LitArea *lit, const Plane *before, const Plane *after, int from);

/* Where a lit area that is too small lies among the module's dots, on one axis. */
typedef struct {
    int offset;   /* its first line */
    bool certain; /* else that is a guess, from the middle of the picture */
    bool stuck;   /* the missing lines are always on, and not always off */
} Placement;

/* False if the picture has no room for the `lacking` lines: they are hidden or cut off. */
bool sides_place(const LitArea *lit, const Plane *off, const Plane *on, int axis, int lacking,
                 Placement *placement);
