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
