/* Reads lists of defects that people have written. Each defect that is read has passed
 * cosmetic_admit() (judge.h). */
#pragma once

#include "station/inspection/defect.h"
#include "station/part/part.h"

/* A table with the columns kind, length_mm, width_mm, x_mm and y_mm. Appends to `defects` (of
 * Defect), and each one's line to `lines` (of int). */
bool defect_list_read(const Part *part, const char *path, GArray *defects, GArray *lines,
                      GError **error);

/* One typed defect: "scratch 2x0.05 12,30", "bubble 0.5 40,10" for a round one, or "coloration".
 * The place is required wherever a rule may need it, because the operator can still look at the
 * module. */
bool defect_list_parse_one(const Part *part, const char *text, Defect *defect, GError **error);
