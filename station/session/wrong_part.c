#include "station/session/wrong_part.h"

#include <math.h>

enum {
    SUSPICIOUS_RUN = 3
};

/* Gives NULL unless the module failed in a way in which a good one of another type would. */
static const char *find_symptom(const RunResult *result)
{
    const Measurement *vf = run_result_find(result, "led_vf");
    const Measurement *status = run_result_find(result, "status");
    if (vf && vf->outcome == OUTCOME_FAIL && isnan(vf->reading.value))
        return "had a backlight that could not take this part's current";
    if (status && status->outcome == OUTCOME_FAIL)
        return "did not answer as this part's controller does";
    return NULL;
}

void wrong_part_note(WrongPartWatch *watch, const RunResult *result)
{
    watch->part_confirmed |= result->verdict == VERDICT_PASS;
    if (result->verdict != VERDICT_FAIL)
        return;
    const char *symptom = find_symptom(result);
    watch->in_a_row = !symptom ? 0 : symptom == watch->symptom ? watch->in_a_row + 1 : 1;
    watch->symptom = symptom;
}

bool wrong_part_allows_testing(WrongPartWatch *watch, const char *part, GError **error)
{
    if (watch->part_confirmed || watch->in_a_row < SUSPICIOUS_RUN)
        return true;
    watch->in_a_row = 0;
    return fail(
        error, ERROR_INPUT,
        "%d modules in a row %s, so the lot may have been opened with the wrong part: check "
        "that they are %s. If they are, test this module again",
        SUSPICIOUS_RUN, watch->symptom, part);
}
