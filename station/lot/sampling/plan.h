/* Single sampling plans for AQL 0.010 to 10: those of MIL-STD-105E (Tables I and II-A to II-C) and
 * of ISO 2859-1 (Tables 1 and 2-A to 2-C), and the zero-acceptance plans. */
#pragma once

#include "base/error.h"

typedef enum {
    SCHEME_MIL_105E,
    SCHEME_ISO_2859,
    SCHEME_C0, /* it has no levels, no code letters and no reduced inspection */
} Scheme;

/* Both are indexed by Scheme, and NULL-terminated: "iso2859", and "ISO 2859-1" for people. */
extern const char *const SCHEME_NAMES[], *const SCHEME_TITLES[];

/* Of a stored name. Any other text stands for MIL-STD-105E. */
Scheme scheme_named(const char *name);

/* "ISO 2859-1 level II, code letter J", for the caller to free. `letter` may be NULL. */
char *plan_title(const char *scheme, const char *level, const char *letter);

/* From the most lenient to the strictest. */
typedef enum {
    SEVERITY_REDUCED,
    SEVERITY_NORMAL,
    SEVERITY_TIGHTENED,
    SEVERITY_DISCONTINUED, /* has no plan */
} Severity;

const char *severity_name(Severity severity);
bool severity_parse(const char *text, Severity *severity, GError **error); /* one with a plan */

#define DEFAULT_LEVEL "II"
#define DEFAULT_MAJOR_AQL "0.4"
#define DEFAULT_MINOR_AQL "1.5"

/* What there is to choose from; NULL-terminated. */
const char *const *plan_levels(void);
const char *const *plan_aqls(void);

/* What someone asks for, as text; NULL is the default. */
typedef struct {
    const char *level, *major, *minor;
    gboolean every_module; /* 100% inspection */
    const char *scheme;
} PlanRequest;

typedef struct {
    double aql;
    Severity severity;
    int n; /* no more than the lot's size */
    int ac, re;
    int table_n; /* the table's own sample size */
} ClassPlan;

typedef struct {
    Scheme scheme;
    const char *level; /* "II", or "" like the letter */
    char letter[2];
    ClassPlan major, minor;
} Plan;

bool plan_find(int lot_size, const PlanRequest *request, Severity major, Severity minor, Plan *plan,
               GError **error);

/* Re of the table's plan for `tested` modules at one of the standard's AQLs. Between two sample
 * sizes the larger holds, and beyond the largest its Ac grows in proportion. */
int plan_rejection_number(Scheme scheme, double aql, Severity severity, int tested);

/* What a lot that was accepted on normal inspection adds to the switching score of ISO 2859-1:
 * 3 or 2, or 0 if it resets the score. `n` and `ac` are its plan's. */
int plan_switching_points(double aql, int n, int ac, bool every_module, int defective);
