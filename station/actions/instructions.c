/* Tests the display controller's instructions: in its RAM where that can be read, and otherwise on
 * the glass. fixtures/display/exercise.h says how. */
#include "fixtures/display/exercise.h"
#include "station/actions/actions.h"
#include "station/actions/second_look.h"
#include "station/inspection/camera/survey.h"
#include "station/run/waiver.h"

#include <math.h>

/* An instruction that does not work makes more than this share of the dots wrong. */
static const double WRONG_SHARE = 0.12;

static unsigned only(Exercise exercise)
{
    return 1U << exercise;
}

/* Counts one more instruction that does not work. */
static void blame(Call *call, const char *name)
{
    bool first = call->reading.value == 0;
    g_strlcat(call->detail, first ? "does not work: " : ", ", sizeof call->detail);
    g_strlcat(call->detail, name, sizeof call->detail);
    call->reading = reading_exact(call->reading.value + 1, UNIT_NONE);
}

static bool check_display_off(Display *display, Call *call, GError **error)
{
    bool off = true;
    if (!display_switch(display, false, error))
        return false;
    for (int chip = 0; chip < display_chips(display); chip++) {
        ChipStatus status;
        if (!display_status(display, chip, &status, error))
            return false;
        off &= status.off;
    }
    if (!off)
        blame(call, "display off");
    return display_switch(display, true, error);
}

/* A picture in which each column of a page differs from its neighbours. */
static Dots counting_dots(DotsSize size)
{
    Dots dots = dots_blank(size);
    for (int page = 0; page < dots_pages(size); page++)
        for (int x = 0; x < size.width; x++)
            dots_set_byte(&dots, page, x, (uint8_t)(37 * x + 11 * page));
    return dots;
}

static bool check_in_ram(Run *run, Call *call, GError **error)
{
    Display *display = run_readable_display(run, error);
    const DisplaySetup *setup = &run->part->setup.display;
    call->reading = reading_exact(0, UNIT_NONE);
    if (!display || !check_display_off(display, call, error))
        return false;

    Dots written = counting_dots(setup->size), read;
    for (Exercise it = 0; it <= EXERCISE_SOFTWARE_RESET; it++) {
        if (!exercise_suits(setup->chip, it))
            continue;
        display_set_exercises(display, only(it));
        bool sent = display_write(display, &written, error);
        display_set_exercises(display, 0);
        if (!sent || !display_read(display, &read, error))
            return false;
        if (!dots_equal(&written, &read))
            blame(call, exercise_name(it));
    }
    return true;
}

/* The operator or the camera, looking at the glass. */
typedef struct {
    Run *run;
    Display *display;
    Dots corner, others, all; /* the top left quarter, the rest of the glass, and every dot */
    Watch watch;
    bool lowers_level; /* the picture that is judged is written at the part's lowest VIH */
    bool asked;        /* the operator has answered a question */
    bool skipped;      /* a script had no answer to the first one */
    Survey *survey;    /* with a camera, if the run has none */
} Viewer;

static void viewer_clear(Viewer *viewer)
{
    watch_clear(&viewer->watch);
    g_clear_pointer(&viewer->survey, survey_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Viewer, viewer_clear)

static void draw_pictures(Viewer *viewer, DotsSize size)
{
    viewer->corner = viewer->others = viewer->all = dots_blank(size);
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            bool in_corner = x < size.width / 2 && y < size.height / 2;
            dots_set(in_corner ? &viewer->corner : &viewer->others, x, y, true);
            dots_set(&viewer->all, x, y, true);
        }
    }
}

static bool begin_trial(Viewer *viewer, unsigned exercises, GError **error)
{
    const Run *run = viewer->run;
    if (viewer->lowers_level && !bench_set_bus_high(run->bench, run->part->input_high, error))
        return false;
    display_set_exercises(viewer->display, exercises);
    return true;
}

/* `shown` tells whether the trial's picture was written. After a fault of the bench, the display
 * is gone. */
static bool end_trial(Viewer *viewer, bool shown, GError **error)
{
    Bench *bench = viewer->run->bench;
    if (!bench_display(bench))
        return shown;
    display_set_exercises(viewer->display, 0);
    bool restored = !viewer->lowers_level || bench_set_bus_high(bench, 0, shown ? error : NULL);
    return shown && restored;
}

