/* Limits, and the only comparison from which a verdict on a number comes. */
#pragma once

#include "base/quantity.h"

typedef enum {
    OUTCOME_PASS,
    OUTCOME_FAIL,
    OUTCOME_RECORDED,   /* no limit exists */
    OUTCOME_UNRESOLVED, /* the instrument cannot tell */
    OUTCOME_NOT_MEASURED,
} Outcome;

const char *outcome_name(Outcome outcome); /* "pass" ... "not_measured" */

typedef enum {
    DEFECT_NONE,
    DEFECT_MINOR,
    DEFECT_MAJOR,
    DEFECT_CRITICAL, /* one such defect rejects the lot */
} DefectClass;

/* The names from DEFECT_MINOR on, NULL-terminated. */
extern const char *const DEFECT_CLASS_NAMES[];

const char *defect_class_name(DefectClass defect_class); /* NULL for DEFECT_NONE */

/* DEFECT_NONE for NULL. A name that is not known is taken as major. */
DefectClass defect_class_from_name(const char *name);

/* A bound or typical value that does not exist is NAN. Bounds are inclusive. */
typedef struct {
    char *name;
    Unit unit;
    double min, typical, max;

    /* House bounds that catch a short or an open circuit, on a side where the datasheet gives no
     * bound. A value outside them fails, but a value inside them is not proved good. */
    double floor, ceiling;

    char *condition; /* for people: "VDD = 5 V" */
    char *origin;    /* "PG12864A-O §5", or "house" */
    DefectClass defect_class;
} Limit;

/* Returns a text such as "3.2 mA to 4.3 mA" or "≤ 320 ns", or "" if both bounds are NAN. */
ShortText bounds_text(double min, double max, Unit unit);

/* What an instrument found. The true value lies between `low` and `high`. `value` is NAN if only a
 * bound is known. */
typedef struct {
    double value, low, high;
    Unit unit;
} Reading;

static inline Reading reading_exact(double value, Unit unit)
{
    return (Reading){value, value, value, unit};
}

/* A reading passes if its whole span meets the limit, and fails if none of it does. Otherwise it is
 * unresolved. NaN, an infinite value and a wrong unit are unresolved too. The comparison is made in
 * decimal. */
Outcome limit_judge(const Limit *limit, Reading reading);
