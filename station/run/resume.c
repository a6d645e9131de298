#include "station/run/resume.h"

#include "db/history.h"
#include "station/run/tray_run.h"

#include <math.h>

static const StepRecord *step_at(const StoredRun *stored, guint index)
{
    return &g_array_index(stored->steps, StepRecord, index);
}

static bool is_resumable(const Interpreter *interpreter, guint index)
{
    return index < interpreter->steps->len && ((Step *)interpreter->steps->pdata[index])->resumable;
}

/* The step to go on from, or -1. A failure that never got its verdict is kept: a restart must not
 * give the module a second chance. */
static int find_place(const StoredRun *stored, const Interpreter *interpreter)
{
    int place = -1;
    guint count = MIN(stored->steps->len, interpreter->steps->len);
    if (count > 0 && g_str_equal(step_at(stored, 0)->outcome, "skipped"))
        return -1;
    for (guint i = 0; i <= count; i++) {
        const char *outcome = i < count ? step_at(stored, i)->outcome : "";
        if (is_resumable(interpreter, i))
            place = (int)i;
        if (g_str_equal(outcome, "fail") && !stored->ended_at)
            return (int)i + 1;
        if (!g_str_equal(outcome, "pass"))
            break;
    }
    return place;
}

/* The module's latest run that made any progress, unless a later run was decided. */
static const StoredRun *find_unfinished(const History *history, const Run *run,
                                        const Interpreter *interpreter)
{
    for (guint i = history->runs->len; i-- > 0;) {
        const StoredRun *stored = &g_array_index(history->runs, StoredRun, i);
        if (!g_str_equal(stored->serial, run->request->serial) ||
            g_str_equal(stored->uuid.text, run->result->uuid.text))
            continue;
        if (g_str_equal(stored->verdict, "pass") || g_str_equal(stored->verdict, "fail"))
            return NULL;
        if (find_place(stored, interpreter) >= 0)
            return stored;
    }
    return NULL;
}

static bool has_sources(const StoredSetup *setup, const GPtrArray *sources, guint *next)
{
    for (guint i = 0; i < sources->len; i++, ++*next) {
        const Source *source = sources->pdata[i];
        g_autofree char *hash =
            source->picture ? g_strdup(source->text)
                            : g_compute_checksum_for_string(G_CHECKSUM_SHA256, source->text, -1);
        if (*next >= setup->sources->len ||
            !g_str_equal(hash, g_array_index(setup->sources, SourceHash, *next).hash))
            return false;
    }
    return true;
}

/* The reason why the earlier run cannot be resumed by this one, or NULL. */
static const char *find_obstacle(const Run *run, const StoredSetup *setup)
{
    const RunRequest *request = run->request;
    guint next = 0;
    if (!has_sources(setup, request->procedure->sources, &next) ||
        !has_sources(setup, run->part->sources, &next))
        return "the procedure or the part file has changed";
    if (setup->simulated != (!request->bench_file || bench_file_simulated(request->bench_file)))
        return "only one of the two benches is simulated";
    return NULL;
}

static Measurement restore_measurement(const Run *run, const MeasurementRecord *record)
{
    const LimitRecord *it = &record->limit;
    Limit limit = {(char *)it->name,
                   unit_from_symbol(it->unit),
                   it->min,
                   it->typical,
                   it->max,
                   it->floor,
                   it->ceiling,
                   (char *)it->condition,
                   (char *)it->origin,
                   defect_class_from_name(it->defect_class)};
    Measurement measurement = {
        .limit = procedure_keep_limit(run->request->procedure, &limit),
        .reading = reading_exact(record->value, limit.unit),
        .detail = g_strdup(record->detail),
        .rule_class = defect_class_from_name(record->defect_class),
        .uncertainty = record->uncertainty,
        .marginal = record->marginal,
    };
    if (!isnan(record->low) || !isnan(record->high))
        measurement.reading = (Reading){record->value, fmax(record->low, -INFINITY),
                                        fmin(record->high, INFINITY), limit.unit};
    while (!g_str_equal(outcome_name(measurement.outcome), record->verdict))
        measurement.outcome++;

    /* Its step was decided, so any unresolved measurement in it was not required. */
    measurement.required = measurement.outcome <= OUTCOME_RECORDED;
    return measurement;
}

