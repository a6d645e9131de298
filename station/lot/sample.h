/* Gives a new lot the plan that its supplier's history calls for, and draws its sample. */
#pragma once

#include "db/lots.h"
#include "station/lot/sampling/switching.h"

/* What is due for a supplier's next lot of a part. With no supplier named, nothing ever switches.
 */
typedef struct {
    Switching major, minor;
} Due;

bool sample_due(Db *db, const char *supplier, const char *part, Due *due, GError **error);

/* Fills in the draft's plan and sample. `severity` is NULL, or one that is stricter than is due. */
bool sample_plan(Db *db, LotRecord *draft, const PlanRequest *request, const char *severity,
                 GError **error);

/* `count` of the serials, each as likely as any other, in random order. */
GStrv sample_draw(const char *const *serials, int count);
