#include "station/session/tray_work.h"

#include "base/claim.h"
#include "station/lot/names.h"
#include "station/lot/policy.h"
#include "station/lot/tray_actions.h"
#include "station/plugs/chamber.h"
#include "station/plugs/module.h"
#include "station/run/traceability.h"
#include "station/run/tray_run.h"

#include <math.h>

/* A chamber within this many °C of room temperature may be opened. */
static const double SAFE_TO_OPEN = 10;

static const Plug *const EXPOSURE_PLUGS[] = {&CHAMBER_PLUG, NULL};

static Operator *attendant(const BenchSession *session, const TestRequest *request)
{
    return session->handler && !request->by_eye ? session->handler : request->person;
}

static bool ask(const BenchSession *session, const TestRequest *request, const Question *question,
                Answer *answer, GError **error)
{
    Operator *asked = attendant(session, request);
    return asked->ask(asked, question, answer, request->cancellable, error);
}

/* Keeps a second program, perhaps with another chamber, away from the tray. */
static Claim *lock_tray(Db *db, const char *name, GError **error)
{
    g_autoptr(TrayRecord) tray = db_find_tray(db, name, error);
    Claim *lock = tray ? claim_take(tray->uuid.text, 0) : NULL;
    if (tray && !lock)
        fail(error, ERROR_INPUT, "tray %s is in the chamber, and its exposure is under way", name);
    return lock;
}

static bool check_conditions(const Job *job, const TrayTestRecord *test, GError **error)
{
    const Stress *stress = part_stress(job->part, test->name);
    if (stress && g_str_equal(stress->text, test->text) &&
        g_ptr_array_find(job->procedure->tray_stages, g_intern_string(test->name), NULL))
        return true;
    return fail(error, ERROR_INPUT,
                "the part file or the procedure no longer has the test that this tray was opened "
                "with (%s): have an engineer restore it",
                test->text);
}

/* A tray that is not yet inside goes only into an empty chamber at room temperature. One that is
 * hot or cold may hold the module of a station that was killed. */
static bool check_chamber_is_free(BenchSession *session, const Tray *tray, TrayBench *bench,
                                  GError **error)
{
    g_autofree char *inside =
        db_tray_in_chamber(session->db, bench_file_chamber_name(session->file), error);
    if (!inside || g_str_equal(inside, tray->record->name))
        return inside != NULL;
    if (*inside)
        return fail(error, ERROR_BENCH, "tray %s is in the chamber: finish its test or take it out",
                    inside);
    double air = ROOM_CELSIUS;
    if (bench_file_chamber(session->file) && !tray_bench_read_chamber(bench, &air, error))
        return false;
    return fabs(air - ROOM_CELSIUS) <= SAFE_TO_OPEN ||
           fail(error, ERROR_BENCH,
                "the chamber is at %s: set it to 25 °C, and put the tray in when it is there",
                quantity_text(air, UNIT_CELSIUS).text);
}

static bool put_tray_in(const BenchSession *session, const TestRequest *request, const Tray *tray,
                        const char *modules, GError **error)
{
    g_auto(GStrv) serials = g_strsplit(modules, "\n", 0);
    g_autofree char *text = g_strdup_printf(
        tray->record->in_chamber
            ? N_("Check that tray %s is still in the chamber, and that the door is shut. Modules "
                 "on it: %u.")
            : N_("Take the fixture and any other module out of the chamber. Put tray %s in, and "
                 "shut the door. Modules on it: %u."),
        tray->record->name, g_strv_length(serials));
    Question question = {ASK_INSTRUCT, text, TASK_TRAY_IN, .serials = (const char *const *)serials};
    return ask(session, request, &question, &(Answer){0}, error);
}

/* Says why the exposure that has just ended did not complete its test, unless it did. */
static bool check_outcome(Db *db, const char *name, const RunResult *result, GError **error)
{
    if (result->verdict != VERDICT_PASS)
        return fail(error, result->verdict == VERDICT_ABORTED ? ERROR_ABORTED : ERROR_BENCH,
                    "the exposure of tray %s is not complete, and can be resumed: %s", name,
                    result->reason);
    g_autoptr(Tray) tray = tray_read(db, name, error);
    const TrayTest *test = tray ? tray_current_test(tray) : NULL;
    if (!test || test->completed)
        return test != NULL;
    return fail(error, ERROR_INPUT,
                "the procedure soaked the tray for %s, and the test needs %s: have an engineer "
                "look at the procedure",
                duration_text(test->latest->soaked).text, duration_text(test->plan->duration).text);
}

/* Loading the tray may have taken long, and an inspection may have begun meanwhile. */
static bool check_unchanged(Db *db, const Tray *before, GError **error)
{
    g_autoptr(TrayRecord) now = db_find_tray(db, before->record->name, error);
    return now && ((now->runs->len == before->record->runs->len &&
                    now->actions->len == before->record->actions->len) ||
                   fail(error, ERROR_INPUT,
                        "tray %s has changed meanwhile: start its exposure again", now->name));
}

