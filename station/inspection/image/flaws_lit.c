#include "station/inspection/image/blob.h"
#include "station/inspection/image/flaws.h"

#include <math.h>

/* These are the fractions of a dot that are missing. A quarter of the area is also the least that
 * can be half a dot in size. */
static const float MISSING = 0.74F, WEAK = 0.25F, LEAST_PART = 0.09F;
static const float SURE = 0.33F; /* this much is never taken for noise */

typedef struct {
    const Grid *grid;
    Flaws *flaws;
    DotValues lack; /* 0 for dots that have been handled */
} FlawSearch;

/* A line that is wrong as a whole is reported as a whole. What a good one lacks throughout comes
 * from the way that the pixels fall on it. */
static void take_lines(FlawSearch *search, int axis, const Dots *skipped)
{
    const int *size = search->grid->lit.size;
    for (int line = 0; line < size[axis]; line++) {
        float values[DOTS_MAX_WIDTH];
        for (int i = 0; i < size[1 - axis]; i++)
            values[i] = axis ? search->lack[line][i] : search->lack[i][line];
        float best = quantile(values, size[1 - axis], 0.1), middle = median(values, size[1 - axis]);
        bool weak = middle >= WEAK && middle < MISSING && best >= middle / 2;
        bool missing = middle >= MISSING && best >= 0.6F;
        for (int i = 0; i < size[1 - axis]; i++) {
            int x = axis ? i : line, y = axis ? line : i;
            if (missing && !dots_get(skipped, x, y))
                dots_set(&search->flaws->wrong.missing, x, y, true);
            if (weak)
                dots_set(&search->flaws->weak, x, y, true);
            if (fabsf(middle) < WEAK)
                search->lack[y][x] -= middle;
        }
    }
}

/* A loss that all the dots around it share is caused by the light, unless it is large enough to
 * make the dot weak. */
static void compare_with_neighbours(FlawSearch *search)
{
    g_autoptr(Plane) nearby = levels_nearby(search->grid, search->lack);
    for (int y = 0; y < nearby->height; y++) {
        for (int x = 0; x < nearby->width; x++) {
            float usual = plane_row(nearby, y)[x];
            if (fabsf(usual) < WEAK)
                search->lack[y][x] = (search->lack[y][x] - usual) / (1 - usual);
        }
    }
}

/* Returns how the surroundings of a dot differ from those of other dots in its row, as a fraction
 * of a dot's contrast. At the end of a row, its column is used instead. */
static Plane *cut_out(const Grid *grid, int x, int y)
{
    static const int SHIFTS[] = {-2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7, 7};
    enum {
        OTHERS = 5
    };
    const int *size = grid->lit.size;
    int axis = x == 0 || x == size[0] - 1, steps[OTHERS], count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(SHIFTS) && count < OTHERS; i++) {
        int other = (axis ? y : x) + SHIFTS[i];
        if (other > 0 && other < size[axis] - 1)
            steps[count++] = SHIFTS[i] * SAMPLES * (axis ? grid->on->width : 1);
    }
    g_autoptr(Plane) cut = plane_new(2 * SAMPLES, 2 * SAMPLES);
    for (int row = 0; row < cut->height; row++) {
        const float *own = plane_row(grid->on, (y + RIM) * SAMPLES - SAMPLES / 2 + row) +
                           (x + RIM) * SAMPLES - SAMPLES / 2;
        for (int column = 0; column < cut->width; column++) {
            float others[OTHERS];
            for (int i = 0; i < count; i++)
                others[i] = own[column + steps[i]];
            plane_row(cut, row)[column] = (median(others, count) - own[column]) / grid->swing[y][x];
        }
    }
    return plane_smooth(cut);
}

static Blob shape_of(const Grid *grid, int x, int y)
{
    g_autoptr(Plane) cut = cut_out(grid, x, y);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(int));
    uint8_t taken[4 * SAMPLES * SAMPLES] = {0};
    ImagePoint scale = {grid->part->pitch.width / SAMPLES, grid->part->pitch.height / SAMPLES};
    Blob best = {.centre = {grid->part->pitch.width, grid->part->pitch.height}};
    for (int from = 0; blob_next(cut, LEAST_PART / 2, taken, &from, members);) {
        Blob blob = blob_measure(cut, members, scale);
        if (blob.sum > best.sum)
            best = blob;
    }
    return best;
}

/* Whether the `share` that a dot lacks is spread over all of it. */
static bool is_even(const Part *part, Blob blob, double share)
{
    return blob.area > 0.78 * part->dot.width * part->dot.height && blob.peak < 1.45 * share &&
           hypot(blob.centre.x / part->pitch.width - 1, blob.centre.y / part->pitch.height - 1) <
               0.09;
}

bool flaws_dot_is_even(const Grid *grid, int x, int y)
{
    return is_even(grid->part, shape_of(grid, x, y), 1 - grid->on_level[y][x]);
}

