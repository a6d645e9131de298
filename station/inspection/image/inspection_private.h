/* What the files that make up an Inspection share. */
#pragma once

#include "station/inspection/image/flaws.h"
#include "station/inspection/image/inspection.h"

/* A picture of a pattern. */
typedef struct {
    Dots expected;
    DotValues levels; /* with the shadows removed */
    Dots wrong;
    Plane *picture; /* kept only if a dot is wrong */
} Shot;

struct Inspection {
    const Grid *grid;
    Flaws flaws;
    GPtrArray *shots;
};
