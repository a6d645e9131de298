/* A second look at single dots that seem weak, or partly or wholly missing, among lit ones. Each is
 * shown alone, where no neighbour's shadow or glow falls on it, with good dots near it to compare
 * with. One that then shows nothing is wholly missing, and one that shows a little is weak. */
#pragma once

#include "station/inspection/image/inspection.h"

/* The sparse pattern to show. False if no dot is in doubt. */
bool probe_pattern(const Inspection *inspection, Dots *pattern);

/* Takes a settled picture of that pattern. Fails as inspection_add() does. */
bool probe_add(Inspection *inspection, const Image *picture, GError **error);
