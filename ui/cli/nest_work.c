#include "ui/cli/nest_work.h"

#include "station/session/seating.h"
#include "ui/cli/run_output.h"

#include <stdio.h>
#include <unistd.h>

enum {
    SEAT_POLL_US = 100000
};

static bool shows_steps(const NestWork *work)
{
    return !cli.json && !work->brief && !work->nest->group;
}

static void on_step_started(G_GNUC_UNUSED int index, G_GNUC_UNUSED const char *name, void *data)
{
    NestWork *work = data;
    if (work->queue)
        module_queue_started(work->queue, work->nest);
}

static void on_step_stored(G_GNUC_UNUSED int index, const StepResult *step, void *work)
{
    if (shows_steps(work))
        run_output_step(step);
}

static void on_waiting(double seconds, G_GNUC_UNUSED void *work)
{
    if (seconds >= 60)
        fprintf(stderr, "Waiting for %.0f min.\n", seconds / 60);
}

static void complain(const NestWork *work, const GError *error)
{
    if (work->nest->group)
        fprintf(stderr, "lcdqa: nest %d: %s\n", work->nest->number, error->message);
    else
        fprintf(stderr, "lcdqa: %s\n", error->message);
}

static void say_if_changed(bool files_changed)
{
    if (files_changed)
        fputs("The procedure or the part has changed, and is now in use.\n", stderr);
}

static void say_where(const NextModule *next)
{
    if (next->position)
        fprintf(stderr, "Take the next module from %s.\n", next->position);
}

static bool test_module(NestWork *work, const char *serial, bool seated, GError **error)
{
    Nest *nest = work->nest;
    NestTerminal terminal = nest_terminal(nest);
    terminal.serial = serial;
    TestRequest request = {
        .serial = serial,
        .operator_name = work->operator_name,
        .person = &terminal.base,
        .by_eye = work->by_eye,
        .seated = seated,
        .cancellable = work->interrupt,
        .listener = {on_step_started, on_step_stored, on_waiting, .data = work},
    };
    if (shows_steps(work))
        printf("\nTesting %s\n", serial);
    work->has_tested = true;
    g_autoptr(RunResult) result = nest_test(nest, &request, error);
    if (!result)
        return false;
    on_step_started(0, NULL, work); /* a run may end before its first step */
    flockfile(stdout);
    if (nest->group && !cli.json)
        printf("Nest %d  ", nest->number);
    (cli.json ? run_output_json : run_output_verdict)(nest, result);
    funlockfile(stdout);

    work->status = MAX(work->status, run_output_status(result));
    if (run_output_status(result) == EXIT_UNDECIDED && work->unjudged)
        g_strv_builder_add(work->unjudged, result->serial);
    return true;
}

bool nest_work_test_seated(NestWork *work, const char *serial, GError **error)
{
    return test_module(work, serial, true, error);
}

/* All the nests of a lot wait for the same module, and only the first of them says so. */
static bool is_news(const NestWork *work, const char *serial)
{
    static GMutex lock;
    static char asked_for[MOST_NESTS + 1][256];
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    bool news = true;
    for (int i = 0; i <= MOST_NESTS; i++)
        news &= !g_str_equal(asked_for[i], serial);
    g_strlcpy(asked_for[work->nest->number], serial, sizeof *asked_for);
    return news;
}

/* Asks for the next module without a serial, and looks once whether it has been seated. */
static bool is_seated(NestWork *work, GError **error)
{
    Nest *nest = work->nest;
    g_autoptr(NextModule) next = nest_next_module(nest, error);
    if (!next)
        return false;
    if (module_queue_left(work->queue) > 0 && is_news(work, next->serial)) {
        g_autofree char *checked = nest_check_serial(nest, next->serial, error);
        if (!checked)
            return false;
        say_where(next);
        fprintf(stderr, "Seat module %s%s. Its test starts by itself.\n", next->serial,
                nest->group ? " in a free nest" : "");
    }
    bool ready = false;
    if (seating_poll(nest->session, &ready, error) && !ready)
        g_usleep(SEAT_POLL_US);
    return ready;
}

