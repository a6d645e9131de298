/* Finds the part that a label means, when the label gives a maker's order code. */
#pragma once

#include "station/lot/label.h"
#include "station/part/part.h"

/* Whether `code` is one of the order codes of this variant. Hyphens and spaces do not count. */
bool order_code_fits(const Part *part, const char *code);

/* As label_check_part(), and also true if the label gives an order code of `part`. */
bool order_code_check(const Label *label, const Part *part, GError **error);

/* Sets the label's `variants` to the parts in `folders` whose order code it gives, if there are
 * any. A label that gives a part's own name is left as it is. */
void order_code_resolve(Label *label, const char *const *folders);

/* The name by which to load the part of a lot. `given` is what someone chose, or NULL; if it lacks
 * options, the label's order code may add them. NULL if neither names a part. */
char *order_code_choose(const Label *label, const char *given);
