/* What only an eye or a camera can judge: the dots, and the drive at which they look best. */
#include "station/actions/actions.h"
#include "station/actions/second_look.h"
#include "station/inspection/camera/contrast.h"
#include "station/inspection/camera/figures.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/cosmetic/whole_dots.h"
#include "station/inspection/pattern.h"
#include "station/plugs/drive.h"
#include "station/run/waiver.h"

#include <math.h>

enum {
    MOST_MOVES = 2000,
    CURSOR_GAP = 2, /* dots from the one that it points at to its arms */
    CURSOR_REACH = 7,
};

/* A contrast that is clearly still rising at the rating is best at this much more, or beyond. */
static const double BEYOND_RATING = 1.01;

/* What the operator has reported over the patterns so far. */
typedef struct {
    WrongDots dots;
    GString *refused;  /* the patterns that looked wrong, with no dot named */
    GArray *defects;   /* Defect: made from `dots` */
    bool placed_right; /* the picture has been found neither shifted nor mirrored */
} Sightings;

static void sightings_clear(Sightings *seen)
{
    g_string_free(seen->refused, TRUE);
    g_array_unref(seen->defects);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sightings, sightings_clear)

/* Rebuilds the list of defects, and gives their count, detail and class in `call`. */
static void sum_up(const Part *part, Sightings *seen, Call *call)
{
    g_array_set_size(seen->defects, 0);
    wrong_dots_list(&seen->dots, seen->defects);
    Defect *defects = (Defect *)seen->defects->data;
    guint count = seen->defects->len;
    bool refused = seen->refused->len > 0;
    call->defect_class = MAX(whole_dots_classify(part, &seen->dots, defects, count),
                             refused ? part_limit(part, "patterns")->defect_class : DEFECT_NONE);
    g_autofree char *places = count > 0 ? defects_describe(defects, count) : g_strdup("");
    g_snprintf(call->detail, sizeof call->detail, "%s%s%s", places, *places && refused ? "; " : "",
               seen->refused->str);
    call->reading = reading_exact(MAX(wrong_dots_count(&seen->dots), refused), UNIT_NONE);
}

/* Draws a cross that leaves the dot at `x`, `y` as it is. Each arm is a line that is on between two
 * that are off, so it shows on any pattern. */
static void draw_cursor(Dots *dots, int x, int y)
{
    for (int down = -CURSOR_REACH; down <= CURSOR_REACH; down++) {
        for (int across = -CURSOR_REACH; across <= CURSOR_REACH; across++) {
            int along = MAX(abs(across), abs(down)), aside = MIN(abs(across), abs(down));
            int column = x + across, row = y + down;
            if (along >= CURSOR_GAP && aside <= 1 && dots_inside(dots->size, column, row))
                dots_set(dots, column, row, aside == 0);
        }
    }
}

/* Shows the question's pattern, and follows the operator's cursor on it until they answer. */
static bool ask_about_pattern(Run *run, Question question, Answer *answer, GError **error)
{
    g_autofree char *text =
        g_strdup_printf(N_("Does the glass show %s?"), pattern_description(question.subject));
    Display *display = run_display(run, error);
    question.text = text;
    for (Dots shown = *question.dots;; question.continues = true) {
        if (!display || !display_write(display, &shown, error) ||
            !run_ask(run, question, answer, error))
            return false;
        if (!answer->pointing) {
            /* Takes the cursor away. A fault here must not lose the answer, and will show again. */
            g_autoptr(GError) ignored = NULL;
            if (!dots_equal(&shown, question.dots))
                display_write(display, question.dots, &ignored);
            return true;
        }
        shown = *question.dots;
        if (answer->x != WHOLE_LINE)
            draw_cursor(&shown, answer->x, answer->y);
    }
}

static bool note_answer(Run *run, const Question *question, const Answer *answer, Sightings *seen,
                        Call *call, GError **error)
{
    bool named = dots_count(&answer->wrong) > 0;
    if (answer->yes && !named)
        return true;
    wrong_dots_add(&seen->dots, question->dots, &answer->wrong);
    if (!named)
        g_string_append_printf(seen->refused, "%s%s",
                               seen->refused->len ? ", " : "looked wrong: ", question->subject);
    sum_up(run->part, seen, call);
    if (!seen->placed_right &&
        (!named || dots_count(&answer->wrong) >= question->dots->size.height / 4)) {
        seen->placed_right = true;
        if (!look_for_misplacement(run, call, error)) {
            if (call->reading.value == 0)
                g_array_set_size(seen->defects, 0);
            return false;
        }
    }
    return run_note_faults(run, call, error);
}