/* This and test_scanned() test at most one module. They set `error` if the nest cannot go on. */
static void test_queued(NestWork *work, GError **error)
{
    Nest *nest = work->nest;
    bool starts_by_seat = work->source == MODULES_NUMBERED && seating_is_sensed(nest->session);
    if (starts_by_seat && !is_seated(work, error))
        return;
    bool changed = false;
    g_autoptr(NextModule) next = module_queue_take(work->queue, nest, &changed, error);
    say_if_changed(changed);
    if (!next)
        return;
    if (!starts_by_seat)
        say_where(next);

    /* With one nest, the first listed module is seated before the command is given. */
    bool is_first = work->source == MODULES_LISTED && !nest->group && !work->has_tested;
    test_module(work, next->serial, starts_by_seat || is_first, error);
}

/* Reads a scan and admits its module. NULL if there is none; `refusal` may then say why. A bare
 * Enter stands for the next module without a serial, but only from a person and in a lot without
 * serials: a scanner may send one too many. */
static char *admit_scan(NestWork *work, NestTerminal *terminal, GError **refusal, GError **error)
{
    g_autoptr(NextModule) next = isatty(STDIN_FILENO) ? nest_next_module(work->nest, NULL) : NULL;
    bool offered = next && next->offered;
    if (next)
        say_where(next);
    g_autofree char *scan = nest_terminal_read_scan(
        terminal,
        offered ? "Seat a module, and scan it or press Enter if it has no serial (Ctrl-D ends):"
                : "Seat a module and scan it (Ctrl-D ends):",
        work->interrupt, error);
    if (!scan)
        module_queue_end(work->queue);
    if (!scan || (!*scan && !offered))
        return NULL;
    bool changed = false;
    char *serial = nest_admit(work->nest, *scan ? scan : next->serial, &changed, refusal);
    say_if_changed(changed);
    return serial;
}

static void test_scanned(NestWork *work, GError **error)
{
    NestTerminal terminal = nest_terminal(work->nest);
    if (!nest_terminal_begin_scan(&terminal, work->interrupt))
        return;
    g_autoptr(GError) refusal = NULL;
    g_autofree char *serial =
        module_queue_is_finished(work->queue) ? NULL : admit_scan(work, &terminal, &refusal, error);
    nest_terminal_end_scan(&terminal);
    if (serial && !test_module(work, serial, true, error) && error_is(*error, ERROR_INPUT))
        refusal = g_steal_pointer(error);
    if (refusal) {
        complain(work, refusal);
        work->status =
            MAX(work->status, error_is(refusal, ERROR_INPUT) ? EXIT_USAGE : EXIT_UNDECIDED);
    }
}

/* False when this nest has nothing more to do. */
static bool take_module(NestWork *work)
{
    Nest *nest = work->nest;
    if (module_queue_is_finished(work->queue) || !nest_await_loading(nest, work->interrupt, NULL) ||
        g_cancellable_is_cancelled(work->interrupt))
        return false;
    g_autoptr(GError) error = NULL;
    (work->source == MODULES_SCANNED ? test_scanned : test_queued)(work, &error);

    /* The fault of one bench leaves the lot to the other nests. Any other error ends the lot. */
    bool only_this_nest = nest->group && error_is(error, ERROR_BENCH);
    if (only_this_nest) {
        complain(work, error);
        work->status = EXIT_UNDECIDED;
    } else if (error) {
        work->error = g_steal_pointer(&error);
        module_queue_end(work->queue);
    }
    module_queue_put_back(work->queue, nest);
    return !only_this_nest;
}

void *nest_work_run(void *data)
{
    NestWork *work = data;
    while (take_module(work)) {
        if (nest_is_broken(work->nest) && module_queue_remove_nest(work->queue, work->nest, true)) {
            fprintf(stderr,
                    "lcdqa: nest %d could not judge its last two modules, and takes no more. Test "
                    "them again in another nest.\n",
                    work->nest->number);
            break;
        }
    }
    module_queue_remove_nest(work->queue, work->nest, false);
    return NULL;
}
