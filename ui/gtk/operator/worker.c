#include "ui/gtk/operator/worker.h"

#include "ui/places.h"

typedef struct {
    WorkerJob job;
    WorkerDone done;
    void *data;
    GError *error;
} Task;

/* A function that the main thread runs for the worker. */
typedef struct {
    void (*function)(void *argument);
    void *argument;
    bool returned;
} Errand;

typedef struct {
    const RunWatcher *watcher;
    int step;
    const char *name;
    const StepResult *result;
    double seconds;
    const Warmth *warmth;
} Event;

static struct {
    GThreadPool *thread;
    int tasks; /* the main thread's count */
    Db *db;
    Station *station;
    const RunWatcher *asker;

    GMutex lock; /* for what follows, and Errand.returned */
    GCond changed;
    Answer *answer; /* where the open question's answer goes; NULL once it is given */
} worker;

static gboolean run_errand(void *data)
{
    Errand *errand = data;
    errand->function(errand->argument);
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker.lock);
    errand->returned = true;
    g_cond_signal(&worker.changed);
    return G_SOURCE_REMOVE;
}

static void on_main_thread(void (*function)(void *argument), void *argument)
{
    Errand errand = {function, argument, false};
    g_idle_add_full(G_PRIORITY_DEFAULT, run_errand, &errand, NULL);
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker.lock);
    while (!errand.returned)
        g_cond_wait(&worker.changed, &worker.lock);
}

static void end_task(void *data)
{
    const Task *task = data;
    worker.tasks--;
    task->done(worker.station, task->data, task->error);
}

static void run_task(void *data, G_GNUC_UNUSED void *unused)
{
    g_autofree Task *task = data;
    if (!worker.db)
        worker.db = db_open(places()->db, DB_CREATE, &task->error);
    if (worker.db && !worker.station)
        worker.station = station_new(worker.db, places()->bench, places()->folders, &task->error);
    if (worker.station)
        task->job(worker.station, task->data, &task->error);
    on_main_thread(end_task, task);
    g_clear_error(&task->error);
}

void worker_submit(WorkerJob job, WorkerDone done, void *data)
{
    if (!worker.thread)
        worker.thread = g_thread_pool_new(run_task, NULL, 1, TRUE, NULL);
    worker.tasks++;
    g_thread_pool_push(worker.thread, g_memdup2(&(Task){job, done, data, NULL}, sizeof(Task)),
                       NULL);
}

/* Whether a job is waiting or running. */
static bool worker_busy(void)
{
    return worker.tasks > 0;
}

void worker_finish(void)
{
    while (worker_busy())
        g_main_context_iteration(NULL, TRUE);
    g_clear_pointer(&worker.station, station_free);
    g_clear_pointer(&worker.db, db_close);
    if (worker.thread)
        g_thread_pool_free(g_steal_pointer(&worker.thread), FALSE, TRUE);
}

static void tell_progress(void *data)
{
    const Event *event = data;
    const RunListener *listener = &event->watcher->listener;
    if (event->name)
        listener->step_started(event->step, event->name, listener->data);
    else if (event->result)
        listener->step_stored(event->step, event->result, listener->data);
    else if (event->warmth)
        listener->warmth(event->warmth, listener->data);
    else
        listener->waiting(event->seconds, listener->data);
}

static void step_started(int step, const char *name, void *watcher)
{
    on_main_thread(tell_progress, &(Event){watcher, step, .name = name});
}

static void step_stored(int step, const StepResult *result, void *watcher)
{
    on_main_thread(tell_progress, &(Event){watcher, step, .result = result});
}

static void waiting(double seconds, void *watcher)
{
    on_main_thread(tell_progress, &(Event){watcher, .seconds = seconds});
}

static void warmth_read(const Warmth *warmth, void *watcher)
{
    on_main_thread(tell_progress, &(Event){watcher, .warmth = warmth});
}

RunListener worker_listener(const RunWatcher *watcher)
{
    return (RunListener){step_started, step_stored, waiting, warmth_read, (void *)watcher};
}

static void tell_question(void *question)
{
    worker.asker->asked(question, worker.asker->listener.data);
}

static void expect_answer(Answer *answer)
{
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker.lock);
    worker.answer = answer;
}

static bool await_answer(int64_t deadline, GCancellable *cancellable, GError **error)
{
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker.lock);
    while (worker.answer) {
        int64_t now = g_get_monotonic_time();
        if (g_cancellable_is_cancelled(cancellable))
            return fail_stopped(error);
        if (deadline && now >= deadline)
            return fail(error, ERROR_BENCH, "nobody answered in time");
        g_cond_wait_until(&worker.changed, &worker.lock, now + 20 * G_TIME_SPAN_MILLISECOND);
    }
    return true;
}

static bool ask(G_GNUC_UNUSED Operator *self, const Question *question, Answer *answer,
                GCancellable *cancellable, GError **error)
{
    if (question->notice) {
        on_main_thread(tell_question, (void *)question);
        return true;
    }
    expect_answer(answer);
    on_main_thread(tell_question, (void *)question);
    bool answered = await_answer(question->deadline, cancellable, error);
    expect_answer(NULL);
    on_main_thread(tell_question, NULL);
    return answered;
}

Operator *worker_person(const RunWatcher *watcher)
{
    static Operator person = {ask};
    worker.asker = watcher;
    return &person;
}

void worker_answer(const Answer *answer)
{
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker.lock);
    if (worker.answer)
        *worker.answer = *answer;
    worker.answer = NULL;
    g_cond_signal(&worker.changed);
}
