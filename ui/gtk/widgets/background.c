#include "ui/gtk/widgets/background.h"

#include "ui/places.h"

typedef struct {
    const BackgroundJob *job;
    void *data;
    GCancellable **latest;
    GError *error;
} Errand;

static int running;

static void work(GTask *task, G_GNUC_UNUSED void *owner, void *data, GCancellable *superseded)
{
    Errand *errand = data;
    if (!g_cancellable_is_cancelled(superseded)) {
        bool needs_db = errand->job->needs_db;
        g_autoptr(Db) db = needs_db ? db_open(places()->db, DB_CREATE, &errand->error) : NULL;
        if (db || !needs_db)
            errand->job->work(db, errand->data, &errand->error);
    }
    g_task_return_boolean(task, TRUE);
}

static void end(GObject *owner, GAsyncResult *task, void *data)
{
    g_autofree Errand *errand = data;
    if (!g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(task)))) {
        if (errand->latest)
            g_clear_object(errand->latest);
        errand->job->done(owner, errand->data, errand->error);
    }
    if (errand->job->free)
        errand->job->free(errand->data);
    g_clear_error(&errand->error);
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
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){job, data, latest, NULL};
    g_autoptr(GTask) task = g_task_new(owner, latest ? *latest : NULL, end, errand);
    g_task_set_task_data(task, errand, NULL);
    running++;
    g_task_run_in_thread(task, work);
}

void background_finish(void)
{
    while (running > 0)
        g_main_context_iteration(NULL, TRUE);
}
