#include "station/session/nest.h"

#include "station/actions/language.h"
#include "station/lot/admission.h"
#include "station/lot/names.h"
#include "station/lot/policy.h"
#include "station/lot/sample.h"
#include "station/plugs/drive.h"
#include "station/session/seating.h"

/* Sends each question to the handler or to the person. */
typedef struct {
    Operator base;
    Operator *handler;
    const TestRequest *request;
} QuestionRouter;

Nest *nest_new(Db *db, const char *bench_path, const char *const *folders, GError **error)
{
    Nest nest = {.session = bench_session_new(db, bench_path, folders, error)};
    return nest.session ? g_memdup2(&nest, sizeof nest) : NULL;
}

void nest_free(Nest *nest)
{
    bench_session_free(nest->session);
    g_clear_pointer(&nest->job, job_free);
    g_free(nest);
}

/* A trial decides nothing, so it may use an analyser that is too slow for its procedure. */
static bool bench_suits(BenchSession *session, const Job *job, GError **error)
{
    return bench_session_is_fit(session, job->lot ? job->procedure : NULL, error);
}

/* Takes `made`, which is NULL if it could not be made. */
static bool take_job(Nest *nest, Job *made, GError **error)
{
    g_autoptr(Job) job = made;
    if (!job || !bench_session_refresh(nest->session, error) ||
        !bench_suits(nest->session, job, error))
        return false;
    g_clear_pointer(&nest->job, job_free);
    nest->job = g_steal_pointer(&job);
    return true;
}

bool nest_take_lot(Nest *nest, const char *name, GError **error)
{
    const BenchSession *session = nest->session;
    return take_job(nest, job_new_lot(session->db, session->folders, name, error), error);
}

bool nest_take_trial(Nest *nest, const char *part, const char *procedure, const char *only_step,
                     GError **error)
{
    const BenchSession *session = nest->session;
    Job *job = job_new_trial(session->db, session->folders, part, procedure, only_step, error);
    return take_job(nest, job, error);
}

/* As nest_check_serial(). `operator_name` may be NULL. */
static char *identify(Nest *nest, const char *scan, const char *operator_name, GError **error)
{
    BenchSession *session = nest->session;
    Job *job = nest->job;
    if (!bench_session_refresh(session, error))
        return NULL;
    g_autofree char *serial = serial_clean(scan, NULL);
    const Reference *reference = serial ? bench_session_reference(session, serial) : NULL;
    if (reference)
        return bench_session_is_fit(session, reference->procedure, error)
                   ? g_strdup(reference->setup->serial)
                   : NULL;
    if (!job) {
        fail(error, ERROR_INPUT, "no lot has been chosen for module %s", scan);
        return NULL;
    }
    if (!job_admits(job, error) ||
        (job->lot && !sample_admits_bench(job->db, job->lot, job->standing,
                                          bench_file_simulated(session->file), error)))
        return NULL;
    if (job->lot && operator_name && !policy_admits_operator(job->db, operator_name, error))
        return NULL;
    g_autofree char *known =
        job->lot ? admission_identify(job->db, job->lot, job->part, scan, operator_name, error)
                 : serial_clean(scan, error);
    bool ready = known && bench_suits(session, job, error) &&
                 (!job->lot || bench_session_reference_holds(session, error));
    return ready ? g_steal_pointer(&known) : NULL;
}

char *nest_check_serial(Nest *nest, const char *serial, GError **error)
{
    return identify(nest, serial, NULL, error);
}

char *nest_admit(Nest *nest, const char *serial, bool *files_changed, GError **error)
{
    /* The job keeps a mistake, and refuses its modules with it. The reference module does not
     * depend on those files. */
    *files_changed = false;
    if (nest->job)
        job_reload(nest->job, files_changed, NULL);
    return nest_check_serial(nest, serial, error);
}

const Procedure *nest_procedure_for(const Nest *nest, const char *serial)
{
    const Reference *reference = bench_session_reference(nest->session, serial);
    return reference ? reference->procedure : nest->job->procedure;
}

static bool route_question(Operator *self, const Question *question, Answer *answer,
                           GCancellable *cancellable, GError **error)
{
    const QuestionRouter *router = (QuestionRouter *)self;
    bool needs_hands = question->kind == ASK_LOAD || question->kind == ASK_CHAMBER ||
                       g_strcmp0(question->subject, TASK_POTENTIOMETER) == 0;
    bool for_handler = router->handler && (needs_hands || !router->request->by_eye);
    if (!for_handler && question->kind == ASK_LOAD && router->request->seated)
        return true;
    Operator *asked = for_handler ? router->handler : router->request->person;
    return asked->ask(asked, question, answer, cancellable, error);
}

static void compare_with_reference(const void *reference, RunResult *result)
{
    reference_compare(reference, result);
    result->reference = true;
}

RunResult *nest_test(Nest *nest, const TestRequest *request, GError **error)
{
    BenchSession *session = nest->session;
    g_autofree char *operator_name = name_clean("operator's name", request->operator_name, error);
    g_autofree char *serial =
        operator_name ? identify(nest, request->serial, operator_name, error) : NULL;
    if (!serial || !bench_claim(session->bench, error))
        return NULL;

    const Reference *reference = bench_session_reference(session, serial);
    Job *job = reference ? NULL : nest->job;
    g_assert(reference || job); /* or the serial would have been refused */
    if (job && job->lot && !wrong_part_allows_testing(&job->wrong_part, job->part->name, error))
        return NULL;

    QuestionRouter router = {{route_question}, session->handler, request};
    g_autofree char *text = g_strdup_printf("Seat module %s.", serial);
    if (!route_question(&router.base, &(Question){ASK_LOAD, text, .subject = serial}, &(Answer){0},
                        request->cancellable, error))
        return NULL;

    bool counts = reference || job->lot;
    if (counts && !seating_check(session, serial, error))
        return NULL;

    RunRequest run = {
        .db = session->db,
        .serial = serial,
        .procedure = reference ? reference->procedure : job->procedure,
        .bench_file = session->file,
        .bench = session->bench,
        .plugs = STATION_PLUGS,
        .chamber_place = nest->chamber_place,
        .attendant = &router.base,
        .operator_name = operator_name,
        .cancellable = request->cancellable,
        .listener = request->listener,
    };
    if (reference) {
        run.review = (RunReview){compare_with_reference, reference};
    } else {
        run.lot = job->lot ? &job->lot->uuid : NULL;
        run.only_step = job->only_step;
    }
    g_autoptr(RunResult) result = run_module(&run, error);
    seating_note(session, serial);
    if (!result || (nest->job && !job_refresh(nest->job, serial, error)))
        return NULL;
    if (job)
        wrong_part_note(&job->wrong_part, result);
    return g_steal_pointer(&result);
}
