/* What the camera finds wrong with one module's glass, over any number of patterns. */
#pragma once

#include "station/inspection/cosmetic/judge.h"
#include "station/inspection/image/grid.h"

typedef struct Inspection Inspection;

/* Starts with what the grid's own two pictures show. Borrows `grid`. */
Inspection *inspection_new(const Grid *grid);
void inspection_free(Inspection *inspection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Inspection, inspection_free)

/* Adds a settled picture of the glass as it should show `expected`. ERROR_BENCH if the light has
 * changed or the module has moved since the grid was found. */
bool inspection_add(Inspection *inspection, const Dots *expected, const Image *picture,
                    GError **error);

/* The same for a picture in which the glass has come most of the way from `before`. */
bool inspection_add_early(Inspection *inspection, const Dots *before, const Dots *expected,
                          const Image *picture, GError **error);

/* Removes the last picture if it shows a new wrong dot, so that the pattern can be pictured
 * again. */
bool inspection_drop_if_wrong(Inspection *inspection);

typedef struct {
    /* An array of Defect. The first `faults` of them are wrong dots, lines and halves, each of
     * which fails the module. The rest are parts of dots and blemishes, which the cosmetic rules
     * have judged. */
    GArray *defects;
    guint faults;
    int wrong_dots;            /* how many dots the faults cover: the measurement `patterns` */
    DefectClass fault_class;   /* the worst among them */
    CosmeticVerdict *cosmetic; /* of the rest */

    Outcome outcome; /* of both together */
    DefectClass defect_class;
    const char *doubt; /* or NULL: a sentence that says why the places may be off */
    int first_lit[2];  /* the first column and row that change, for annotate() */
} GlassVerdict;

/* Borrows from the Part. ERROR_INPUT if that has no rule for a kind of blemish that was seen. */
GlassVerdict *inspection_judge(const Inspection *inspection, GError **error);
void glass_verdict_free(GlassVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GlassVerdict, glass_verdict_free)

/* Whether it does not pass, and all that is wrong could be dust or marks on the surface: single
 * dots and blemishes, but no whole line. */
bool glass_verdict_may_be_dust(const GlassVerdict *verdict);

/* Whether a pattern was wrong all over, as it also is when the picture moves by whole dots. */
bool glass_verdict_is_garbled(const GlassVerdict *verdict);
