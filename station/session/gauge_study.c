#include "station/session/gauge_study.h"

#include "fixtures/bench/camera.h"
#include "station/analysis/gauge/study_file.h"
#include "station/lot/names.h"

#include <math.h>
#include <string.h>

enum {
    MOST_TRIALS = 10,
    MOST_NAMES = 100,
};

/* Cuts "=pass" or "=fail" off a module's entry, and notes it in `turn`. */
static void take_known_state(char *entry, GaugeTurn *turn)
{
    char *mark = strrchr(entry, '=');
    turn->known = mark && gauge_read_verdict(mark + 1, &turn->known_good);
    if (turn->known)
        *mark = '\0';
}

/* The cleaned names, one a line, for the caller to free. */
static char *join_names(const char *const *entries, bool modules, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) lines = g_string_new(NULL);
    for (; entries && *entries; entries++) {
        g_autofree char *entry = g_strdup(*entries);
        GaugeTurn turn = {0};
        if (modules)
            take_known_state(entry, &turn);
        if (modules && strchr(entry, '=')) {
            fail(error, ERROR_INPUT, "\"%s\" must be SERIAL, SERIAL=pass or SERIAL=fail", *entries);
            return NULL;
        }
        char *name =
            modules ? serial_clean(entry, error) : name_clean("appraiser's name", entry, error);
        if (!name)
            return NULL;
        g_ptr_array_add(names, name);
        for (guint i = 0; i + 1 < names->len; i++)
            if (names_look_alike(names->pdata[i], name)) {
                fail(error, ERROR_INPUT, "\"%s\" is named twice", name);
                return NULL;
            }
        g_string_append_printf(lines, "%s%s%s", lines->len ? "\n" : "", name,
                               !turn.known       ? ""
                               : turn.known_good ? "=pass"
                                                 : "=fail");
    }
    guint fewest = modules ? 2 : 1;
    if (names->len < fewest || names->len > MOST_NAMES) {
        fail(error, ERROR_INPUT, "a study needs from %u to %d %s", fewest, MOST_NAMES,
             modules ? "modules" : "appraisers");
        return NULL;
    }
    return g_string_free(g_steal_pointer(&lines), FALSE);
}

bool gauge_study_open(Db *db, const char *const *folders, const GaugePlan *plan, GError **error)
{
    if (plan->trials < 2 || plan->trials > MOST_TRIALS)
        return fail(error, ERROR_INPUT, "a study has from 2 to %d trials", MOST_TRIALS);
    g_autofree char *name = name_clean("study's name", plan->name, error);
    g_autofree char *modules = name ? join_names(plan->modules, true, error) : NULL;
    g_autofree char *appraisers = modules ? join_names(plan->appraisers, false, error) : NULL;
    g_autoptr(Job) job =
        appraisers ? job_new_trial(db, folders, plan->part, plan->procedure, NULL, error) : NULL;
    if (!job)
        return false;

    g_autoptr(GaugeStudy) study = gauge_study_new(name);
    study->part = plan->part;
    study->procedure = plan->procedure;
    study->modules = modules;
    study->appraisers = appraisers;
    study->trials = plan->trials;
    return db_add_gauge_study(db, study, error);
}

static bool was_made(const GaugeStudy *study, const GaugeTurn *turn)
{
    for (guint i = 0; i < study->observations->len; i++) {
        const GaugeObservation *it = &g_array_index(study->observations, GaugeObservation, i);
        if (it->trial == turn->trial && g_str_equal(it->module, turn->module) &&
            g_str_equal(it->appraiser, turn->appraiser))
            return true;
    }
    return false;
}

/* The order depends on the study alone, so it is the same after a pause. */
static void add_round(GArray *turns, GaugeStudy *study, const char *appraiser, int trial)
{
    g_auto(GStrv) entries = g_strsplit(study->modules, "\n", 0);
    const guint32 seed[] = {g_str_hash(study->uuid.text), g_str_hash(appraiser), (guint32)trial};
    g_autoptr(GRand) random = g_rand_new_with_seed_array(seed, G_N_ELEMENTS(seed));
    for (int left = (int)g_strv_length(entries); left > 0; left--) {
        int drawn = g_rand_int_range(random, 0, left);
        char *entry = entries[drawn];
        entries[drawn] = entries[left - 1];
        entries[left - 1] = entry;

        GaugeTurn turn = {.appraiser = gauge_study_keep(study, appraiser), .trial = trial};
        take_known_state(entry, &turn);
        turn.module = gauge_study_keep(study, entry);
        if (!was_made(study, &turn))
            g_array_append_val(turns, turn);
    }
}

