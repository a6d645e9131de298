#include "station/inspection/image/shadow.h"

#include <math.h>
#include <string.h>

enum {
    TAPS = 2 * SHADOW_REACH + 1,
    LINES = 2 * SHADOW_REACH,
    CASTS = 49, /* that are tried on each axis, CAST_STEP apart */
    ROUNDS = 6,
};

static const double CAST_STEP = 0.1, LEVEL_STEP = 0.025, DEEPEST = 0.75;
static const double SOFTNESSES[] = {0.15, 0.3, 0.5, 0.75};

/* A short deep shadow looks much like a longer faint one. This prefers the faint one, which
 * changes the levels less. */
static const double COST_OF_DEPTH = 0.06;

/* The second integral of a normal distribution. */
static double soft_ramp(double x, double softness)
{
    double z = x / softness;
    return x * erfc(-z / G_SQRT2) / 2 + softness * exp(-z * z / 2) / sqrt(2 * G_PI);
}

/* The share of a cell's shadow that falls on each cell near it. */
static void make_taps(double cast, double softness, float taps[TAPS])
{
    for (int i = 0; i < TAPS; i++) {
        double x = i - SHADOW_REACH - cast;
        taps[i] = (float)(soft_ramp(x + 1, softness) - 2 * soft_ramp(x, softness) +
                          soft_ramp(x - 1, softness));
    }
}

/* S for the lines at an edge, toward which the shadow falls by `cast`. */
static void shade_edge(double cast, double softness, double shade[LINES])
{
    for (int i = 0; i < LINES; i++) {
        double inside = SHADOW_REACH - i + cast;
        shade[i] = soft_ramp(inside, softness) - soft_ramp(inside - 1, softness);
    }
}

static double misfit(const Shadow *shadow, const double shade[LINES], const EdgeLevels *edge,
                     double leak)
{
    double levels[LINES], sum = 0;
    for (int i = 0; i < LINES; i++)
        levels[i] = i < SHADOW_REACH ? shade[i] + shadow->dot_alone * (1 - shade[i])
                                     : shadow->shadow_alone * shade[i];
    for (int i = 1; i < LINES - 1; i++) {
        double seen = levels[i] + leak * (levels[i - 1] - 2 * levels[i] + levels[i + 1]);
        if (!isnan(edge->lines[i]))
            sum += hypot(edge->lines[i] - seen, 0.02); /* a faulty line must not weigh much */
    }
    return sum;
}

static double cast_of(int index)
{
    return (index - (CASTS - 1) / 2.0) * CAST_STEP;
}

/* Chooses the cast for a shadow whose other members are set, and returns its misfit. */
static double fit_cast(Shadow *shadow, double shades[CASTS][LINES], const EdgeLevels edges[SIDES],
                       const float leak[2])
{
    double total = COST_OF_DEPTH * shadow->shadow_alone;
    for (int axis = 0; axis < 2; axis++) {
        double least = INFINITY;
        for (int i = 0; i < CASTS; i++) {
            double sum = misfit(shadow, shades[CASTS - 1 - i], &edges[2 * axis], leak[axis]) +
                         misfit(shadow, shades[i], &edges[2 * axis + 1], leak[axis]);
            if (sum < least) {
                least = sum;
                shadow->cast[axis] = cast_of(i);
            }
        }
        total += least;
    }
    return total;
}

/* A dot and its shadow each take a share of the light, which gives the least that a dot alone can
 * show. Stray light only raises that. A weak outer line is never excused beyond it. */
static double least_dot_alone(double shadow_alone, double darkness)
{
    if (darkness >= 1)
        return 1 - shadow_alone / 2;
    double shaded = 1 - shadow_alone * (1 - darkness);
    return fmax((1 - darkness / shaded) / (1 - darkness), shadow_alone);
}

Shadow shadow_fit(const EdgeLevels edges[SIDES], const float leak[2], double darkness)
{
    Shadow best = {.dot_alone = 1, .softness = SOFTNESSES[0]};
    double least = INFINITY, shades[CASTS][LINES];
    for (size_t soft = 0; soft < G_N_ELEMENTS(SOFTNESSES); soft++) {
        for (int i = 0; i < CASTS; i++)
            shade_edge(cast_of(i), SOFTNESSES[soft], shades[i]);
        for (int depth = 0; depth * LEVEL_STEP <= DEEPEST; depth++) {
            for (int third = 0; third < 3; third++) {
                Shadow tried = {.shadow_alone = depth * LEVEL_STEP, .softness = SOFTNESSES[soft]};
                tried.dot_alone =
                    1 - (1 - least_dot_alone(tried.shadow_alone, darkness)) * third / 2;
                double sum = fit_cast(&tried, shades, edges, leak);
                if (sum < least) {
                    least = sum;
                    best = tried;
                }
            }
        }
    }
    return best;
}

Plane *shadow_cast(const Shadow *shadow, const DotValues dots, const int size[2], int rim)
{
    float taps[2][TAPS];
    for (int axis = 0; axis < 2; axis++)
        make_taps(shadow->cast[axis], shadow->softness, taps[axis]);
    int width = size[0] + 2 * rim, height = size[1] + 2 * rim;
    Plane *shade = plane_new(width, height);
    memset(shade->values, 0, (size_t)width * (size_t)height * sizeof(float));
    g_autofree float *row = g_new(float, (size_t)width);
    for (int y = 0; y < size[1]; y++) {
        memset(row, 0, (size_t)width * sizeof *row);
        for (int i = 0; i < TAPS; i++) {
            int shift = rim + i - SHADOW_REACH;
            for (int x = MAX(-shift, 0); x < MIN(size[0], width - shift); x++)
                row[x + shift] += taps[0][i] * dots[y][x];
        }
        for (int i = 0; i < TAPS; i++) {
            int to = y + rim + i - SHADOW_REACH;
            for (int x = 0; to >= 0 && to < height && x < width; x++)
                plane_row(shade, to)[x] += taps[1][i] * row[x];
        }
    }
    return shade;
}

/* S depends on D, so D is found in rounds. */
void shadow_remove(const Shadow *shadow, DotValues levels, const int size[2])
{
    if (shadow->shadow_alone == 0)
        return;
    float alone = (float)shadow->dot_alone, shaded = (float)shadow->shadow_alone;
    g_autofree DotValues *casting = g_malloc0(sizeof(DotValues));
    for (int round = 0; round <= ROUNDS; round++) {
        g_autoptr(Plane) shade = shadow_cast(shadow, *casting, size, 0);
        for (int y = 0; y < size[1]; y++) {
            for (int x = 0; x < size[0]; x++) {
                float s = plane_row(shade, y)[x], *own = &(*casting)[y][x];
                float dot = (levels[y][x] - shaded * s) / (alone - (alone + shaded - 1) * s);
                if (round == ROUNDS)
                    levels[y][x] = dot;

                /* The noise of good dots casts no shadow. Short steps keep it from swinging. */
                dot = (dot - 0.15F) / 0.7F;
                *own += (round == 0 ? 1 : 0.6F) * (CLAMP(dot, 0, 1) - *own);
            }
        }
    }
}
