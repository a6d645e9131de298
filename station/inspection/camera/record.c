#include "station/inspection/camera/record.h"

#include <math.h>

Outcome figure_judge(const Run *run, const char *name, Reading reading)
{
    const Limit *limit = part_limit(run->part, name);
    return limit ? limit_judge(limit, reading) : OUTCOME_RECORDED;
}

bool figure_record(Run *run, const char *name, Reading reading, const char *detail, GError **error)
{
    const Limit *limit = part_limit(run->part, name);
    Measurement made = {limit, reading, figure_judge(run, name, reading), .detail = (char *)detail};
    return !limit || run_record(run, made, error);
}

bool figure_not_measured(Run *run, const char *name, const char *reason, GError **error)
{
    const Limit *limit = part_limit(run->part, name);
    if (!limit)
        return true;
    Measurement made = {limit, reading_exact(NAN, limit->unit), OUTCOME_NOT_MEASURED,
                        .detail = (char *)reason};
    return run_record(run, made, error);
}
