#include "station/inspection/image/sides.h"

#include <math.h>

enum {
    SEGMENT = 8,     /* the length, in cells, over which a side is straight enough to average */
    MIDDLE = 32,     /* the cells in the middle of a side that represent all of it */
    FEW_LINES = 8,   /* the mapping is accurate this far beyond the lit area */
    WIDEST_RIM = 20, /* cells from the dots to the bezel */
};

/* Steps in brightness: the end of dots that show faintly when off, a bezel, an obstacle. */
static const double FAINT = 0.02, PLAIN = 0.08, STRONG = 0.3;

/* The greys from `from` to `to`, SAMPLES to a cell, averaged over `count` cells along the side. */
static float *profile(const LitArea *lit, const Plane *picture, Side side, int from, int to,
                      int first, int count)
{
    int axis = (int)side / 2, depth = to - from;
    bool far = side % 2;
    int start = far ? lit->size[axis] + from : -to, length = depth * SAMPLES;
    Cells area = axis ? (Cells){first, start, count, depth} : (Cells){start, first, depth, count};
    g_autoptr(Plane) flat = mapping_flatten(&lit->mapping, picture, area);
    float *greys = g_new0(float, (size_t)length);
    for (int y = 0; y < flat->height; y++) {
        for (int x = 0; x < flat->width; x++) {
            int i = axis ? y : x;
            greys[far ? i : length - 1 - i] += plane_row(flat, y)[x] / (float)(count * SAMPLES);
        }
    }
    return greys;
}

static float *middle_profile(const LitArea *lit, const Plane *picture, Side side, int from, int to)
{
    int length = lit->size[1 - side / 2], count = MIN(length, MIDDLE);
    return profile(lit, picture, side, from, to, (length - count) / 2, count);
}

static double cell_mean(const float *greys)
{
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++)
        sum += greys[i];
    return sum / SAMPLES;
}

/* A Gaussian edge of height h is at its steepest h / (σ √2π), and the cells on its two sides differ
 * by h (1 − 0.8 σ). Cells further off would take in the dots' shadow. */
static double side_blur(const LitArea *lit, const Plane *change, Side side, double fill)
{
    int count = 0, length = lit->size[1 - side / 2];
    g_autofree float *blurs = g_new(float, (size_t)length);
    for (int first = 0; first + SEGMENT <= length; first += SEGMENT) {
        g_autofree float *greys = profile(lit, change, side, -1, 1, first, SEGMENT);
        double step = (cell_mean(greys) - cell_mean(greys + SAMPLES)) / fill, steepest = 0;
        for (int i = SAMPLES / 2; i < 3 * SAMPLES / 2; i++)
            steepest = fmax(steepest, (greys[i - 1] - greys[i + 1]) * SAMPLES / 2.0);
        double width = step / steepest / sqrt(2 * G_PI);
        if (step > 0.15 * cell_mean(greys) && step > 0 && steepest > 0)
            blurs[count++] = (float)(width / (1 + 0.8 * width));
    }
    double blur = median(blurs, count), own = pow(2.0 / SAMPLES, 2) / 12; /* the slope's span */
    return isnan(blur) ? blur : sqrt(fmax(blur * blur - own, own));
}

double sides_blur(const LitArea *lit, const Plane *change, int axis, double fill)
{
    double near = side_blur(lit, change, (Side)(2 * axis), fill);
    double far = side_blur(lit, change, (Side)(2 * axis + 1), fill);
    /* A shadow looks like blur, but on one side only. */
    double blur = fmin((near + far) / 2, 1.1 * fmin(near, far));
    return isnan(blur) ? 0.2 : blur;
}

double side_room(const LitArea *lit, const Plane *picture, Side side, int reach)
{
    int axis = (int)side / 2;
    for (int step = 0; step < reach * SAMPLES; step++) {
        double distance = (double)step / SAMPLES, middle = lit->size[1 - axis] / 2.0;
        double place = side % 2 ? lit->size[axis] + distance : -distance;
        if (!mapping_sees(&lit->mapping, picture, axis ? middle : place, axis ? place : middle))
            return distance;
    }
    return reach;
}

double side_edge(const LitArea *lit, const Plane *picture, Side side, double from, int reach,
                 double least)
{
    enum {
        INSIDE = 2
    };
    g_autofree float *greys = middle_profile(lit, picture, side, -INSIDE, reach + 2);
    double room = side_room(lit, picture, side, reach), steps[3] = {0};
    int first = (int)((from + INSIDE) * SAMPLES) - 1;
    for (int i = first; i <= (room + INSIDE) * SAMPLES; i++) {
        steps[0] = steps[1];
        steps[1] = steps[2];
        /* Whole cells are compared, so that gaps cancel. */
        steps[2] = fabs(cell_mean(greys + i) - cell_mean(greys + i - SAMPLES));
        if (i >= first + 2 && steps[1] >= least * lit->bright && steps[1] >= steps[0] &&
            steps[1] > steps[2])
            return (i - 1.0) / SAMPLES - INSIDE;
    }
    return NAN;
}

