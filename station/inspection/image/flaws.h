/* What the all-off and the all-on picture show wrong. Everything here is counted from the lit
 * area's top left, in dots and in mm. */
#pragma once

#include "station/inspection/defect.h"
#include "station/inspection/image/grid_private.h"

typedef struct {
    WrongDots wrong;
    Dots weak;
    Dots disturbed; /* dots under a blemish, or lacking a part, of which no pattern can say more */
    GArray *sized;  /* Defect: blemishes, and the missing parts of dots */
} Flaws;

/* Stuck dots and blemishes. */
void flaws_of_blank(const Grid *grid, Flaws *flaws);

/* Missing, partly missing and weak dots. Call it second. */
void flaws_of_lit(const Grid *grid, Flaws *flaws);
