#include "tests/clock/threads.h"

#include "tests/clock/shared.h"

#include <fcntl.h>
#include <glib.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#define SPINNING_NS (2 * (int64_t)NS_PER_S)

typedef struct {
    pid_t id;
    int stat;           /* its open file in /proc */
    int64_t used;       /* processor time, at the last look */
    int64_t busy_since; /* `used` when it was first seen at work, or -1 */
} Thread;

struct Threads {
    GArray *list; /* Thread; the one last seen at work comes first */
    int loadavg;
    pid_t searched; /* the IDs up to this one have been looked at */
    pid_t verified; /* and these a second time, since an ID is given out before /proc shows it */
};

static bool read_text(int file, char *text, size_t size)
{
    ssize_t length = pread(file, text, size - 1, 0);
    text[MAX(length, 0)] = '\0';
    return length > 0;
}

static long number_after(const char *text, const char *label)
{
    const char *place = g_strrstr(text, label);
    return place ? strtol(place + strlen(label), NULL, 10) : 0;
}

static pid_t newest_id(const Threads *threads)
{
    char text[128];
    read_text(threads->loadavg, text, sizeof text);
    return (pid_t)number_after(text, " ");
}

Threads *threads_new(void)
{
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* so that an orphan is still known by its parent */
    Threads *threads = g_new(Threads, 1);
    threads->list = g_array_new(FALSE, FALSE, sizeof(Thread));
    threads->loadavg = open("/proc/loadavg", O_RDONLY | O_CLOEXEC);
    threads->searched = threads->verified = newest_id(threads);
    return threads;
}

static bool is_followed(const Threads *threads, long id)
{
    for (guint i = 0; i < threads->list->len; i++)
        if (g_array_index(threads->list, Thread, i).id == id)
            return true;
    return false;
}

static int open_proc(pid_t id, const char *name)
{
    char path[64];
    g_snprintf(path, sizeof path, "/proc/%d/task/%d/%s", id, id, name);
    return open(path, O_RDONLY | O_CLOEXEC);
}

static void follow_if_ours(Threads *threads, pid_t id)
{
    int status = is_followed(threads, id) ? -1 : open_proc(id, "status");
    if (status < 0)
        return;
    char text[512];
    read_text(status, text, sizeof text);
    close(status);
    long parent = number_after(text, "\nPPid:");
    if (parent == getpid() || is_followed(threads, parent))
        g_array_prepend_vals(threads->list, &(Thread){id, open_proc(id, "stat"), 0, -1}, 1);
}

/* Linux gives IDs out in order. Returns whether a thread of ours was among those after `*done`. */
static bool find_new(Threads *threads, pid_t *done, pid_t newest)
{
    guint before = threads->list->len;
    if (newest < *done) { /* the IDs have started again from the bottom */
        for (pid_t id = *done + 1; id < *done + 32768; id++)
            follow_if_ours(threads, id);
        *done = 0;
    }
    while (*done < newest)
        follow_if_ours(threads, ++*done);
    return threads->list->len > before;
}

/* Returns the thread's state as proc(5) spells it, or 0 if it is gone. */
static char look_at(Thread *thread)
{
    char text[1024];
    char *field = read_text(thread->stat, text, sizeof text) ? strrchr(text, ')') : NULL;
    if (!field)
        return 0;
    char state = field[2];
    field += 3;
    int64_t ticks = 0;
    for (int number = 4; number <= 15; number++) { /* the last two are utime and stime */
        int64_t value = strtoll(field, &field, 10);
        ticks += number >= 14 ? value : 0;
    }
    thread->used = ticks * NS_PER_S / sysconf(_SC_CLK_TCK);
    return state;
}

static Activity look_at_all(Threads *threads, int64_t *spun)
{
    Activity activity = THREADS_WAITING;
    for (guint i = 0; i < threads->list->len; i++) {
        Thread *list = &g_array_index(threads->list, Thread, 0), *thread = &list[i];
        int64_t before = thread->used;
        char state = look_at(thread);
        if (!state) {
            close(thread->stat);
            g_array_remove_index_fast(threads->list, i--);
        } else if (state != 'R' && state != 'D') {
            thread->busy_since = -1;
        } else if (thread->busy_since >= 0 && thread->used - thread->busy_since > SPINNING_NS) {
            *spun = MAX(*spun, thread->used - before);
            activity = THREADS_SPINNING;
        } else {
            thread->busy_since = thread->busy_since < 0 ? thread->used : thread->busy_since;
            Thread first = list[0];
            list[0] = *thread;
            *thread = first;
            return THREADS_WORKING;
        }
    }
    return activity;
}

Activity threads_activity(Threads *threads, int64_t *spun)
{
    *spun = 0;
    pid_t searched = threads->searched;
    Activity activity = look_at_all(threads, spun);
    if (activity == THREADS_WORKING)
        return activity;
    bool found = find_new(threads, &threads->verified, searched);
    found |= find_new(threads, &threads->searched, newest_id(threads));
    return found ? THREADS_WORKING : activity;
}

void threads_free(Threads *threads)
{
    find_new(threads, &threads->verified, newest_id(threads));
    for (guint i = 0; i < threads->list->len; i++) {
        Thread *thread = &g_array_index(threads->list, Thread, i);
        if (look_at(thread)) /* the open file shows that the ID is still this thread's */
            kill(thread->id, SIGKILL);
    }
    g_array_unref(threads->list);
    g_free(threads);
}
