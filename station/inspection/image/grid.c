#include "station/inspection/image/grid_private.h"
#include "station/inspection/image/lattice.h"
#include "station/inspection/image/outline.h"

#include <math.h>

enum {
    LEAST_SIDE = 64, /* pixels */
    SATURATED = 253,
    LEAST_SWING = 12, /* grey levels */
};

static const double LEAST_PITCH = 3.4; /* pixels */
static const double MOST_BLUR = 0.37;  /* cells */
static const double MOST_NOISE = 0.06; /* of a level */
static const double MOST_SATURATED = 0.05;
static const double BEZEL_STEP = 0.05, BEZEL_FROM = 1.4;

/* The two pictures, reduced. */
typedef struct {
    Outline outline;
    Plane *off, *on, *change;
} Pair;

static void pair_clear(Pair *pair)
{
    plane_free(pair->off);
    plane_free(pair->on);
    plane_free(pair->change);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pair, pair_clear)

static bool fail_cut_off(GError **error)
{
    return fail(error, ERROR_BENCH,
                "the whole module is not in the picture: centre it, move the camera back, and "
                "clear the view");
}

static bool fail_saturated(GError **error)
{
    return fail(error, ERROR_BENCH,
                "the picture is saturated: shorten the exposure or dim the light");
}

static bool fail_coarse(double pitch, GError **error)
{
    return fail(error, ERROR_BENCH,
                "the picture is too coarse, at %.1f pixels a dot where 4 are needed: move the "
                "camera closer or raise its resolution",
                pitch);
}

static double saturated_share(const float *greys, int count)
{
    int saturated = 0;
    for (int i = 0; i < count; i++)
        saturated += greys[i] >= SATURATED;
    return (double)saturated / count;
}

/* Nothing changes: the module is to blame only if it can be seen well. */
static bool explain_no_change(const Part *part, const Image *on, GError **error)
{
    g_autoptr(Plane) plane = plane_reduce(on, 2);
    int count = plane->width * plane->height;
    if (saturated_share(plane->values, count) > MOST_SATURATED)
        return fail_saturated(error);
    if (quantile(plane->values, count, 0.99) < 2 * LEAST_SWING)
        return fail(error, ERROR_BENCH,
                    "the picture is too dark: check the lens cap, the light and the exposure");
    if (outline_shows_window(on, part->viewing_area.width / part->viewing_area.height))
        return fail(error, ERROR_MODULE, "the glass is in view, and none of its dots comes on");
    return fail(error, ERROR_BENCH,
                "no dots change between the two pictures, and no module can be made out: aim the "
                "camera at the whole module, and check the light");
}

/* The outline's shape says which way a lit area is incomplete, if it is. */
static Mapping first_mapping(const Part *part, const Point corners[4])
{
    DotsSize dots = part->setup.display.size;
    Point size = outline_size(corners);
    double shape =
        size.x / size.y * dots.height * part->pitch.height / dots.width / part->pitch.width;
    return mapping_from_corners(corners, dots.width * (shape < 0.85 ? shape : 1),
                                dots.height / (shape > 1.18 ? shape : 1));
}

static double pitch_of(const Mapping *mapping, const Outline *outline)
{
    Point size = outline_size(outline->corners);
    return fmin(size.x / mapping->span[0], size.y / mapping->span[1]);
}

static void take_change(Pair *pair, double gain)
{
    double sign = pair->outline.brighter ? 1 : -1;
    plane_free(pair->change);
    pair->change = plane_mix(pair->on, sign / gain, pair->off, -sign);
}

