#include "station/run/result.h"

#include "db/runs.h"
#include "station/procedure/curve.h"

#include <math.h>

const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "error", "aborted", "skipped"};
    return names[verdict];
}

DefectClass measurement_class(const Measurement *measurement)
{
    if (measurement->outcome != OUTCOME_FAIL)
        return DEFECT_NONE;
    return measurement->rule_class ? measurement->rule_class : measurement->limit->defect_class;
}

ShortText measurement_value_text(const Measurement *measurement)
{
    Reading reading = measurement->reading;
    if (isfinite(reading.value))
        return quantity_text(reading.value, reading.unit);
    ShortText bound = bounds_text(reading.low, reading.high, reading.unit);
    return *bound.text ? bound : (ShortText){"–"};
}

void measurement_bounds(const Measurement *measurement, double *min, double *max,
                        const char **origin)
{
    const Limit *limit = measurement->limit;
    bool failed = measurement->outcome == OUTCOME_FAIL;
    bool under = failed && isnan(limit->min) && measurement->reading.high < limit->floor;
    bool over = failed && isnan(limit->max) && measurement->reading.low > limit->ceiling;
    *min = under ? limit->floor : limit->min;
    *max = over ? limit->ceiling : limit->max;
    *origin = under || over ? "house" : limit->origin;
}

static void clear_measurement(void *measurement)
{
    g_free(((Measurement *)measurement)->detail);
}

static void clear_attachment(void *attachment)
{
    g_bytes_unref(((AttachmentRecord *)attachment)->data);
}

StepResult *step_result_new(const char *name)
{
    StepResult *step = g_new(StepResult, 1);
    *step = (StepResult){
        .name = g_utf8_make_valid(name, -1),
        .verdict = VERDICT_SKIPPED,
        .notes = g_string_new(NULL),
        .measurements = g_array_new(FALSE, FALSE, sizeof(Measurement)),
        .defects = g_array_new(FALSE, FALSE, sizeof(Defect)),
        .attachments = g_array_new(FALSE, FALSE, sizeof(AttachmentRecord)),
    };
    g_array_set_clear_func(step->measurements, clear_measurement);
    g_array_set_clear_func(step->attachments, clear_attachment);
    return step;
}

static void free_step(void *data)
{
    StepResult *step = data;
    g_free(step->name);
    g_string_free(step->notes, TRUE);
    g_array_unref(step->measurements);
    g_array_unref(step->defects);
    g_array_unref(step->attachments);
    g_free(step);
}

bool attachment_is_stations(const char *name)
{
    const char *const fixed[] = {CAPTURE_ATTACHMENT, PICTURE_ATTACHMENT, EXCERPT_ATTACHMENT, NULL};
    return g_strv_contains(fixed, name) || g_str_has_suffix(name, CURVE_SUFFIX);
}

void step_result_attach(StepResult *step, const char *name, GBytes *data)
{
    for (guint i = step->attachments->len; i-- > 0;)
        if (g_str_equal(g_array_index(step->attachments, AttachmentRecord, i).name, name))
            g_array_remove_index(step->attachments, i);
    g_array_append_vals(step->attachments, &(AttachmentRecord){g_intern_string(name), data}, 1);
}

static GString *new_line(GString *text)
{
    return text->len > 0 ? g_string_append_c(text, '\n') : text;
}

void step_result_note(StepResult *step, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_string_append_vprintf(new_line(step->notes), format, args);
    va_end(args);
}

/* The verdict that one measurement alone would give. */
static Verdict judge(const Measurement *measurement)
{
    if (measurement->outcome == OUTCOME_FAIL)
        return measurement->of_fixture || measurement->withdrawn ? VERDICT_ERROR : VERDICT_FAIL;
    bool open =
        measurement->outcome == OUTCOME_UNRESOLVED || measurement->outcome == OUTCOME_NOT_MEASURED;
    return open && measurement->required ? VERDICT_ERROR : VERDICT_PASS;
}

Verdict step_result_judge(const StepResult *step)
{
    Verdict verdict = VERDICT_PASS;
    for (guint i = 0; i < step->measurements->len && verdict != VERDICT_FAIL; i++) {
        Verdict one = judge(&g_array_index(step->measurements, Measurement, i));
        verdict = one == VERDICT_PASS ? verdict : one;
    }
    return verdict;
}

RunResult *run_result_new(const char *serial)
{
    RunResult *result = g_new(RunResult, 1);
    *result = (RunResult){
        .serial = g_strdup(serial),
        .verdict = VERDICT_ERROR,
        .waived = g_ptr_array_new_with_free_func(g_free),
        .steps = g_ptr_array_new_with_free_func(free_step),
    };
    return result;
}

void run_result_free(RunResult *result)
{
    g_free(result->serial);
    g_free(result->reason);
    g_ptr_array_unref(result->waived);
    g_ptr_array_unref(result->steps);
    g_free(result);
}

const Measurement *run_result_find(const RunResult *result, const char *name)
{
    for (guint s = 0; s < result->steps->len; s++) {
        const StepResult *step = result->steps->pdata[s];
        for (guint i = 0; i < step->measurements->len; i++) {
            const Measurement *measurement = &g_array_index(step->measurements, Measurement, i);
            if (g_str_equal(measurement->limit->name, name))
                return measurement;
        }
    }
    return NULL;
}

