/* Which rows and columns of a locked mapping are dots that change, and which are only their shadow.
 */
#pragma once

#include "base/dots.h"
#include "station/inspection/image/sides.h"

/* Sets the size of `lit`, and numbers its cells from 0. The size is over `dots` only if more lines
 * change than a shadow can explain. */
void extent_count(LitArea *lit, DotsSize dots, const Plane *change);
