#include "station/actions/second_look.h"

#include "station/inspection/bonding.h"
#include "station/inspection/camera/contrast.h"
#include "station/inspection/camera/survey.h"
#include "station/plugs/drive.h"

#include <math.h>

/* The contrast is clearly rising if it gains this much over the last 2 % of the drive. */
static const double CLEAR_GAIN = 1.06;

static bool match_by_camera(Run *run, bool *matched, Misplacement *found, GError **error)
{
    const DisplaySetup *setup = &run->part->setup.display;
    Dots picture = bonding_picture(setup->size), seen = dots_blank(setup->size), known = seen;
    g_auto(Watch) watch = {.run = run};
    g_autoptr(Survey) survey = survey_begin(&watch, SETTLED_TO_SEE, NULL, error);
    g_autofree Frame *frame = g_new(Frame, 1);
    if (!survey || !watch_show(&watch, &picture, SETTLED_TO_SEE, error) ||
        !grid_measure(survey->grid, watch.picture, frame, error))
        return false;
    for (int y = 0; y < setup->size.height; y++) {
        for (int x = 0; x < setup->size.width; x++) {
            dots_set(&known, x, y, !isnan(frame->level[y][x]));
            dots_set(&seen, x, y, frame->level[y][x] > 0.5F);
        }
    }
    *matched = bonding_match(setup, &seen, &known, found);
    return true;
}

static bool confirm(Run *run, const char *text, bool *yes, GError **error)
{
    Answer answer;
    bool answered = run_ask(run, (Question){ASK_CONFIRM, .text = text}, &answer, error);
    *yes = answered && answer.yes;
    return answered;
}

/* A person cannot name hundreds of wrong dots, and is asked what the picture looks like. */
static bool match_by_questions(Run *run, bool *matched, Misplacement *found, GError **error)
{
    bool broken = false;
    if (!confirm(run, N_("Is the large letter missing or broken up?"), &broken, error))
        return false;
    if (broken)
        return true;
    if (!confirm(run, N_("Do the letter's arms point to the left?"), &found->mirrored, error) ||
        !confirm(run, N_("Is the letter's long arm at the bottom?"), &found->upside_down, error) ||
        !confirm(run, N_("Is the left or the right side of the frame set in from the edge?"),
                 &found->shifted_unmeasured, error))
        return false;
    *matched = found->mirrored || found->upside_down || found->shifted_unmeasured;
    return true;
}

static bool match_by_eye(Run *run, bool *matched, Misplacement *found, GError **error)
{
    const DisplaySetup *setup = &run->part->setup.display;
    Dots picture = bonding_picture(setup->size), seen = picture, known = picture;
    Question question = {ASK_PATTERN, N_("Does the glass show a letter F in a whole frame?"),
                         "letter_f", .dots = &picture};
    Answer answer;
    if (!display_write(bench_display(run->bench), &picture, error) ||
        !run_ask(run, question, &answer, error))
        return false;
    if (answer.yes)
        return true;
    bool named = dots_count(&answer.wrong) > 0;
    for (int y = 0; named && y < setup->size.height; y++) {
        for (int x = 0; x < setup->size.width; x++) {
            dots_set(&seen, x, y, dots_get(&picture, x, y) != dots_get(&answer.wrong, x, y));
            dots_set(&known, x, y, true);
        }
    }
    *matched = bonding_match(setup, &seen, &known, found);
    return *matched || match_by_questions(run, matched, found, error);
}

bool look_for_misplacement(Run *run, Call *call, GError **error)
{
    const DisplaySetup *setup = &run->part->setup.display;
    if (!chip_has(setup->chip, SETS_COLUMN_ORDER) || !bench_display(run->bench))
        return true;
    bool matched = false;
    Misplacement found = {0};
    g_autoptr(GError) cause = NULL;
    (bench_has_camera(run->bench) ? match_by_camera : match_by_eye)(run, &matched, &found, &cause);
    if (cause && !error_is(cause, ERROR_MODULE)) { /* a blank glass is not misplaced */
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (!matched)
        return true;

    g_array_set_size(run->step->defects, 0);
    call->reading = reading_exact(0, call->reading.unit);
    g_autofree char *advice = bonding_advice(setup, found);
    return fail(error, ERROR_INPUT, "%s", advice);
}

bool look_for_rising_contrast(Run *run, bool *rising, GError **error)
{
    PoweredModule *module = module_of(run);
    int top = module->drive, lower = MAX(top - (drive_stride(run->part) + 1) / 2, 0);
    if (bench_has_camera(run->bench)) {
        double gain = 0;
        bool compared = contrast_compare(run, lower, top, &gain, error);
        *rising = gain >= CLEAR_GAIN;
        return compared;
    }
    Question note = {ASK_INSTRUCT, N_("The drive is now a little lower. Note the contrast."),
                     .subject = "note_contrast"};
    return drive_set(module, lower, error) && run_ask(run, note, &(Answer){0}, error) &&
           drive_set(module, top, error) &&
           confirm(run, N_("Is the contrast clearly better now than a moment ago?"), rising, error);
}
