/* The single sampling plans of MIL-STD-105E: Table I, and Tables II-A to II-C for AQL 0.010 to 10.
 */
#pragma once

#include "base/error.h"

/* From the most lenient. */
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
} PlanRequest;

typedef struct {
    double aql;
    Severity severity;
    int n; /* no more than the lot's size */
    int ac, re;
    int table_n; /* the table's own sample size */
} ClassPlan;

typedef struct {
    const char *level; /* "II" */
    char letter[2];
    ClassPlan major, minor;
} Plan;

bool plan_find(int lot_size, const PlanRequest *request, Severity major, Severity minor, Plan *plan,
               GError **error);

/* Re of the table's plan for `tested` modules at one of the standard's AQLs. Between two sample
 * sizes the larger holds, and beyond the largest its Ac grows in proportion. */
int plan_rejection_number(double aql, Severity severity, int tested);