/* Counts the lines of cells that change, and numbers them from 0. */
static void count_lines(LitArea *lit, const Plane *change)
{
    Mapping *mapping = &lit->mapping;
    Cells area = {-RIM, -RIM, (int)mapping->span[0] + 2 * RIM, (int)mapping->span[1] + 2 * RIM};
    g_autoptr(Plane) flat = mapping_flatten(mapping, change, area);
    g_autoptr(Plane) means = cell_means(flat);
    g_autoptr(Plane) sorted = plane_mix(means, 1, means, 0);
    float typical = quantile(sorted->values, area.width * area.height, 0.75);

    /* Each line is compared with those near it, as the light may be uneven. */
    int first[2] = {0}, last[2] = {0};
    for (int axis = 0; axis < 2; axis++) {
        int lines = axis ? area.height : area.width, length = axis ? area.width : area.height;
        g_autofree float *heights = g_new0(float, (size_t)lines);
        for (int line = 0; line < lines; line++) {
            for (int i = 0; i < length; i++) {
                int x = axis ? i : line, y = axis ? line : i;
                bool seen = mapping_sees(mapping, change, x - RIM + 0.5, y - RIM + 0.5);
                sorted->values[i] = seen ? plane_row(means, y)[x] : 0;
            }
            heights[line] = quantile(sorted->values, length, 0.7);
        }
        first[axis] = lines;
        for (int line = 0; line < lines; line++) {
            float near = typical / 2;
            for (int i = MAX(line - 2, 0); i < MIN(line + 3, lines); i++)
                near = fmaxf(near, heights[i]);
            if (heights[line] > 0.42F * near) {
                first[axis] = MIN(first[axis], line);
                last[axis] = line;
            }
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        mapping->origin[axis] += first[axis] - RIM;
        lit->size[axis] = last[axis] - first[axis] + 1;
    }
}

static bool lies_on_its_side(DotsSize dots, const Pair *pair)
{
    const Point *corners = pair->outline.corners;
    Point size = outline_size(corners), turned[] = {corners[1], corners[2], corners[3], corners[0]};
    Mapping mapping = mapping_from_corners(turned, dots.width, dots.height);
    return dots.width > dots.height && size.y > 1.3 * size.x &&
           lattice_lock(&mapping, dots, pair->change) && mapping.span[0] > 0.9 * dots.width;
}

static bool check_exposure(Grid *grid, const Pair *pair, GError **error)
{
    const Mapping *mapping = &grid->lit.mapping;
    g_autoptr(Plane) flat = mapping_flatten(
        mapping, pair->outline.brighter ? pair->on : pair->off,
        (Cells){0, 0, MAX((int)mapping->span[0], 1), MAX((int)mapping->span[1], 1)});
    g_autoptr(Plane) means = cell_means(flat);
    grid->lit.bright = median(means->values, means->width * means->height);
    if (saturated_share(flat->values, flat->width * flat->height) > MOST_SATURATED)
        return fail_saturated(error);
    return grid->lit.bright >= 2 * LEAST_SWING ||
           fail(error, ERROR_BENCH, "the picture is too dark: lengthen the exposure or add light");
}

static bool lock(Grid *grid, const Pair *pair, GError **error)
{
    LitArea *lit = &grid->lit;
    DotsSize dots = grid->dots;
    if (lies_on_its_side(dots, pair))
        return fail(error, ERROR_BENCH,
                    "the module lies on its side: turn the camera until its top is at the top");
    double guessed_pitch = pitch_of(&lit->mapping, &pair->outline);
    bool locked = lattice_lock(&lit->mapping, dots, pair->change);
    grid->view.pitch = locked ? pitch_of(&lit->mapping, &pair->outline) : guessed_pitch;
    if (locked)
        count_lines(lit, pair->change);
    locked &= lit->size[0] >= SAMPLES && lit->size[1] >= SAMPLES;

    if (pair->outline.at_edge && !locked)
        return fail_cut_off(error);
    if (grid->view.pitch < LEAST_PITCH)
        return fail_coarse(grid->view.pitch, error);
    if (!locked)
        return fail(error, ERROR_BENCH,
                    "the picture is too blurred to show the gaps between the dots: focus the "
                    "camera, and keep "
                    "it and the module still");
    for (int corner = 0; corner < 4; corner++) {
        /* Unless all are counted, there must be room to see that the next line is dark. */
        double outset[] = {lit->size[0] < dots.width ? 0.6 : -0.15,
                           lit->size[1] < dots.height ? 0.6 : -0.15};
        if (!mapping_sees(&lit->mapping, pair->change,
                          corner % 2 ? lit->size[0] + outset[0] : -outset[0],
                          corner / 2 ? lit->size[1] + outset[1] : -outset[1]))
            return fail_cut_off(error);
    }
    return (lit->size[0] <= dots.width && lit->size[1] <= dots.height) ||
           fail(error, ERROR_BENCH,
                "%d × %d dots change, not %d × %d: check the part, and that nothing moves or "
                "mirrors the glass",
                lit->size[0], lit->size[1], dots.width, dots.height);
}

static bool check_focus(Grid *grid, const Pair *pair, GError **error)
{
    const Part *part = grid->part;
    grid->blur[0] = sides_blur(&grid->lit, pair->change, 0, part->dot.width / part->pitch.width);
    grid->blur[1] = sides_blur(&grid->lit, pair->change, 1, part->dot.height / part->pitch.height);
    grid->view.blur = fmax(grid->blur[0], grid->blur[1]);
    return grid->view.blur <= MOST_BLUR ||
           fail(error, ERROR_BENCH,
                "the picture is blurred, by %.2f of a dot where %.2f is the most: focus the camera",
                grid->view.blur, MOST_BLUR);
}

static double rim_grey(const LitArea *lit, const Plane *picture)
{
    if (fmin(side_room(lit, picture, SIDE_TOP, 2), side_room(lit, picture, SIDE_BOTTOM, 2)) < 2)
        return NAN;
    return (side_grey(lit, picture, SIDE_TOP, 1) + side_grey(lit, picture, SIDE_BOTTOM, 1)) / 2;
}

/* Dots that are off look like the glass around them, and dots that are on do not. */
static bool check_order(const Grid *grid, const Pair *pair, GError **error)
{
    const LitArea *lit = &grid->lit;
    for (Side side = 0; side < SIDES; side++) {
        double on = fabs(side_grey(lit, pair->on, side, 0) - side_grey(lit, pair->on, side, -2));
        double off = fabs(side_grey(lit, pair->off, side, 0) - side_grey(lit, pair->off, side, -2));
        if (off < 1.5 * on)
            return true;
    }
    /* With no glass around the dots, only the part can say. */
    return pair->outline.brighter == grid->part->negative ||
           fail(error, ERROR_BENCH,
                "the dots are on in the picture that should have them off: exchange the pictures");
}

static void survey_rim(Grid *grid, const Plane *off)
{
    const Part *part = grid->part;
    DotsSize dots = grid->dots;
    double rims[] = {(part->viewing_area.width / part->pitch.width - dots.width) / 2,
                     (part->viewing_area.height / part->pitch.height - dots.height) / 2};
    const LitArea *lit = &grid->lit;
    for (Side side = 0; side < SIDES; side++) {
        grid->bezel[side] = side_edge(lit, off, side, BEZEL_FROM, 2 * RIM, BEZEL_STEP);
        double edge = fmin(side_edge(lit, off, side, -0.5, RIM, 0.25),
                           side_edge(lit, off, side, 0.7, RIM, BEZEL_STEP / 2));
        edge = fmin(fmin(edge, rims[side / 2]), side_room(lit, off, side, RIM));
        grid->clear[side] = edge - 0.3 - 2.5 * grid->blur[side / 2];
    }
    grid->rim_grey = rim_grey(lit, off);
}

static bool learn(Grid *grid, Pair *pair, GError **error)
{
    const LitArea *lit = &grid->lit;
    survey_rim(grid, pair->off);

    /* A camera may have changed its exposure; the rim shows by how much, if it is bright. */
    double gain = grid->rim_grey > lit->bright / 2 ? rim_grey(lit, pair->on) / grid->rim_grey
                                                   : pair->outline.gain;
    take_change(pair, gain);
    Plane *even = plane_mix(pair->on, 1 / gain, pair->off, 0);
    plane_free(pair->on);
    pair->on = even;
    if (!check_focus(grid, pair, error) || !check_order(grid, pair, error))
        return false;
    for (int axis = 0; axis < 2; axis++)
        if (!sides_place(lit, pair->off, pair->on, axis,
                         (axis ? grid->dots.height : grid->dots.width) - lit->size[axis],
                         &grid->placement[axis]))
            return fail_cut_off(error);

    Cells area = {-RIM, -RIM, lit->size[0] + 2 * RIM, lit->size[1] + 2 * RIM};
    grid->off = mapping_flatten(&lit->mapping, pair->off, area);
    grid->on = mapping_flatten(&lit->mapping, pair->on, area);
    levels_learn(grid);

    int x = lit->size[0] / 2, y = lit->size[1] / 2;
    double off = grid->ground[y][x], on = off + grid->swing[y][x];
    grid->view.contrast = fmax(off, on) / fmax(fmin(off, on), 1);
    Point left = mapping_point(&lit->mapping, 0, y), right = mapping_point(&lit->mapping, 2 * x, y);
    grid->view.rotation = atan2(right.y - left.y, right.x - left.x) * 180 / G_PI;
    return (fabs(on - off) >= LEAST_SWING && grid->noise <= MOST_NOISE) ||
           fail(error, ERROR_BENCH,
                "the dots are too faint for the picture's noise: add light, lower the camera's "
                "gain, or set the drive for more contrast");
}

static bool find(Grid *grid, const Image *off, const Image *on, GError **error)
{
    if (off->width != on->width || off->height != on->height)
        return fail(error, ERROR_BENCH,
                    "the pictures differ in size, %d × %d and %d × %d: take both with one camera",
                    off->width, off->height, on->width, on->height);
    if (MIN(off->width, off->height) < LEAST_SIDE)
        return fail_coarse(
            fmin((double)off->width / grid->dots.width, (double)off->height / grid->dots.height),
            error);
    g_auto(Pair) pair = {0};
    if (!outline_of_change(off, on, &pair.outline))
        return explain_no_change(grid->part, on, error);

    grid->view.negative = pair.outline.brighter;
    grid->lit.mapping = first_mapping(grid->part, pair.outline.corners);
    double pitch = pitch_of(&grid->lit.mapping, &pair.outline);
    grid->factor = (int)CLAMP(round(pitch / SAMPLES), 1, MIN(off->width, off->height) / 8.0);
    pair.off = plane_reduce(off, grid->factor);
    pair.on = plane_reduce(on, grid->factor);
    take_change(&pair, pair.outline.gain);
    return check_exposure(grid, &pair, error) && lock(grid, &pair, error) &&
           learn(grid, &pair, error);
}

Grid *grid_find(const Part *part, const Image *off, const Image *on, GError **error)
{
    g_autoptr(Grid) grid = g_new0(Grid, 1);
    grid->part = part;
    grid->dots = part->setup.display.size;
    grid->width = off->width;
    grid->height = off->height;
    return find(grid, off, on, error) ? g_steal_pointer(&grid) : NULL;
}

void grid_free(Grid *grid)
{
    if (!grid)
        return;
    plane_free(grid->off);
    plane_free(grid->on);
    g_free(grid);
}

GridView grid_view(const Grid *grid)
{
    return grid->view;
}

bool grid_check_unchanged(const Grid *grid, const Image *picture, GError **error)
{
    g_autoptr(Plane) plane = plane_reduce(picture, grid->factor);
    double moves[SIDES];
    for (Side side = 0; side < SIDES; side++)
        moves[side] =
            side_edge(&grid->lit, plane, side, BEZEL_FROM, 2 * RIM, BEZEL_STEP) - grid->bezel[side];
    for (Side side = 0; side < SIDES; side += 2)
        if (moves[side] * moves[side + 1] < -0.04 || fabs(moves[side]) + fabs(moves[side + 1]) > 1)
            return fail(error, ERROR_BENCH,
                        "the module moved in the picture: keep it and the camera still");
    if (fabs(rim_grey(&grid->lit, plane) - grid->rim_grey) > fmax(0.12 * grid->rim_grey, 6))
        return fail(error, ERROR_BENCH,
                    "the light changed between pictures: fix the camera's exposure, and shade the "
                    "module");
    return true;
}
