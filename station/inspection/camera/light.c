#include "station/inspection/camera/light.h"

#include "fixtures/bench/camera.h"
#include "station/inspection/camera/record.h"
#include "station/inspection/image/backlight.h"
#include "station/run/reference_backlight.h"

#include <math.h>

enum {
    PICTURES = 3, /* of each state, which evens out bands of flicker */
};

/* How far a new reference may be from the present one: in % of its brightness, and in x and y. */
#define LIKE_BRIGHTNESS 15
#define LIKE_COLOUR 0.015

#define FADING 0.06 /* s after a backlight is darkened, until it gives hardly any light */

#define LEAST_LEVEL 0.03 /* below which the camera's noise hides zones and colour */

typedef enum {
    LEVEL,
    BRIGHTNESS,
    COLOUR_X,
    COLOUR_Y,
    COLOUR_SHIFT,
    EVENNESS,
    STEP,
    CONTRAST,
    FIGURES,
} LightFigure;

static const char *const NAMES[FIGURES] = {
    [LEVEL] = "backlight_level",
    [BRIGHTNESS] = "backlight_brightness",
    [COLOUR_X] = "backlight_x",
    [COLOUR_Y] = "backlight_y",
    [COLOUR_SHIFT] = "backlight_colour_shift",
    [EVENNESS] = "evenness",
    [STEP] = "backlight_step",
    [CONTRAST] = "dot_contrast",
};

typedef struct {
    Reading readings[FIGURES];
    const char *unknown[FIGURES]; /* why it is not measured, or NULL */
    double room;                  /* see light_measure() */
} LightReport;

static Reading percent(double share)
{
    return reading_exact(round(1000 * share) / 10, UNIT_PERCENT);
}

static Reading thousandths(double value)
{
    return reading_exact(round(1000 * value) / 1000, UNIT_NONE);
}

static void set_unknown(LightReport *report, LightFigure first, LightFigure last,
                        const char *reason)
{
    for (LightFigure figure = first; figure <= last; figure++)
        report->unknown[figure] = reason;
}

static bool has_procedure(const Run *run, const char *name)
{
    return g_str_equal(run->request->procedure->name, name);
}

static bool is_reference(const Run *run)
{
    return has_procedure(run, BACKLIGHT_PROCEDURE) || has_procedure(run, NEW_BACKLIGHT_PROCEDURE);
}

static bool find_reference(Run *run, BacklightRecord *reference, GError **error)
{
    const RunRequest *request = run->request;
    if (!reference_backlight_find(request->db, request->bench_file, run->part, reference, error))
        return false;
    if (*reference->serial && !is_reference(run))
        step_result_note(run->step, "the reference backlight is that of module %s, measured on %s",
                         reference->serial, reference->day);
    return true;
}

/* A wrong module as the reference would pass bad backlights and fail good ones. */
static bool check_new_reference(const Run *run, const LightReport *report, GError **error)
{
    if (report->unknown[EVENNESS])
        return fail(error, ERROR_BENCH, "this cannot be the reference: %s",
                    report->unknown[EVENNESS]);
    double brightness = report->readings[BRIGHTNESS].value;
    double shift = report->readings[COLOUR_SHIFT].value;
    bool unlike =
        isfinite(brightness) && (fabs(brightness - 100) > LIKE_BRIGHTNESS || shift > LIKE_COLOUR);
    return !unlike || has_procedure(run, NEW_BACKLIGHT_PROCEDURE) ||
           fail(error, ERROR_BENCH,
                "this backlight has %s of the brightness of the present reference, and its colour "
                "differs by %s: if it is the right module, replace the reference with --replace, "
                "or with the procedure %s",
                quantity_text(brightness, UNIT_PERCENT).text,
                number_text(isnan(shift) ? 0 : shift).text, NEW_BACKLIGHT_PROCEDURE);
}