/* A fault that was seen is kept, even if the later patterns are never judged. */
static bool inspect_by_eye(Run *run, Call *call, GError **error)
{
    g_auto(Sightings) seen = {.refused = g_string_new(NULL),
                              .defects = g_array_new(FALSE, FALSE, sizeof(Defect))};
    const Picture *all = call->arguments[0].data, *pattern = all;
    Question question = {.kind = ASK_PATTERN};
    while (all[question.count].name)
        question.count++;
    for (; pattern->name; question.continues = true) {
        question.subject = pattern->name;
        question.dots = &pattern->dots;
        question.number = (int)(pattern - all) + 1;
        Answer answer;
        if (!ask_about_pattern(run, question, &answer, error) ||
            (!answer.back && !note_answer(run, &question, &answer, &seen, call, error)))
            break;
        pattern += answer.back ? -MIN(answer.back, question.number - 1) : 1;
    }
    if (pattern->name && call->reading.value > 0)
        step_result_note(run->step, "the patterns from %s on were not judged", pattern->name);
    g_array_append_vals(run->step->defects, seen.defects->data, seen.defects->len);
    return !pattern->name;
}

/* A shifted or mirrored picture also misleads the camera's other work. If that is what went wrong,
 * its error replaces any that `error` holds. Returns true if there is no error in the end. */
static bool doubt_the_camera(Run *run, Call *call, GError **error)
{
    g_autoptr(GError) found = NULL;
    if (!error_is(*error, ERROR_ABORTED) && !look_for_misplacement(run, call, &found) &&
        (!*error || error_is(found, ERROR_INPUT))) {
        g_clear_error(error);
        g_propagate_error(error, g_steal_pointer(&found));
    }
    return !*error;
}

static bool inspect(Run *run, Call *call, GError **error)
{
    if (!bench_has_camera(run->bench))
        return inspect_by_eye(run, call, error);
    bool done = survey_patterns(run, call->arguments[0].data, call, error);
    return (done && call->reading.value < run->part->setup.display.size.height) ||
           doubt_the_camera(run, call, error);
}

/* Moves the drive as the operator says, until they choose a position. They must have seen a worse
 * one on each side of it, or the end of the range. Otherwise the result would be only the fixture's
 * own setting. */
static bool follow_operator(Run *run, GError **error)
{
    int top = drive_reach(module_of(run)), position = MIN(drive_position(module_of(run)), top);
    int lowest = position, highest = position;
    Question question = {ASK_CONTRAST, N_("Adjust the drive until the contrast is best."),
                         .first = true, .top = top};
    if (!drive_set(module_of(run), position, error))
        return false;

    for (int moves = 0; moves < MOST_MOVES; moves++) {
        Answer answer;
        question.position = position;
        if (!run_ask(run, question, &answer, error))
            return false;
        if (answer.blank)
            return fail(error, ERROR_MODULE, "nothing shows on the glass at any drive");
        bool seen_below = lowest < position || position == 0;
        bool seen_above = highest > position || position == top;
        if (answer.steps == 0 && seen_below && seen_above)
            return true;
        if (answer.steps == 0)
            question.text = N_("Go past the best contrast on both sides, then come back to it.");
        question.first = false;
        question.continues = true;

        position = CLAMP(position + answer.steps, 0, top);
        lowest = MIN(lowest, position);
        highest = MAX(highest, position);
        if (position != module_of(run)->drive && !drive_set(module_of(run), position, error))
            return false;
    }
    return fail(error, ERROR_BENCH, "no best contrast was chosen in %d moves", MOST_MOVES);
}

