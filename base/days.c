#include "base/days.h"

static Day day_from(GDateTime *time)
{
    Day day = {""};
    if (time)
        g_snprintf(day.text, sizeof day.text, "%04d-%02d-%02d", g_date_time_get_year(time),
                   g_date_time_get_month(time), g_date_time_get_day_of_month(time));
    return day;
}

Day day_today(GTimeZone *zone)
{
    g_autoptr(GDateTime) now = g_date_time_new_now(zone);
    return day_from(now);
}

Day day_of(const char *time, GTimeZone *zone)
{
    g_autoptr(GDateTime) stored = g_date_time_new_from_iso8601(time, NULL);
    g_autoptr(GDateTime) local = stored ? g_date_time_to_timezone(stored, zone) : NULL;
    return day_from(local);
}

Day day_add(const char *day, int days)
{
    g_autofree char *noon = g_strconcat(day, "T12:00:00Z", NULL);
    g_autoptr(GDateTime) start = g_date_time_new_from_iso8601(noon, NULL);
    g_autoptr(GDateTime) end = start ? g_date_time_add_days(start, days) : NULL;
    return day_from(end);
}
