/* How well an appraiser's verdicts agree with what is known of the modules. */
#pragma once

#include "station/analysis/gauge/fitness.h"

typedef struct {
    int good_passed, good_failed, bad_passed, bad_failed;
} VerdictCounts;

/* A share from 0 to 1, and what it is at most with 95 % confidence. NAN if nothing was counted. */
typedef struct {
    double share, at_most;
} ErrorRate;

typedef struct {
    const char *appraiser;
    VerdictCounts counts;
    double kappa;          /* Cohen's; NAN if every module and every verdict is the same */
    double correct;        /* the share of all verdicts */
    ErrorRate miss;        /* bad modules that passed */
    ErrorRate false_alarm; /* good modules that failed */
    Fitness fitness;
} Agreement;

Agreement gauge_agreement(const char *appraiser, VerdictCounts counts);
