/* Whether a series, such as the means of successive lots, is moving. Both tests are Student's, two
 * sided, at 0.1%: a trend runs them on a dozen measurements, and should seldom give a false alarm.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    DRIFT_MIN_VALUES = 5
};

typedef struct {
    double slope;  /* of the least-squares line, from one value to the next; NAN with too few */
    bool drifting; /* the slope is more than scatter explains */
    bool jumped;   /* the last value lies outside the prediction interval of those before it */
} Drift;

/* Values that are not finite are left out. */
Drift drift_find(const double *values, size_t count);
