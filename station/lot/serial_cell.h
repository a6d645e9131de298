/* What one cell of a serial list stands for: a serial, several, or ranges of them. */
#pragma once

#include "base/error.h"

enum {
    MOST_SERIALS = 200000 /* in a list */
};

/* The serials of `cell`, for the caller to free. `quantity` is how many the list says that there
 * are, or 0. It settles what could be either one serial or several, such as "0001-0050". A cell
 * that plainly holds another number of serials is an error; a single serial is not. */
GStrv serial_cell_expand(const char *cell, int quantity, GError **error);
