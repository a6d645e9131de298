#include "station/inspection/image/extent.h"

#include <math.h>

enum {
    MARGIN = 7,      /* cells that are searched beyond the first guess */
    MOST_SHADOW = 3, /* lines at one end */
    INNER_LINES = 5, /* just inside those, which are taken as good lines */
    MOST_LINES = DOTS_MAX_WIDTH * 3 / 2,
};

/* A line of dots has gaps along it. A shadow is fainter, and mostly too soft to show them. */
typedef struct {
    int count;
    float height[MOST_LINES]; /* how much each changes */
    float gaps[MOST_LINES];   /* how much its gaps show */
    float gaps_noise;
} LineChanges;

static float gaps_of_cell(const Plane *flat, int x, int y, int axis)
{
    /* -cos, at the middle of each sample */
    static const float WAVE[SAMPLES] = {-0.92F, -0.38F, 0.38F, 0.92F, 0.92F, 0.38F, -0.38F, -0.92F};
    float sum = 0;
    for (int row = 0; row < SAMPLES; row++) {
        const float *values = plane_row(flat, y * SAMPLES + row) + x * SAMPLES;
        for (int column = 0; column < SAMPLES; column++)
            sum += values[column] * WAVE[axis ? column : row];
    }
    return sum / (SAMPLES * SAMPLES);
}

static void measure_lines(const Plane *flat, const Plane *means, int axis, LineChanges *lines)
{
    int length = MIN(axis ? means->width : means->height, MOST_LINES);
    lines->count = MIN(axis ? means->height : means->width, MOST_LINES);
    float values[MOST_LINES];
    for (int line = 0; line < lines->count; line++) {
        lines->gaps[line] = 0;
        for (int i = 0; i < length; i++) {
            int x = axis ? i : line, y = axis ? line : i;
            values[i] = plane_row(means, y)[x];
            lines->gaps[line] += gaps_of_cell(flat, x, y, axis) / (float)length;
        }
        lines->height[line] = quantile(values, length, 0.7);
    }
    for (int line = 1; line < lines->count; line++)
        values[line - 1] = (lines->gaps[line] - lines->gaps[line - 1]) / (float)G_SQRT2;
    lines->gaps_noise = robust_spread(values, lines->count - 1);
}

/* Each line is compared with those near it, as the light may be uneven. */
static void find_changing(const LineChanges *lines, float typical, int ends[2])
{
    ends[0] = lines->count;
    ends[1] = 0;
    for (int line = 0; line < lines->count; line++) {
        float near = typical / 2;
        for (int i = MAX(line - 3, 0); i < MIN(line + 4, lines->count); i++)
            near = fmaxf(near, lines->height[i]);
        if (lines->height[line] > 0.42F * near) {
            ends[0] = MIN(ends[0], line);
            ends[1] = line;
        }
    }
}

/* How much the line at one end is like a good one, in each respect. 1 is just like it. */
typedef struct {
    float height, gaps;
    bool gaps_are_clear;
} Likeness;

static Likeness likeness(const LineChanges *lines, const int ends[2], int end)
{
    float heights[INNER_LINES], gaps[INNER_LINES];
    for (int i = 0; i < INNER_LINES; i++) {
        int line = ends[end] + (end ? -1 : 1) * (MOST_SHADOW + i);
        heights[i] = lines->height[line];
        gaps[i] = lines->gaps[line];
    }
    float height = fmaxf(median(heights, INNER_LINES), 1), gap = median(gaps, INNER_LINES);
    bool clear = gap > 7 * lines->gaps_noise && gap > 0;
    return (Likeness){lines->height[ends[end]] / height, clear ? lines->gaps[ends[end]] / gap : 0,
                      clear};
}

static void drop_shadows(const LineChanges *lines, int most, int ends[2])
{
    int count = ends[1] - ends[0] + 1;
    if (count < 2 * (MOST_SHADOW + INNER_LINES) || count > most + 2 * MOST_SHADOW)
        return;
    for (; count > most; count--) {
        Likeness first = likeness(lines, ends, 0), last = likeness(lines, ends, 1);
        float gaps = first.gaps_are_clear && last.gaps_are_clear ? first.gaps - last.gaps : 0;
        bool far = first.height - last.height + gaps / 2 > 0;
        ends[far] += far ? -1 : 1;
    }

    /* What looks like an outer line may be a shadow on a dead line. */
    for (int end = 0; end < 2; end++) {
        for (int i = 0; i < MOST_SHADOW; i++) {
            Likeness it = likeness(lines, ends, end);
            if (it.gaps_are_clear && it.height < 0.75F && it.gaps < 0.3F)
                ends[end] += end ? -1 : 1;
        }
    }
}

void extent_count(LitArea *lit, DotsSize dots, const Plane *change)
{
    Mapping *mapping = &lit->mapping;
    Cells area = {-MARGIN, -MARGIN, (int)mapping->span[0] + 2 * MARGIN,
                  (int)mapping->span[1] + 2 * MARGIN};
    g_autoptr(Plane) flat = mapping_flatten(mapping, change, area);
    g_autoptr(Plane) means = cell_means(flat);
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            if (!mapping_sees(mapping, change, x - MARGIN + 0.5, y - MARGIN + 0.5))
                plane_row(means, y)[x] = 0;
    g_autoptr(Plane) sorted = plane_mix(means, 1, means, 0);
    float typical = quantile(sorted->values, area.width * area.height, 0.75);

    for (int axis = 0; axis < 2; axis++) {
        LineChanges lines = {0};
        int ends[2];
        measure_lines(flat, means, axis, &lines);
        find_changing(&lines, typical, ends);
        drop_shadows(&lines, axis ? dots.height : dots.width, ends);
        mapping->origin[axis] += ends[0] - MARGIN;
        lit->size[axis] = ends[1] - ends[0] + 1;
    }
}
