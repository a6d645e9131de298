#include "station/inspection/camera/contrast.h"

#include "fixtures/bench/camera.h"
#include "station/inspection/camera/peak.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/pattern.h"
#include "station/plugs/drive.h"

#include <math.h>

/* The glass shows large blocks, which blur does not fade. A band across them is inverted after each
 * change of drive: that change may be too slight to see, but a picture in which the band has turned
 * and settled is of the new drive. The contrast is measured outside the band. */
enum {
    BLOCK = 8,
};

typedef struct {
    Watch watch;
    Survey *survey;
    bool turned; /* the band */
    Peak peak;
    double ratios[MOST_PEAK_POINTS]; /* in the order measured, as are the positions */
    int positions[MOST_PEAK_POINTS];
} ContrastSearch;

static void search_clear(ContrastSearch *search)
{
    watch_clear(&search->watch);
    g_clear_pointer(&search->survey, survey_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ContrastSearch, search_clear)

static bool in_band(DotsSize size, int y)
{
    return y >= size.height * 3 / 8 && y < size.height * 5 / 8;
}

/* The mean greys of the dots that should be dark and bright, in the band or outside it. */
typedef struct {
    double dark, bright;
} Greys;

static Greys greys_of(const Frame *frame, const Dots *dots, bool negative, bool band)
{
    double sums[2] = {0}, counts[2] = {0};
    for (int y = 0; y < dots->size.height; y++) {
        for (int x = 0; x < dots->size.width; x++) {
            if (in_band(dots->size, y) != band || isnan(frame->grey[y][x]))
                continue;
            bool bright = dots_get(dots, x, y) == negative;
            sums[bright] += frame->grey[y][x];
            counts[bright]++;
        }
    }
    return (Greys){sums[0] / fmax(counts[0], 1), sums[1] / fmax(counts[1], 1)};
}

static bool try_drive(ContrastSearch *search, int position, GError **error)
{
    Run *run = search->watch.run;
    Dots dots = dots_blank(run->part->setup.display.size);
    search->turned = !search->turned;
    for (int y = 0; y < dots.size.height; y++)
        for (int x = 0; x < dots.size.width; x++)
            dots_set(&dots, x, y,
                     (x / BLOCK + y / BLOCK + (in_band(dots.size, y) && search->turned)) % 2);

    /* The blocks themselves change much only the first time. */
    Settled settled = search->peak.count == 0 ? SETTLED_TO_MEASURE : SETTLED_TO_SEE;
    g_autofree Frame *frame = g_new(Frame, 1);
    if ((position != module_of(run)->drive && !drive_set(module_of(run), position, error)) ||
        !watch_show(&search->watch, &dots, settled, error) ||
        !grid_measure(search->survey->grid, search->watch.picture, frame, error))
        return false;

    bool negative = grid_view(search->survey->grid).negative;
    Greys blocks = greys_of(frame, &dots, negative, false);
    Greys band = greys_of(frame, &dots, negative, true);

    double height = blocks.bright - blocks.dark;
    if (height > 2 && band.bright - band.dark < -height / 2)
        return watch_fail_late(&search->watch, error);
    search->positions[search->peak.count] = position;
    search->ratios[search->peak.count] = blocks.bright / fmax(blocks.dark, 1);

    /* A difference of light, unlike a ratio, does not depend on stray light. */
    double gamma = fmax(bench_camera_calibration(run->bench)->gamma, 1);
    peak_add(&search->peak, position, pow(blocks.bright, gamma) - pow(blocks.dark, gamma));
    return true;
}

/* A glass that is far from its typical drive may be too faint there to find. */
static bool find_glass(ContrastSearch *search, GError **error)
{
    Run *run = search->watch.run;
    int top = search->peak.top;
    const int positions[] = {MIN(drive_position(module_of(run)), top), top / 6, top - top / 6};
    g_autoptr(GError) first = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(positions); i++) {
        g_autoptr(GError) cause = NULL;
        bool unseen = false;
        if (drive_set(module_of(run), positions[i], &cause))
            search->survey = survey_begin(&search->watch, SETTLED_TO_SEE, &unseen, &cause);
        if (search->survey)
            return true;

        /* The module is blamed only if it was in plain view and blank every time. */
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
    if (!find_glass(search, error))
        return false;
    int position = module_of(run)->drive;
    do {
        if (search->peak.count == MOST_PEAK_POINTS)
            return fail(error, ERROR_BENCH,
                        "the contrast has no clear maximum: fix the camera's exposure, and shield "
                        "the module from changing light");
        if (!try_drive(search, position, error))
            return false;
    } while (peak_next(&search->peak, &position));
    note_curve(search);

    /* A glass that shows other dots than it is sent, such as none, has no best contrast. */
    double best = 0;
    for (int i = 0; i < search->peak.count; i++)
        best = fmax(best, search->ratios[i]);
    if (best < 1.02 && watch_confirm(&search->watch, error))
        return fail(error, ERROR_MODULE, "the glass shows no pattern at any drive");

    /* The glass settles on the first picture of an inspection while the meter reads Vop. */
    Dots next = pattern_dots("all_on", run->part->setup.display.size);
    return best >= 1.02 && drive_set(module_of(run), position, error) &&
           display_write(bench_display(run->bench), &next, error);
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
    search.survey = survey_begin(&search.watch, SETTLED_TO_SEE, NULL, error);
    if (!search.survey || !try_drive(&search, lower, error) || !try_drive(&search, upper, error))
        return false;
    *gain = search.peak.points[1].height / search.peak.points[0].height;
    return true;
}
