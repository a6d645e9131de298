/* Random positions in a delivery, for a sample of modules that have no serial list. */
#pragma once

#include "base/error.h"

/* `count` different positions among `size` modules, each as "box 2, tray 3, place 14". The first
 * `smaller` are a random sample by themselves, for the class of defect that has the smaller sample.
 * Those, and then the rest, are each in the order of unpacking. The caller frees the result.
 *
 * `packing` is "TRAYSxPLACES": the trays in a box and the places in a tray; or "PLACES" for boxes
 * without trays; or "BOXESxTRAYSxPLACES", which must hold the lot. Only the last box may be part
 * empty. */
GStrv positions_draw(const char *packing, int size, int smaller, int count, GError **error);