GArray *gauge_turns_left(GaugeStudy *study, const char *appraiser, GError **error)
{
    g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(GaugeTurn));
    g_auto(GStrv) appraisers = g_strsplit(study->part ? study->appraisers : "", "\n", 0);
    bool found = !appraiser;
    for (int trial = 1; trial <= study->trials; trial++) {
        for (char **name = appraisers; *name; name++) {
            if (appraiser && !names_look_alike(*name, appraiser))
                continue;
            found = true;
            add_round(turns, study, *name, trial);
        }
    }
    if (found)
        return g_steal_pointer(&turns);
    g_autofree char *list = g_strjoinv(", ", appraisers);
    fail(error, ERROR_INPUT, "the study's appraisers are %s, and not \"%s\"", list, appraiser);
    return NULL;
}

/* Counts, such as the wrong dots, are judged by the verdict. A value that is only a bound, or that
 * belongs to the fixture, says nothing of the spread between modules. */
static void add_values(GArray *observations, GaugeObservation it, const StepResult *step)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *measured = &g_array_index(step->measurements, Measurement, i);
        if (measured->of_fixture || measured->reading.unit == UNIT_NONE ||
            !isfinite(measured->reading.value))
            continue;
        it.measurement = measured->limit->name;
        it.unit = unit_symbol(measured->reading.unit);
        it.value = measured->reading.value;
        it.tolerance = measured->limit->max - measured->limit->min;
        g_array_append_val(observations, it);
    }
}

static bool store_turn(Nest *nest, const GaugeStudy *study, const GaugeTurn *turn,
                       const RunResult *result, GError **error)
{
    GaugeObservation verdict = {
        .module = turn->module,
        .appraiser = turn->appraiser,
        .trial = turn->trial,
        .unit = "",
        .value = NAN,
        .tolerance = NAN,
        .passed = result->verdict == VERDICT_PASS,
        .known_good = turn->known_good,
        .simulated = bench_file_simulated(nest->session->file),
        .run = result->uuid.text,
    };
    g_autoptr(GArray) observations = g_array_new(FALSE, FALSE, sizeof(GaugeObservation));
    if (turn->known)
        g_array_append_val(observations, verdict);
    for (guint i = 0; i < result->steps->len; i++)
        add_values(observations, verdict, result->steps->pdata[i]);
    if (observations->len == 0)
        return fail(error, ERROR_INPUT,
                    "the procedure measured no value on module %s, and the study does not say "
                    "whether that module should pass or fail",
                    turn->module);
    return db_add_gauge_observations(nest->session->db, &study->uuid, observations, error);
}

bool gauge_take_turn(Nest *nest, const GaugeStudy *study, const GaugeTurn *turn,
                     TestRequest request, GError **error)
{
    bool by_camera = names_look_alike(turn->appraiser, CAMERA_APPRAISER);
    if (!bench_session_refresh(nest->session, error))
        return false;
    if (by_camera && !bench_has_camera(nest->session->bench))
        return fail_at(error, nest->session->path, 0,
                       "the appraiser is the camera, but this bench has none");
    if (bench_session_reference(nest->session, turn->module))
        return fail(error, ERROR_INPUT,
                    "%s is the bench's reference module, which no study may use", turn->module);

    request.serial = turn->module;
    request.operator_name = turn->appraiser;
    bench_ignore_camera(nest->session->bench, !by_camera);
    g_autoptr(RunResult) result = nest_test(nest, &request, error);
    bench_ignore_camera(nest->session->bench, false);
    if (!result)
        return false;
    if (result->verdict != VERDICT_PASS && result->verdict != VERDICT_FAIL)
        return fail(error, result->verdict == VERDICT_ABORTED ? ERROR_ABORTED : ERROR_BENCH,
                    "module %s was not judged, and stays next in the study: %s", turn->module,
                    result->reason);
    return store_turn(nest, study, turn, result, error);
}