/* Whether few of the dots in the camera's latest picture differ from what it should show. */
static bool judge_picture(const Viewer *viewer, const Grid *grid, bool *right, GError **error)
{
    const Dots *dots = &viewer->watch.shown;
    g_autofree Frame *frame = g_new(Frame, 1);
    if (!grid_measure(grid, viewer->watch.picture, frame, error))
        return false;
    int wrong = 0;
    for (int y = 0; y < dots->size.height; y++)
        for (int x = 0; x < dots->size.width; x++)
            wrong += dots_get(dots, x, y) ? frame->level[y][x] < 0.5F : frame->level[y][x] > 0.5F;
    *right = wrong <= WRONG_SHARE * dots_total(dots->size);
    return true;
}

static bool look_by_camera(Viewer *viewer, const Dots *dots, unsigned exercises, bool *right,
                           GError **error)
{
    Watch *watch = &viewer->watch;
    const Survey *survey = survey_need(watch, &viewer->survey, error);
    if (!survey)
        return false;
    const Grid *grid = survey->grid;

    /* A write that is lost must leave a wrong picture. So must a picture that comes late, which is
     * why a glass that shows these dots already is first seen to leave them. */
    int64_t since = 0;
    const Dots *there = display_picture(viewer->display, &since);
    bool differs =
        watch->showing ? !dots_equal(&watch->shown, dots) : there && !dots_equal(there, dots);
    if (!(differs ? display_write(viewer->display, &viewer->others, error)
                  : watch_show(watch, &viewer->others, SETTLED_TO_TELL, error)))
        return false;
    if (!begin_trial(viewer, exercises, error) ||
        !end_trial(viewer, watch_write(watch, dots, error), error) ||
        !watch_await(watch, SETTLED_TO_TELL, error) || !judge_picture(viewer, grid, right, error))
        return false;
    return *right || (watch_linger(watch, error) && judge_picture(viewer, grid, right, error) &&
                      (*right || watch_confirm(watch, error)));
}

static bool look_by_eye(Viewer *viewer, const Dots *dots, unsigned exercises, bool *right,
                        GError **error)
{
    /* A write that is lost must leave a wrong picture. */
    bool shown =
        (!viewer->lowers_level || display_write(viewer->display, &viewer->others, error)) &&
        begin_trial(viewer, exercises, error) &&
        end_trial(viewer, display_write(viewer->display, dots, error), error);
    Question question = {ASK_PATTERN,
                         N_("Is only the top left quarter on? Single dots do not matter."),
                         "corner", .dots = dots, .skippable = !viewer->asked};
    if (dots == &viewer->all) {
        question.text = N_("Is the whole glass on? Single dots do not matter.");
        question.subject = "all_on";
    }
    Answer answer;
    if (!shown || !run_ask(viewer->run, question, &answer, error))
        return false;
    viewer->asked = true;
    viewer->skipped = answer.skipped;

    /* A few wrong dots are the glass's own, if the patterns have shown some. */
    const Measurement *patterns = run_result_find(viewer->run->result, "patterns");
    int wrong = dots_count(&answer.wrong);
    *right = answer.yes || answer.skipped ||
             (patterns && patterns->outcome == OUTCOME_FAIL && wrong > 0 &&
              wrong <= WRONG_SHARE * dots_total(dots->size));
    return true;
}

/* Shows a picture by way of `exercises`, and finds whether it is `right`. */
static bool look(Viewer *viewer, unsigned exercises, bool *right, GError **error)
{
    const Dots *dots = exercises == only(EXERCISE_ALL_POINTS) ? &viewer->all : &viewer->corner;
    return (bench_has_camera(viewer->run->bench) ? look_by_camera : look_by_eye)(
        viewer, dots, exercises, right, error);
}

/* A good module takes one look for all of `exercises`. Only if that is wrong is each tried alone.
 */
