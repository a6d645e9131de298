/* The faults that the all-off and the all-on picture show. All positions are counted from the top
 * left of the lit area, in dots and in mm. */
#pragma once

#include "station/inspection/defect.h"
#include "station/inspection/image/grid_private.h"

typedef struct {
    WrongDots wrong;
    Dots weak;
    /* Dots under a blemish or with a part missing, about which no pattern can show more. */
    Dots disturbed;
    GArray *sized; /* Defect: blemishes, and the missing parts of dots */
} Flaws;

/* Stuck dots and blemishes. */
void flaws_of_blank(const Grid *grid, Flaws *flaws);

/* Missing, partly missing and weak dots. Call it second. */
void flaws_of_lit(const Grid *grid, Flaws *flaws);

/* Whether a dot that is too faint with every dot on is so all over, and does not lack a part. */
bool flaws_dot_is_even(const Grid *grid, int x, int y);
