#include "station/analysis/report/profiles.h"

#include "station/analysis/report/passes.h"

#include <math.h>
#include <string.h>

static void free_profile(void *data)
{
    Profile *profile = data;
    g_free(profile->name);
    g_array_unref(profile->points);
    g_array_unref(profile->values);
    g_free(profile);
}

static Profile *find_profile(GPtrArray *profiles, const char *name, Unit unit)
{
    for (guint i = 0; i < profiles->len; i++)
        if (g_str_equal(((Profile *)profiles->pdata[i])->name, name))
            return profiles->pdata[i];
    Profile *profile = g_new(Profile, 1);
    *profile = (Profile){g_strdup(name), unit, g_array_new(FALSE, FALSE, sizeof(ProfilePoint)),
                         g_array_new(FALSE, FALSE, sizeof(ProfileValue))};
    g_ptr_array_add(profiles, profile);
    return profile;
}

/* The first temperature that a limit's condition names, or NAN. */
static double celsius_in(const char *condition)
{
    g_autoptr(GRegex) regex = g_regex_new("-?[0-9.]+(?= °C)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *number =
        g_regex_match(regex, condition, 0, &match) ? g_match_info_fetch(match, 0) : NULL;
    return number ? g_ascii_strtod(number, NULL) : NAN;
}

static void add_point(GPtrArray *profiles, const Series *series)
{
    static const char *const VOP_NAMES[] = {"vop_cold", "vop", "vop_hot", NULL};
    const char *name = series->limit->name, *stage = strchr(name, '@');
    g_autofree char *bare = g_strndup(name, strcspn(name, "@"));
    bool is_drift = stage && g_str_has_suffix(bare, "_drift");
    double celsius = g_strv_contains(VOP_NAMES, name) ? celsius_in(series->limit->condition) : NAN;
    if (series->values->len == 0 || (!is_drift && isnan(celsius)))
        return;
    Profile *profile = find_profile(profiles, is_drift ? bare : "vop", series->unit);
    EACH(ProfilePoint, known, profile->points)
    if (g_str_equal(known->series->limit->name, name))
        return;
    ProfilePoint point = {series, is_drift ? profile->points->len : celsius,
                          is_drift ? stage + 1 : NULL};
    g_array_append_val(profile->points, point);
}

static int by_x(const void *one, const void *other)
{
    double a = ((const ProfilePoint *)one)->x, b = ((const ProfilePoint *)other)->x;
    return (a > b) - (a < b);
}

static ProfileValue value_in(const StoredRun *run, const char *name)
{
    EACH(StepRecord, step, run->steps)
    EACH(MeasurementRecord, it, step->measurements)
    if (g_str_equal(it->limit.name, name) && !it->withdrawn)
        return (ProfileValue){it->value, report_outcome(it) == OUTCOME_FAIL};
    return (ProfileValue){NAN, false};
}

GPtrArray *report_profiles(const Report *report)
{
    GPtrArray *profiles = g_ptr_array_new_with_free_func(free_profile);
    for (guint i = 0; i < report->series->len; i++)
        add_point(profiles, report->series->pdata[i]);
    for (guint i = profiles->len; i-- > 0;) {
        Profile *profile = profiles->pdata[i];
        if (profile->points->len < 2) {
            g_ptr_array_remove_index(profiles, i);
            continue;
        }
        g_array_sort(profile->points, by_x);
        EACH(ReportRun, run, report->runs)
        {
            if (!run->stands)
                continue;
            EACH(ProfilePoint, point, profile->points)
            {
                ProfileValue value = value_in(run->stored, point->series->limit->name);
                g_array_append_val(profile->values, value);
            }
        }
    }
    return profiles;
}