static bool check_together(Viewer *viewer, unsigned exercises, Call *call, GError **error)
{
    bool right = true, several = exercises & (exercises - 1);
    if (exercises && !look(viewer, exercises, &right, error))
        return false;
    if (right)
        return true;
    /* To a person, the patterns of a glass that is mirrored top to bottom may all look right. */
    double before = call->reading.value;
    if (several && !bench_has_camera(viewer->run->bench) &&
        !look_for_misplacement(viewer->run, call, error))
        return false;
    for (Exercise it = 0; it < EXERCISE_COUNT; it++) {
        if (!(exercises & only(it)))
            continue;
        if (several && !look(viewer, only(it), &right, error))
            return false;
        if (!right)
            blame(call, exercise_name(it));
    }
    if (call->reading.value == before)
        blame(call, "its instructions together, though each works alone");
    return true;
}

static bool check_on_glass(Run *run, Call *call, GError **error)
{
    const DisplaySetup *setup = &run->part->setup.display;
    g_auto(Viewer) viewer = {run, run_display(run, error), .watch = {.run = run}};
    if (!viewer.display)
        return false;
    draw_pictures(&viewer, setup->size);

    /* Where the module can be read, its RAM and its status have shown the others. */
    unsigned exercises = 0;
    for (Exercise it = display_can_read(setup) ? EXERCISE_START_LINE : 0; it < EXERCISE_COUNT; it++)
        exercises |= exercise_suits(setup->chip, it) ? only(it) : 0;
    double vdd = module_of(run)->vdd;
    if (vdd < run->part->timing_vdd.min || vdd > run->part->timing_vdd.max)
        exercises &= ~only(EXERCISE_FAST_WRITE);

    call->reading = reading_exact(0, UNIT_NONE);
    if (!check_together(&viewer, exercises & ~only(EXERCISE_ALL_POINTS), call, error) ||
        (!viewer.skipped &&
         !check_together(&viewer, exercises & only(EXERCISE_ALL_POINTS), call, error)))
        return false;
    if (viewer.skipped)
        waiver_skip(run, call);
    return display_write(viewer.display, &viewer.corner, error);
}

static bool check_levels_on_glass(Run *run, Call *call, GError **error)
{
    if (run->part->input_high == 0)
        return fail(error, ERROR_INPUT, "the part file has no limit \"input_high\"");
    g_auto(Viewer) viewer = {run, run_display(run, error), .watch = {.run = run},
                             .lowers_level = true};
    if (!viewer.display)
        return false;
    draw_pictures(&viewer, run->part->setup.display.size);
    bool right = false;
    if (!look(&viewer, 0, &right, error))
        return false;
    call->reading = reading_exact(!right, UNIT_NONE);
    if (viewer.skipped)
        waiver_skip(run, call);
    if (!right)
        g_strlcpy(call->detail, "a picture that was written at this level came out wrong",
                  sizeof call->detail);
    return true;
}

static bool save_power(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    const Chip *chip = run->part->setup.display.chip;
    if (!chip_has(chip, SETS_ALL_POINTS))
        return fail(error, ERROR_INPUT, "the %s has no power save", chip->name);
    Display *display = run_display(run, error);
    return display && display_save_power(display, error);
}

const Action INSTRUCTION_ACTIONS[] = {
    {"display.check_instructions", check_in_ram, .gives = GIVES_READING, .counts = "instructions",
     .immune_to = PATH_DRIVE | PATH_BACKLIGHT,
     .about = "Counts the [instructions](parts.md#instructions) that do not work, of those that "
              "show in the status or the RAM. The display must be started and readable."},
    {"display.save_power", .run = save_power,
     .about = "Puts a controller of the ST7565 family into power save, until `display.start()`."},
    {"glass.check_instructions", check_on_glass, .gives = GIVES_READING,
     .counts = "glass_instructions",
     .about = "Has the camera, or else the operator, judge the other "
              "[instructions](parts.md#instructions), and counts those that do not work. The glass "
              "must be driven and lit."},
    {"glass.check_levels", check_levels_on_glass, .gives = GIVES_READING, .counts = "input_high",
     .about =
         "For a module that cannot be read: writes a picture with the high level of the bus "
         "at the part's lowest VIH, and gives 1 if the camera or the operator finds it wrong."},
    {0},
};
