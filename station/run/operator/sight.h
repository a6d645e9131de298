/* The simulated glass as it looks now, for a person who plays the operator. No judgement uses it.
 */
#pragma once

#include "station/run/operator/operator.h"

typedef struct {
    Dots dots;
    double contrast;              /* from 0 to 1, at the best drive */
    bool overdriven;              /* it is lost by the ground darkening, not by the dots fading */
    double light;                 /* from 0 to 1, at the backlight's test current */
    Defect defects[MOST_DEFECTS]; /* blemishes and checklist faults; their kinds are interned */
    guint defect_count;
} Sight;

/* Blocks. `handler` is from handler_new(), and is not the one that a run is using. */
bool sight_take(Operator *handler, Sight *sight, GCancellable *cancellable, GError **error);

/* Contrast as a screen should show it, from 0 to 1. The peak of the real curve is too flat to find
 * in 256 shades; this one comes to a point in the same place. */
double sight_clarity(const Sight *sight);

bool sight_equal(const Sight *one, const Sight *other);
