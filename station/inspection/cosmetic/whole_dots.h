/* Where wholly wrong dots lie on the glass, and how the cosmetic rules judge them. */
#pragma once

#include "station/inspection/defect.h"
#include "station/part/part.h"

/* Completes `defects`, which wrong_dots_list() made from `found`. It sets their places and sizes in
 * mm, and the rule that each breaks. That is a cosmetic rule for a lone dot that breaks one, and
 * otherwise "patterns", so none is harmless. Returns the worst class of those rules. */
DefectClass whole_dots_classify(const Part *part, const WrongDots *found, Defect *defects,
                                guint count);
