/* Random positions in a delivery, for a sample of modules that have no serial list. */
#pragma once

#include "base/error.h"

/* `count` different positions among `size` modules, each as "box 2, tray 3, place 14", in the order
 * of unpacking. `packing` is "TRAYSxPLACES": the trays in a box and the places in a tray; or
 * "PLACES" for boxes without trays; or "BOXESxTRAYSxPLACES", which must hold the lot. Only the last
 * box may be part empty. The caller frees the result. */
GStrv positions_draw(const char *packing, int size, int count, GError **error);
