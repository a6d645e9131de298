/* Days of the calendar, written as 2025-03-31. */
#pragma once

#include <glib.h>

typedef struct {
    char text[11];
} Day;

Day day_today(GTimeZone *zone);

/* The day in `zone` of a time in ISO 8601. It is "" if the time is not valid. */
Day day_of(const char *time, GTimeZone *zone);

/* `day` must pass text_is_day(). The result is "" beyond the years 1 to 9999. */
Day day_add(const char *day, int days);
