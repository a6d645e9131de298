/* The switching rules of MIL-STD-105E and ISO 2859-1, for one class of one supplier's part. They
 * differ only in what earns reduced inspection. The history is one, whatever schemes its lots had,
 * so that a change of scheme does not end tightened inspection. */
#pragma once

#include "station/lot/sampling/plan.h"

typedef enum {
    DECISION_PENDING,
    DECISION_ACCEPT,
    DECISION_REJECT,
    DECISION_MARGINAL, /* of a class only: accepted, with a count between Ac and Re */
} Decision;

/* Indexed by Decision, and NULL-terminated. */
extern const char *const DECISION_NAMES[];

typedef struct {
    Severity severity; /* for the next lot */
    const char *why;
    Scheme scheme; /* of the latest lot; on reduced inspection, the one in which that was earned */

    /* Since the severity last changed: */
    int accepted_in_a_row;
    int rejected;
    int since_rejection; /* lots */
    int score;           /* the switching score of ISO 2859-1 */
} Switching;

enum {
    NO_POINTS = -1
};

/* A lot on original inspection. */
typedef struct {
    Scheme scheme;
    Severity inspected_at;
    Decision decision;
    int points; /* plan_switching_points(), or NO_POINTS where the score does not apply */
} InspectedLot;

Switching switching_start(void);

/* A lot that was opened at a less strict severity than is now due counts only if it is rejected. */
void switching_add_lot(Switching *state, InspectedLot lot);

bool switching_may_reduce(const Switching *state);

/* The severity that is due for a lot in this scheme. Reduced inspection holds only in the scheme in
 * which it was earned. */
Severity switching_due(const Switching *state, Scheme scheme);

/* QA's approvals. Each does nothing unless the switching rules allow it now. */
void switching_approve_reduced(Switching *state);
void switching_resume(Switching *state);
