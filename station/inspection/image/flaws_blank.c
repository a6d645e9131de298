#include "station/inspection/image/blob.h"
#include "station/inspection/image/flaws.h"

#include <math.h>
#include <string.h>

enum {
    MOST_BLEMISHES = 200,
    STRETCH = 8 * SAMPLES, /* along the rim, over which the light is even */
};

/* These are fractions of a dot's contrast. */
static const float STUCK = 0.55F, TINGED = 0.2F, LEAST_PEAK = 0.16F, CLEAR_PEAK = 0.5F;
static const float MOST_UNEVEN = 0.12F; /* more is a blemish, however wide */

/* The part of the flattened picture that is clear glass, in its samples. */
typedef struct {
    int first[2], end[2];
} Window;

static Window clear_window(const Grid *grid)
{
    Window window;
    for (int axis = 0; axis < 2; axis++) {
        window.first[axis] = (int)((RIM - grid->clear[2 * axis]) * SAMPLES);
        window.end[axis] =
            (int)((RIM + grid->lit.size[axis] + grid->clear[2 * axis + 1]) * SAMPLES);
    }
    return window;
}

/* Takes a line of `count` samples, `step` apart, about its own median, and follows gentle changes
 * of that along the line. */
static void level_line(float *line, ptrdiff_t step, int count)
{
    int stretches = MAX(count / STRETCH, 1);
    g_autofree float *values = g_new(float, (size_t)count + 1);
    g_autofree float *middles = g_new0(float, (size_t)stretches + 1);
    for (int k = 0; k < stretches; k++) {
        int taken = 0;
        for (int i = k * count / stretches; i < (k + 1) * count / stretches; i += 2)
            values[taken++] = line[i * step];
        middles[k] = middles[k + 1] = median(values, taken);
    }
    memcpy(values, middles, (size_t)stretches * sizeof *values);
    float whole = median(values, stretches);
    for (int i = 0; i < count; i++) {
        float place = fmaxf(((float)i + 0.5F) * (float)stretches / (float)count - 0.5F, 0);
        int k = (int)place;
        float local = middles[k] + (place - (float)k) * (middles[k + 1] - middles[k]) - whole;
        line[i * step] -= whole + CLAMP(local, -2 * MOST_UNEVEN, 2 * MOST_UNEVEN);
    }
}

/* The glass around the dots need not be as bright as dots that are off, and the bezel shades it:
 * so each line of samples out there, or in the outer dots, is taken about its own median. */
static void level_rim(const Grid *grid, Window window, Plane *stain)
{
    for (int axis = 0; axis < 2; axis++) {
        int step = axis ? 1 : stain->width, lines = axis ? stain->height : stain->width;
        int from = axis ? 0 : MAX(RIM * SAMPLES - window.first[1], 0);
        int to = axis ? stain->width
                      : MIN((RIM + grid->lit.size[1]) * SAMPLES - window.first[1], stain->height);
        for (int line = 0; line < lines; line++) {
            int place = window.first[axis] + line - RIM * SAMPLES;
            if (place >= 2 * SAMPLES && place < (grid->lit.size[axis] - 2) * SAMPLES)
                continue;
            float *start = axis ? plane_row(stain, line) : stain->values + line;
            if (to > from)
                level_line(start + from * step, step, to - from);
        }
    }
}

/* Dots that are off show faintly, alike in every cell. */
static void remove_unlit_dots(const Grid *grid, Window window, Plane *stain)
{
    int first[2], end[2];
    for (int axis = 0; axis < 2; axis++) {
        first[axis] = RIM * SAMPLES - window.first[axis];
        end[axis] =
            MIN(first[axis] + grid->lit.size[axis] * SAMPLES, axis ? stain->height : stain->width);
    }
    float sums[SAMPLES][SAMPLES] = {0}, share = 1 / (float)(grid->lit.size[0] * grid->lit.size[1]);
    for (int pass = 0; pass < 2; pass++) {
        for (int y = MAX(first[1], 0); y < end[1]; y++) {
            float *row = plane_row(stain, y), *sum = sums[(y - first[1]) % SAMPLES];
            for (int x = MAX(first[0], 0); x < end[0]; x++) {
                if (pass == 1)
                    row[x] -= sum[(x - first[0]) % SAMPLES];
                else if (fabsf(row[x]) < STUCK)
                    sum[(x - first[0]) % SAMPLES] += share * row[x];
            }
        }
    }
}

