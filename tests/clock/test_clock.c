/* The clock that every test runs on: waits move it, and work does not. */
#include <glib.h>
#include <poll.h>
#include <sys/select.h>
#include <time.h>

static double processor_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void *compute_and_answer(void *queue)
{
    while (processor_seconds() < 0.3)
        continue;
    g_async_queue_push(queue, queue);
    return NULL;
}

/* On a real clock this fails on every machine: 300 ms of work cannot be done within 100 ms. */
static void test_work_takes_no_time(void)
{
    g_autoptr(GAsyncQueue) queue = g_async_queue_new();
    GThread *thread = g_thread_new("work", compute_and_answer, queue);
    g_assert_nonnull(g_async_queue_timeout_pop(queue, 100 * G_TIME_SPAN_MILLISECOND));
    g_thread_join(thread);
}

static void assert_half_a_second_since(gint64 *start)
{
    gint64 now = g_get_monotonic_time();
    g_assert_cmpint(now - *start, >=, 500 * G_TIME_SPAN_MILLISECOND);
    g_assert_cmpint(now - *start, <, 550 * G_TIME_SPAN_MILLISECOND);
    *start = now;
}

static void test_each_wait_takes_its_time(void)
{
    g_autoptr(GAsyncQueue) empty = g_async_queue_new();
    gint64 start = g_get_monotonic_time();
    g_usleep(500000);
    assert_half_a_second_since(&start);
    g_assert_cmpint(poll(NULL, 0, 500), ==, 0);
    assert_half_a_second_since(&start);
    g_assert_cmpint(select(0, NULL, NULL, NULL, &(struct timeval){0, 500000}), ==, 0);
    assert_half_a_second_since(&start);
    g_assert_null(g_async_queue_timeout_pop(empty, 500000));
    assert_half_a_second_since(&start);
    g_assert_true(g_spawn_command_line_sync("sleep 0.5", NULL, NULL, NULL, NULL));
    assert_half_a_second_since(&start);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clock/work-takes-no-time", test_work_takes_no_time);
    g_test_add_func("/clock/each-wait-takes-its-time", test_each_wait_takes_its_time);
    return g_test_run();
}