char *run_result_marginals(const RunResult *result)
{
    GString *names = g_string_new(NULL);
    for (guint s = 0; s < result->steps->len; s++) {
        const GArray *made = ((const StepResult *)result->steps->pdata[s])->measurements;
        for (guint i = 0; i < made->len; i++)
            if (g_array_index(made, Measurement, i).marginal)
                g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                                       g_array_index(made, Measurement, i).limit->name);
    }
    return g_string_free(names, names->len == 0);
}

char *run_result_waived(const RunResult *result)
{
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < result->waived->len; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "", (char *)result->waived->pdata[i]);
    return g_string_free(names, names->len == 0);
}

GBytes *run_result_attachment(const RunResult *result, const char *name)
{
    for (guint s = 0; s < result->steps->len; s++) {
        const GArray *kept = ((const StepResult *)result->steps->pdata[s])->attachments;
        for (guint i = 0; i < kept->len; i++)
            if (g_str_equal(g_array_index(kept, AttachmentRecord, i).name, name))
                return g_array_index(kept, AttachmentRecord, i).data;
    }
    return NULL;
}

static void explain(GString *text, const Measurement *measurement)
{
    const Limit *limit = measurement->limit;
    double min, max;
    const char *origin;
    measurement_bounds(measurement, &min, &max, &origin);
    ShortText value = measurement_value_text(measurement),
              bounds = bounds_text(min, max, limit->unit);

    g_string_append(new_line(text), limit->name);
    if (measurement->outcome == OUTCOME_NOT_MEASURED)
        g_string_append(text, " was not measured");
    else if (measurement->outcome == OUTCOME_UNRESOLVED)
        g_string_append_printf(text, " is unresolved at %s", value.text);
    else if (limit->unit != UNIT_NONE || !measurement->detail)
        g_string_append_printf(text, " is %s; the limit is %s (%s)", value.text, bounds.text,
                               origin);
    if (measurement->detail)
        g_string_append_printf(text, ": %s", measurement->detail);
}

/* The measurements of a run that did not pass, explained one a line, by what they mean. */
typedef struct {
    GString *failed;    /* the module's */
    GString *fixture;   /* the fixture's bus timing */
    GString *withdrawn; /* failures that the bench may have caused */
    GString *open;      /* required, but missing or unresolved */
    DefectClass worst;  /* of `failed` */
    bool measured;      /* anything was required at all */
} RunCauses;

static void summary_clear(RunCauses *summary)
{
    g_string_free(summary->failed, TRUE);
    g_string_free(summary->fixture, TRUE);
    g_string_free(summary->withdrawn, TRUE);
    g_string_free(summary->open, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunCauses, summary_clear)

static void summary_add(RunCauses *summary, const Measurement *it)
{
    Verdict verdict = judge(it);
    summary->measured |= it->required;
    if (verdict == VERDICT_FAIL) {
        summary->worst = MAX(summary->worst, measurement_class(it));
        explain(summary->failed, it);
    } else if (it->outcome == OUTCOME_FAIL) {
        explain(it->withdrawn ? summary->withdrawn : summary->fixture, it);
    } else if (verdict == VERDICT_ERROR) {
        explain(summary->open, it);
    }
}

static RunCauses summarise(const RunResult *result)
{
    RunCauses summary = {g_string_new(NULL), g_string_new(NULL), g_string_new(NULL),
                         .open = g_string_new(NULL)};
    for (guint s = 0; s < result->steps->len; s++) {
        const StepResult *step = result->steps->pdata[s];
        for (guint i = 0; i < step->measurements->len; i++)
            summary_add(&summary, &g_array_index(step->measurements, Measurement, i));
    }
    return summary;
}

static Verdict decide(const RunCauses *summary, const GError *interruption, bool may_be_empty)
{
    if (summary->failed->len > 0)
        return VERDICT_FAIL;
    if (summary->fixture->len > 0 || summary->withdrawn->len > 0)
        return VERDICT_ERROR;
    if (interruption)
        return error_is(interruption, ERROR_ABORTED) ? VERDICT_ABORTED : VERDICT_ERROR;
    return summary->open->len == 0 && (summary->measured || may_be_empty) ? VERDICT_PASS
                                                                          : VERDICT_ERROR;
}

static void add_section(GString *text, const char *heading, const GString *lines)
{
    if (lines->len > 0)
        g_string_append_printf(new_line(text), "%s%s", heading, lines->str);
}

void run_result_decide(RunResult *result, const GError *interruption)
{
    g_auto(RunCauses) summary = summarise(result);
    result->verdict = decide(&summary, interruption, result->one_step || result->exposure);
    result->defect_class = summary.worst;
    result->cut_short |= summary.open->len > 0 || summary.withdrawn->len > 0;

    GString *reason = g_string_new(summary.failed->str);
    add_section(reason, "the fixture broke the bus timing; run \"lcdqa bench test\"\n",
                summary.fixture);
    if (interruption)
        g_string_append_printf(new_line(reason), "%s%s", reason->len ? "the run ended early: " : "",
                               interruption->message);
    add_section(reason, "the fault of the bench may have caused these, so they do not count:\n",
                summary.withdrawn);
    if (reason->len == 0 && result->verdict == VERDICT_ERROR)
        g_string_assign(reason,
                        summary.open->len ? summary.open->str : "the procedure measured nothing");
    else if (reason->len == 0 && result->one_step)
        g_string_assign(reason, "only one step was tried");
    result->reason = g_string_free(reason, reason->len == 0);
}
