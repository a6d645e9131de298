/* What the simulated glass shows now, for a person who acts as the operator. No verdict depends on
 * it. */
#pragma once

#include "station/run/operator/operator.h"

typedef struct {
    Dots dots;
    double contrast; /* from 0 to 1, where 1 is at the best drive */
    bool overdriven; /* contrast is low because the background darkens, not because the dots fade */
    double light;    /* from 0 to 1, where 1 is at the backlight's test current */
    Defect defects[MOST_DEFECTS]; /* blemishes and checklist faults; their kinds are interned */
    guint defect_count;
} Sight;

/* Blocks. `handler` is from handler_new(), and must not be the one that a run is using. */
bool sight_take(Operator *handler, Sight *sight, GCancellable *cancellable, GError **error);

/* Returns the contrast to draw on a screen, from 0 to 1. The peak of the real curve is too flat to
 * find in 256 shades, so this curve has a sharp peak at the same drive. */
double sight_clarity(const Sight *sight);

bool sight_equal(const Sight *one, const Sight *other);
