#include "station/inspection/image/extent.h"
#include "station/inspection/image/grid_private.h"
#include "station/inspection/image/lattice.h"
#include "station/inspection/image/outline.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_SIDE = 64, /* pixels */
    SATURATED = 253,
    LEAST_SWING = 12,    /* grey levels */
    CLEAR_OF_SHADOW = 3, /* cells beyond the lit area */
};

static const double MOST_NOISE = 0.1; /* of a level */
static const double MOST_SATURATED = 0.05;
static const double BEZEL_STEP = 0.06;

/* One attempt to find the grid, within one outline. */
typedef struct {
    Outline outline;
    Plane *off, *on; /* the Grid's */
    Plane *change;   /* positive where dots change */
} Pair;

static void pair_clear(Pair *pair)
{
    plane_free(pair->change);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pair, pair_clear)

static bool fail_disturbed(GError **error)
{
    return fail(error, ERROR_BENCH,
                "the pictures cannot be compared, because more than the dots changed between them: "
                "fix the camera on a stand, keep the light as it is, and keep hands and their "
                "shadows away from the glass");
}

static bool fail_cut_off(GError **error)
{
    return fail(error, ERROR_BENCH,
                "the whole module is not in the picture: centre it, move the camera back, "
                "clear the view, and check that it is the right part");
}

static bool fail_saturated(GError **error)
{
    return fail(error, ERROR_BENCH,
                "the picture is saturated: shorten the exposure or dim the light");
}

static bool fail_reflection(GError **error)
{
    return fail(error, ERROR_BENCH,
                "a reflection hides some of the dots: move the lamp or shade the glass");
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

/* No dot changes. The module is blamed only if it is clearly visible. */
static bool explain_no_change(const Part *part, const Image *on, GridView *view, GError **error)
{
    double window = outline_window_grey(on, part->viewing_area.width / part->viewing_area.height);
    g_autoptr(Plane) plane = plane_reduce(on, 2);
    int count = plane->width * plane->height;
    view->saturated =
        isnan(window) ? saturated_share(plane->values, count) : window >= SATURATED - 5;
    view->bright = quantile(plane->values, count, 0.99);
    view->badly_exposed = view->saturated > 0.5 || view->bright < 2 * LEAST_SWING;
    if (view->saturated > 0.5)
        return fail_saturated(error);
    if (view->badly_exposed)
        return fail(error, ERROR_BENCH,
                    "the picture is too dark: check the lens cap, the light and the exposure");
    if (!isnan(window))
        return fail(error, ERROR_MODULE, "the glass is in view, and none of its dots comes on");
    return fail(error, ERROR_BENCH,
                "no dots change between the two pictures, and no module can be seen: aim the "
                "camera at the whole module, and check the light");
}

/* If the lit area is incomplete, the shape of the outline shows in which direction. */
static Mapping first_mapping(const Part *part, const ImagePoint corners[4])
{
    DotsSize dots = part->setup.display.size;
    ImagePoint size = outline_size(corners);
    double shape =
        size.x / size.y * dots.height * part->pitch.height / dots.width / part->pitch.width;
    return mapping_from_corners(corners, dots.width * (shape < 0.85 ? shape : 1),
                                dots.height / (shape > 1.18 ? shape : 1));
}

static double pitch_of(const Mapping *mapping, const Outline *outline)
{
    ImagePoint size = outline_size(outline->corners);
    return fmin(size.x / mapping->span[0], size.y / mapping->span[1]);
}

static void take_change(Pair *pair, double gain)
{
    double sign = pair->outline.brighter ? 1 : -1;
    plane_free(pair->change);
    pair->change = plane_mix(pair->on, sign / gain, pair->off, -sign);
}

static bool lies_on_its_side(DotsSize dots, const Pair *pair)
{
    const ImagePoint *corners = pair->outline.corners;
    ImagePoint size = outline_size(corners),
               turned[] = {corners[1], corners[2], corners[3], corners[0]};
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
    GridView *view = &grid->view;
    view->bright = grid->lit.bright;
    view->saturated = saturated_share(flat->values, flat->width * flat->height);
    view->badly_exposed = view->saturated > MOST_SATURATED || view->bright < 2 * LEAST_SWING;
    if (view->saturated > MOST_SATURATED)
        return view->bright < 0.8 * SATURATED ? fail_reflection(error) : fail_saturated(error);
    return !view->badly_exposed ||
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
        extent_count(lit, dots, pair->change);
    locked &= lit->size[0] >= SAMPLES && lit->size[1] >= SAMPLES;

    if (pair->outline.at_edge && !locked)
        return fail_cut_off(error);
    if (grid->view.pitch < LEAST_PITCH)
        return fail_coarse(grid->view.pitch, error);
    if (!locked) {
        grid->view.blur = INFINITY;
        return fail(error, ERROR_BENCH,
                    "the picture is too blurred to show the gaps between the dots: focus the "
                    "camera, and keep it and the module still");
    }
    grid->view.found = (DotsSize){lit->size[0], lit->size[1]};
    for (int i = 0; i < 4; i++)
        grid->view.corners[i] = mapping_point(&lit->mapping, i == 1 || i == 2 ? lit->size[0] : 0,
                                              i >= 2 ? lit->size[1] : 0);
    for (int corner = 0; corner < 4; corner++) {
        /* If some lines are missing, the picture must have room to show that the next line is
         * dark. */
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
                "the picture is blurred by %.2f of a dot, and the limit is %.2f: focus the camera",
                grid->view.blur, MOST_BLUR);
}

static double rim_grey(const LitArea *lit, const Plane *picture)
{
    double sum = 0;
    for (Side side = SIDE_TOP; side <= SIDE_BOTTOM; side++)
        sum += side_room(lit, picture, side, CLEAR_OF_SHADOW + 1) > CLEAR_OF_SHADOW + 0.5
                   ? side_grey(lit, picture, side, CLEAR_OF_SHADOW)
                   : NAN;
    return sum / 2;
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
    /* If no glass shows around the dots, only the part's polarity can decide. */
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
        double edge = fmin(side_edge(lit, off, side, -0.5, RIM, 0.25),
                           side_edge(lit, off, side, 0.7, RIM, BEZEL_STEP));
        edge = fmin(fmin(edge, rims[side / 2]), side_room(lit, off, side, RIM));
        grid->clear[side] = edge - 0.3 - 2.5 * grid->blur[side / 2];
    }
    grid->rim_grey = rim_grey(lit, off);
}

