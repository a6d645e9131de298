#include "ui/gtk/operator/worker.h"

#include "ui/places.h"

#define OWNER_KEY "lcdqa-worker"

/* Which nest a worker opens. */
typedef struct {
    char *bench_path;
    NestGroup *group; /* or NULL */
    int number;
} WorkerAssignment;

struct Worker {
    Operator person; /* comes first, so that its address is the worker's */
    WorkerAssignment assignment;
    GtkWidget *owner;
    GThreadPool *thread;
    int tasks; /* waiting or running; only the main thread counts them */
    Db *db;
    Nest *nest;
    RunWatcher watcher;

    GMutex lock; /* for `answer` and MainThreadCall.returned */
    GCond changed;
    Answer *answer; /* where the open question's answer goes; NULL once it is given */
};

typedef struct {
    WorkerTask run;
    WorkerDone done;
    void *data;
    bool closed; /* it runs with no nest */
    GError *error;
} Task;

typedef void (*MainThreadFunction)(Worker *worker, const void *argument);

typedef struct {
    Worker *worker;
    MainThreadFunction function;
    const void *argument;
    bool returned;
} MainThreadCall;

/* One call of a RunListener. The field that is set says which. */
typedef struct {
    int step;
    const char *name;
    const StepResult *result;
    const TemperatureReading *temperature;
    double seconds;
} Event;

static gboolean make_call(void *data)
{
    MainThreadCall *call = data;
    Worker *worker = call->worker;
    call->function(worker, call->argument);
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker->lock);
    call->returned = true;
    g_cond_signal(&worker->changed);
    return G_SOURCE_REMOVE;
}

/* Has the main thread run `function`, and waits until it has returned. */
static void on_main_thread(Worker *worker, MainThreadFunction function, const void *argument)
{
    MainThreadCall call = {worker, function, argument, false};
    g_idle_add_full(G_PRIORITY_DEFAULT, make_call, &call, NULL);
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker->lock);
    while (!call.returned)
        g_cond_wait(&worker->changed, &worker->lock);
}

static void end_task(Worker *worker, const void *argument)
{
    const Task *task = argument;
    worker->tasks--;
    if (task->done)
        task->done(worker->nest, task->data, task->error);
}

static bool open_nest(Worker *worker, GError **error)
{
    if (!worker->db)
        worker->db = db_open(places()->db, DB_CREATE, error);
    if (!worker->db || worker->nest)
        return worker->db != NULL;
    const WorkerAssignment *it = &worker->assignment;
    g_autoptr(Nest) nest = nest_new(worker->db, it->bench_path, places()->folders, error);
    if (nest && (!it->group || nest_join(nest, it->group, it->number, error)))
        worker->nest = g_steal_pointer(&nest);
    return worker->nest != NULL;
}

static void run_task(void *data, void *self)
{
    g_autofree Task *task = data;
    Worker *worker = self;
    if (task->closed)
        g_clear_pointer(&worker->nest, nest_free);
    if (task->closed || open_nest(worker, &task->error))
        task->run(worker->nest, task->data, &task->error);
    on_main_thread(worker, end_task, task);
    g_clear_error(&task->error);
}

static void submit(Worker *worker, Task task)
{
    worker->tasks++;
    g_thread_pool_push(worker->thread, g_memdup2(&task, sizeof task), NULL);
}

void worker_submit(Worker *worker, WorkerTask task, WorkerDone done, void *data)
{
    submit(worker, (Task){task, done, data, .closed = false});
}

void worker_submit_closed(Worker *worker, WorkerTask task, WorkerDone done, void *data)
{
    submit(worker, (Task){task, done, data, .closed = true});
}

typedef struct {
    Worker *worker;
    WorkerAssignment assignment;
} Reassignment;

static bool reassign(G_GNUC_UNUSED Nest *nest, void *data, G_GNUC_UNUSED GError **error)
{
    Reassignment *it = data;
    g_free(it->worker->assignment.bench_path);
    it->worker->assignment = it->assignment;
    return true;
}

static void reassigned(G_GNUC_UNUSED const Nest *nest, void *data,
                       G_GNUC_UNUSED const GError *error)
{
    g_free(data);
}

void worker_assign(Worker *worker, const char *bench_path, NestGroup *group, int number)
{
    Reassignment it = {worker, {g_strdup(bench_path), group, number}};
    worker_submit_closed(worker, reassign, reassigned, g_memdup2(&it, sizeof it));
}

