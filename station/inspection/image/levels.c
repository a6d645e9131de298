/* Converts greys to levels. A level is 0 for a dot that is off, and 1 for one that is on. */
#include "station/inspection/image/grid_private.h"

#include <math.h>

enum {
    WHITE = 250,
    NEARBY = 7, /* cells on each side, in a row */
    BLOCK = 8,  /* cells each way, over which the light is taken to be even */
    MOST_BLOCKS = DOTS_MAX_WIDTH / BLOCK * (DOTS_MAX_HEIGHT / BLOCK),
};

/* Light and contrast change only gradually. A block with less than this fraction of its neighbour's
 * swing, or of the whole glass's, is itself faulty, so its dots are not judged against it. */
static const float LIKE_NEIGHBOUR = 0.8F, LIKE_WHOLE = 0.35F;

typedef struct {
    int columns, rows;
    float values[MOST_BLOCKS];
} Blocks;

static int block_cells(const Grid *grid, const Blocks *blocks, const Plane *means, int block,
                       float *values)
{
    const int *size = grid->lit.size;
    int column = block % blocks->columns, row = block / blocks->columns, count = 0;
    for (int y = row * size[1] / blocks->rows; y < (row + 1) * size[1] / blocks->rows; y++)
        for (int x = column * size[0] / blocks->columns;
             x < (column + 1) * size[0] / blocks->columns; x++)
            values[count++] = plane_row(means, y + RIM)[x + RIM];
    return count;
}

static float neighbours_median(const Blocks *blocks, int block)
{
    float values[9];
    int column = block % blocks->columns, row = block / blocks->columns, count = 0;
    for (int y = MAX(row - 1, 0); y <= MIN(row + 1, blocks->rows - 1); y++)
        for (int x = MAX(column - 1, 0); x <= MIN(column + 1, blocks->columns - 1); x++)
            values[count++] = blocks->values[y * blocks->columns + x];
    return median(values, count);
}

/* Interpolates between the values at whole `u` and `v`, and extrapolates in a straight line beyond
 * them. */
static float interpolate(const float *values, int stride, int columns, int rows, float u, float v)
{
    int x = CLAMP((int)u, 0, MAX(columns - 2, 0)), y = CLAMP((int)v, 0, MAX(rows - 2, 0));
    const float *upper = values + y * stride + x, *lower = rows > 1 ? upper + stride : upper;
    int next = columns > 1;
    float above = upper[0] + (u - (float)x) * (upper[next] - upper[0]);
    float below = lower[0] + (u - (float)x) * (lower[next] - lower[0]);
    return above + (v - (float)y) * (below - above);
}

static void spread_blocks(const Grid *grid, const Blocks *blocks, DotValues field)
{
    const int *size = grid->lit.size;
    for (int y = 0; y < size[1]; y++)
        for (int x = 0; x < size[0]; x++)
            field[y][x] =
                interpolate(blocks->values, blocks->columns, blocks->columns, blocks->rows,
                            ((float)x + 0.5F) * (float)blocks->columns / (float)size[0] - 0.5F,
                            ((float)y + 0.5F) * (float)blocks->rows / (float)size[1] - 0.5F);
}

float levels_field_at(const Grid *grid, const DotValues field, float u, float v)
{
    return interpolate(field[0], DOTS_MAX_WIDTH, grid->lit.size[0], grid->lit.size[1], u - 0.5F,
                       v - 0.5F);
}

/* The median of the cells that work, even if most of a block does not. */
static float working_swing(float *values, int count)
{
    float high = quantile(values, count, 0.8);
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (values[i] >= high / 2)
            values[kept++] = values[i];
    return kept ? median(values, kept) : 0;
}

