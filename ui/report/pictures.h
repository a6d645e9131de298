/* Pictures that stand alone, as the contents of a file. */
#pragma once

#include "base/dots.h"
#include "station/timing/excerpt.h"

typedef enum {
    PICTURE_PNG,
    PICTURE_SVG,
} PictureFormat;

GBytes *picture_of_waveform(const Excerpt *excerpt, PictureFormat format, GError **error);

/* A PNG with a pixel for each dot: black where it is on, white where it is off, and grey where it
 * is not `known`. */
GBytes *picture_of_dots(const Dots *on, const Dots *known, GError **error);
