#include "station/run/bench_monitor.h"

typedef struct {
    Plugs *plugs;
    GAsyncQueue *over; /* gets an item when the wait ends */
    GCancellable *give_up;
    GError *fault;
} BenchMonitor;

static void *keep_checking(void *data)
{
    BenchMonitor *monitor = data;
    while (!g_async_queue_timeout_pop(monitor->over, BENCH_MONITOR_PERIOD)) {
        if (!plugs_verify(monitor->plugs, &monitor->fault)) {
            g_cancellable_cancel(monitor->give_up);
            break;
        }
    }
    return NULL;
}

static void pass_on(G_GNUC_UNUSED GCancellable *stop, void *give_up)
{
    g_cancellable_cancel(give_up);
}

bool bench_monitor_ask(Plugs *plugs, Operator *attendant, const Question *question, Answer *answer,
                       GCancellable *cancellable, GError **error)
{
    g_autoptr(GAsyncQueue) over = g_async_queue_new();
    g_autoptr(GCancellable) give_up = g_cancellable_new();
    gulong link =
        cancellable ? g_cancellable_connect(cancellable, G_CALLBACK(pass_on), give_up, NULL) : 0;
    BenchMonitor monitor = {plugs, over, give_up, NULL};
    GThread *thread = g_thread_new("bench monitor", keep_checking, &monitor);

    bool answered = attendant->ask(attendant, question, answer, give_up, error);
    g_async_queue_push(over, &monitor);
    g_thread_join(thread);
    g_cancellable_disconnect(cancellable, link);
    if (!monitor.fault)
        return answered;
    g_clear_error(error);
    g_propagate_error(error, monitor.fault);
    return false;
}
