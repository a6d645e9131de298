#include "station/run/curves.h"

#include <glib/gi18n.h>
#include <math.h>

static bool is_judged(const Part *part, const CurvePoint *point)
{
    return conditions_are_specified(part, curve_point_conditions(point));
}

/* Ranks a point by its outcome. A worse outcome has a higher rank. */
static int rank_of(const Part *part, const CurvePoint *point)
{
    if (!is_judged(part, point))
        return 0;
    return point->outcome == OUTCOME_FAIL ? 3 : point->outcome == OUTCOME_UNRESOLVED ? 2 : 1;
}

/* How far a reading lies inside the limit's nearer bound. With none, the largest has the least. */
static double margin_of(const Limit *limit, Reading reading)
{
    bool stated = !isnan(limit->min) || !isnan(limit->max);
    double low = stated ? limit->min : limit->floor, high = stated ? limit->max : limit->ceiling;
    double margin = fmin(reading.high - low, high - reading.low);
    return isnan(margin) ? -reading.high : margin;
}

const CurvePoint *curve_judge(Curve *curve, const Part *part, const Limit *limit)
{
    const CurvePoint *chosen = curve->points;
    for (CurvePoint *it = curve->points; it < curve->points + curve->count; it++) {
        it->outcome = is_judged(part, it) ? limit_judge(limit, it->y) : OUTCOME_RECORDED;
        int worse = rank_of(part, it) - rank_of(part, chosen);
        if (worse > 0 || (worse == 0 && margin_of(limit, it->y) < margin_of(limit, chosen->y)))
            chosen = it;
    }
    return chosen;
}

char *curve_summary(const Curve *curve, const Part *part, const CurvePoint *chosen)
{
    double low = INFINITY, high = -INFINITY;
    unsigned outside = 0;
    for (const CurvePoint *it = curve->points; it < curve->points + curve->count; it++) {
        low = fmin(low, it->x);
        high = fmax(high, it->x);
        outside += !is_judged(part, it);
    }
    GString *text = g_string_new(NULL);
    ShortText place = quantity_text(chosen->x, curve->x_unit);
    if (curve->count == 1)
        g_string_printf(text, N_("at %s = %s, the only point of its curve"), curve->axis,
                        place.text);
    else
        g_string_printf(text, N_("at %s = %s, on a curve of %u points from %s to %s"), curve->axis,
                        place.text, curve->count, quantity_text(low, curve->x_unit).text,
                        quantity_text(high, curve->x_unit).text);
    if (outside > 0)
        g_string_append_printf(
            text, N_(", of which %u lay outside the operating range of VDD and did not count"),
            outside);
    return g_string_free(text, FALSE);
}
