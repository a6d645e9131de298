#include "ui/gtk/operator/prompt/pace.h"

#include <glib.h>

/* The glass settles in 250 ms, and then someone has to see it. */
#define LOOK (400 * G_TIME_SPAN_MILLISECOND)

/* Longer than a held key takes to repeat: 660 ms in X, 500 ms in GNOME. */
#define QUIET (700 * G_TIME_SPAN_MILLISECOND)

int64_t pace_ready_at(const Pace *pace, unsigned keyval)
{
    int64_t ready = MAX(pace->shown_at + LOOK, pace->deaf_until);
    return keyval == pace->pressed ? MAX(ready, pace->pressed_at + QUIET) : ready;
}

void pace_stray(Pace *pace, int64_t now)
{
    pace->deaf_until = now + QUIET;
}

Press pace_press(Pace *pace, unsigned keyval, int64_t now)
{
    Press press = now < pace->deaf_until              ? PRESS_STRAY
                  : now < pace_ready_at(pace, keyval) ? PRESS_HASTY
                                                      : PRESS_CONSIDERED;
    if (press == PRESS_STRAY)
        pace_stray(pace, now);
    pace->pressed = keyval;
    pace->pressed_at = now;
    return press;
}
