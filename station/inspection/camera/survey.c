#include "station/inspection/camera/survey.h"

#include "station/inspection/image/annotate.h"
#include "station/inspection/pattern.h"

#include <math.h>

#define SAME_PLACE_MM 1.5 /* an operator's estimate of a place is no better */

void survey_free(Survey *survey)
{
    g_clear_pointer(&survey->inspection, inspection_free);
    g_clear_pointer(&survey->grid, grid_free);
    g_clear_pointer(&survey->off, image_free);
    g_clear_pointer(&survey->on, image_free);
    g_free(survey);
}

static Image *picture_of(Watch *watch, const char *pattern, Settled settled, GError **error)
{
    Dots dots = pattern_dots(pattern, watch->run->part->setup.display.size);
    return watch_show(watch, &dots, settled, error) ? image_copy(watch->picture) : NULL;
}

Survey *survey_begin(Watch *watch, Settled blank, bool *unseen, GError **error)
{
    g_autoptr(Survey) survey = g_new0(Survey, 1);
    survey->on = picture_of(watch, "all_on", SETTLED_TO_SEE, error);
    survey->off = survey->on ? picture_of(watch, "all_off", blank, error) : NULL;
    if (survey->off)
        survey->grid = grid_find(watch->run->part, survey->off, survey->on, error);
    if (unseen)
        *unseen = survey->off && !survey->grid;
    return survey->grid ? g_steal_pointer(&survey) : NULL;
}

typedef struct {
    Survey *survey;
    unsigned appearance; /* of the module when it was made */
} KeptSurvey;

static void forget_survey(void *state)
{
    KeptSurvey *kept = state;
    g_clear_pointer(&kept->survey, survey_free);
}

const Plug SURVEY_PLUG = {sizeof(KeptSurvey), .close = forget_survey};

Survey *survey_kept(const Run *run)
{
    const KeptSurvey *kept = run_plug(run, &SURVEY_PLUG);
    return kept->appearance == module_of(run)->appearance ? kept->survey : NULL;
}

static bool start_inspection(Watch *watch, GError **error)
{
    KeptSurvey *kept = run_plug(watch->run, &SURVEY_PLUG);
    forget_survey(kept);
    kept->appearance = module_of(watch->run)->appearance;
    /* The ghost of a pattern would pass for a blemish. */
    kept->survey = survey_begin(watch, SETTLED_TO_MEASURE, NULL, error);
    if (kept->survey)
        kept->survey->inspection = inspection_new(kept->survey->grid);
    return kept->survey != NULL;
}

static bool inspect_all(Watch *watch, const char *const *patterns, GError **error)
{
    Inspection *inspection = survey_kept(watch->run)->inspection;
    for (const char *const *pattern = patterns; *pattern; pattern++) {
        if (g_str_equal(*pattern, "all_off") || g_str_equal(*pattern, "all_on"))
            continue; /* the grid was found on these */
        Dots dots = pattern_dots(*pattern, watch->run->part->setup.display.size);
        if (!watch_show(watch, &dots, SETTLED_TO_SEE, error) ||
            !inspection_add(inspection, &dots, watch->picture, error))
            return false;
        if (inspection_drop_if_wrong(inspection) &&
            !(watch_linger(watch, error) &&
              inspection_add(inspection, &dots, watch->picture, error)))
            return false;
    }
    return true;
}

static void keep_picture(Run *run, const GlassVerdict *verdict)
{
    const Defect *culprit = NULL;
    for (guint i = verdict->defects->len; i-- > 0;)
        if (g_array_index(verdict->defects, Defect, i).rule)
            culprit = &g_array_index(verdict->defects, Defect, i);
    if (!culprit)
        return;

    /* What fails to come on shows against dots that are on, and all else on a blank glass. */
    bool lacking = g_regex_match_simple("^(missing|weak|dead)", culprit->kind, 0, 0);
    const Survey *survey = survey_kept(run);
    g_autoptr(GError) cause = NULL;
    GBytes *jpeg =
        annotate(survey->grid, lacking ? survey->on : survey->off, verdict, IMAGE_JPEG, &cause);
    if (jpeg)
        step_result_attach(run->step, PICTURE_ATTACHMENT, jpeg);
    else
        step_result_note(run->step, "no picture was kept: %s", cause->message);
}

bool survey_patterns(Run *run, const char *const *patterns, Call *call, GError **error)
{
    g_auto(Watch) watch = {.run = run};
    if (!start_inspection(&watch, error) || !inspect_all(&watch, patterns, error))
        return false;
    g_autoptr(GlassVerdict) verdict = inspection_judge(survey_kept(run)->inspection, error);
    if (!verdict || (verdict->faults > 0 && !watch_confirm(&watch, error)))
        return false;

    call->reading = reading_exact(MAX(verdict->wrong_dots, (int)verdict->faults), UNIT_NONE);
    if (verdict->doubt)
        step_result_note(run->step, "%s", verdict->doubt);
    if (verdict->faults == 0)
        return true;
    const Defect *faults = &g_array_index(verdict->defects, Defect, 0);
    g_array_append_vals(run->step->defects, faults, verdict->faults);
    g_autofree char *places = defects_describe(faults, verdict->faults);
    g_strlcpy(call->detail, places, sizeof call->detail);
    call->defect_class = verdict->fault_class;
    keep_picture(run, verdict);
    return true;
}

static bool was_reported(const Defect *seen, const GArray *defects, guint reported)
{
    for (guint i = 0; i < reported; i++) {
        const Defect *it = &g_array_index(defects, Defect, i);

        /* A speck that the operator noticed must not hide a larger blemish beside it. */
        if (hypot(it->x_mm - seen->x_mm, it->y_mm - seen->y_mm) <= SAME_PLACE_MM &&
            2 * (it->length_mm + it->width_mm) >= seen->length_mm + seen->width_mm)
            return true;
    }
    return false;
}

bool survey_add_blemishes(Run *run, GArray *defects, GError **error)
{
    g_auto(Watch) watch = {.run = run};
    if (!survey_kept(run) && !start_inspection(&watch, error))
        return false;
    g_autoptr(GlassVerdict) verdict = inspection_judge(survey_kept(run)->inspection, error);
    if (!verdict)
        return false;
    guint reported = defects->len;
    for (guint i = verdict->faults; i < verdict->defects->len; i++) {
        Defect seen = g_array_index(verdict->defects, Defect, i);
        seen.rule = NULL; /* all are judged again, together */
        if (!was_reported(&seen, defects, reported))
            g_array_append_val(defects, seen);
    }
    return true;
}

void survey_keep_picture(Run *run, const GArray *defects)
{
    g_autoptr(GlassVerdict) marks = inspection_judge(survey_kept(run)->inspection, NULL);
    if (!marks)
        return;
    marks->faults = 0;
    g_array_set_size(marks->defects, 0);
    for (guint i = 0; i < defects->len; i++)
        if (!isnan(g_array_index(defects, Defect, i).x_mm))
            g_array_append_vals(marks->defects, &g_array_index(defects, Defect, i), 1);
    keep_picture(run, marks);
}
