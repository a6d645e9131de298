/* Gives a new lot the plan that its supplier's history calls for, and draws its sample. */
#pragma once

#include "station/lot/standing.h"

/* What is due for a supplier's next lot of a part. With no supplier named, nothing ever switches.
 */
typedef struct {
    Switching major, minor;
    bool simulated; /* this comes from simulated lots */
} Due;

/* Whether there is a valid bench file at `path`, which may be NULL, and it is not the simulator's.
 */
bool sample_bench_is_real(const char *path);

/* Simulated lots switch the severity only while the supplier has sent no real lot of the part, and
 * never where the bench at hand is known to be real. */
bool sample_due(Db *db, const char *supplier, const char *part, bool real_bench, Due *due,
                GError **error);

/* ERROR_INPUT unless the lot may be tested on a bench that is `simulated`, or on one that is not.
 */
bool sample_admits_bench(Db *db, const LotRecord *lot, const Standing *standing, bool simulated,
                         GError **error);

/* Fills in the draft's plan and sample. `severity` is NULL, or one that is stricter than is due. */
bool sample_plan(Db *db, LotRecord *draft, const PlanRequest *request, const char *severity,
                 bool real_bench, GError **error);

/* Gives the lot the code letter and plans for its size, and keeps its level, AQLs and severity. */
bool sample_plan_again(LotRecord *lot, GError **error);

/* The lot's drawn sample, cut short or extended to `count` modules. The caller frees it. */
GStrv sample_resize(const LotRecord *lot, int count);

/* The drawn sample with another listed module in `place`, from 1. NULL if none is left to draw. */
GStrv sample_replace(const LotRecord *lot, int place);

/* `count` of the serials, each as likely as any other, in random order. */
GStrv sample_draw(const char *const *serials, int count);
