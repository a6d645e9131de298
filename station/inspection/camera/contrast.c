#include "station/inspection/camera/contrast.h"

#include "fixtures/bench/camera.h"
#include "station/inspection/camera/peak.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/pattern.h"
#include "station/plugs/drive.h"

#include <math.h>

/* The glass shows large blocks, which blur does not fade. A band across them is inverted after each
 * change of drive: that change may be too slight to see, but a picture in which the band has turned
 * and settled is of the new drive. The contrast is measured outside the band.
 *
 * Only the middle of each block is measured, so a module may lie a dot or two from where the blocks
 * are looked for. The place of the last module therefore serves, and saves finding the grid. */

/* The blocks are where they were looked for, and well exposed, if they are within these. */
static const double LEAST_RATIO = 1.1, DARKEST = 24, BRIGHTEST = 245;

static const double SLOW_GLASS = 1.2; /* s to follow a pattern */

/* The greys of the blocks that should be dark and bright, in the band or outside it. */
typedef struct {
    double dark, bright; /* the means */
    double brightest;
} Greys;

typedef struct {
    Watch watch;
    Mapping mapping; /* from the display's dots to pixels */
    Cells lit;       /* the dots that change */
    bool negative;
    bool turned;     /* the band is inverted */
    Greys latest[2]; /* outside the band, in the last two pictures */
    Peak peak;
    double ratios[MOST_PEAK_POINTS]; /* in the order measured, as are the positions */
    int positions[MOST_PEAK_POINTS];
} ContrastSearch;

static void search_clear(ContrastSearch *search)
{
    watch_clear(&search->watch);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ContrastSearch, search_clear)

/* It is whole blocks high. */
static bool in_band(DotsSize size, int y)
{
    int rows = size.height / PATTERN_BLOCK, row = y / PATTERN_BLOCK, first = rows * 3 / 8;
    return row >= first && row < first + MAX(rows / 4, 1);
}

/* The mean grey of the middle of the block whose top left dot is `x`, `y`. */
static double block_grey(const ContrastSearch *search, int x, int y)
{
    const Image *picture = search->watch.picture;
    const double u = x - search->lit.x + PATTERN_BLOCK / 2.0;
    const double v = y - search->lit.y + PATTERN_BLOCK / 2.0;
    ImagePoint centre = mapping_point(&search->mapping, u, v);
    ImagePoint corner = mapping_point(&search->mapping, u + 2, v + 2);
    int reach = (int)(hypot(corner.x - centre.x, corner.y - centre.y) / G_SQRT2), count = 0;
    double sum = 0;
    for (int down = (int)centre.y - reach; down <= (int)centre.y + reach; down++) {
        const uint8_t *row = image_row(picture, CLAMP(down, 0, picture->height - 1));
        for (int across = (int)centre.x - reach; across <= (int)centre.x + reach; across++, count++)
            sum += row[CLAMP(across, 0, picture->width - 1)];
    }
    return sum / count;
}

static Greys greys_of(const ContrastSearch *search, bool band)
{
    const Dots *dots = &search->watch.shown;
    const Cells lit = search->lit;
    double sums[2] = {0}, counts[2] = {0}, brightest = 0;
    for (int y = 0; y + PATTERN_BLOCK <= lit.y + lit.height + 1; y += PATTERN_BLOCK) {
        for (int x = 0; x + PATTERN_BLOCK <= lit.x + lit.width + 1; x += PATTERN_BLOCK) {
            if (x + 1 < lit.x || y + 1 < lit.y || in_band(dots->size, y) != band)
                continue;
            bool bright = dots_get(dots, x, y) == search->negative;
            double grey = block_grey(search, x, y);
            sums[bright] += grey;
            counts[bright]++;
            brightest = fmax(brightest, grey);
        }
    }
    return (Greys){sums[0] / fmax(counts[0], 1), sums[1] / fmax(counts[1], 1), brightest};
}

static bool note_greys(G_GNUC_UNUSED const Image *picture, G_GNUC_UNUSED double time, void *data,
                       G_GNUC_UNUSED GError **error)
{
    ContrastSearch *search = data;
    search->latest[0] = search->latest[1];
    if (search->watch.showing)
        search->latest[1] = greys_of(search, false);
    return true;
}

