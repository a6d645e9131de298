/* The order in which nests get the operator. */
#include "station/session/question_queue.h"
#include "tests/support/assert.h"

static QuestionQueue *queue;

static void *ask(void *nest)
{
    g_assert_true(question_queue_wait(queue, GPOINTER_TO_INT(nest), 0, NULL, NULL));
    return NULL;
}

static GThread *queue_up(int nest)
{
    GThread *thread = g_thread_new("nest", ask, GINT_TO_POINTER(nest));
    while (!question_queue_is_waiting(queue, nest))
        g_usleep(1000);
    return thread;
}

static void test_turns(void)
{
    ask(GINT_TO_POINTER(2));
    GThread *third = queue_up(3), *first = queue_up(1);

    /* A series of questions is not interrupted. */
    question_queue_answered(queue, 2);
    g_usleep(G_USEC_PER_SEC);
    ask(GINT_TO_POINTER(2));
    g_usleep(4 * G_USEC_PER_SEC);
    g_assert_cmpint(question_queue_first(queue), ==, 2);

    /* A nest that asks nothing more loses its turn, to the one that has waited longest. */
    question_queue_answered(queue, 2);
    g_thread_join(third);
    g_assert_true(question_queue_is_waiting(queue, 1));
    question_queue_leave(queue, 3);
    g_thread_join(first);

    g_autoptr(GCancellable) stop = g_cancellable_new();
    g_cancellable_cancel(stop);
    g_autoptr(GError) error = NULL;
    g_assert_false(question_queue_wait(queue, 2, 0, stop, NULL));
    g_assert_false(question_queue_wait(queue, 3, g_get_monotonic_time() + 1000, NULL, &error));
    assert_error_says(error, "nobody answered in time");
    question_queue_leave(queue, 1);
    g_assert_cmpint(question_queue_first(queue), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(QuestionQueue) owned = queue = question_queue_new();
    g_test_add_func("/question-queue/turns", test_turns);
    return g_test_run();
}