static LightReport make_report(const Run *run, BacklightRecord reference, BacklightFigures seen)
{
    const CameraCalibration *calibration = bench_camera_calibration(run->bench);
    bool compared = reference.level > 0 && !is_reference(run);
    double contrast = round(100 * seen.contrast) / 100;
    LightReport report = {
        .readings =
            {
                [LEVEL] = percent(seen.level),
                [BRIGHTNESS] = percent(100 * seen.level / reference.level),
                [COLOUR_X] = thousandths(seen.x),
                [COLOUR_Y] = thousandths(seen.y),
                [COLOUR_SHIFT] = thousandths(hypot(seen.x - reference.x, seen.y - reference.y)),
                [EVENNESS] = percent(seen.evenness),
                [STEP] = percent(seen.step),
                [CONTRAST] = {contrast, contrast, ceil(100 * seen.most_contrast) / 100, UNIT_NONE},
            },
        .room = seen.room,
    };
    const char *no_reference = is_reference(run)
                                   ? "this module is the reference"
                                   : "no reference backlight has been measured for this part";
    if (!compared)
        report.unknown[BRIGHTNESS] = no_reference;
    if (!compared || isnan(reference.x))
        report.unknown[COLOUR_SHIFT] = no_reference;
    if (calibration->gamma == 0)
        report.unknown[CONTRAST] = "the bench file does not state the camera's gamma";
    if (isnan(seen.x))
        set_unknown(&report, COLOUR_X, COLOUR_SHIFT, "the camera gives no colour");
    if (seen.level < LEAST_LEVEL)
        set_unknown(&report, COLOUR_X, CONTRAST, "the backlight is too dim for the camera");
    if (seen.clipped) {
        set_unknown(&report, COLOUR_X, CONTRAST, "a colour is saturated: shorten the exposure");
        report.readings[LEVEL].high = report.readings[BRIGHTNESS].high = INFINITY;
    }
    return report;
}

static bool blames_module(const Run *run, const LightReport *report)
{
    for (LightFigure i = 0; i < FIGURES; i++)
        if (!report->unknown[i] && figure_judge(run, NAMES[i], report->readings[i]) == OUTCOME_FAIL)
            return true;
    return false;
}

/* From pictures that arrive `wait` seconds from now or later. */
static bool take_light(const Watch *watch, const Grid *grid, double wait, ZoneLight *light,
                       GError **error)
{
    Run *run = watch->run;
    double gamma = fmax(bench_camera_calibration(run->bench)->gamma, 1);
    int64_t time = g_get_monotonic_time() + (int64_t)(wait * G_USEC_PER_SEC);
    *light = (ZoneLight){0};
    for (int i = 0; i < PICTURES; i++) {
        g_autoptr(Image) picture = bench_colour_picture(run->bench, &time, error);
        if (!picture || !run_may_go_on(run, error))
            return false;
        zone_light_add(light, grid, &watch->shown, picture, gamma);
    }
    return true;
}

/* The bench is told directly, so that the module counts as lit throughout and its survey holds. */
static bool compare_with_darkness(Watch *watch, const Grid *grid, LightReport *report,
                                  GError **error)
{
    Run *run = watch->run;
    ZoneLight lit, unlit;
    BacklightRecord reference;
    if (!find_reference(run, &reference, error) || !take_light(watch, grid, 0, &lit, error) ||
        !bench_darken_backlight(run->bench, error))
        return false;

    /* A picture that comes late would make the backlight look dim. */
    const double waits[] = {watch_delay(watch) + FADING, LONGEST_DELAY};
    for (size_t i = 0; i < G_N_ELEMENTS(waits) && (i == 0 || blames_module(run, report)); i++) {
        if (!take_light(watch, grid, waits[i], &unlit, error))
            return false;
        *report = make_report(run, reference, backlight_figures(grid, &lit, &unlit));
    }
    return module_derate_backlight(module_of(run), error);
}

bool light_measure(Watch *watch, const Grid *grid, double *room, GError **error)
{
    Run *run = watch->run;
    *room = 1;
    if (run->part->backlight.drive == BACKLIGHT_NONE)
        return figure_not_measured(run, NAMES[EVENNESS], "no backlight is on", error);
    LightReport report = {.room = 1};
    if (!module_of(run)->backlight)
        set_unknown(&report, LEVEL, CONTRAST, "no backlight is on");
    else if (!compare_with_darkness(watch, grid, &report, error))
        return false;
    *room = report.room;
    if (is_reference(run) && !check_new_reference(run, &report, error))
        return false;
    for (LightFigure i = 0; i < FIGURES; i++)
        if (report.unknown[i] ? !figure_not_measured(run, NAMES[i], report.unknown[i], error)
                              : !figure_record(run, NAMES[i], report.readings[i], NULL, error))
            return false;
    return true;
}

bool light_is_figure(const char *name)
{
    for (LightFigure i = 0; i < FIGURES; i++)
        if (g_str_equal(name, NAMES[i]))
            return true;
    return false;
}
