#include "station/inspection/image/pair.h"

#include <math.h>

static GlassVerdict *no_display(const Part *part, GError **error)
{
    const Limit *patterns = part_limit(part, "patterns");
    Defect defect = defect_blemish("no_display", NAN, NAN, NAN, NAN);
    defect.rule = patterns->name;
    GlassVerdict *verdict = g_new(GlassVerdict, 1);
    *verdict = (GlassVerdict){
        .defects = g_array_new(FALSE, FALSE, sizeof(Defect)),
        .faults = 1,
        .wrong_dots = dots_total(part->setup.display.size),
        .fault_class = patterns->defect_class,
        .cosmetic = cosmetic_judge(part, NULL, 0, error),
        .outcome = OUTCOME_FAIL,
        .defect_class = patterns->defect_class,
    };
    g_array_append_val(verdict->defects, defect);
    return verdict;
}

PairResult *pair_judge(const Part *part, const Image *off, const Image *on, GError **error)
{
    g_autoptr(PairResult) result = g_new0(PairResult, 1);
    g_autoptr(GError) cause = NULL;
    result->grid = grid_find(part, off, on, &cause);
    if (result->grid) {
        result->inspection = inspection_new(result->grid);
        result->verdict = inspection_judge(result->inspection, error);
    } else if (error_is(cause, ERROR_MODULE)) {
        result->reason = g_strdup(cause->message);
        result->verdict = no_display(part, error);
    } else {
        g_propagate_error(error, g_steal_pointer(&cause));
    }
    return result->verdict ? g_steal_pointer(&result) : NULL;
}

void pair_result_free(PairResult *result)
{
    g_clear_pointer(&result->verdict, glass_verdict_free);
    g_clear_pointer(&result->inspection, inspection_free);
    grid_free(result->grid);
    g_free(result->reason);
    g_free(result);
}
