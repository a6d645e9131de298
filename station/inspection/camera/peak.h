/* Finds the maximum of a curve with few measurements, because each measurement is slow. */
#pragma once

#include <stdbool.h>

enum {
    MOST_PEAK_POINTS = 24
};

typedef struct {
    int position;
    double height;
} PeakPoint;

/* Starts with `top` and `stride` set and the rest zero. */
typedef struct {
    int top;    /* positions run from 0 to this */
    int stride; /* far enough from the peak for a clear drop, near enough for a parabola */
    PeakPoint points[MOST_PEAK_POINTS]; /* by position */
    int count;
} Peak;

void peak_add(Peak *peak, int position, double height);

/* Call it after the first point has been added. It returns true with the `position` to try next, or
 * false with the position of the peak. The peak is at an end of the range only if no lower point
 * was seen beyond it. */
bool peak_next(const Peak *peak, int *position);
