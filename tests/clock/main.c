/* simulated-clock COMMAND...: runs a test on a clock that does not depend on the machine.
 *
 * The clock stands still while any thread of the test has work to do, however slow or loaded the
 * machine is. When all of them wait, it runs several times faster than a real one. So computing
 * takes no time, and only a wait can use up a deadline. The exception is a thread that never
 * pauses, as in a hung driver: its processor time counts, so that its deadline does come. */
#include "tests/clock/shared.h"
#include "tests/clock/threads.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <glib/gstdio.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The clock moves in short steps with a real pause between them, because the kernel itself may have
 * work for the test in hand, such as bytes on their way through a pty. */
enum {
    SHORTEST_STEP_NS = 2 * NS_PER_MS,
    LONGEST_STEP_NS = 8 * NS_PER_MS,
    PAUSE_US = 400,
    LONGEST_PAUSE_US = 4000,
};

static volatile sig_atomic_t terminated;

static void on_termination(int number)
{
    terminated = number;
}

/* Signals each thread whose deadline has come, and returns the next deadline. The signal is sent
 * again until the thread leaves, since the first may arrive just before its wait begins. */
static int64_t wake_sleepers(SharedClock *clock)
{
    int64_t next = INT64_MAX;
    for (Sleeper *it = clock->sleepers; it < clock->sleepers + MOST_SLEEPERS; it++) {
        if (it->state != SLEEPER_WAITING || !sleeper_change(it, SLEEPER_WAITING, SLEEPER_WAKING))
            continue;
        bool due = it->deadline <= clock->now;
        bool gone = tgkill(it->process, it->thread, due ? WAKE_SIGNAL : 0) != 0 && errno == ESRCH;
        next = due || gone ? next : MIN(next, it->deadline);
        it->state = gone ? SLEEPER_FREE : SLEEPER_WAITING;
    }
    return next;
}

/* Returns the command's exit status, as a shell gives it. */
static int keep_time(SharedClock *clock, Threads *threads, pid_t command)
{
    int64_t next = 0, spun = 0;
    for (gulong pause = PAUSE_US; !terminated; g_usleep(pause)) {
        int status = 0;
        for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;)
            if (ended == command)
                return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);

        Activity activity = threads_activity(threads, &spun);
        pause = activity == THREADS_WAITING ? PAUSE_US : MIN(pause * 5 / 4, LONGEST_PAUSE_US);
        if (activity == THREADS_WORKING)
            continue;
        next = wake_sleepers(clock);
        clock->now += activity == THREADS_SPINNING
                          ? spun
                          : CLAMP(next - clock->now, SHORTEST_STEP_NS, LONGEST_STEP_NS);
        wake_sleepers(clock);
    }
    return 128 + terminated;
}

static void prepend_to_variable(const char *name, const char *value)
{
    g_autofree char *list = g_strjoin(":", value, g_getenv(name), NULL);
    g_setenv(name, list, TRUE);
}

static pid_t start(char **command, const char *clock_file)
{
    pid_t child = fork();
    if (child != 0)
        return child;
    g_setenv(CLOCK_FILE_VARIABLE, clock_file, TRUE);
    prepend_to_variable("LD_PRELOAD", PRELOAD_LIBRARY);
    prepend_to_variable("ASAN_OPTIONS", "verify_asan_link_order=0");
    execvp(command[0], command);
    g_printerr("simulated-clock: cannot run %s: %s\n", command[0], g_strerror(errno));
    _exit(127);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        g_printerr("Usage: simulated-clock COMMAND [ARGUMENT...]\n");
        return 2;
    }
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "simulated-clock-XXXXXX", NULL);
    int file = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
    SharedClock *clock = MAP_FAILED;
    if (file >= 0 && ftruncate(file, sizeof *clock) == 0)
        clock = mmap(NULL, sizeof *clock, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (clock == MAP_FAILED) {
        g_printerr("simulated-clock: cannot make %s: %s\n", path, g_strerror(errno));
        return 2;
    }
    clock->now = g_get_monotonic_time() * 1000;

    Threads *threads = threads_new();
    pid_t command = start(argv + 1, path);
    (void)signal(SIGINT, SIG_IGN); /* Ctrl-C ends the command, which needs the clock to do so */
    (void)signal(SIGTERM, on_termination);
    (void)signal(SIGHUP, on_termination);
    int status = command < 0 ? 2 : keep_time(clock, threads, command);
    threads_free(threads);
    g_unlink(path);
    return status;
}
