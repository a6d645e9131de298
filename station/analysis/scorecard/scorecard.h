/* How each supplier did in a period. Lots count by the day on which they were opened, and by their
 * decision as it now stands. Cancelled lots are left out, and so are resubmitted ones, which were
 * sorted before they came back. Simulated lots are left out if the period has a real one. */
#pragma once

#include "base/quantity.h"
#include "db/requests.h"
#include "station/analysis/scorecard/summary.h"
#include "station/analysis/statistics/drift.h"

typedef struct {
    const char *from, *to; /* the first and the last day, as 2025-03-31; NULL for no bound */
    GTimeZone *zone;       /* of those days */
} Period;

/* A measurement whose mean is moving from lot to lot, over the latest lots of one part. */
typedef struct {
    const char *part, *name, *condition;
    Unit unit;
    int lots;
    double first, last; /* the means of the first and the last of those lots */
    Drift drift;
} ScoreDrift;

typedef struct {
    const char *supplier; /* "" for the lots that name none */
    int lots, accepted, rejected, undecided;
    int inspected, failed; /* modules with a run that counts, in the sample or not */

    /* NAN where there is nothing to divide by. */
    double acceptance;  /* the share of decided lots */
    double per_million; /* failed modules in a million inspected */
    double
        first_pass_yield; /* the share of inspected modules that passed; a retest does not count */

    GArray *causes;             /* Cause, the commonest first */
    GArray *drifts;             /* ScoreDrift */
    int open_requests, overdue; /* as of today, whenever they were issued */
} Score;

/* Owns all that it points to. */
typedef struct {
    const char *from, *to, *today;
    bool simulated;
    int left_out;        /* lots of the period */
    GArray *scores;      /* Score, in order of name */
    Score total;         /* of all suppliers; it has no drifts */
    GPtrArray *requests; /* RequestRecord: those that are not closed, oldest first */
    GStringChunk *texts;
} Scorecard;

/* ERROR_INPUT if a bound is not a valid day, or if the first day is after the last. */
bool period_check(const Period *period, GError **error);

Scorecard *scorecard_read(Db *db, const Period *period, GError **error);

/* The same from summaries that are at hand: LotSummary, newest first, of at least that period. */
Scorecard *scorecard_of(Db *db, const GPtrArray *summaries, const Period *period, GError **error);

void scorecard_free(Scorecard *scorecard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scorecard, scorecard_free)