/* The shadow of a stuck dot is not a blemish of its own. */
static void remove_shadows(const Grid *grid, const Dots *stuck, Window window, Plane *stain)
{
    const int *size = grid->lit.size;
    if (grid->shadow.shadow_alone == 0 || dots_count(stuck) == 0)
        return;
    g_autofree DotValues *casting = g_malloc0(sizeof(DotValues));
    for (int y = 0; y < size[1]; y++)
        for (int x = 0; x < size[0]; x++)
            (*casting)[y][x] = dots_get(stuck, x, y);
    g_autoptr(Plane) shade = shadow_cast(&grid->shadow, *casting, size, RIM);
    float depth = 2 * (float)grid->shadow.shadow_alone; /* it is uneven within a cell */
    for (int y = 0; y < stain->height; y++) {
        for (int x = 0; x < stain->width; x++) {
            int u = (x + window.first[0]) / SAMPLES, v = (y + window.first[1]) / SAMPLES;
            float *value = &plane_row(stain, y)[x];
            bool own = dots_inside((DotsSize){size[0], size[1]}, u - RIM, v - RIM) &&
                       dots_get(stuck, u - RIM, v - RIM);
            if (*value > 0 && !own)
                *value = fmaxf(*value - depth * plane_row(shade, v)[u], 0);
        }
    }
}

/* Returns how the blank screen differs from its background, in either direction, as a fraction of a
 * dot's contrast. */
static Plane *find_stain(const Grid *grid, const Dots *stuck, Window window, float *noise)
{
    g_autoptr(Plane) stain =
        plane_new(window.end[0] - window.first[0], window.end[1] - window.first[1]);
    g_autoptr(Plane) nearby = levels_nearby(grid, grid->off_level);
    for (int y = 0; y < stain->height; y++) {
        const float *greys = plane_row(grid->off, y + window.first[1]) + window.first[0];
        float v = ((float)(y + window.first[1]) + 0.5F) / SAMPLES - RIM, *row = plane_row(stain, y);
        int near_y = CLAMP((int)v, 0, grid->lit.size[1] - 1);
        for (int x = 0; x < stain->width; x += SAMPLES / 2) {
            float u = ((float)(x + window.first[0]) + SAMPLES / 4.0F) / SAMPLES - RIM;
            float ground = levels_field_at(grid, grid->ground, u, v);
            int near_x = CLAMP((int)u, 0, grid->lit.size[0] - 1);
            float scale = 1 / grid->swing[near_y][near_x];
            float usual = plane_row(nearby, near_y)[near_x] * (float)grid->shadow.dot_alone;
            for (int i = x; i < MIN(x + SAMPLES / 2, stain->width); i++)
                row[i] = (greys[i] - ground) * scale - CLAMP(usual, -MOST_UNEVEN, MOST_UNEVEN);
        }
    }
    remove_unlit_dots(grid, window, stain);
    level_rim(grid, window, stain);
    remove_shadows(grid, stuck, window, stain);
    Plane *smooth = plane_smooth(stain);
    int count = 0;
    for (int i = 0; i < smooth->width * smooth->height; i++)
        smooth->values[i] = fabsf(smooth->values[i]);
    for (int i = 0; i < smooth->width * smooth->height; i += 37)
        stain->values[count++] = smooth->values[i];
    *noise = robust_spread(stain->values, count);
    return smooth;
}

/* Returns the true diameter of a disc that looks `seen` wide at half its height, under a blur of
 * width `spot`. */
static double unblurred(double seen, double spot)
{
    return pow(fmax(pow(seen, 4) - pow(spot, 4), 0), 0.25);
}

static Defect size_up(const Grid *grid, const Blob *blob, float floor)
{
    Size pitch = grid->part->pitch;
    double blur = (grid->blur[0] * pitch.width + grid->blur[1] * pitch.height) / 2;
    /* Includes the blur of plane_smooth(). */
    double spot = 2.355 * hypot(blur, 0.82 * pitch.width / SAMPLES);
    double length = unblurred(4 * blob->long_spread, spot);
    double width = unblurred(4 * blob->short_spread, spot);
    bool resolved = 4 * blob->short_spread > 1.4 * spot;
    if (!resolved) {
        /* Blur does not change the sum. A blemish this small is assumed to have the contrast of a
         * dot. */
        double area = blob->sum / (1 - fmin(floor / blob->peak, 0.5)) / fmax(blob->peak, 1);
        double round = sqrt(4 * area / G_PI);
        length = blob->long_spread > 1.5 * blob->short_spread ? fmax(length, round) : round;
        width = round * round / length;
    }
    const char *kind = length > 5 * width                    ? "scratch"
                       : resolved && blob->peak < CLEAR_PEAK ? "unclear_spot"
                                                             : "clear_spot";
    return defect_blemish(kind, length, width, blob->centre.x, blob->centre.y);
}