/* A camera cannot turn a potentiometer, so this goes by eye on any bench that has one. */
static bool find_vop_by_hand(Run *run, Call *call, GError **error)
{
    Question question = {ASK_INSTRUCT, N_("Turn the potentiometer until the contrast is best."),
                         .subject = TASK_POTENTIOMETER};
    Answer answer;
    double volts = NAN;
    bool at_end = false;
    module_of(run)->appearance++;
    if (!run_display(run, error) || !run_ask(run, question, &answer, error))
        return false;
    module_of(run)->changed_at = g_get_monotonic_time();
    if (!bench_knob_is_at_end(run->bench, &at_end, error) ||
        !bench_measure(run->bench, PROBE_VOP, &volts, error))
        return false;
    call->reading = reading_exact(volts, UNIT_VOLT);
    if (!waiver_replaces(run, ABILITY_READ_VOLTS, call) && at_end) {
        call->reading = (Reading){NAN, volts, INFINITY, UNIT_VOLT};
        g_strlcpy(call->detail, "the potentiometer is at the end of its travel",
                  sizeof call->detail);
    }
    return true;
}

/* With the drive at its top. A module that needs more than its rating can never show its best. */
static bool judge_top(Run *run, Call *call, GError **error)
{
    const Part *part = run->part;
    bool rising = false;
    if (part->vop.high < part->setup.ratings.vop || part->setup.display.chip->regulator)
        return true;
    if (!look_for_rising_contrast(run, &rising, error))
        return false;
    if (rising) {
        call->reading.low = decimal_round(BEYOND_RATING * part->setup.ratings.vop);
        g_strlcpy(call->detail, "the contrast is clearly still rising at the absolute maximum",
                  sizeof call->detail);
    }
    return true;
}

static bool search_vop(Run *run, Call *call, GError **error)
{
    double volts = NAN;
    if (module_of(run)->drive_by_hand)
        return find_vop_by_hand(run, call, error);
    if (!run_display(run, error) ||
        !(bench_has_camera(run->bench) ? contrast_search : follow_operator)(run, error) ||
        !bench_measure(run->bench, PROBE_VOP, &volts, error))
        return false;

    bool at_bottom = module_of(run)->drive == 0,
         at_top = module_of(run)->drive >= drive_reach(module_of(run));
    call->reading = reading_exact(volts, UNIT_VOLT);
    if (at_bottom || at_top) {
        call->reading =
            (Reading){NAN, at_top ? volts : -INFINITY, at_top ? INFINITY : volts, UNIT_VOLT};
        g_strlcpy(call->detail, "the contrast is still improving at the end of the sweep",
                  sizeof call->detail);
    }
    return !at_top || judge_top(run, call, error);
}

/* Moves the drive of a chip that makes its own. An error that is already in `error` is kept. */
static void move_own_drive(Run *run, int position, GError **error)
{
    if (run->part->setup.display.chip->regulator && bench_display(run->bench))
        drive_set(module_of(run), position, *error ? NULL : error);
}

static bool find_vop(Run *run, Call *call, GError **error)
{
    int start = drive_position(module_of(run));
    bool found = search_vop(run, call, error);
    if (!bench_has_camera(run->bench))
        return found;
    Outcome outcome = limit_judge(part_limit(run->part, "vop"), call->reading);
    if (found && (outcome == OUTCOME_PASS || outcome == OUTCOME_RECORDED))
        return true;

    /* A search that was misled may have ended where the glass is too faint to read. */
    int end = drive_position(module_of(run));
    move_own_drive(run, start, error);
    doubt_the_camera(run, call, error);
    move_own_drive(run, end, error);
    return !*error;
}

static bool measure_optics(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return !bench_has_camera(run->bench) || figures_measure(run, error);
}

const Action GLASS_ACTIONS[] = {
    {"glass.measure_optics", measure_optics, .needs_camera = true, .measures = figures_include,
     .about = "With a camera, records `contrast_ratio`, `rise_time`, `fall_time` and `evenness`, "
              "which the step does not declare. Without one it does nothing."},
    {"glass.inspect", inspect, .takes = {{"patterns", &ARGUMENT_PATTERNS}}, .gives = GIVES_READING,
     .counts = "patterns",
     .about = "Has the [camera](camera.md), or else the operator, judge each pattern, and counts "
              "wrong dots."},
    {"glass.find_vop", find_vop, .gives = GIVES_READING, UNIT_VOLT,
     .about = "Has the camera, or else the operator, find the best contrast, and returns that "
              "voltage. At an end of the sweep it returns only a bound."},
    {0},
};
