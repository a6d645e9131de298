#include "station/inspection/image/probe.h"

#include "station/inspection/image/inspection_private.h"

#include <stdlib.h>

enum {
    MOST_SUSPECTS = 16,
    APART = 6, /* cells from a suspect to the dots that it is compared with */
};

static const double LEAST_LACK = 0.4; /* of a dot's area, for it to be in doubt */

/* As shares of what a good dot shows. Between the two, a dot stays what it seemed among lit ones.
 */
static const float NOTHING = 0.17F, A_LITTLE = 0.2F;

static const int AROUND[][2] = {{-APART, 0}, {APART, 0}, {0, -APART}, {0, APART}};

/* Places are counted from the lit area's top left. */
typedef struct {
    int count;
    int places[MOST_SUSPECTS][2];
} Suspects;

static void suspect(Suspects *suspects, int u, int v)
{
    for (int i = 0; i < suspects->count; i++)
        if (MAX(abs(suspects->places[i][0] - u), abs(suspects->places[i][1] - v)) < 2 * APART)
            return;
    if (suspects->count == MOST_SUSPECTS)
        return;
    suspects->places[suspects->count][0] = u;
    suspects->places[suspects->count++][1] = v;
}

static Suspects find_suspects(const Inspection *inspection)
{
    const Grid *grid = inspection->grid;
    const Flaws *flaws = &inspection->flaws;
    Suspects suspects = {0};
    bool few_are_weak = dots_count(&flaws->weak) < MOST_SUSPECTS;
    bool few_are_missing = dots_count(&flaws->wrong.missing) < MOST_SUSPECTS;
    for (int v = 0; v < grid->lit.size[1]; v++)
        for (int u = 0; u < grid->lit.size[0]; u++)
            if ((few_are_weak && dots_get(&flaws->weak, u, v)) ||
                (few_are_missing && dots_get(&flaws->wrong.missing, u, v)))
                suspect(&suspects, u, v);
    double least = LEAST_LACK * grid->part->dot.width * grid->part->dot.height;
    for (guint i = 0; i < flaws->sized->len; i++) {
        const Defect *defect = &g_array_index(flaws->sized, Defect, i);
        if (defect->x != WHOLE_LINE && defect->length_mm * defect->width_mm >= least)
            suspect(&suspects, defect->x, defect->y);
    }
    return suspects;
}

static bool is_lit(const Grid *grid, int u, int v)
{
    return dots_inside((DotsSize){grid->lit.size[0], grid->lit.size[1]}, u, v);
}

bool probe_pattern(const Inspection *inspection, Dots *pattern)
{
    const Grid *grid = inspection->grid;
    Suspects suspects = find_suspects(inspection);
    int left = grid->placement[0].offset, top = grid->placement[1].offset;
    *pattern = dots_blank(grid->dots);
    for (int i = 0; i < suspects.count; i++) {
        int u = suspects.places[i][0], v = suspects.places[i][1];
        dots_set(pattern, left + u, top + v, true);
        for (size_t k = 0; k < G_N_ELEMENTS(AROUND); k++)
            if (is_lit(grid, u + AROUND[k][0], v + AROUND[k][1]))
                dots_set(pattern, left + u + AROUND[k][0], top + v + AROUND[k][1], true);
    }
    return suspects.count > 0 && grid->placement[0].certain && grid->placement[1].certain;
}

/* How far a cell has changed since the blank picture, less what its row has changed beside it. */
static float shown(const Grid *grid, const Frame *frame, int u, int v)
{
    const float *levels = frame->level[v + grid->placement[1].offset] + grid->placement[0].offset;
    float beside[2 * APART];
    int count = 0;
    for (int i = u - APART + 1; i < u + APART; i++)
        if (i != u && is_lit(grid, i, v))
            beside[count++] = levels[i] - grid->off_level[v][i];
    return levels[u] - grid->off_level[v][u] - median(beside, count);
}

static void mark_missing(Flaws *flaws, int u, int v)
{
    dots_set(&flaws->weak, u, v, false);
    dots_set(&flaws->wrong.missing, u, v, true);
    for (guint i = flaws->sized->len; i-- > 0;) {
        const Defect *defect = &g_array_index(flaws->sized, Defect, i);
        if (defect->x == u && defect->y == v)
            g_array_remove_index(flaws->sized, i);
    }
}

static void mark_weak(Flaws *flaws, int u, int v)
{
    dots_set(&flaws->wrong.missing, u, v, false);
    dots_set(&flaws->weak, u, v, true);
}

bool probe_add(Inspection *inspection, const Image *picture, GError **error)
{
    const Grid *grid = inspection->grid;
    g_autofree Frame *frame = g_new(Frame, 1);
    g_autoptr(Plane) plane = plane_reduce(picture, grid->factor);
    if (!grid_measure(grid, picture, frame, error) || !grid_check_unchanged(grid, plane, error))
        return false;
    Suspects suspects = find_suspects(inspection);
    for (int i = 0; i < suspects.count; i++) {
        int u = suspects.places[i][0], v = suspects.places[i][1], count = 0;
        float others[G_N_ELEMENTS(AROUND)];
        for (size_t k = 0; k < G_N_ELEMENTS(AROUND); k++)
            if (is_lit(grid, u + AROUND[k][0], v + AROUND[k][1]))
                others[count++] = shown(grid, frame, u + AROUND[k][0], v + AROUND[k][1]);
        float good = median(others, count);
        if (good <= 0.4F)
            continue;
        float share = shown(grid, frame, u, v) / good;
        if (share < NOTHING)
            mark_missing(&inspection->flaws, u, v);
        else if (share >= A_LITTLE && dots_get(&inspection->flaws.wrong.missing, u, v) &&
                 flaws_dot_is_even(grid, u, v))
            mark_weak(&inspection->flaws, u, v);
    }
    return true;
}
