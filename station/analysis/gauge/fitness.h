/* Whether a gauge is good enough for its job, in the three grades of the AIAG MSA manual. */
#pragma once

typedef enum {
    FITNESS_FIT,
    FITNESS_MARGINAL,
    FITNESS_UNFIT,
    FITNESS_UNKNOWN, /* the study cannot tell */
} Fitness;

static inline const char *fitness_name(Fitness fitness)
{
    return (const char *[]){"fit", "marginal", "unfit", "unknown"}[fitness];
}
