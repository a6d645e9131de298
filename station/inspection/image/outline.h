/* Finds the rough position of the glass in a picture. */
#pragma once

#include "station/inspection/image/mapping.h"

enum {
    MOST_OUTLINES = 9
};

typedef struct {
    ImagePoint corners[4]; /* clockwise from the top left, to within a dot or so */
    double filled;         /* the share of it that changes */
    bool at_edge;          /* it reaches the edge of the picture */
    bool brighter;         /* in the picture with the dots on */
    double gain;           /* of that picture's exposure over the other's */
} Outline;

/* Finds what differs between the two pictures, and returns the number of outlines: 0 if nothing
 * does. The first is around all large patches. The others are single patches, brighter or darker.
 */
int outlines_of_change(const Image *off, const Image *on, Outline outlines[MOST_OUTLINES]);

/* The mean grey of a whole, even rectangle whose width over its height is near `aspect`; NAN if the
 * picture shows none. */
double outline_window_grey(const Image *picture, double aspect);

/* The mean lengths of opposite sides, in pixels. */
ImagePoint outline_size(const ImagePoint corners[4]);