static bool show_blocks(ContrastSearch *search, int position, GError **error)
{
    Run *run = search->watch.run;
    Dots dots = pattern_dots("blocks", run->part->setup.display.size);
    search->turned = search->peak.count > 0 && !search->turned;
    for (int y = 0; search->turned && y < dots.size.height; y++)
        for (int x = 0; in_band(dots.size, y) && x < dots.size.width; x++)
            dots_set(&dots, x, y, !dots_get(&dots, x, y));

    /* The blocks themselves change much only the first time. An end of the range is compared with
     * drives very near it, whose contrast is almost the same. A cold glass is waited for in full
     * too, as its soak took far longer. */
    bool at_end = position == 0 || position == search->peak.top;
    bool slow = search->watch.slowest > SLOW_GLASS;
    Settled settled =
        search->peak.count == 0 || at_end || slow ? SETTLED_TO_MEASURE : SETTLED_TO_SEE;
    if (position != module_of(run)->drive && !drive_set(module_of(run), position, error))
        return false;
    search->watch.each = note_greys;
    search->watch.data = search;
    bool shown = watch_show(&search->watch, &dots, settled, error);
    search->watch.each = NULL;
    return shown;
}

/* Adds what show_blocks() saw to the curve. The mean of two pictures has less flicker than one. */
static bool add_point(ContrastSearch *search, GError **error)
{
    Run *run = search->watch.run;
    const Greys *latest = search->latest, band = greys_of(search, true);
    const Greys blocks = {.dark = (latest[0].dark + latest[1].dark) / 2,
                          .bright = (latest[0].bright + latest[1].bright) / 2};
    double height = blocks.bright - blocks.dark;
    if (height > 2 && band.bright - band.dark < -height / 2)
        return watch_fail_late(&search->watch, error);
    int position = module_of(run)->drive;
    search->positions[search->peak.count] = position;
    search->ratios[search->peak.count] = blocks.bright / fmax(blocks.dark, 1);

    /* A difference of light, unlike a ratio, does not depend on stray light. */
    double gamma = fmax(bench_camera_calibration(run->bench)->gamma, 1);
    peak_add(&search->peak, position, pow(blocks.bright, gamma) - pow(blocks.dark, gamma));
    return true;
}

static bool try_drive(ContrastSearch *search, int position, GError **error)
{
    return show_blocks(search, position, error) && add_point(search, error);
}

/* Finds the grid at the present drive. The place of a whole glass is kept for the next module. */
static bool locate(ContrastSearch *search, bool *unseen, GError **error)
{
    Run *run = search->watch.run;
    g_autoptr(Survey) survey = survey_begin(&search->watch, SETTLED_TO_SEE, unseen, error);
    if (!survey)
        return false;
    GridView view = grid_view(survey->grid);
    search->mapping = grid_mapping(survey->grid, &search->lit);
    search->negative = view.negative;
    if (!dots_same_size(view.found, run->part->setup.display.size))
        return true;
    GlassPlace *place = bench_glass_place(run->bench);
    *place = (GlassPlace){g_intern_string(run->part->full_name), .negative = view.negative};
    for (int i = 0; i < 4; i++) {
        place->corners[i][0] = view.corners[i].x;
        place->corners[i][1] = view.corners[i].y;
    }
    return true;
}

/* The drive of a module that has not been searched yet, and that is not in the chamber. */
static bool is_at_start(const PoweredModule *module)
{
    return drive_position(module) == drive_start(module->part) && !module_is_in_chamber(module);
}

/* Shows the blocks, and sets `*found` if they are plain to see where the last module was. The
 * modules of a lot are alike, so a first search also begins at the last module's best drive. */
static bool look_where_last(ContrastSearch *search, int position, bool *found, GError **error)
{
    Run *run = search->watch.run;
    const GlassPlace *place = bench_glass_place(run->bench);
    if (place->part != g_intern_string(run->part->full_name))
        return true;
    DotsSize size = run->part->setup.display.size;
    ImagePoint corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = (ImagePoint){place->corners[i][0], place->corners[i][1]};
    search->mapping = mapping_from_corners(corners, size.width, size.height);
    search->lit = (Cells){0, 0, size.width, size.height};
    search->negative = place->negative;
    if (place->best_drive > 0 && is_at_start(module_of(run)))
        position = MIN(place->best_drive, search->peak.top);
    if (!drive_connect(module_of(run), error) || !show_blocks(search, position, error))
        return false;
    Greys greys = search->latest[1];
    *found =
        greys.bright >= fmax(LEAST_RATIO * greys.dark, DARKEST) && greys.brightest <= BRIGHTEST;
    return true;
}

