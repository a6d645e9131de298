/* Faults on the glass, and how single wrong dots add up to rows and columns. */
#pragma once

#include "base/dots.h"

#include <glib.h>

enum {
    WHOLE_LINE = -1
};

typedef struct {
    const char *kind; /* a static string: "missing_dot", "stuck_row" */
    int x, y;         /* in dots; a row's x and a column's y are WHOLE_LINE */
} Defect;

/* What has been seen wrong over several patterns. */
typedef struct {
    Dots missing; /* off when they should be on */
    Dots stuck;   /* on when they should be off */
} WrongDots;

/* Sets in `wrong` the place that an operator points at while the glass should show `expected`. Of a
 * WHOLE_LINE, that is the dots that should be on, or all if none should. */
void wrong_dots_mark(Dots *wrong, const Dots *expected, int x, int y);

void wrong_dots_add(WrongDots *found, const Dots *expected, const Dots *wrong);
int wrong_dots_count(const WrongDots *found);

/* Appends to `defects` (of Defect) the whole columns, the whole rows, and the dots left over. */
void wrong_dots_list(const WrongDots *found, GArray *defects);

/* "missing dot at 12,30; stuck row 5", cut short if there are many. The caller frees it. */
char *defects_describe(const Defect *defects, size_t count);
