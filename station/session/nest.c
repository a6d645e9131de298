#include "station/session/nest.h"

#include "station/actions/language.h"
#include "station/lot/names.h"
#include "station/lot/policy.h"
#include "station/lot/sample.h"
#include "station/lot/tray.h"
#include "station/plugs/drive.h"
#include "station/session/seating.h"

enum {
    UNJUDGED_WHEN_BROKEN = 2
};

/* Sends each question to the handler or to the person. */
typedef struct {
    Operator base;
    Nest *nest;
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
    if (nest->group)
        nest_group_leave(nest->group, nest->number);
    g_clear_pointer(&nest->job, job_free);
    g_free(nest);
}

bool nest_join(Nest *nest, NestGroup *group, int number, GError **error)
{
    const BenchSession *session = nest->session;
    if (!nest_group_join(group, number, session->path, session->file, &nest->chamber_place, error))
        return false;
    nest->group = group;
    nest->number = number;
    return true;
}

/* A trial decides nothing, so it may use an analyser that is too slow for its procedure. */
static bool bench_suits(BenchSession *session, const Job *job, GError **error)
{
    return bench_session_is_fit(session, job->lot || job->for_tray ? job->procedure : NULL, error);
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
    nest->unjudged = 0;
    if (nest->chamber_place)
        chamber_place_expect(nest->chamber_place, true);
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

bool nest_take_tray(Nest *nest, const char *lot, const char *procedure, GError **error)
{
    const BenchSession *session = nest->session;
    return take_job(nest, job_new_tray(session->db, session->folders, lot, procedure, error),
                    error);
}

void nest_retire(Nest *nest)
{
    if (nest->chamber_place)
        chamber_place_expect(nest->chamber_place, false);
}

bool nest_is_broken(const Nest *nest)
{
    return nest->unjudged >= UNJUDGED_WHEN_BROKEN;
}

bool nest_await_loading(Nest *nest, GCancellable *cancellable, GError **error)
{
    return !nest->chamber_place ||
           chamber_place_await_loading(nest->chamber_place, cancellable, error);
}

/* The serials of this lot's modules in the other nests, for the caller to free; or NULL. */
static GStrv serials_in_other_nests(const Nest *nest)
{
    const LotRecord *lot = nest->job->lot;
    return nest->group && lot ? nest_group_serials(nest->group, nest->number, lot->uuid.text)
                              : NULL;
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
    g_auto(GStrv) others = serials_in_other_nests(nest);
    g_autofree char *known = job->lot ? admission_identify(job->db, job->lot, job->part, others,
                                                           scan, operator_name, error)
                                      : serial_clean(scan, error);
    bool ready =
        known &&
        (!job->lot || tray_check_module_is_free(job->db, job->part->full_name, known,
                                                bench_file_simulated(session->file), error)) &&
        bench_suits(session, job, error) &&
        (!job->lot || bench_session_reference_holds(session, error));
    return ready ? g_steal_pointer(&known) : NULL;
}

char *nest_check_serial(Nest *nest, const char *serial, GError **error)
{
    return identify(nest, serial, NULL, error);
}

NextModule *nest_next_module(Nest *nest, GError **error)
{
    g_auto(GStrv) others = serials_in_other_nests(nest);
    return admission_next(nest->job->db, nest->job->lot, others, error);
}

/* The caller frees the result, which is NULL for a nest that is alone. */
static GMutexLocker *lock_admission(const Nest *nest)
{
    return nest->group ? nest_group_lock_admission(nest->group) : NULL;
}

/* As identify(), and keeps the module from the other nests. The caller has locked the admission. */
static char *reserve(Nest *nest, const char *scan, const char *operator_name, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    g_autofree char *serial = identify(nest, scan, operator_name, &refusal);
    if (!serial) {
        nest->unjudged += error_is(refusal, ERROR_BENCH);
        g_propagate_error(error, g_steal_pointer(&refusal));
        return NULL;
    }
    const LotRecord *lot = bench_session_reference(nest->session, serial) ? NULL : nest->job->lot;
    const Part *part = nest_procedure_for(nest, serial)->part;
    if (nest->group && !nest_group_reserve(nest->group, nest->number, lot ? lot->uuid.text : NULL,
                                           part->full_name, serial, error))
        return NULL;
    return g_steal_pointer(&serial);
}

/* The job keeps a mistake, and refuses its modules with it. The reference module does not depend on
 * those files. */
static void reload_files(Nest *nest, bool *changed)
{
    *changed = false;
    if (nest->job)
        job_reload(nest->job, changed, NULL);
}

char *nest_admit(Nest *nest, const char *serial, bool *files_changed, GError **error)
{
    reload_files(nest, files_changed);
    g_autoptr(GMutexLocker) locker = lock_admission(nest);
    return reserve(nest, serial, NULL, error);
}

NextModule *nest_admit_next(Nest *nest, bool *files_changed, GError **error)
{
    reload_files(nest, files_changed);
    g_autoptr(GMutexLocker) locker = lock_admission(nest);
    g_autoptr(NextModule) next = nest_next_module(nest, error);
    g_autofree char *serial = next ? reserve(nest, next->serial, NULL, error) : NULL;
    return serial ? g_steal_pointer(&next) : NULL;
}

void nest_release(Nest *nest)
{
    if (nest->group)
        nest_group_release(nest->group, nest->number);
}

const Procedure *nest_procedure_for(const Nest *nest, const char *serial)
{
    const Reference *reference = bench_session_reference(nest->session, serial);
    return reference ? reference->procedure : nest->job->procedure;
}

bool nest_ask(Nest *nest, Operator *person, const Question *question, Answer *answer,
              GCancellable *cancellable, GError **error)
{
    if (!nest->group || question->notice)
        return person->ask(person, question, answer, cancellable, error);
    QuestionQueue *queue = nest_group_questions(nest->group);
    if (!question_queue_wait(queue, nest->number, question->deadline, cancellable, error))
        return false;
    bool answered = person->ask(person, question, answer, cancellable, error);
    question_queue_answered(queue, nest->number);
    return answered;
}

static bool route_question(Operator *self, const Question *question, Answer *answer,
                           GCancellable *cancellable, GError **error)
{
    const QuestionRouter *router = (QuestionRouter *)self;
    bool needs_hands = question->kind == ASK_LOAD || question->kind == ASK_CHAMBER ||
                       g_strcmp0(question->subject, TASK_POTENTIOMETER) == 0;
    Operator *handler = router->nest->session->handler;
    if (handler && (needs_hands || !router->request->by_eye))
        return handler->ask(handler, question, answer, cancellable, error);
    return (question->kind == ASK_LOAD && router->request->seated) ||
           nest_ask(router->nest, router->request->person, question, answer, cancellable, error);
}

static void compare_with_reference(const void *reference, RunResult *result)
{
    reference_compare(reference, result);
    result->reference = true;
}

/* Has the module seated, and runs its procedure. `serial` has been reserved. */
static RunResult *load_and_run(Nest *nest, const TestRequest *request, const char *serial,
                               const char *operator_name, GError **error)
{
    BenchSession *session = nest->session;
    if (!bench_claim(session->bench, error))
        return NULL;

    const Reference *reference = bench_session_reference(session, serial);
    Job *job = reference ? NULL : nest->job;
    g_assert(reference || job); /* or the serial would have been refused */
    if (job && job->lot && !wrong_part_allows_testing(&job->wrong_part, job->part->name, error))
        return NULL;

    QuestionRouter router = {{route_question}, nest, request};
    g_autofree char *text = g_strdup_printf("Seat module %s.", serial);
    if (!route_question(&router.base, &(Question){ASK_LOAD, text, .subject = serial}, &(Answer){0},
                        request->cancellable, error))
        return NULL;

    bool counts = reference || job->lot || job->for_tray;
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
        run.tray = request->tray;
    }
    g_autoptr(RunResult) result = run_module(&run, error);
    seating_note(session, serial);
    if (!result || (nest->job && !job_refresh(nest->job, serial, error)))
        return NULL;
    if (job)
        wrong_part_note(&job->wrong_part, result);
    return g_steal_pointer(&result);
}

RunResult *nest_test(Nest *nest, const TestRequest *request, GError **error)
{
    g_autofree char *operator_name = name_clean("operator's name", request->operator_name, error);
    g_autofree char *serial = NULL;
    if (operator_name) {
        g_autoptr(GMutexLocker) locker = lock_admission(nest);
        serial = reserve(nest, request->serial, operator_name, error);
    }
    g_autoptr(GError) cause = NULL;
    RunResult *result = serial ? load_and_run(nest, request, serial, operator_name, &cause) : NULL;
    nest_release(nest);
    if (result ? result->verdict == VERDICT_ERROR : error_is(cause, ERROR_BENCH))
        nest->unjudged++;
    else if (result)
        nest->unjudged = 0;
    if (cause)
        g_propagate_error(error, g_steal_pointer(&cause));
    return result;
}