double side_grey(const LitArea *lit, const Plane *picture, Side side, int distance)
{
    g_autofree float *greys = middle_profile(lit, picture, side, distance, distance + 1);
    return cell_mean(greys);
}

/* The rise in grey over one cell, at each sample from `from` to `to`. */
static float *slopes(const LitArea *lit, const Plane *picture, Side side, int from, int to)
{
    float *greys = middle_profile(lit, picture, side, from, to + 2);
    for (int i = 0; i < (to - from) * SAMPLES; i++)
        greys[i] = (float)(cell_mean(greys + i + SAMPLES) - cell_mean(greys + i));
    return greys;
}

/* How far outward the edges beyond a side have moved. NAN if it has none to go by, and infinite if
 * they are not found again. */
static double side_shift(const LitArea *lit, const Plane *before, const Plane *after, Side side,
                         int from)
{
    enum {
        FURTHEST = 3 * SAMPLES
    };
    int to = (int)side_room(lit, before, side, WIDEST_RIM + 6) - 2, count = (to - from) * SAMPLES;
    if (count < 2 * SAMPLES)
        return NAN;
    g_autofree float *one = slopes(lit, before, side, from, to);
    g_autofree float *other = slopes(lit, after, side, from, to);
    double steepest = 0, squares[2] = {0}, best = 0;
    for (int i = 0; i < count; i++) {
        steepest = fmax(steepest, fabsf(one[i]));
        squares[0] += one[i] * one[i];
        squares[1] += other[i] * other[i];
    }
    if (steepest < PLAIN * lit->bright)
        return NAN;
    int shift = 0;
    for (int tried = -FURTHEST; tried <= FURTHEST; tried++) {
        double sum = 0;
        for (int i = MAX(-tried, 0); i < MIN(count, count - tried); i++)
            sum += one[i] * other[i + tried];
        shift = sum > best ? tried : shift;
        best = fmax(best, sum);
    }
    return best > 0.6 * sqrt(squares[0] * squares[1]) ? (double)shift / SAMPLES : INFINITY;
}

/* One side alone may have changed for another reason, such as the shadow of a hand. */
bool sides_moved(const LitArea *lit, const Plane *before, const Plane *after, int from)
{
    for (Side side = 0; side < SIDES; side += 2) {
        double near = fabs(side_shift(lit, before, after, side, from));
        double far = fabs(side_shift(lit, before, after, side + 1, from));
        double least = fmin(near, far);
        if (least > 0.2 && (isfinite(least) || near == far))
            return true;
    }
    return false;
}

static bool is_stuck(const LitArea *lit, const Plane *off, const Plane *on, Side side, int lacking)
{
    double ground = side_grey(lit, off, side, -2), swing = side_grey(lit, on, side, -2) - ground;
    double level = (side_grey(lit, off, side, 0) - ground) / swing;
    double end =
        side_edge(lit, off, side, 0.6, lacking + WIDEST_RIM, 0.3 * fabs(swing) / lit->bright);
    return level > 0.5 && level < 1.4 && fabs(end - lacking) < 0.45 + 0.06 * lacking;
}

/* The dots are taken to be centred in whatever surrounds them. */
static bool centre_between(double before, double after, int lacking, int *offset)
{
    double exact = (before - after + lacking) / 2;
    if (!(before + after > 0.9 * lacking - 0.5))
        return false;
    if (lacking > FEW_LINES) {
        *offset = exact > lacking / 2.0 ? lacking : 0;
        return fabs(exact - *offset) < 1 + 0.1 * lacking;
    }
    *offset = (int)lround(exact);
    return fabs(exact - *offset) < 0.3 && *offset >= 0 && *offset <= lacking;
}

bool sides_place(const LitArea *lit, const Plane *off, const Plane *on, int axis, int lacking,
                 Placement *placement)
{
    Side near = (Side)(2 * axis), far = (Side)(2 * axis + 1);
    *placement = (Placement){.certain = true};
    if (lacking == 0)
        return true;
    bool stuck_near = is_stuck(lit, off, on, near, lacking);
    if (stuck_near || is_stuck(lit, off, on, far, lacking)) {
        *placement = (Placement){stuck_near ? lacking : 0, true, true};
        return true;
    }

    int reach = lacking + WIDEST_RIM;
    const double steps[] = {FAINT, PLAIN, STRONG};
    double before = NAN, after = NAN;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        before = side_edge(lit, off, near, -0.5, reach, steps[i]);
        after = side_edge(lit, off, far, -0.5, reach, steps[i]);
        if (centre_between(before, after, lacking, &placement->offset))
            return true;
    }

    double room_before = side_room(lit, off, near, 2000),
           room_after = side_room(lit, off, far, 2000);
    before = fmin(before, room_before);
    after = fmin(after, room_after);
    double needed = 0.9 * lacking - 0.4;
    placement->certain = (before >= needed) != (after >= needed);
    bool lacks_first = placement->certain ? before >= needed : room_before > room_after;
    placement->offset = lacks_first ? lacking : 0;
    return lacking <= FEW_LINES || before + after >= needed;
}
