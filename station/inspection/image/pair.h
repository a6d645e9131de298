/* The whole judgement of a module from one picture with every dot off and one with every dot on. */
#pragma once

#include "station/inspection/image/inspection.h"

typedef struct {
    GlassVerdict *verdict;

    /* Both are NULL for a module that shows nothing. Its one fault is then `no_display`, and
     * `reason` says so in a sentence. */
    Grid *grid;
    Inspection *inspection;
    char *reason;
} PairResult;

/* Borrows `part`. ERROR_BENCH if the pictures are not fit to judge; ERROR_INPUT as for
 * inspection_judge(). */
PairResult *pair_judge(const Part *part, const Image *off, const Image *on, GError **error);
void pair_result_free(PairResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PairResult, pair_result_free)
