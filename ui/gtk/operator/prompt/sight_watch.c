#include "ui/gtk/operator/prompt/sight_watch.h"

#include "station/run/operator/handler.h"

enum {
    PAUSE_MS = 50,
    RETRY_MS = 1000,
};

/* It is reference-counted. The owner holds a reference, and so does each look in progress. */
struct SightWatch {
    Operator *handler;
    GCancellable *cancellable;
    SightSeen *seen;
    void *data;
    guint timer;
    Sight latest; /* the thread's, while a look is under way */
    Sight told;
    bool has_told;
};

static void clear(void *data)
{
    SightWatch *watch = data;
    handler_free(watch->handler);
    g_object_unref(watch->cancellable);
}

static void release(void *watch)
{
    g_atomic_rc_box_release_full(watch, clear);
}

static void look_in_thread(GTask *task, void *source G_GNUC_UNUSED, void *data,
                           GCancellable *cancellable)
{
    SightWatch *watch = data;
    GError *error = NULL;
    if (sight_take(watch->handler, &watch->latest, cancellable, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static gboolean look(void *data);

static void looked(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
    SightWatch *watch = data;
    g_autoptr(GError) error = NULL;
    bool seen = g_task_propagate_boolean(G_TASK(result), &error);
    if (g_cancellable_is_cancelled(watch->cancellable))
        return;
    watch->timer = g_timeout_add(seen ? PAUSE_MS : RETRY_MS, look, watch);
    if (seen && watch->has_told && sight_equal(&watch->latest, &watch->told))
        return;
    watch->told = watch->latest;
    watch->has_told = seen;
    watch->seen(seen ? &watch->told : NULL, error, watch->data);
}

static gboolean look(void *data)
{
    SightWatch *watch = data;
    watch->timer = 0;
    g_autoptr(GTask) task = g_task_new(NULL, watch->cancellable, looked, watch);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(watch), release);
    g_task_run_in_thread(task, look_in_thread);
    return G_SOURCE_REMOVE;
}

SightWatch *sight_watch_new(const char *address, SightSeen *seen, void *data)
{
    SightWatch *watch = g_atomic_rc_box_new0(SightWatch);
    watch->handler = handler_new(address);
    watch->cancellable = g_cancellable_new();
    watch->seen = seen;
    watch->data = data;
    look(watch);
    return watch;
}

void sight_watch_free(SightWatch *watch)
{
    g_clear_handle_id(&watch->timer, g_source_remove);
    g_cancellable_cancel(watch->cancellable);
    release(watch);
}
