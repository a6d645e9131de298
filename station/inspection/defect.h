/* Defects that can be seen, and how single wrong dots add up to rows and columns. */
#pragma once

#include "base/dots.h"

#include <glib.h>

enum {
    WHOLE_LINE = -1
};

typedef struct {
    const char *kind; /* "missing_dot", "scratch": a static string, or the Part's */
    int x, y;         /* in dots; a row's x, a column's y and both of a blemish are WHOLE_LINE */

    /* NAN where unknown. The place is its centre's, from the top left of the viewing area. */
    double length_mm, width_mm, x_mm, y_mm;
    const char *rule; /* the one that it helped to break; NULL if it is harmless */
} Defect;

/* Makes a defect that has a size and a place in mm, and no place in dots. */
Defect defect_blemish(const char *kind, double length_mm, double width_mm, double x_mm,
                      double y_mm);

/* What has been seen wrong over several patterns. It starts zeroed, and takes its size from them.
 */
typedef struct {
    Dots missing; /* off when they should be on */
    Dots stuck;   /* on when they should be off */
} WrongDots;

/* Marks in `wrong` the place that an operator points at while the glass should show `expected`. For
 * a WHOLE_LINE, it marks the dots that should be on, or all of them if none should. */
void wrong_dots_mark(Dots *wrong, const Dots *expected, int x, int y);

void wrong_dots_add(WrongDots *found, const Dots *expected, const Dots *wrong);
int wrong_dots_count(const WrongDots *found);

typedef struct {
    const char *dot, *row, *column;
} DotKinds;

/* Each appends to `defects` (of Defect) the whole columns, the whole rows, and the dots left over.
 */
void dots_list(const Dots *dots, DotKinds kinds, GArray *defects);
void wrong_dots_list(const WrongDots *found, GArray *defects);

/* The strips of columns that fail together when one driver chip does: halves, or 64 columns each on
 * a wide display. `dead` and `swapped` are the kinds of defect. */
typedef struct {
    int count, width;
    const char *dead, *swapped;
} Sections;

Sections sections_of(DotsSize size);

/* "missing dot at 12,30; stuck row 5; scratch 2 × 0.1 mm at 4, 9 mm", cut short if there are many.
 * The caller frees it. */
char *defects_describe(const Defect *defects, size_t count);
