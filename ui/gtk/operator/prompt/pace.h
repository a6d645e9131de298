/* Tells a considered answer from a key that is held, hammered, or part of a slow scan. Keys and
 * touches are treated alike. It knows no widget and no clock: times are monotonic, in µs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t shown_at, pressed_at;
    unsigned pressed;   /* the latest key */
    int64_t deaf_until; /* after a key that meant nothing */
} Pace;

typedef enum {
    PRESS_CONSIDERED,
    PRESS_HASTY, /* it may move and mark, but not answer */
    PRESS_STRAY, /* it follows a key that meant nothing, and must do nothing */
} Press;

/* Each press that is too early starts the wait again. */
Press pace_press(Pace *pace, unsigned keyval, int64_t now);

/* The latest key meant nothing, so somebody is probably scanning or typing a serial. */
void pace_stray(Pace *pace, int64_t now);

/* When a press of `keyval` would be a considered one. */
int64_t pace_ready_at(const Pace *pace, unsigned keyval);