/* Tries several drives, because a glass that is far from its typical drive may be too faint to find
 * there. */
static bool find_glass(ContrastSearch *search, int start, GError **error)
{
    int top = search->peak.top;
    const int positions[] = {start, top / 6, top - top / 6};
    g_autoptr(GError) first = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(positions); i++) {
        g_autoptr(GError) cause = NULL;
        bool unseen = false;
        if (drive_set(module_of(search->watch.run), positions[i], &cause) &&
            locate(search, &unseen, &cause))
            return true;

        /* The module is blamed only if it was clearly visible and blank every time. */
        if (!first || !unseen || error_is(first, ERROR_MODULE)) {
            g_clear_error(&first);
            first = g_steal_pointer(&cause);
        }
        if (!unseen)
            break;
    }
    g_propagate_error(error, g_steal_pointer(&first));
    return false;
}

static bool measure_first_point(ContrastSearch *search, GError **error)
{
    const PoweredModule *module = module_of(search->watch.run);
    int start = MIN(drive_position(module), search->peak.top);
    bool found = false;
    if (!look_where_last(search, start, &found, error))
        return false;
    return found ? add_point(search, error)
                 : find_glass(search, start, error) && try_drive(search, module->drive, error);
}

static void note_curve(const ContrastSearch *search)
{
    Run *run = search->watch.run;
    g_autoptr(GString) curve = g_string_new(NULL);
    for (int i = 0; i < search->peak.count; i++) {
        int position = search->peak.points[i].position, k = 0;
        while (search->positions[k] != position)
            k++;
        g_string_append_printf(curve, "%s%s at %s", i ? ", " : "",
                               quantity_text(round(search->ratios[k] * 100) / 100, UNIT_NONE).text,
                               drive_text(run->part, position).text);
    }
    step_result_note(run->step, "contrast ratio by the camera: %s", curve->str);
}

static bool find_best_drive(ContrastSearch *search, GError **error)
{
    Run *run = search->watch.run;
    const bool from_start = is_at_start(module_of(run));
    int position = 0;
    if (!measure_first_point(search, error))
        return false;
    while (peak_next(&search->peak, &position)) {
        if (search->peak.count == MOST_PEAK_POINTS)
            return fail(error, ERROR_BENCH,
                        "the contrast has no clear maximum: fix the camera's exposure, and shield "
                        "the module from changing light");
        if (!try_drive(search, position, error))
            return false;
    }
    note_curve(search);

    /* A glass that does not show the dots that it is sent has no best contrast. */
    double best = 0;
    for (int i = 0; i < search->peak.count; i++)
        best = fmax(best, search->ratios[i]);
    if (best < 1.02 && watch_confirm(&search->watch, error))
        return fail(error, ERROR_MODULE, "the glass shows no pattern at any drive");

    if (from_start && best >= 1.02 && position < search->peak.top)
        bench_glass_place(run->bench)->best_drive = position;

    /* The glass settles on the first picture of an inspection while the drive is set and read. */
    Dots next = pattern_dots("all_on", run->part->setup.display.size);
    return best >= 1.02 && display_write(bench_display(run->bench), &next, error) &&
           drive_set(module_of(run), position, error);
}

bool contrast_search(Run *run, GError **error)
{
    g_auto(ContrastSearch) search = {
        .watch.run = run, .peak = {drive_reach(module_of(run)), .stride = drive_stride(run->part)}};
    bool found = find_best_drive(&search, error);
    watch_keep_refused(&search.watch, *error);
    return found;
}

bool contrast_compare(Run *run, int lower, int upper, double *gain, GError **error)
{
    g_auto(ContrastSearch) search = {.watch.run = run};
    if (!locate(&search, NULL, error) || !try_drive(&search, lower, error) ||
        !try_drive(&search, upper, error))
        return false;
    *gain = search.peak.points[1].height / search.peak.points[0].height;
    return true;
}
