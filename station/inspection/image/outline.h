/* The first, rough look: where in the picture is the glass? */
#pragma once

#include "station/inspection/image/mapping.h"

typedef struct {
    Point corners[4]; /* clockwise from the top left, to within a dot or so */
    bool at_edge;     /* it reaches the edge of the picture */
    bool brighter;    /* in the picture with the dots on */
    double gain;      /* of that picture's exposure over the other's */
} Outline;

/* Of what differs between the two pictures; false if next to nothing does. */
bool outline_of_change(const Image *off, const Image *on, Outline *outline);

/* Whether the picture shows a whole, even rectangle whose width over its height is near `aspect`.
 */
bool outline_shows_window(const Image *picture, double aspect);

/* The mean lengths of opposite sides, in pixels. */
Point outline_size(const Point corners[4]);