bool worker_is_busy(const Worker *worker)
{
    return worker->tasks > 0;
}

static void tell_progress(Worker *worker, const void *argument)
{
    const Event *event = argument;
    const RunListener *listener = &worker->watcher.listener;
    if (event->name)
        listener->step_started(event->step, event->name, listener->data);
    else if (event->result)
        listener->step_stored(event->step, event->result, listener->data);
    else if (event->temperature)
        listener->temperature_read(event->temperature, listener->data);
    else
        listener->waiting(event->seconds, listener->data);
}

static void step_started(int step, const char *name, void *worker)
{
    on_main_thread(worker, tell_progress, &(Event){step, .name = name});
}

static void step_stored(int step, const StepResult *result, void *worker)
{
    on_main_thread(worker, tell_progress, &(Event){step, .result = result});
}

static void waiting(double seconds, void *worker)
{
    on_main_thread(worker, tell_progress, &(Event){.seconds = seconds});
}

static void temperature_read(const TemperatureReading *reading, void *worker)
{
    on_main_thread(worker, tell_progress, &(Event){.temperature = reading});
}

void worker_watch(Worker *worker, RunWatcher watcher)
{
    worker->watcher = watcher;
}

RunListener worker_listener(Worker *worker)
{
    return (RunListener){step_started, step_stored, waiting, temperature_read, worker};
}

static void tell_question(Worker *worker, const void *question)
{
    worker->watcher.asked(question, worker->watcher.listener.data);
}

static void expect_answer(Worker *worker, Answer *answer)
{
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker->lock);
    worker->answer = answer;
}

static bool await_answer(Worker *worker, int64_t deadline, GCancellable *cancellable,
                         GError **error)
{
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker->lock);
    while (worker->answer) {
        int64_t now = g_get_monotonic_time();
        if (g_cancellable_is_cancelled(cancellable))
            return fail_stopped(error);
        if (deadline && now >= deadline)
            return fail(error, ERROR_BENCH, "nobody answered in time");
        g_cond_wait_until(&worker->changed, &worker->lock, now + 20 * G_TIME_SPAN_MILLISECOND);
    }
    return true;
}

static bool ask(Operator *self, const Question *question, Answer *answer, GCancellable *cancellable,
                GError **error)
{
    Worker *worker = (Worker *)self;
    if (question->notice) {
        on_main_thread(worker, tell_question, question);
        return true;
    }
    expect_answer(worker, answer);
    on_main_thread(worker, tell_question, question);
    bool answered = await_answer(worker, question->deadline, cancellable, error);
    expect_answer(worker, NULL);
    on_main_thread(worker, tell_question, NULL);
    return answered;
}

Operator *worker_person(Worker *worker)
{
    return &worker->person;
}

void worker_answer(Worker *worker, const Answer *answer)
{
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&worker->lock);
    if (worker->answer)
        *worker->answer = *answer;
    worker->answer = NULL;
    g_cond_signal(&worker->changed);
}

Worker *worker_new(const char *bench_path, GtkWidget *owner)
{
    Worker *worker = g_new(Worker, 1);
    *worker = (Worker){{ask}, {.bench_path = g_strdup(bench_path)}, .owner = owner};
    g_mutex_init(&worker->lock);
    g_cond_init(&worker->changed);
    worker->thread = g_thread_pool_new(run_task, worker, 1, TRUE, NULL);
    g_object_set_data(G_OBJECT(owner), OWNER_KEY, worker);
    return worker;
}

void worker_share(Worker *worker, GtkWidget *widget)
{
    g_object_set_data(G_OBJECT(widget), OWNER_KEY, worker);
}

Worker *worker_of(gpointer widget)
{
    Worker *worker = NULL;
    for (GtkWidget *it = widget; it && !worker; it = gtk_widget_get_parent(it))
        worker = g_object_get_data(G_OBJECT(it), OWNER_KEY);
    return worker;
}

void worker_finish(Worker *worker)
{
    while (worker->tasks > 0)
        g_main_context_iteration(NULL, TRUE);
    g_thread_pool_free(worker->thread, FALSE, TRUE);
    g_object_set_data(G_OBJECT(worker->owner), OWNER_KEY, NULL);
    g_clear_pointer(&worker->nest, nest_free);
    g_clear_pointer(&worker->db, db_close);
    g_mutex_clear(&worker->lock);
    g_cond_clear(&worker->changed);
    g_free(worker->assignment.bench_path);
    g_free(worker);
}
