#include "station/inspection/camera/survey.h"

#include "base/translation.h"
#include "station/inspection/image/annotate.h"
#include "station/inspection/image/probe.h"
#include "station/inspection/pattern.h"
#include "station/run/plain_words.h"

#include <math.h>

/* An operator cannot estimate a place more exactly than this. */
#define SAME_PLACE_MM 1.5

enum {
    MOST_NOTED = 8 /* marks that were seen before the glass was wiped */
};

void survey_free(Survey *survey)
{
    g_clear_pointer(&survey->inspection, inspection_free);
    g_clear_pointer(&survey->grid, grid_free);
    g_free(survey);
}

static Image *picture_of(Watch *watch, const char *pattern, Settled settled, GError **error)
{
    Dots dots = pattern_dots(pattern, watch->run->part->setup.display.size);
    return watch_show(watch, &dots, settled, error) ? image_copy(watch->picture) : NULL;
}

/* As survey_begin(). The glass settles on `next`, if that is not NULL, while the grid is found. */
static Survey *begin_survey(Watch *watch, Settled blank, const Dots *next, bool *unseen,
                            GError **error)
{
    g_autoptr(Survey) survey = g_new0(Survey, 1);
    g_autoptr(Image) on = picture_of(watch, "all_on", SETTLED_TO_SEE, error);
    g_autoptr(Image) off = on ? picture_of(watch, "all_off", blank, error) : NULL;
    survey->swing = watch->swing;
    bool pictured = off && (!next || watch_write(watch, next, error));
    if (pictured)
        survey->grid = grid_find(watch->run->part, off, on, error);
    if (unseen)
        *unseen = pictured && !survey->grid;
    return survey->grid ? g_steal_pointer(&survey) : NULL;
}