/* The missing area comes from the levels, which blur does not change. Only its proportions come
 * from its shape. */
static void describe(FlawSearch *search, int x, int y, double share)
{
    const Part *part = search->grid->part;
    Blob blob = shape_of(search->grid, x, y);
    double dot = part->dot.width * part->dot.height, area = share * dot;
    ImagePoint off_centre = {blob.centre.x - part->pitch.width, blob.centre.y - part->pitch.height};
    if (is_even(part, blob, share) && blob.peak < 0.9) {
        if (search->lack[y][x] >= WEAK)
            dots_set(&search->flaws->weak, x, y, true);
        return;
    }
    double excess = 12 * (pow(blob.long_spread, 2) - pow(blob.short_spread, 2)); /* L² − W² */
    double length = sqrt(excess / 2 + hypot(excess / 2, area));
    length = fmax(fmin(length, fmax(part->dot.width, part->dot.height)), sqrt(area));
    Defect defect = {"missing_dot",
                     x,
                     y,
                     length,
                     area / length,
                     .x_mm = (x + 0.5) * part->pitch.width + off_centre.x,
                     .y_mm = (y + 0.5) * part->pitch.height + off_centre.y};
    g_array_append_val(search->flaws->sized, defect);
}

/* Sharp gaps on few pixels cause patches of moiré, which the noise of the whole picture does not
 * show. So a dot is compared with those near it. */
static bool stands_out(const FlawSearch *search, int x, int y)
{
    const int *size = search->grid->lit.size;
    float squares = 0, count = 0;
    for (int v = MAX(y - 3, 0); v <= MIN(y + 3, size[1] - 1); v++) {
        for (int u = MAX(x - 3, 0); u <= MIN(x + 3, size[0] - 1); u++) {
            float lack = search->lack[v][u];
            if ((u != x || v != y) && fabsf(lack) < WEAK) {
                squares += lack * lack;
                count++;
            }
        }
    }
    return search->lack[y][x] >= fminf(4 * sqrtf(squares / fmaxf(count, 1)), SURE);
}

static void examine(FlawSearch *search, int x, int y)
{
    const int *size = search->grid->lit.size;
    Flaws *flaws = search->flaws;
    float own = search->lack[y][x], share = 0;
    int poor = 0;
    bool worst = true, beside_fault = false;
    for (int v = MAX(y - 1, 0); v <= MIN(y + 1, size[1] - 1); v++) {
        for (int u = MAX(x - 1, 0); u <= MIN(x + 1, size[0] - 1); u++) {
            float lack = search->lack[v][u];
            worst &= lack < own || (lack == own && (v > y || (v == y && u >= x)));
            poor += lack >= WEAK;
            share += u == x || v == y ? lack : 0;
            beside_fault |=
                dots_get(&flaws->wrong.missing, u, v) || dots_get(&flaws->disturbed, u, v);
        }
    }
    if (own >= WEAK && poor > 3)
        dots_set(&flaws->weak, x, y, true);
    else if (worst && (own >= WEAK || !beside_fault))
        describe(search, x, y, fmaxf(share, own));
}

void flaws_of_lit(const Grid *grid, Flaws *flaws)
{
    const int *size = grid->lit.size;
    g_autofree FlawSearch *search = g_new0(FlawSearch, 1);
    search->grid = grid;
    search->flaws = flaws;
    for (int y = 0; y < size[1]; y++)
        for (int x = 0; x < size[0]; x++)
            search->lack[y][x] = 1 - grid->on_level[y][x];
    take_lines(search, 0, &flaws->wrong.stuck);
    take_lines(search, 1, &flaws->wrong.stuck);
    compare_with_neighbours(search);

    for (int y = 0; y < size[1]; y++) {
        for (int x = 0; x < size[0]; x++) {
            if (search->lack[y][x] >= MISSING && !dots_get(&flaws->weak, x, y))
                dots_set(&flaws->wrong.missing, x, y, true);
            if (dots_get(&flaws->wrong.missing, x, y) || dots_get(&flaws->weak, x, y) ||
                dots_get(&flaws->wrong.stuck, x, y))
                search->lack[y][x] = 0;
        }
    }

    /* Noise is the same in greys everywhere, and so counts for more where the light is poor. Good
     * dots of real glass differ by up to seven times its standard deviation. */
    float middle = grid->swing[size[1] / 2][size[0] / 2];
    for (int y = 0; y < size[1]; y++) {
        for (int x = 0; x < size[0]; x++) {
            float noise = (float)grid->noise * fmaxf(middle / grid->swing[y][x], 1);
            if (search->lack[y][x] >= fminf(fmaxf(LEAST_PART, 8 * noise), SURE) &&
                stands_out(search, x, y))
                examine(search, x, y);
        }
    }
    for (int y = 0; y < size[1]; y++)
        for (int x = 0; x < size[0]; x++)
            if (search->lack[y][x] >= WEAK * 0.8F)
                dots_set(&flaws->disturbed, x, y, true);
}
