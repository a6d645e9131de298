/* Where wholly wrong dots lie on the glass, and how the cosmetic rules judge them. */
#pragma once

#include "station/inspection/defect.h"
#include "station/part/part.h"

/* Gives `defects`, which wrong_dots_list() made of `found`, their places and sizes in mm and the
 * rule that each breaks: a cosmetic one for a lone dot that breaks any, and else "patterns", so
 * that none is harmless. Returns the worst class of those rules. */
DefectClass whole_dots_classify(const Part *part, const WrongDots *found, Defect *defects,
                                guint count);
