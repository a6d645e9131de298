#include "station/session/question_queue.h"

/* Long enough for the measurements that a procedure makes between two questions. */
#define TURN_KEPT (3 * G_TIME_SPAN_SECOND)

#define POLL_PERIOD (20 * G_TIME_SPAN_MILLISECOND)

struct QuestionQueue {
    GMutex lock;
    GQueue nests;      /* their numbers; the first has the turn */
    int64_t turn_ends; /* in monotonic time; 0 while the first nest has a question open */
};

#define LOCK(queue) g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(queue)->lock)

QuestionQueue *question_queue_new(void)
{
    return g_new0(QuestionQueue, 1);
}

void question_queue_free(QuestionQueue *queue)
{
    g_queue_clear(&queue->nests);
    g_mutex_clear(&queue->lock);
    g_free(queue);
}

/* Ends a turn whose time is up, and returns the nest that then has the turn, or 0. */
static int first(QuestionQueue *queue)
{
    if (queue->turn_ends && g_get_monotonic_time() >= queue->turn_ends) {
        g_queue_pop_head(&queue->nests);
        queue->turn_ends = 0;
    }
    return GPOINTER_TO_INT(g_queue_peek_head(&queue->nests));
}

static bool try_turn(QuestionQueue *queue, int nest)
{
    LOCK(queue);
    int holder = first(queue);
    if (!g_queue_find(&queue->nests, GINT_TO_POINTER(nest)))
        g_queue_push_tail(&queue->nests, GINT_TO_POINTER(nest));
    if (holder != 0 && holder != nest)
        return false;
    queue->turn_ends = 0;
    return true;
}

bool question_queue_wait(QuestionQueue *queue, int nest, int64_t deadline,
                         GCancellable *cancellable, GError **error)
{
    while (!try_turn(queue, nest)) {
        bool stopped = g_cancellable_is_cancelled(cancellable);
        if (stopped || (deadline && g_get_monotonic_time() >= deadline)) {
            question_queue_leave(queue, nest);
            return stopped ? fail_stopped(error)
                           : fail(error, ERROR_BENCH, "nobody answered in time");
        }
        g_usleep(POLL_PERIOD);
    }
    return true;
}

void question_queue_answered(QuestionQueue *queue, int nest)
{
    LOCK(queue);
    if (first(queue) == nest)
        queue->turn_ends = g_get_monotonic_time() + TURN_KEPT;
}

void question_queue_leave(QuestionQueue *queue, int nest)
{
    LOCK(queue);
    if (first(queue) == nest)
        queue->turn_ends = 0;
    g_queue_remove(&queue->nests, GINT_TO_POINTER(nest));
}

int question_queue_first(QuestionQueue *queue)
{
    LOCK(queue);
    return first(queue);
}

bool question_queue_is_waiting(QuestionQueue *queue, int nest)
{
    LOCK(queue);
    return first(queue) != nest && g_queue_find(&queue->nests, GINT_TO_POINTER(nest));
}
