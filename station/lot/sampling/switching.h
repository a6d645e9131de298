/* MIL-STD-105E's switching rules, for one class of one supplier's part. */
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

    /* Since the severity last changed: */
    int accepted_in_a_row;
    int rejected;
    int since_rejection; /* lots */
} Switching;

Switching switching_start(void);

/* A lot on original inspection. One that was opened at a laxer severity than is now due can count
 * against the supplier, never for them. */
void switching_add_lot(Switching *state, Severity inspected_at, Decision decision);

bool switching_may_reduce(const Switching *state);

/* QA's part. Each does nothing unless its time has come. */
void switching_approve_reduced(Switching *state);
void switching_resume(Switching *state);