/* The least swing among the good blocks beside this one; infinite if there is none. */
static float good_beside(const Blocks *swings, const bool *good, int block)
{
    int column = block % swings->columns, count = swings->columns * swings->rows;
    int beside[] = {column > 0 ? block - 1 : -1, column < swings->columns - 1 ? block + 1 : -1,
                    block - swings->columns, block + swings->columns};
    float least = INFINITY;
    for (size_t i = 0; i < G_N_ELEMENTS(beside); i++)
        if (beside[i] >= 0 && beside[i] < count && good[beside[i]])
            least = fminf(least, swings->values[beside[i]]);
    return least;
}

/* Good blocks are those that can be reached from the best ones by gentle steps. The others take
 * their neighbour's swing. Returns how many of those are brighter than any fault could make them.
 */
static int repair_swings(Blocks *swings, const Blocks *brights)
{
    int count = swings->columns * swings->rows, glaring = 0;
    Blocks sorted = *swings;
    float whole = quantile(sorted.values, count, 0.75);
    sorted = *brights;
    float too_bright = fminf(1.2F * quantile(sorted.values, count, 0.75), WHITE);
    bool good[MOST_BLOCKS] = {0};
    for (int i = 0; i < count; i++)
        good[i] = swings->values[i] >= LIKE_NEIGHBOUR * whole;
    for (int mending = 0; mending < 2; mending++) {
        for (bool grown = true; grown;) {
            grown = false;
            for (int i = 0; i < count; i++) {
                float beside = good_beside(swings, good, i), *own = &swings->values[i];
                bool gentle = *own >= LIKE_NEIGHBOUR * beside && *own >= LIKE_WHOLE * whole;
                if (good[i] || isinf(beside) || !(gentle || mending))
                    continue;
                glaring += !gentle && brights->values[i] > too_bright;
                *own = gentle ? *own : beside;
                grown = good[i] = true;
            }
        }
    }
    return glaring;
}

/* Cells that are white in both pictures. */
static int count_white(const Grid *grid, const Plane *off, const Plane *on)
{
    int count = 0;
    for (int y = RIM; y < RIM + grid->lit.size[1]; y++)
        for (int x = RIM; x < RIM + grid->lit.size[0]; x++)
            count += fminf(plane_row(off, y)[x], plane_row(on, y)[x]) >= WHITE - 10;
    return count;
}

static void learn_fields(Grid *grid, const Plane *off, const Plane *on)
{
    float sign = grid->view.negative ? 1 : -1, values[4 * BLOCK * BLOCK];
    g_autoptr(Plane) change = plane_mix(on, sign, off, -sign);
    Blocks measured = {grid->lit.size[0] / BLOCK, grid->lit.size[1] / BLOCK, {0}};
    Blocks swings = measured, grounds = measured, brights = measured;
    int count = measured.columns * measured.rows;
    for (int i = 0; i < count; i++) {
        measured.values[i] = median(values, block_cells(grid, &measured, off, i, values));
        brights.values[i] =
            median(values, block_cells(grid, &brights, sign > 0 ? on : off, i, values));
        swings.values[i] = working_swing(values, block_cells(grid, &swings, change, i, values));
    }
    for (int i = 0; i < count; i++) {
        float near = neighbours_median(&measured, i), own = measured.values[i];
        bool stained = fabsf(own - near) > 0.3F * neighbours_median(&swings, i);
        grounds.values[i] = stained ? near : own;
    }
    grid->glare = repair_swings(&swings, &brights) > 0 || count_white(grid, off, on) >= 4;
    spread_blocks(grid, &grounds, grid->ground);
    spread_blocks(grid, &swings, grid->swing);
    for (int y = 0; y < grid->lit.size[1]; y++)
        for (int x = 0; x < grid->lit.size[0]; x++)
            grid->swing[y][x] = sign * fmaxf(grid->swing[y][x], 1);
}

/* The share of a dot's light that a Gaussian blur carries into the next cell. */
static float leak(double blur, double fill)
{
    double z = (1 - fill) / 2 / blur;
    return (float)(blur / fill * (exp(-z * z / 2) / sqrt(2 * G_PI) - z * erfc(z / G_SQRT2) / 2));
}

