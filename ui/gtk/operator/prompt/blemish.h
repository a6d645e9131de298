/* Blemishes and checklist faults as the screen words and draws them. */
#pragma once

#include "station/inspection/defect.h"
#include "ui/gtk/operator/prompt/glass.h"

/* A copy of the part's DefectKinds that outlives it: the strings are interned. Unref it. */
GArray *blemish_kinds(const Part *part);

/* Appends "Scratch, 2 × 0.05 mm, at 12, 30 mm". */
void blemish_describe(GString *out, GArray *kinds, const Defect *defect);

/* To scale, but never too small to see. One with no place is left out. */
void blemish_draw(cairo_t *cr, const Glass *glass, const GlassFrame *frame, const Defect *defect);

/* A ring around it, in the colour of a mark or of the cursor. */
void blemish_ring(cairo_t *cr, const Glass *glass, const GlassFrame *frame, const Defect *defect,
                  bool is_mark);
