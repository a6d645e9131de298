/* The conditions under which a reading was taken, and how they go on record. */
#pragma once

#include "station/procedure/procedure.h"

/* What the bench applied. A value is NAN if nothing was applied, or if it is not known. */
typedef struct {
    double vdd;         /* V */
    double celsius;     /* the chamber's set point */
    double led_current; /* A, for a backlight that is driven by current */
} Conditions;

Conditions conditions_none(void);

/* The values that the two have in common. */
Conditions conditions_common(Conditions one, Conditions other);

/* Whether the part must work under these conditions. Its VDD must be within the operating range. */
bool conditions_are_specified(const Part *part, Conditions conditions);

/* `limit` itself, unless its condition states a VDD, Ta or IF other than the one that was applied.
 * Then it is a copy, kept by the procedure, whose condition gives both. */
const Limit *conditions_on_record(const Procedure *procedure, const Limit *limit,
                                  Conditions applied);