static StepResult *restore_step(const Run *run, const StepRecord *record)
{
    StepResult *step = step_result_new(record->name);
    step->verdict = g_str_equal(record->outcome, "pass") ? VERDICT_PASS : VERDICT_FAIL;
    step->attempts = record->attempts;
    step->seconds = record->seconds;
    g_string_assign(step->notes, record->notes ? record->notes : "");
    for (guint i = 0; i < record->measurements->len; i++) {
        Measurement measurement =
            restore_measurement(run, &g_array_index(record->measurements, MeasurementRecord, i));
        g_array_append_val(step->measurements, measurement);
    }
    for (guint i = 0; i < record->defects->len; i++) {
        const DefectRecord *it = &g_array_index(record->defects, DefectRecord, i);
        Defect defect = defect_blemish(g_intern_string(it->kind), it->length_mm, it->width_mm,
                                       it->x_mm, it->y_mm);
        defect.x = isnan(it->x) ? WHOLE_LINE : (int)it->x;
        defect.y = isnan(it->y) ? WHOLE_LINE : (int)it->y;
        defect.rule = g_intern_string(it->rule);
        g_array_append_val(step->defects, defect);
    }
    return step;
}

static bool continue_from(Run *run, const StoredRun *stored, int place, GError **error)
{
    const RunListener *listener = &run->request->listener;
    Resumption resumption;
    if (!db_resume_run(run->request->db, &run->result->uuid, &stored->uuid, place, &resumption,
                       error))
        return false;
    for (int i = 0; i < place; i++) {
        StepResult *step = restore_step(run, step_at(stored, (guint)i));
        g_ptr_array_add(run->result->steps, step);
        if (listener->step_stored)
            listener->step_stored(i, step, listener->data);
    }
    plugs_resume(run->plugs, resumption.progress);
    run->resumption = g_strdup_printf(
        run->request->tray
            ? "resumed from run %s; %s of soak %d was complete. The tray was not monitored for %s "
              "from %s, and that gap does not count"
            : "resumed from run %s, which made the steps before this one; %s of soak %d was "
              "complete. The module was not monitored for %s from %s, and that gap does not count",
        stored->uuid.text, duration_text(resumption.progress.soaked).text,
        resumption.progress.soak + 1, duration_text(resumption.gap).text, resumption.last_seen);
    return true;
}

static bool confirm(Run *run, char *text, bool *yes, GError **error)
{
    Answer answer;
    bool answered = run_ask(run, (Question){ASK_CONFIRM, .text = text}, &answer, error);
    *yes = answer.yes;
    g_free(text);
    return answered;
}

/* Asks whether to start again. If not, it fails. */
static bool start_again(Run *run, const char *obstacle, GError **error)
{
    bool yes = false;
    return confirm(run,
                   g_strdup_printf("The unfinished test of %s cannot be resumed, because %s. "
                                   "Start again from the beginning?",
                                   run->request->serial, obstacle),
                   &yes, error) &&
           (yes || fail(error, ERROR_INPUT, "the unfinished test was not resumed: %s", obstacle));
}

/* An exposure has one step, which goes on without a question if it can. */
static bool resume_exposure(Run *run, const StoredRun *stored, GError **error)
{
    plugs_resume(run->plugs, (SoakProgress){0});
    const char *obstacle = find_obstacle(run, stored->setup);
    return obstacle ? start_again(run, obstacle, error) : continue_from(run, stored, 0, error);
}

bool resume_run(Run *run, const Interpreter *interpreter, GError **error)
{
    const TrayRun *tray = run->request->tray;
    if (tray)
        return !tray->unfinished || resume_exposure(run, tray->unfinished, error);
    bool resumable = false;
    for (guint i = 0; i < interpreter->steps->len; i++)
        resumable |= is_resumable(interpreter, i);
    if (!resumable || !run->request->lot)
        return true;
    g_autoptr(History) history = db_lot_history(run->request->db, run->request->lot, error);
    const StoredRun *stored = history ? find_unfinished(history, run, interpreter) : NULL;
    if (!stored)
        return history != NULL;

    plugs_resume(run->plugs, (SoakProgress){0});
    guint place = (guint)find_place(stored, interpreter);
    const char *obstacle = find_obstacle(run, stored->setup), *serial = run->request->serial;
    bool failed = place > 0 && g_str_equal(step_at(stored, place - 1)->outcome, "fail"), yes = true;
    bool withdrawn = false;
    if (failed && !db_has_withdrawn_failures(run->request->db, &stored->uuid, &withdrawn, error))
        return false;
    if (withdrawn)
        obstacle = "the bench may have caused one of its failures";
    if (obstacle) {
        if (!start_again(run, obstacle, error))
            return false;
    } else if (!failed &&
               !confirm(run,
                        g_strdup_printf("Resume the unfinished test of %s at \"%s\"? No starts "
                                        "it again from the beginning.",
                                        serial, ((Step *)interpreter->steps->pdata[place])->name),
                        &yes, error)) {
        return false;
    } else if (yes) {
        return continue_from(run, stored, (int)place, error);
    }
    plugs_release(run->plugs, error);
    return !*error;
}
