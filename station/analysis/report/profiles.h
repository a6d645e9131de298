/* One quantity of each module across the stages of its test: Vop against temperature, and the drift
 * after each stress of a reliability test. */
#pragma once

#include "station/analysis/report/report.h"

typedef struct {
    const Series *series; /* the first of its name, which gives the limits */
    double x;             /* the temperature, or the stage's place from 0 */
    const char *stage;    /* NULL for a temperature */
} ProfilePoint;

typedef struct {
    double value; /* NAN if the module has none at that point */
    bool failed;
} ProfileValue;

typedef struct {
    char *name; /* "vop", or such as "idd_drift" */
    Unit unit;
    GArray *points; /* ProfilePoint, by rising x */
    GArray *values; /* ProfileValue: one for each point, module after module */
} Profile;

/* Profile. They borrow from the report. One that would have a single point is left out. */
GPtrArray *report_profiles(const Report *report);
