#include "station/run/bench_monitor.h"

typedef struct {
    Bench *bench;
    GAsyncQueue *over; /* gets an item when the wait ends */
    GCancellable *give_up;
    GError *fault;
} Vigil;

static void *keep_vigil(void *data)
{
    Vigil *vigil = data;
    while (!g_async_queue_timeout_pop(vigil->over, VIGIL_PERIOD)) {
        if (!bench_verify(vigil->bench, &vigil->fault)) {
            g_cancellable_cancel(vigil->give_up);
            break;
        }
    }
    return NULL;
}

static void pass_on(G_GNUC_UNUSED GCancellable *stop, void *give_up)
{
    g_cancellable_cancel(give_up);
}

bool vigil_ask(Bench *bench, Operator *attendant, const Question *question, Answer *answer,
               GCancellable *cancellable, GError **error)
{
    g_autoptr(GAsyncQueue) over = g_async_queue_new();
    g_autoptr(GCancellable) give_up = g_cancellable_new();
    gulong link =
        cancellable ? g_cancellable_connect(cancellable, G_CALLBACK(pass_on), give_up, NULL) : 0;
    Vigil vigil = {bench, over, give_up, NULL};
    GThread *thread = g_thread_new("vigil", keep_vigil, &vigil);

    bool answered = attendant->ask(attendant, question, answer, give_up, error);
    g_async_queue_push(over, &vigil);
    g_thread_join(thread);
    g_cancellable_disconnect(cancellable, link);
    if (!vigil.fault)
        return answered;
    g_clear_error(error);
    g_propagate_error(error, vigil.fault);
    return false;
}
