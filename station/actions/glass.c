/* What only an eye or a camera can judge: the dots, and the drive at which they look best. */
#include "station/actions/actions.h"
#include "station/inspection/camera/contrast.h"
#include "station/inspection/camera/figures.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/cosmetic/whole_dots.h"
#include "station/inspection/pattern.h"
#include "station/plugs/drive.h"

#include <math.h>

enum {
    MOST_MOVES = 2000
};

static bool inspect_by_eye(Run *run, Call *call, GError **error)
{
    Display *display = run_display(run, error);
    WrongDots found = {0};
    g_autoptr(GString) refused = g_string_new(NULL);
    for (const char *const *pattern = call->arguments[0].texts; display && *pattern; pattern++) {
        Dots dots = pattern_dots(*pattern, run->part->setup.display.size);
        g_autofree char *text =
            g_strdup_printf("Does the glass show %s?", pattern_description(*pattern));
        Answer answer;
        if (!display_write(display, &dots, error))
            return false;
        g_autoptr(GError) cause = NULL;
        if (!run_ask(run, (Question){ASK_PATTERN, text, *pattern, .dots = &dots}, &answer,
                     &cause)) {
            bool bench_failed = !bench_display(run->bench);
            if (bench_failed || (wrong_dots_count(&found) == 0 && refused->len == 0)) {
                g_propagate_error(error, g_steal_pointer(&cause));
                return false;
            }
            /* What was seen to be wrong stays wrong, though the operator has gone. */
            step_result_note(run->step, "not judged from %s on: %s", *pattern, cause->message);
            break;
        }
        wrong_dots_add(&found, &dots, &answer.wrong);
        if (!answer.yes && dots_count(&answer.wrong) == 0)
            g_string_append_printf(refused, "%s%s",
                                   refused->len ? ", " : "looked wrong: ", *pattern);
    }

    GArray *defects = run->step->defects;
    guint known = defects->len;
    wrong_dots_list(&found, defects);
    if (defects->len > known)
        call->defect_class = whole_dots_classify(
            run->part, &found, &g_array_index(defects, Defect, known), defects->len - known);
    if (refused->len > 0)
        call->defect_class =
            MAX(call->defect_class, part_limit(run->part, "patterns")->defect_class);
    g_autofree char *places =
        defects->len == known
            ? g_strdup("")
            : defects_describe(&g_array_index(defects, Defect, known), defects->len - known);
    g_snprintf(call->detail, sizeof call->detail, "%s%s%s", places,
               *places && refused->len ? "; " : "", refused->str);
    call->reading = reading_exact(MAX(wrong_dots_count(&found), refused->len > 0), UNIT_NONE);
    return display != NULL;
}

static bool inspect(Run *run, Call *call, GError **error)
{
    return bench_has_camera(run->bench)
               ? survey_patterns(run, call->arguments[0].texts, call, error)
               : inspect_by_eye(run, call, error);
}

/* Turns the drive as the operator says, until they choose a position with a worse one seen on each
 * side, or an end of the range. A choice made without looking would be the fixture's own setting.
 */
static bool follow_operator(Run *run, GError **error)
{
    int top = drive_top(run->part), position = MIN(drive_position(module_of(run)), top);
    int lowest = position, highest = position;
    Question question = {ASK_CONTRAST, N_("Adjust the drive until the contrast is best."),
                         .first = true};
    if (!drive_set(module_of(run), position, error))
        return false;

    for (int moves = 0; moves < MOST_MOVES; moves++) {
        Answer answer;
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

        position = CLAMP(position + answer.steps, 0, top);
        lowest = MIN(lowest, position);
        highest = MAX(highest, position);
        if (position != module_of(run)->drive && !drive_set(module_of(run), position, error))
            return false;
    }
    return fail(error, ERROR_BENCH, "no best contrast was chosen in %d moves", MOST_MOVES);
}

static bool find_vop(Run *run, Call *call, GError **error)
{
    double volts = NAN;
    if (!run_display(run, error) ||
        !(bench_has_camera(run->bench) ? contrast_search : follow_operator)(run, error) ||
        !bench_measure(run->bench, PROBE_VOP, &volts, error))
        return false;

    bool at_bottom = module_of(run)->drive == 0,
         at_top = module_of(run)->drive == drive_top(run->part);
    call->reading = reading_exact(volts, UNIT_VOLT);
    if (at_bottom || at_top) {
        call->reading =
            (Reading){NAN, at_top ? volts : -INFINITY, at_top ? INFINITY : volts, UNIT_VOLT};
        g_strlcpy(call->detail, "the contrast is still improving at the end of the sweep",
                  sizeof call->detail);
    }
    return true;
}

static bool measure_optics(Run *run, G_GNUC_UNUSED Call *call, GError **error)
{
    return !bench_has_camera(run->bench) || figures_measure(run, error);
}

const Action GLASS_ACTIONS[] = {
    {"glass.measure_optics", .run = measure_optics},
    {"glass.inspect", inspect, .takes = {{"patterns", &ARGUMENT_PATTERNS}}, .gives = GIVES_READING},
    {"glass.find_vop", find_vop, .gives = GIVES_READING, UNIT_VOLT},
    {0},
};
