/* The shadows that dots cast on the reflector behind them. Room light passes the glass twice, so a
 * dot darkens its own cell and also the place, up to two dots away, where its shadow falls. A dead
 * dot among lit ones lies in their shadow and looks half lit, and the lit area looks too large.
 *
 * With D for how far a dot is on, and S for how far its cell is in shadow, the cell's level is
 *
 *     D S  +  dot_alone × D (1 − S)  +  shadow_alone × S (1 − D)
 *
 * The two factors are measured from the picture itself, so the camera need not be linear. */
#pragma once

#include "base/dots.h"
#include "station/inspection/image/sides.h"

enum {
    SHADOW_REACH = 4, /* cells */
};

/* One value for each cell, counted from the lit area's top left. */
typedef float DotValues[DOTS_MAX_HEIGHT][DOTS_MAX_WIDTH];

typedef struct {
    double dot_alone, shadow_alone; /* 1 and 0 where there is no shadow */
    double cast[2], softness;       /* in cells: to the right and down, and a standard deviation */
} Shadow;

/* The levels of the lines on both sides of an edge of the lit area, with every dot on. The first is
 * SHADOW_REACH lines inside. A line that cannot be seen is NAN. */
typedef struct {
    double lines[2 * SHADOW_REACH];
} EdgeLevels;

/* The shadow that best explains the four edges. `leak` is the share of a cell's light that the lens
 * carries into the next one, on each axis. `darkness` is a lit dot's grey over an unlit one's. */
Shadow shadow_fit(const EdgeLevels edges[SIDES], const float leak[2], double darkness);

/* S for each cell of the lit area, which has `size`, and of `rim` cells around it. */
Plane *shadow_cast(const Shadow *shadow, const DotValues dots, const int size[2], int rim);

/* Turns the cells' levels into D. */
void shadow_remove(const Shadow *shadow, DotValues levels, const int size[2]);
