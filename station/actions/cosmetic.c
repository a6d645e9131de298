/* Inspects a module for blemishes and faults of workmanship. */
#include "station/actions/actions.h"
#include "station/inspection/camera/survey.h"
#include "station/inspection/cosmetic/judge.h"

#include <math.h>

static void give_reasons(const CosmeticVerdict *verdict, Call *call)
{
    for (guint i = 0; i < verdict->findings->len; i++) {
        if (i > 0)
            g_strlcat(call->detail, ". ", sizeof call->detail);
        g_strlcat(call->detail, g_array_index(verdict->findings, Finding, i).reason,
                  sizeof call->detail);
    }
    const char *end = NULL; /* a full buffer may end inside a character */
    g_utf8_validate(call->detail, -1, &end);
    call->detail[end - call->detail] = '\0';
}

/* Applies the part's rules to `defects`, and gives the count, the reasons and the class in `call`.
 */
static bool judge(const Part *part, GArray *defects, Call *call, GError **error)
{
    g_autoptr(GError) cause = NULL;
    for (guint i = 0; i < defects->len; i++)
        g_array_index(defects, Defect, i).rule = NULL;
    g_autoptr(CosmeticVerdict) verdict =
        cosmetic_judge(part, (Defect *)defects->data, defects->len, &cause);
    if (!verdict)
        return fail(error, ERROR_BENCH, "%s", cause->message);
    *call->detail = '\0';
    give_reasons(verdict, call);
    call->defect_class = verdict->defect_class;
    call->reading = verdict->outcome == OUTCOME_UNRESOLVED
                        ? (Reading){NAN, 0, verdict->findings->len, UNIT_NONE}
                        : reading_exact(verdict->broken, UNIT_NONE);
    return true;
}

/* The operator's findings are noted first, so that a fault of the camera cannot lose them. */
static bool add_what_camera_sees(Run *run, GArray *defects, Call *call, GError **error)
{
    if (!run_note_faults(run, call, error) || !survey_add_blemishes(run, defects, error) ||
        !judge(run->part, defects, call, error))
        return false;
    survey_keep_picture(run, defects);
    return true;
}

/* Appends the wrong dots of earlier steps, and the blemishes in the camera's latest survey. It
 * takes no picture, so that a fault of the camera cannot keep the operator from being asked. */
static void list_found(Run *run, GArray *found)
{
    if (survey_kept(run))
        survey_add_blemishes(run, found, NULL);
    for (guint i = 0; i < run->result->steps->len; i++) {
        const StepResult *step = run->result->steps->pdata[i];
        g_array_append_vals(found, step->defects->data, step->defects->len);
    }
}

static bool inspect(Run *run, Call *call, GError **error)
{
    Question question = {ASK_COSMETIC, N_("Is the module free of blemishes and checklist faults?"),
                         .part = run->part};
    bool camera = run->bench && bench_has_camera(run->bench) && bench_display(run->bench);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Defect));
    if (camera) {
        question.text =
            N_("The camera sizes the spots on the glass. Is the module free of checklist "
               "faults, scratches and other blemishes?");
        list_found(run, found);
        question.found = (Defect *)found->data;
        question.found_count = found->len;
    }
    Answer answer;
    if (!run_ask(run, question, &answer, error))
        return false;
    if (!answer.yes && answer.defect_count == 0)
        return fail(error, ERROR_BENCH,
                    "the answer was that the module has a defect, but no defect was named");

    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    g_array_append_vals(defects, answer.defects, answer.defect_count);
    if (!judge(run->part, defects, call, error))
        return false;
    bool done = !camera || add_what_camera_sees(run, defects, call, error);
    g_array_append_vals(run->step->defects, defects->data, defects->len);
    return done;
}

const Action COSMETIC_ACTIONS[] = {
    {"operator.inspect", inspect, .gives = GIVES_READING, .benchless = true, .counts = "cosmetic",
     .immune_to = PATH_ALL & ~PATH_BACKLIGHT,
     .about = "Asks for blemishes and checklist faults, and counts the [cosmetic "
              "rules](cosmetics.md) that they break. A camera adds the spots that it sees."},
    {0},
};