static bool check_still(const Grid *grid, const Plane *picture, GError **error)
{
    return !sides_moved(&grid->lit, grid->off_picture, picture, CLEAR_OF_SHADOW) ||
           fail(error, ERROR_BENCH,
                "the module moved in the picture: keep it and the camera still");
}

static bool learn(Grid *grid, Pair *pair, GError **error)
{
    const LitArea *lit = &grid->lit;
    survey_rim(grid, pair->off);

    /* The camera may have changed its exposure. If the rim is bright, it shows by how much. */
    double gain = grid->rim_grey > lit->bright / 2 ? rim_grey(lit, pair->on) / grid->rim_grey
                                                   : pair->outline.gain;
    if (!(fabs(gain - 1) > 0.08)) /* a small change may be only flicker */
        gain = 1;
    take_change(pair, gain);
    pair->on = plane_mix(grid->on_picture, 1 / gain, pair->off, 0);
    plane_free(grid->on_picture);
    grid->on_picture = pair->on;
    if (!check_still(grid, pair->on, error) || !check_focus(grid, pair, error) ||
        !check_order(grid, pair, error))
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
    grid->view.shadow = grid->shadow.shadow_alone;
    grid->view.badly_exposed = grid->glare;
    if (grid->glare)
        return fail_reflection(error);

    int x = lit->size[0] / 2, y = lit->size[1] / 2;
    double off = grid->ground[y][x], on = off + grid->swing[y][x];
    grid->view.contrast = fmax(off, on) / fmax(fmin(off, on), 1);
    ImagePoint left = mapping_point(&lit->mapping, 0, y),
               right = mapping_point(&lit->mapping, 2 * x, y);
    grid->view.rotation = atan2(right.y - left.y, right.x - left.x) * 180 / G_PI;
    grid->view.badly_exposed = !(fabs(on - off) >= LEAST_SWING && grid->noise <= MOST_NOISE);
    return !grid->view.badly_exposed ||
           fail(error, ERROR_BENCH,
                grid->view.shadow > 0.4
                    ? "the dots are too faint beside their own shadows: switch the backlight on, "
                      "dim the room, or light the glass from beside the camera"
                    : "the dots are too faint for the picture's noise: add light, lower the "
                      "camera's "
                      "gain, or set the drive for more contrast");
}

static GridView unknown_view(void)
{
    return (GridView){{{NAN, NAN}, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}},
                      .bright = NAN,
                      .saturated = NAN,
                      .shadow = NAN,
                      .pitch = NAN,
                      .rotation = NAN,
                      .blur = NAN,
                      .contrast = NAN};
}