Survey *survey_begin(Watch *watch, Settled blank, bool *unseen, GError **error)
{
    return begin_survey(watch, blank, NULL, unseen, error);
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

const Survey *survey_need(Watch *watch, Survey **own, GError **error)
{
    const Survey *survey = *own ? *own : survey_kept(watch->run);
    return survey ? survey : (*own = survey_begin(watch, SETTLED_TO_SEE, NULL, error));
}

/* `first`, if not NULL, is left written and not yet awaited. */
static bool start_inspection(Watch *watch, const Dots *first, GError **error)
{
    KeptSurvey *kept = run_plug(watch->run, &SURVEY_PLUG);
    forget_survey(kept);
    kept->appearance = module_of(watch->run)->appearance;
    /* The remains of a pattern would be mistaken for a blemish. */
    kept->survey = begin_survey(watch, SETTLED_TO_MEASURE, first, NULL, error);
    if (kept->survey)
        kept->survey->inspection = inspection_new(kept->survey->grid);
    return kept->survey != NULL;
}

/* Waits for the pattern that was written over `before`, and adds its picture to the inspection. If
 * that is not `*right`, a later one takes its place. */
static bool inspect_slowly(Watch *watch, const Dots *before, bool *right, GError **error)
{
    Inspection *inspection = survey_kept(watch->run)->inspection;
    if (!watch_await(watch, SETTLED_TO_TELL, error) ||
        !inspection_add_early(inspection, before, &watch->shown, watch->picture, error))
        return false;
    *right = !inspection_drop_if_wrong(inspection);
    return *right || (watch_linger(watch, error) &&
                      inspection_add(inspection, &watch->shown, watch->picture, error));
}

/* The patterns of one inspection, after the two on which the grid is found. */
typedef struct {
    Inspection *inspection;
    const Dots **dots;
    bool *right; /* whether each has been found so */
} PatternList;

/* The quick patterns begin with the list's second. */
static bool accept_if_right(int index, const Image *picture, void *data, GError **error)
{
    PatternList *list = data;
    if (!inspection_add_early(list->inspection, list->dots[index], list->dots[index + 1], picture,
                              error))
        return false;
    list->right[index + 1] = !inspection_drop_if_wrong(list->inspection);
    return true;
}

/* The blank picture shows how quickly the dots go off, and the first pattern how quickly they come
 * on. The others follow at that pace. Any of those that looks wrong is shown again, slowly. */
static bool inspect_all(Watch *watch, const Picture *patterns, GError **error)
{
    g_autoptr(GPtrArray) dots = g_ptr_array_new();
    for (const Picture *it = patterns; it->name; it++)
        if (!g_str_equal(it->name, "all_off") && !g_str_equal(it->name, "all_on"))
            g_ptr_array_add(dots, (Dots *)&it->dots);
    int count = (int)dots->len;
    if (count == 0)
        return start_inspection(watch, NULL, error);

    g_autofree bool *right = g_new0(bool, dots->len);
    PatternList list = {.dots = (const Dots **)dots->pdata, right};
    Dots before = dots_blank(list.dots[0]->size);
    if (!start_inspection(watch, list.dots[0], error) ||
        !inspect_slowly(watch, &before, &right[0], error))
        return false;
    list.inspection = survey_kept(watch->run)->inspection;
    if (right[0] && watch->pace.changes >= 2 &&
        !watch_show_quickly(watch, list.dots + 1, count - 1, accept_if_right, &list, error))
        return false;
    for (int i = 1; i < count; i++) {
        before = watch->shown;
        if (!right[i] && !(watch_write(watch, list.dots[i], error) &&
                           inspect_slowly(watch, &before, &right[i], error)))
            return false;
    }
    return true;
}

static bool probe_doubtful_dots(Watch *watch, GError **error)
{
    Inspection *inspection = survey_kept(watch->run)->inspection;
    Dots sparse;
    return !probe_pattern(inspection, &sparse) ||
           (watch_show(watch, &sparse, SETTLED_TO_MEASURE, error) &&
            probe_add(inspection, watch->picture, error));
}

/* One whole inspection, from finding the grid on. */
static GlassVerdict *look(Run *run, const Picture *patterns, GError **error)
{
    g_auto(Watch) watch = {.run = run};
    bool seen = inspect_all(&watch, patterns, error) && probe_doubtful_dots(&watch, error);
    g_autoptr(GlassVerdict) verdict =
        seen ? inspection_judge(survey_kept(run)->inspection, error) : NULL;
    if (verdict && (verdict->faults == 0 || watch_confirm(&watch, error)))
        return g_steal_pointer(&verdict);
    watch_keep_refused(&watch, *error);
    return NULL;
}

/* Returns false if nobody wiped the glass. What the camera saw then counts, so that Stop cannot
 * hide a defect. */
static bool have_it_wiped(Run *run, const GlassVerdict *verdict)
{
    g_autoptr(GString) seen = g_string_new(NULL);
    const char *language = translation_use("en");
    for (guint i = 0; i < MIN(verdict->defects->len, MOST_NOTED); i++) {
        g_autofree char *one = plain_defect(&g_array_index(verdict->defects, Defect, i));
        g_string_append_printf(seen, "%s%s", i ? "; " : "", one);
    }
    translation_use(language);
    g_string_append(seen, verdict->defects->len > MOST_NOTED ? "; …" : "");
    Question question = {
        ASK_INSTRUCT,
        N_("The camera sees marks that may be dust. Wipe the glass, or peel off its "
           "film, and leave the module in its socket."),
        .subject = "wipe"};
    g_autoptr(GError) cause = NULL;
    if (run_ask(run, question, &(Answer){0}, &cause))
        step_result_note(run->step, "the glass was wiped, after the camera had seen: %s",
                         seen->str);
    else
        step_result_note(run->step, "the glass was not wiped: %s", cause->message);
    return !cause;
}

/* Looks again before the module is blamed for dust, or for a picture that moved unnoticed. */
static GlassVerdict *look_carefully(Run *run, const Picture *patterns, GError **error)
{
    g_autoptr(GlassVerdict) first = look(run, patterns, error);
    bool again = first && (glass_verdict_is_garbled(first) ||
                           (glass_verdict_may_be_dust(first) && have_it_wiped(run, first)));
    return again ? look(run, patterns, error) : g_steal_pointer(&first);
}

static void keep_picture(Run *run, const GlassVerdict *verdict)
{
    g_autoptr(GError) cause = NULL;
    GBytes *jpeg = annotate(survey_kept(run)->inspection, verdict, IMAGE_JPEG, &cause);
    if (jpeg)
        step_result_attach(run->step, PICTURE_ATTACHMENT, jpeg);
    else
        step_result_note(run->step, "no picture was kept: %s", cause->message);
}

bool survey_patterns(Run *run, const Picture *patterns, Call *call, GError **error)
{
    g_autoptr(GlassVerdict) verdict = look_carefully(run, patterns, error);
    if (!verdict)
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
    if (survey_kept(run)) /* not if the bench cut the power while the operator was asked */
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
    const Survey *kept = survey_kept(run);
    g_autoptr(GlassVerdict) verdict = kept ? inspection_judge(kept->inspection, error)
                                           : look_carefully(run, &(Picture){0}, error);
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
    const Survey *kept = survey_kept(run);
    g_autoptr(GlassVerdict) marks = kept ? inspection_judge(kept->inspection, NULL) : NULL;
    if (!marks)
        return;
    g_array_set_size(marks->defects, marks->faults);
    marks->outcome = OUTCOME_PASS;
    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = &g_array_index(defects, Defect, i);
        if (isnan(defect->x_mm))
            continue;
        g_array_append_vals(marks->defects, defect, 1);
        marks->outcome = defect->rule ? OUTCOME_FAIL : marks->outcome;
    }
    if (marks->outcome == OUTCOME_FAIL)
        keep_picture(run, marks);
}
