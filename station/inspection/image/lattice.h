/* Locks a mapping onto the gaps between the dots. One gap may be far too faint to see, so the gaps'
 * phase is measured over patches of dots, and one smooth surface is fitted to all the patches. */
#pragma once

#include "base/dots.h"
#include "station/inspection/image/mapping.h"

/* `change` is positive where dots change. `mapping` must cover that area to within a dot or two,
 * with a span that is right to within a fifth. False if no regular gaps are found. */
bool lattice_lock(Mapping *mapping, DotsSize dots, const Plane *change);