/* Removes that leak along one line, by solving a tridiagonal system (Thomas's algorithm). */
static void sharpen(float *values, ptrdiff_t stride, int count, float leaked)
{
    float factors[DOTS_MAX_WIDTH], factor = 0, value = 0;
    for (int i = 0; i < count; i++) {
        float pivot = 1 / (1 - 2 * leaked - leaked * factor);
        factor = factors[i] = leaked * pivot;
        value = values[i * stride] = (values[i * stride] - leaked * value) * pivot;
    }
    for (int i = count - 2; i >= 0; i--)
        values[i * stride] -= factors[i] * values[(i + 1) * stride];
}

/* Computes the levels from `means`, which has a value for each cell and for `rim` cells around
 * them. */
static void levels_of(const Grid *grid, const Plane *means, int rim, DotValues levels)
{
    const int *size = grid->lit.size;
    const Part *part = grid->part;
    float across = leak(grid->blur[0], part->dot.width / part->pitch.width);
    float down = leak(grid->blur[1], part->dot.height / part->pitch.height);
    for (int y = 0; y < size[1]; y++) {
        for (int x = 0; x < size[0]; x++)
            levels[y][x] =
                (plane_row(means, y + rim)[x + rim] - grid->ground[y][x]) / grid->swing[y][x];
        sharpen(levels[y], 1, size[0], across);
    }
    for (int x = 0; x < size[0]; x++)
        sharpen((float *)levels + x, DOTS_MAX_WIDTH, size[1], down);
}

/* The median level of a line, `distance` cells outside a side. */
static double edge_line(const Grid *grid, const Plane *off, const Plane *on, Side side,
                        int distance)
{
    const int *size = grid->lit.size;
    int axis = (int)side / 2, line = side % 2 ? size[axis] + distance : -1 - distance, count = 0;
    if (distance >= 0 && distance + 0.5 > grid->clear[side])
        return NAN;
    float values[DOTS_MAX_WIDTH];
    for (int i = SHADOW_REACH - 1; i <= size[1 - axis] - SHADOW_REACH; i++) {
        int x = axis ? i : line, y = axis ? line : i;
        float change = plane_row(on, y + RIM)[x + RIM] - plane_row(off, y + RIM)[x + RIM];
        values[count++] = change / grid->swing[CLAMP(y, 0, size[1] - 1)][CLAMP(x, 0, size[0] - 1)];
    }
    return median(values, count);
}

static void learn_shadow(Grid *grid, const Plane *off, const Plane *on)
{
    EdgeLevels edges[SIDES];
    for (Side side = 0; side < SIDES; side++) {
        double *lines = edges[side].lines;
        for (int i = 0; i < 2 * SHADOW_REACH; i++)
            lines[i] = edge_line(grid, off, on, side, i - SHADOW_REACH);

        /* The innermost line is 1 and the outermost is 0, but for flicker. */
        double inner = fabs(lines[0] - 1) < 0.2 ? lines[0] : 1;
        double outer = fabs(lines[2 * SHADOW_REACH - 1]) < 0.2 ? lines[2 * SHADOW_REACH - 1] : 0;
        for (int i = 0; i < 2 * SHADOW_REACH; i++)
            lines[i] = (lines[i] - outer) / (inner - outer);
    }
    const Part *part = grid->part;
    float leaks[] = {leak(grid->blur[0], part->dot.width / part->pitch.width),
                     leak(grid->blur[1], part->dot.height / part->pitch.height)};
    int x = grid->lit.size[0] / 2, y = grid->lit.size[1] / 2;
    double darkness = 1 + grid->swing[y][x] / fmaxf(grid->ground[y][x], 1);
    grid->shadow = shadow_fit(edges, leaks, fmax(darkness, 0));
}

static float median_of_three(float a, float b, float c)
{
    return fmaxf(fminf(a, b), fminf(fmaxf(a, b), c));
}

