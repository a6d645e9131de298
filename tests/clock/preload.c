/* Loaded into every process of a test. It replaces the monotonic clock, and the C library's waits
 * that have a timeout, by the simulated clock. The time of day, timer signals and timer descriptors
 * stay real. */
#undef _FORTIFY_SOURCE /* which defines some of these functions itself */

#include "tests/clock/shared.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <poll.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* The function of that name which this library hides. */
#define REAL(name)                                                               \
    ({                                                                           \
        static _Thread_local void *found;                                        \
        (__typeof__(name) *)(found ? found : (found = dlsym(RTLD_NEXT, #name))); \
    })

enum {
    READING_NS = 1000 /* each reading moves the clock, so that a loop that watches it ends */
};

/* NULL in a process that has lost the variable, or has outlived its test. */
static SharedClock *shared_clock(void)
{
    static SharedClock *_Atomic shared;
    const char *path = shared ? NULL : getenv(CLOCK_FILE_VARIABLE);
    int file = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
    if (file >= 0) {
        void *memory = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        shared = memory == MAP_FAILED ? NULL : memory;
        close(file);
    }
    return shared;
}

__attribute__((constructor)) static void attach_before_descriptors_run_out(void)
{
    shared_clock();
}

static int64_t nanoseconds(const struct timespec *time)
{
    return time->tv_sec > INT32_MAX ? INT64_MAX / 2 : time->tv_sec * NS_PER_S + time->tv_nsec;
}

static struct timespec timespec_of(int64_t time)
{
    return (struct timespec){time / NS_PER_S, time % NS_PER_S};
}

static bool is_simulated(clockid_t clock)
{
    return (clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_COARSE ||
            clock == CLOCK_MONOTONIC_RAW || clock == CLOCK_BOOTTIME) &&
           shared_clock();
}

/* The C library's headers give the parameters reserved names.
 * NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int clock_gettime(clockid_t clock, struct timespec *time)
{
    if (!is_simulated(clock))
        return REAL(clock_gettime)(clock, time);
    *time = timespec_of(atomic_fetch_add(&shared_clock()->now, READING_NS));
    return 0;
}

/* One wait. The real call is made with this `timeout` and `mask`. */
typedef struct {
    Sleeper *sleeper; /* NULL if the real call needs no help */
    const struct timespec *timeout;
    const sigset_t *mask;
    sigset_t open_mask;
    int64_t left; /* afterwards, the ns that remained */
} Wait;

static void on_wake_signal(int number)
{
    (void)number;
}

static void wait_begin(Wait *wait, const struct timespec *timeout, const sigset_t *mask)
{
    SharedClock *clock = shared_clock();
    *wait = (Wait){.timeout = timeout, .mask = mask};
    if (!clock || !timeout || nanoseconds(timeout) <= 0)
        return;

    sigaction(WAKE_SIGNAL, &(struct sigaction){.sa_handler = on_wake_signal}, NULL);
    sigaddset(&wait->open_mask, WAKE_SIGNAL);
    pthread_sigmask(SIG_UNBLOCK, &wait->open_mask, NULL);
    if (mask) {
        wait->open_mask = *mask;
        sigdelset(&wait->open_mask, WAKE_SIGNAL);
        wait->mask = &wait->open_mask;
    }

    Sleeper *sleeper = clock->sleepers;
    while (!sleeper_change(sleeper, SLEEPER_FREE, SLEEPER_ARRIVING))
        if (++sleeper == clock->sleepers + MOST_SLEEPERS)
            abort();
    sleeper->process = getpid();
    sleeper->thread = gettid();
    sleeper->deadline = clock->now + nanoseconds(timeout);
    sleeper->state = SLEEPER_WAITING;
    wait->sleeper = sleeper;
    wait->timeout = NULL;
}

/* Takes the real call's result. Returns whether that call was ended by its simulated deadline. */
static bool wait_end(Wait *wait, long result)
{
    if (!wait->sleeper)
        return false;
    int cause = errno;
    int64_t deadline = wait->sleeper->deadline;
    while (!sleeper_change(wait->sleeper, SLEEPER_WAITING, SLEEPER_FREE))
        REAL(nanosleep)(&(struct timespec){0, 20000}, NULL);
    wait->left = deadline - shared_clock()->now;
    if (wait->left <= 0) {
        wait->left = 0;
        (void)getppid(); /* any system call collects a wake signal that is still on its way */
    }
    errno = cause;
    return result < 0 && cause == EINTR && wait->left == 0;
}

int ppoll(struct pollfd *files, nfds_t count, const struct timespec *timeout, const sigset_t *mask)
{
    Wait wait;
    wait_begin(&wait, timeout, mask);
    int ready = REAL(ppoll)(files, count, wait.timeout, wait.mask);
    return wait_end(&wait, ready) ? REAL(ppoll)(files, count, &(struct timespec){0}, NULL) : ready;
}

int poll(struct pollfd *files, nfds_t count, int ms)
{
    struct timespec timeout = timespec_of((int64_t)ms * NS_PER_MS);
    return ppoll(files, count, ms < 0 ? NULL : &timeout, NULL);
}

/* Debian builds its libraries with _FORTIFY_SOURCE, so they may call poll() by this name. */
int checked_poll(struct pollfd *files, nfds_t count, int ms) __asm__("__poll_chk");
int checked_poll(struct pollfd *files, nfds_t count, int ms)
{
    return poll(files, count, ms);
}

int pselect(int count, fd_set *in, fd_set *out, fd_set *other, const struct timespec *timeout,
            const sigset_t *mask)
{
    Wait wait;
    wait_begin(&wait, timeout, mask);
    int ready = REAL(pselect)(count, in, out, other, wait.timeout, wait.mask);
    return wait_end(&wait, ready)
               ? REAL(pselect)(count, in, out, other, &(struct timespec){0}, NULL)
               : ready;
}

int select(int count, fd_set *in, fd_set *out, fd_set *other, struct timeval *timeout)
{
    SharedClock *clock = shared_clock();
    if (!clock || !timeout)
        return REAL(select)(count, in, out, other, timeout);
    struct timespec length = {timeout->tv_sec, timeout->tv_usec * 1000};
    int64_t deadline = clock->now + nanoseconds(&length);
    int ready = pselect(count, in, out, other, &length, NULL);
    int64_t left = deadline - clock->now;
    length = timespec_of(left > 0 ? left : 0);
    *timeout = (struct timeval){length.tv_sec, length.tv_nsec / 1000};
    return ready;
}

int epoll_wait(int set, struct epoll_event *events, int most, int ms)
{
    struct timespec timeout = timespec_of((int64_t)ms * NS_PER_MS);
    Wait wait;
    wait_begin(&wait, ms < 0 ? NULL : &timeout, NULL);
    int ready = REAL(epoll_wait)(set, events, most, wait.sleeper ? -1 : ms);
    return wait_end(&wait, ready) ? 0 : ready;
}

int nanosleep(const struct timespec *length, struct timespec *left)
{
    Wait wait;
    wait_begin(&wait, length, NULL);
    if (!wait.sleeper)
        return REAL(nanosleep)(length, left);
    if (wait_end(&wait, pause()))
        return 0;
    if (left)
        *left = timespec_of(wait.left);
    return -1;
}

static struct timespec time_until(const struct timespec *deadline)
{
    int64_t left = nanoseconds(deadline) - shared_clock()->now;
    return timespec_of(left > 0 ? left : 1);
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
    bool absolute = flags & TIMER_ABSTIME;
    if (absolute && !is_simulated(clock))
        return REAL(clock_nanosleep)(clock, flags, time, left);
    struct timespec length = absolute ? time_until(time) : *time;
    return nanosleep(&length, absolute ? NULL : left) == 0 ? 0 : errno;
}

int usleep(useconds_t us)
{
    struct timespec length = timespec_of((int64_t)us * 1000);
    return nanosleep(&length, NULL);
}

/* GLib and GStreamer wait for their condition variables with this. */
long syscall(long number, ...)
{
    va_list list;
    va_start(list, number);
    long a = va_arg(list, long), b = va_arg(list, long), c = va_arg(list, long);
    const struct timespec *time = va_arg(list, const struct timespec *);
    long e = va_arg(list, long), f = va_arg(list, long);
    va_end(list);

    int operation = (int)b & ~FUTEX_PRIVATE_FLAG;
    if (number != SYS_futex || (operation != FUTEX_WAIT && operation != FUTEX_WAIT_BITSET) ||
        !time || !shared_clock())
        return REAL(syscall)(number, a, b, c, time, e, f);

    struct timespec length = operation == FUTEX_WAIT ? *time : time_until(time);
    Wait wait;
    wait_begin(&wait, &length, NULL);
    long result = REAL(syscall)(number, a, b, c, wait.timeout, e, f);
    if (wait_end(&wait, result))
        errno = ETIMEDOUT;
    return result;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