static Grid *try_outline(const Part *part, const Image *off, const Image *on,
                         const Outline *outline, GridView *view, GError **error)
{
    g_autoptr(Grid) grid = g_new0(Grid, 1);
    grid->part = part;
    grid->dots = part->setup.display.size;
    grid->width = off->width;
    grid->height = off->height;
    grid->view = unknown_view();
    grid->view.negative = outline->brighter;
    memcpy(grid->view.corners, outline->corners, sizeof outline->corners);
    grid->lit.mapping = first_mapping(part, outline->corners);
    grid->view.pitch = pitch_of(&grid->lit.mapping, outline);
    grid->factor =
        (int)CLAMP(round(grid->view.pitch / SAMPLES), 1, MIN(off->width, off->height) / 8.0);

    g_auto(Pair) pair = {.outline = *outline};
    pair.off = grid->off_picture = plane_reduce(off, grid->factor);
    pair.on = grid->on_picture = plane_reduce(on, grid->factor);
    take_change(&pair, outline->gain);
    bool found =
        check_exposure(grid, &pair, error) && lock(grid, &pair, error) && learn(grid, &pair, error);
    *view = grid->view;
    return found ? g_steal_pointer(&grid) : NULL;
}

/* Whether an outline can be that of a display's dots, whole or cut off by the picture's edge. */
static bool is_display(const Part *part, const Outline *outline)
{
    ImagePoint size = outline_size(outline->corners);
    double shape = size.x / size.y * part->active_area.height / part->active_area.width;
    double turned = size.y / size.x * part->active_area.height / part->active_area.width;
    return fabs(outline->filled - 1) < 0.15 &&
           (outline->at_edge || fabs(log(shape)) < 0.2 || fabs(log(turned)) < 0.2);
}

static bool check_sizes(DotsSize dots, const Image *off, const Image *on, GError **error)
{
    if (off->width != on->width || off->height != on->height)
        return fail(error, ERROR_BENCH,
                    "the pictures differ in size, %d × %d and %d × %d: take both with one camera",
                    off->width, off->height, on->width, on->height);
    return MIN(off->width, off->height) >= LEAST_SIDE ||
           fail_coarse(fmin((double)off->width / dots.width, (double)off->height / dots.height),
                       error);
}

/* The first outline takes in all that changed. The others are single patches, for when something
 * else changed too. Half a display could pass for one of those, so only a whole one is accepted. */
Grid *grid_search(const Part *part, const Image *off, const Image *on, GridView *view,
                  GError **error)
{
    DotsSize dots = part->setup.display.size;
    *view = unknown_view();
    if (!check_sizes(dots, off, on, error))
        return NULL;
    Outline outlines[MOST_OUTLINES];
    int count = outlines_of_change(off, on, outlines);
    if (count == 0) {
        explain_no_change(part, on, view, error);
        return NULL;
    }

    g_autoptr(GError) refusal = NULL;
    for (int i = 0; i < count; i++) {
        bool plausible = is_display(part, &outlines[i]);
        if (!plausible && (i > 0 || outlines[i].filled < 0.15))
            continue;
        GridView seen;
        g_autoptr(GError) cause = NULL;
        g_autoptr(Grid) grid = try_outline(part, off, on, &outlines[i], &seen, &cause);
        bool whole = seen.found.width >= dots.width - 2 && seen.found.height >= dots.height - 2;
        if (grid && (i == 0 || whole)) {
            *view = seen;
            return g_steal_pointer(&grid);
        }
        if (!grid && !refusal && (plausible || seen.found.width > 0)) {
            refusal = g_steal_pointer(&cause);
            *view = seen;
        }
    }
    if (refusal)
        g_propagate_error(error, g_steal_pointer(&refusal));
    else
        fail_disturbed(error);
    return NULL;
}

Grid *grid_find(const Part *part, const Image *off, const Image *on, GError **error)
{
    GridView view;
    return grid_search(part, off, on, &view, error);
}

void grid_free(Grid *grid)
{
    if (!grid)
        return;
    plane_free(grid->off_picture);
    plane_free(grid->on_picture);
    plane_free(grid->off);
    plane_free(grid->on);
    g_free(grid);
}

Mapping grid_mapping(const Grid *grid, Cells *lit)
{
    *lit = (Cells){grid->placement[0].offset, grid->placement[1].offset, grid->lit.size[0],
                   grid->lit.size[1]};
    return grid->lit.mapping;
}

GridView grid_view(const Grid *grid)
{
    return grid->view;
}

bool grid_check_unchanged(const Grid *grid, const Plane *picture, GError **error)
{
    if (!check_still(grid, picture, error))
        return false;
    if (fabs(rim_grey(&grid->lit, picture) - grid->rim_grey) > fmax(0.12 * grid->rim_grey, 6))
        return fail(error, ERROR_BENCH,
                    "the light changed between pictures: fix the camera's exposure, and shade the "
                    "module");
    return true;
}
