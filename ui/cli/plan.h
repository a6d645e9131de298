/* The options that `plan`, `lot open` and `lot resubmit` share. */
#pragma once

#include "station/lot/sampling/plan.h"

typedef struct {
    int size;
    PlanRequest request;
    const char *severity;
} PlanOptions;

extern PlanOptions plan_options;
extern const GOptionEntry PLAN_OPTIONS[];

/* Those after the size and the severity, which do not depend on the lot. */
#define PLAN_CHOICE_OPTIONS (PLAN_OPTIONS + 2)