Plane *levels_nearby(const Grid *grid, const DotValues levels)
{
    int width = grid->lit.size[0], height = grid->lit.size[1];
    g_autoptr(Plane) rows = plane_new(width, height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            float values[2 * NEARBY + 1];
            int count = 0;
            for (int i = MAX(x - NEARBY, 0); i <= MIN(x + NEARBY, width - 1); i++)
                values[count++] = levels[y][i];
            plane_row(rows, y)[x] = median(values, count);
        }
    }
    Plane *nearby = plane_new(width, height);
    for (int y = 0; y < height; y++) {
        const float *middle = plane_row(rows, CLAMP(y, 1, height - 2));
        for (int x = 0; x < width; x++)
            plane_row(nearby, y)[x] =
                median_of_three(middle[x - width], middle[x], middle[x + width]);
    }
    return nearby;
}

void levels_learn(Grid *grid)
{
    g_autoptr(Plane) off = cell_means(grid->off);
    g_autoptr(Plane) on = cell_means(grid->on);
    learn_fields(grid, off, on);
    levels_of(grid, off, RIM, grid->off_level);
    levels_of(grid, on, RIM, grid->on_level);
    learn_shadow(grid, off, on);
    shadow_remove(&grid->shadow, grid->off_level, grid->lit.size);
    shadow_remove(&grid->shadow, grid->on_level, grid->lit.size);

    /* Mixed second differences cancel whole lines and regions, so faults are not mistaken for
     * noise. */
    g_autofree float *twists = g_new(float, (size_t)dots_total(grid->dots));
    int count = 0;
    for (int y = 2; y < grid->lit.size[1]; y++)
        for (int x = 2; x < grid->lit.size[0]; x++)
            twists[count++] = (grid->on_level[y][x] - grid->on_level[y][x - 2] -
                               grid->on_level[y - 2][x] + grid->on_level[y - 2][x - 2]) /
                              2;
    grid->noise = robust_spread(twists, count);
}

bool grid_measure(const Grid *grid, const Image *picture, Frame *frame, GError **error)
{
    if (picture->width != grid->width || picture->height != grid->height)
        return fail(error, ERROR_BENCH, "the camera's picture changed from %d × %d to %d × %d",
                    grid->width, grid->height, picture->width, picture->height);
    const int *size = grid->lit.size;
    g_autoptr(Plane) plane = plane_reduce(picture, grid->factor);
    g_autoptr(Plane) flat =
        mapping_flatten(&grid->lit.mapping, plane, (Cells){0, 0, size[0], size[1]});
    g_autoptr(Plane) means = cell_means(flat);
    DotValues levels;
    levels_of(grid, means, 0, levels);
    for (int y = 0; y < grid->dots.height; y++) {
        for (int x = 0; x < grid->dots.width; x++) {
            int u = x - grid->placement[0].offset, v = y - grid->placement[1].offset;
            bool lit = u >= 0 && u < size[0] && v >= 0 && v < size[1];
            frame->grey[y][x] = lit ? plane_row(means, v)[u] : NAN;
            frame->level[y][x] = lit ? levels[v][u] : NAN;
        }
    }
    return true;
}

double grid_contrast(const Grid *grid, const Frame *frame, const Dots *shown)
{
    double levels[2] = {0}, counts[2] = {0}, ground = 0, swing = 0;
    for (int v = 0; v < grid->lit.size[1]; v++) {
        for (int u = 0; u < grid->lit.size[0]; u++) {
            int x = u + grid->placement[0].offset, y = v + grid->placement[1].offset;
            levels[dots_get(shown, x, y)] += frame->level[y][x];
            counts[dots_get(shown, x, y)]++;
            ground += grid->ground[v][u];
            swing += grid->swing[v][u];
        }
    }
    double greys[2];
    for (int on = 0; on < 2; on++)
        greys[on] = fmax(ground + swing * (counts[on] > 0 ? levels[on] / counts[on] : on),
                         counts[0] + counts[1]);
    return grid->view.negative ? greys[1] / greys[0] : greys[0] / greys[1];
}
