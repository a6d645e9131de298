/* Recognises a picture that is whole, but shifted or mirrored. That is what a good glass shows when
 * the part file's glass() does not say how it is bonded to its chip. */
#pragma once

#include "fixtures/display/module.h"

/* The dot at x, y of the glass shows the picture's dot at x + `right`, y + `down`, after x and y
 * have been mirrored as stated. Rows wrap around. */
typedef struct {
    bool mirrored, upside_down;
    int right, down;
    bool shifted_unmeasured; /* a person saw a shift, and cannot say by how much */
} Misplacement;

/* A frame with a large letter F, which no shift or mirror leaves as it is. */
Dots bonding_picture(DotsSize size);

/* Whether `seen` is that picture, misplaced. Only the dots in `known` are compared. */
bool bonding_match(const DisplaySetup *setup, const Dots *seen, const Dots *known,
                   Misplacement *found);

/* Says how the picture lies and which keys to change, for the caller to free. */
char *bonding_advice(const DisplaySetup *setup, Misplacement it);