/* `request` has a clean operator's name. */
static bool expose(BenchSession *session, const TestRequest *request, const Tray *tray,
                   const TrayTest *test, const Job *job, GError **error)
{
    g_autofree char *modules = tray_serials(tray, MODULE_WAITING, "\n");
    bool in_chamber = !isnan(test->plan->low);
    g_autoptr(TrayBench) bench = in_chamber ? tray_bench_open(session->file, error) : NULL;
    if (in_chamber && !(bench && check_chamber_is_free(session, tray, bench, error) &&
                        put_tray_in(session, request, tray, modules, error)))
        return false;
    g_autoptr(History) history = db_tray_history(session->db, &tray->record->uuid, error);
    if (!history || !check_unchanged(session->db, tray, error))
        return false;

    TrayRun on_tray = {
        {&tray->record->uuid, test->plan->name, modules,
         in_chamber ? bench_file_chamber_name(session->file) : NULL,
         bench_file_time_scale(session->file)},
        .bench = bench,
        .unfinished = test->logged ? history_find(history, &test->logged->uuid) : NULL,
    };
    RunRequest run = {
        .db = session->db,
        .serial = tray->record->name,
        .procedure = job->procedure,
        .tray = &on_tray,
        .bench_file = session->file,
        .plugs = in_chamber ? EXPOSURE_PLUGS : NULL,
        .attendant = attendant(session, request),
        .operator_name = request->operator_name,
        .cancellable = request->cancellable,
        .listener = request->listener,
    };
    g_autoptr(RunResult) result = run_module(&run, error);
    return result && check_outcome(session->db, tray->record->name, result, error);
}

bool tray_expose(BenchSession *session, const char *name, const TestRequest *request,
                 GError **error)
{
    Db *db = session->db;
    g_autofree char *operator_name = name_clean("operator's name", request->operator_name, error);
    g_autoptr(Claim) lock = operator_name ? lock_tray(db, name, error) : NULL;
    g_autoptr(Tray) tray = lock ? tray_read(db, name, error) : NULL;
    const TrayTest *test = tray ? tray_admit_exposure(tray, error) : NULL;
    if (!test || !tray_admits_bench(db, tray, bench_file_simulated(session->file), error) ||
        !policy_admits_operator(db, operator_name, error) ||
        !traceability_check_exposure(session->file, error))
        return false;
    g_autoptr(Job) job =
        job_new_tray(db, session->folders, tray->record->lot_name, tray->record->procedure, error);
    TestRequest named = *request;
    named.operator_name = operator_name;
    return job && check_conditions(job, test->plan, error) &&
           expose(session, &named, tray, test, job, error);
}

/* Sets the chamber to room temperature if it can, and gives the tray's temperature. */
static bool cool_down(const BenchSession *session, const char *name, double *celsius,
                      GError **error)
{
    const BenchFile *file = session->file;
    g_autofree char *inside = db_tray_in_chamber(session->db, bench_file_chamber_name(file), error);
    if (inside && !g_str_equal(inside, name))
        return fail(error, ERROR_BENCH, "it is not in the chamber of this bench");
    g_autoptr(TrayBench) bench = inside ? tray_bench_open(file, error) : NULL;
    return bench &&
           (!bench_file_chamber(file) || tray_bench_set_chamber(bench, ROOM_CELSIUS, error)) &&
           tray_bench_measure(bench, celsius, error);
}

/* If the instruments are out of order, the operator's answer is trusted. */
static bool check_can_be_handled(const BenchSession *session, const char *name,
                                 const TestRequest *request, GError **error)
{
    double celsius = NAN;
    g_autoptr(GError) cause = NULL;
    if (cool_down(session, name, &celsius, &cause))
        return fabs(celsius - ROOM_CELSIUS) <= SAFE_TO_OPEN ||
               fail(
                   error, ERROR_BENCH,
                   bench_file_chamber(session->file)
                       ? N_("the tray is at %s, and the chamber is now set to 25 °C: take the tray "
                            "out when it is at room temperature")
                       : N_("the tray is at %s: set the chamber to 25 °C, and take the tray out "
                            "when it is at room temperature"),
                   quantity_text(round(celsius), UNIT_CELSIUS).text);
    g_autofree char *text = g_strdup_printf(
        N_("The tray's temperature cannot be read (%s). Is it at room temperature?"),
        cause->message);
    Answer answer = {0};
    return ask(session, request, &(Question){ASK_CONFIRM, .text = text}, &answer, error) &&
           (answer.yes || fail_stopped(error));
}

bool tray_take_out(BenchSession *session, const char *name, const TestRequest *request,
                   GError **error)
{
    g_autoptr(Claim) lock = lock_tray(session->db, name, error);
    g_autoptr(Tray) tray = lock ? tray_read(session->db, name, error) : NULL;
    if (!tray || !tray_admits_bench(session->db, tray, bench_file_simulated(session->file), error))
        return false;
    if (!tray->record->in_chamber)
        return fail(error, ERROR_INPUT, "tray %s is not in the chamber", name);
    g_autofree char *text = g_strdup_printf(N_("Take tray %s out of the chamber."), name);
    return (tray_current_test(tray)->completed ||
            check_can_be_handled(session, name, request, error)) &&
           ask(session, request, &(Question){ASK_INSTRUCT, text, .subject = TASK_TRAY_OUT},
               &(Answer){0}, error) &&
           tray_note_taken_out(session->db, tray, request->operator_name, error);
}
