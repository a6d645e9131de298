#include "station/part/limit.h"

#include "base/text.h"

#include <math.h>

const char *outcome_name(Outcome outcome)
{
    static const char *const names[] = {"pass", "fail", "recorded", "unresolved", "not_measured"};
    return names[outcome];
}

const char *const DEFECT_CLASS_NAMES[] = {"minor", "major", "critical", NULL};

const char *defect_class_name(DefectClass defect_class)
{
    return defect_class ? DEFECT_CLASS_NAMES[defect_class - DEFECT_MINOR] : NULL;
}

DefectClass defect_class_from_name(const char *name)
{
    if (!name)
        return DEFECT_NONE;
    int index = text_index(name, DEFECT_CLASS_NAMES);
    return index < 0 ? DEFECT_MAJOR : (DefectClass)(DEFECT_MINOR + index);
}

Outcome limit_judge(const Limit *limit, Reading reading)
{
    bool no_number = isinf(reading.value) || reading.low == INFINITY || reading.high == -INFINITY;
    if (reading.unit != limit->unit || no_number || !(reading.low <= reading.high))
        return OUTCOME_UNRESOLVED;

    /* fmax() and fmin() ignore a NAN, and every comparison with a NAN is false. */
    double least = decimal_round(fmax(limit->min, limit->floor));
    double most = decimal_round(fmin(limit->max, limit->ceiling));
    double low = decimal_round(reading.low), high = decimal_round(reading.high);
    if (high < least || low > most)
        return OUTCOME_FAIL;
    if (low < least || high > most || isnan(reading.value))
        return OUTCOME_UNRESOLVED;
    return isnan(limit->min) && isnan(limit->max) ? OUTCOME_RECORDED : OUTCOME_PASS;
}

ShortText bounds_text(double min, double max, Unit unit)
{
    ShortText out = {""}, low = quantity_text(min, unit), high = quantity_text(max, unit);
    if (isfinite(min) && isfinite(max))
        g_snprintf(out.text, sizeof out.text, "%s to %s", low.text, high.text);
    else if (isfinite(min))
        g_snprintf(out.text, sizeof out.text, "≥ %s", low.text);
    else if (isfinite(max))
        g_snprintf(out.text, sizeof out.text, "≤ %s", high.text);
    return out;
}
