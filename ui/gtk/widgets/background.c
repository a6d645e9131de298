#include "ui/gtk/widgets/background.h"

#include "ui/places.h"

typedef struct {
    const BackgroundJob *job;
    void *data;
    GCancellable **latest;
    GError *error;
} StartedJob;

static int running;

static void work(GTask *task, G_GNUC_UNUSED void *owner, void *data, GCancellable *superseded)
{
    StartedJob *started = data;
    if (!g_cancellable_is_cancelled(superseded)) {
        bool needs_db = started->job->needs_db;
        g_autoptr(Db) db = needs_db ? db_open(places()->db, DB_CREATE, &started->error) : NULL;
        if (db || !needs_db)
            started->job->work(db, started->data, &started->error);
    }
    g_task_return_boolean(task, TRUE);
}

static void end(GObject *owner, GAsyncResult *task, void *data)
{
    g_autofree StartedJob *started = data;
    if (!g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(task)))) {
        if (started->latest)
            g_clear_object(started->latest);
        started->job->done(owner, started->data, started->error);
    }
    if (started->job->free)
        started->job->free(started->data);
    g_clear_error(&started->error);
    running--;
}

void background_forget(GCancellable **latest)
{
    g_cancellable_cancel(*latest);
    g_clear_object(latest);
}

void background_start(const BackgroundJob *job, void *owner, void *data, GCancellable **latest)
{
    if (latest) {
        background_forget(latest);
        *latest = g_cancellable_new();
    }
    StartedJob *started = g_new(StartedJob, 1);
    *started = (StartedJob){job, data, latest, NULL};
    g_autoptr(GTask) task = g_task_new(owner, latest ? *latest : NULL, end, started);
    g_task_set_task_data(task, started, NULL);
    running++;
    g_task_run_in_thread(task, work);
}

void background_finish(void)
{
    while (running > 0)
        g_main_context_iteration(NULL, TRUE);
}