static Cells cells_under(const Grid *grid, Window window, const Blob *blob)
{
    int left = MAX((blob->left + window.first[0]) / SAMPLES - RIM, 0);
    int top = MAX((blob->top + window.first[1]) / SAMPLES - RIM, 0);
    int right = MIN((blob->right + window.first[0]) / SAMPLES - RIM, grid->lit.size[0] - 1);
    int bottom = MIN((blob->bottom + window.first[1]) / SAMPLES - RIM, grid->lit.size[1] - 1);
    return (Cells){left, top, right - left + 1, bottom - top + 1};
}

/* Stuck dots stay inside their cells, and a blemish does not. */
static bool is_stuck_dots(const Grid *grid, Cells under, const Defect *blemish)
{
    int stuck = 0, tinged = 0;
    for (int y = under.y; y < under.y + under.height; y++) {
        for (int x = under.x; x < under.x + under.width; x++) {
            stuck += grid->off_level[y][x] >= STUCK;
            tinged += grid->off_level[y][x] >= TINGED && grid->off_level[y][x] < STUCK;
        }
    }
    bool larger =
        g_str_equal(blemish->kind, "clear_spot") && blemish->width_mm > grid->part->dot.width;
    return stuck > 0 && (tinged <= 0.15 * stuck || !larger);
}

/* A patch that only reaches in from the edge is the bezel's corner or its shadow. */
static bool is_fringe(const Plane *stain, const Blob *blob, Cells under)
{
    bool touches = blob->left == 0 || blob->top == 0 || blob->right == stain->width - 1 ||
                   blob->bottom == stain->height - 1;
    return touches && (under.width <= 0 || under.height <= 0);
}

/* Noise is the same in greys everywhere, and so counts for more where the dots change less. */
static float dimness(const Grid *grid, Cells place)
{
    const int *size = grid->lit.size;
    return grid->swing[size[1] / 2][size[0] / 2] /
           grid->swing[MIN(place.y, size[1] - 1)][MIN(place.x, size[0] - 1)];
}

void flaws_of_blank(const Grid *grid, Flaws *flaws)
{
    for (int y = 0; y < grid->lit.size[1]; y++)
        for (int x = 0; x < grid->lit.size[0]; x++)
            dots_set(&flaws->wrong.stuck, x, y, grid->off_level[y][x] >= STUCK);

    Window window = clear_window(grid);
    float noise = 0;
    g_autoptr(Plane) stain = find_stain(grid, &flaws->wrong.stuck, window, &noise);
    float least = fmaxf(LEAST_PEAK, 7 * noise), floor = least / 2;
    ImagePoint scale = {grid->part->pitch.width / SAMPLES, grid->part->pitch.height / SAMPLES};
    g_autofree uint8_t *taken = g_malloc0_n((size_t)stain->width, (size_t)stain->height);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(int));
    for (int from = 0; blob_next(stain, floor, taken, &from, members);) {
        Blob blob = blob_measure(stain, members, scale);
        Cells under = cells_under(grid, window, &blob);
        Defect blemish = size_up(grid, &blob, floor);
        if (blob.peak < fmaxf(least, 7 * noise * dimness(grid, under)) ||
            is_fringe(stain, &blob, under) || is_stuck_dots(grid, under, &blemish))
            continue;
        blemish.x_mm += (window.first[0] - RIM * SAMPLES) * scale.x;
        blemish.y_mm += (window.first[1] - RIM * SAMPLES) * scale.y;
        bool full = flaws->sized->len >= MOST_BLEMISHES;
        if (full && blemish.length_mm < grid->part->dot.width / 2)
            continue;
        g_array_append_val(flaws->sized, blemish);
        for (int y = under.y; y < under.y + under.height; y++) {
            for (int x = under.x; x < under.x + under.width; x++) {
                if (fabsf(grid->off_level[y][x]) >= TINGED / 4)
                    dots_set(&flaws->disturbed, x, y, true);
                if (blemish.width_mm > grid->part->dot.width && blob.peak >= CLEAR_PEAK)
                    dots_set(&flaws->wrong.stuck, x, y, false);
            }
        }
    }
}
