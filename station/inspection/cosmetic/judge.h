/* Judges blemishes and checklist faults by a part's rules, whoever or whatever saw them. */
#pragma once

#include "station/inspection/defect.h"
#include "station/part/part.h"

/* A rule that is broken, or that cannot be judged because a defect has no position. */
typedef struct {
    const Rule *rule;
    const char *origin; /* the rule's, or the house's if only defects in the border broke it */
    bool undecided;
    GArray *defects; /* guint: indices of those that broke it, or that lack a place */
    char *reason;    /* all of this in a line */
} Finding;

/* Borrows from the Part. */
typedef struct {
    Outcome outcome;          /* pass, fail or unresolved */
    DefectClass defect_class; /* the worst of the broken rules */
    int broken;
    GArray *findings; /* Finding: major, then minor, then undecided */
} CosmeticVerdict;

/* Checks and normalises a reported defect: the kind becomes the part's own string, the length the
 * longer side, and a place off the glass is dropped. ERROR_INPUT for an unknown kind, a missing or
 * impossible size, or a place outside the viewing area. */
bool cosmetic_admit(const Part *part, Defect *defect, GError **error);

/* Admits each of `defects`, judges them together, and sets the `rule` of those that broke one. */
CosmeticVerdict *cosmetic_judge(const Part *part, Defect *defects, guint count, GError **error);
void cosmetic_verdict_free(CosmeticVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CosmeticVerdict, cosmetic_verdict_free)
