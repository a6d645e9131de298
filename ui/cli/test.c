/* lcdqa test: runs a lot's procedure against modules. lcdqa bench reference: tests the bench with
 * its reference module. */
#include "station/lot/admission.h"
#include "station/session/nest_group.h"
#include "station/session/seating.h"
#include "ui/cli/commands.h"
#include "ui/cli/nest_terminal.h"
#include "ui/cli/receipt.h"
#include "ui/cli/run_output.h"
#include "ui/cli/terminal.h"

#include <stdio.h>
#include <unistd.h>

enum {
    SEAT_POLL_US = 100000
};

static char *operator_name, *next_count;
static gboolean by_eye, brief;

static const GOptionEntry OPTIONS[] = {
    {"next", 0, 0, G_OPTION_ARG_STRING, &next_count, "Test N modules that have no serial", "N"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &operator_name, "Who is testing (your login name)",
     "NAME"},
    {"by-eye", 0, 0, G_OPTION_ARG_NONE, &by_eye,
     "Answer the prompts yourself, though the bench has a handler", NULL},
    {"brief", 0, 0, G_OPTION_ARG_NONE, &brief, "Show verdicts and reasons, and no steps", NULL},
    {0},
};

#define REFERENCE_OPTIONS (OPTIONS + 1)

/* What the nests share. A nest holds `turn` from the moment that it looks for its next module until
 * that module has its place in the lot, which its first stored measurement gives it. So no two
 * nests take one module or one place. */
typedef struct {
    NestGroup *group; /* NULL for the reference check */
    SharedTerminal terminal;
    GMutex turn;

    char **serials;    /* the listed ones that are left, or NULL */
    guint64 to_number; /* how many more --next takes */
    char *announced;   /* the module of --next that the operator was last asked for */
    bool ended;        /* no more modules are taken */
    GError *error;     /* the first that ended the testing */
} ModuleSource;

/* The work of one nest. */
typedef struct {
    ModuleSource *source;
    Nest *nest;
    NestTerminal terminal;
    TestRequest request;
    bool has_turn;
    ExitStatus status; /* the highest so far */
} Shift;

static void give_up_turn(Shift *shift)
{
    if (shift->has_turn)
        g_mutex_unlock(&shift->source->turn);
    shift->has_turn = false;
}

static bool shows_steps(const Shift *shift)
{
    return !cli.json && !brief && shift->nest->number == 0;
}

static void on_step_stored(G_GNUC_UNUSED int index, const StepResult *step, void *shift)
{
    if (step->measurements->len > 0)
        give_up_turn(shift);
    if (shows_steps(shift))
        run_output_step(step);
}

static void on_waiting(double seconds, void *shift)
{
    give_up_turn(shift);
    if (seconds >= 60)
        fprintf(stderr, "Waiting for %.0f min.\n", seconds / 60);
}

/* As nest_admit(), and says if the files have been edited. */
static char *admit(Shift *shift, const char *scanned, GError **error)
{
    bool changed = false;
    char *serial = nest_admit(shift->nest, scanned, &changed, error);
    if (changed)
        fputs("The procedure or the part has changed, and is now in use.\n", stderr);
    return serial;
}

/* Tests a module that has been admitted. False if it was refused or its run was not stored. */
static bool test_module(Shift *shift, const char *serial, GError **error)
{
    Nest *nest = shift->nest;
    NestGroup *group = shift->source->group;
    shift->request.serial = shift->terminal.serial = serial;
    if (shows_steps(shift))
        printf("\nTesting %s\n", serial);
    g_autoptr(RunResult) result = group ? nest_group_test(group, nest, &shift->request, error)
                                        : nest_test(nest, &shift->request, error);
    if (!result)
        return false;
    flockfile(stdout);
    if (nest->number > 0 && !cli.json)
        printf("Nest %d  ", nest->number);
    (cli.json ? run_output_json : run_output_verdict)(nest, result);
    funlockfile(stdout);

    ExitStatus status = result->verdict == VERDICT_PASS   ? EXIT_DONE
                        : result->verdict == VERDICT_FAIL ? EXIT_FAIL
                                                          : EXIT_UNDECIDED;
    shift->status = MAX(shift->status, status);
    return true;
}

/* One wrong serial is refused before any module is tested. */
static bool check_listed(Nest *nest, char **serials, GError **error)
{
    for (char **serial = serials; *serial; serial++) {
        g_autofree char *admitted = nest_check_serial(nest, *serial, error);
        if (error_is(*error, ERROR_BENCH))
            g_clear_error(error); /* the reference module may come before it in the list */
        else if (!admitted)
            return false;
    }
    return true;
}

/* Each of the three below tests at most one module. It has the turn at first, and sets `error` if
 * no more modules can be tested. */

static void test_listed(Shift *shift, GError **error)
{
    ModuleSource *source = shift->source;
    g_autofree char *serial = admit(shift, *source->serials++, error);
    source->ended = !*source->serials;
    if (serial)
        test_module(shift, serial, error);
    shift->request.seated = false;
}

static void say_where(const NextModule *next)
{
    if (next->position)
        fprintf(stderr, "Take the next module from %s.\n", next->position);
}

/* Where the bench has a seat switch, seating the module starts its test. */
static void test_numbered(Shift *shift, GError **error)
{
    ModuleSource *source = shift->source;
    Nest *nest = shift->nest;
    g_autoptr(NextModule) next = admission_next(nest->job->db, nest->job->lot, error);
    bool is_new = next && g_strcmp0(next->serial, source->announced) != 0, ready = true;
    g_autofree char *checked = is_new ? admit(shift, next->serial, error) : NULL;
    if (!next || (is_new && !checked))
        return;
    shift->request.seated = seating_is_sensed(nest->session);
    if (is_new) {
        say_where(next);
        g_free(source->announced);
        source->announced = g_strdup(next->serial);
    }
    if (is_new && shift->request.seated)
        fprintf(stderr, "Seat module %s%s. Its test starts by itself.\n", next->serial,
                nest->number > 0 ? " in a free nest" : "");
    if (shift->request.seated && !seating_poll(nest->session, &ready, error))
        return;
    if (!ready) {
        give_up_turn(shift);
        g_usleep(SEAT_POLL_US);
        return;
    }
    g_autofree char *serial = admit(shift, next->serial, error);
    source->ended = --source->to_number == 0;
    if (serial)
        test_module(shift, serial, error);
}

/* Gives the next scan, or NULL at the end. A bare Enter stands for the next module without a
 * serial, but only from a person and in a lot without serials: a scanner may send one too many. */
static char *read_scan(Shift *shift, GError **error)
{
    const Job *job = shift->nest->job;
    g_autoptr(NextModule) next =
        isatty(STDIN_FILENO) ? admission_next(job->db, job->lot, NULL) : NULL;
    bool offered = next && next->offered;
    if (next)
        say_where(next);
    g_autofree char *scan = nest_terminal_read_scan(
        &shift->terminal,
        offered ? "Seat a module, and scan it or press Enter if it has no serial (Ctrl-D ends):"
                : "Seat a module and scan it (Ctrl-D ends):",
        shift->request.cancellable, error);
    return g_strdup(offered && scan && !*scan ? next->serial : scan);
}

static void test_scanned(Shift *shift, GError **error)
{
    g_autofree char *line = read_scan(shift, error);
    shift->source->ended = !line;
    g_autoptr(GError) refusal = NULL;
    g_autofree char *serial = line && *line ? admit(shift, line, &refusal) : NULL;
    if (serial && !test_module(shift, serial, error) && error_is(*error, ERROR_INPUT))
        refusal = g_steal_pointer(error);
    if (refusal) {
        fprintf(stderr, "lcdqa: %s\n", refusal->message);
        shift->status =
            MAX(shift->status, error_is(refusal, ERROR_INPUT) ? EXIT_USAGE : EXIT_UNDECIDED);
    }
}

/* False when this nest has nothing more to do. */
static bool take_module(Shift *shift)
{
    ModuleSource *source = shift->source;
    if (!nest_group_await_loading(shift->nest, shift->request.cancellable, NULL))
        return false;
    g_mutex_lock(&source->turn);
    shift->has_turn = true;
    bool goes_on = !source->ended && !g_cancellable_is_cancelled(shift->request.cancellable);
    g_autoptr(GError) error = NULL;
    if (goes_on)
        (source->serials ? test_listed : next_count ? test_numbered : test_scanned)(shift, &error);
    give_up_turn(shift);

    if (error && error_is(error, ERROR_BENCH) && shift->nest->number > 0) {
        fprintf(stderr, "lcdqa: nest %d: %s\n", shift->nest->number, error->message);
        shift->status = EXIT_UNDECIDED;
        return false;
    }
    if (error) {
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&source->turn);
        source->ended = true;
        source->error = source->error ? source->error : g_steal_pointer(&error);
    }
    return goes_on;
}

static void *work(void *data)
{
    Shift *shift = data;
    NestGroup *group = shift->source->group;
    while (take_module(shift)) {
        if (nest_group_retire_if_broken(group, shift->nest)) {
            fprintf(stderr,
                    "lcdqa: nest %d could not judge its last two modules, and takes no more. Test "
                    "them again in another nest.\n",
                    shift->nest->number);
            break;
        }
    }
    nest_group_retire(group, shift->nest);
    return NULL;
}

/* Only a person is asked. Under a script the checks stay open, and hold the lot. */
static bool ask_checks(Shift *shift, GError **error)
{
    Job *job = shift->nest->job;
    return !isatty(STDIN_FILENO) || job->standing->closed ||
           (receipt_ask(job->db, job->lot, shift->request.operator_name, shift->request.cancellable,
                        error) &&
            job_refresh(job, NULL, error));
}

static void begin_shift(Shift *shift, ModuleSource *source, Nest *nest, GCancellable *interrupt)
{
    *shift = (Shift){
        source, nest, nest_terminal(&source->terminal, nest->number),
        .request = {
            .operator_name = operator_name ? operator_name : g_get_user_name(),
            .person = &shift->terminal.base,
            .by_eye = by_eye,
            .seated = !source->serials || nest->number == 0,
            .cancellable = interrupt,
            .listener = {.step_stored = on_step_stored, .waiting = on_waiting, .data = shift},
        }};
}

/* Runs every nest until the modules are used up. */
static ExitStatus work_shifts(Shift *shifts, int count, GError **error)
{
    GThread *threads[MOST_NESTS] = {0};
    for (int i = 1; i < count; i++)
        threads[i] = g_thread_new("nest", work, &shifts[i]);
    work(&shifts[0]);
    ExitStatus status = shifts[0].status;
    for (int i = 1; i < count; i++) {
        g_thread_join(threads[i]);
        status = MAX(status, shifts[i].status);
    }
    ModuleSource *source = shifts[0].source;
    g_free(source->announced);
    if (source->error)
        g_propagate_error(error, source->error);
    return source->to_number > 0 || (source->serials && *source->serials) ? EXIT_UNDECIDED : status;
}

static ExitStatus run(char **arguments, GError **error)
{
    GCancellable *interrupt = terminal_interrupt();
    g_autoptr(NestGroup) group = nest_group_new(cli.db, cli.bench, cli_folders(), error);
    if (!group)
        return EXIT_USAGE;
    g_assert(group->count > 0);
    ModuleSource source = {group, .serials = arguments[1] ? arguments + 1 : NULL};
    Shift shifts[MOST_NESTS] = {0};
    for (int i = 0; i < group->count; i++) {
        if (!nest_take_lot(group->nests[i], arguments[0], error))
            return EXIT_USAGE;
        begin_shift(&shifts[i], &source, group->nests[i], interrupt);
        if (!cli.json)
            run_output_heading(group->nests[i]);
    }

    if (next_count && source.serials)
        fail(error, ERROR_INPUT, "give serials or --next, not both");
    else if (next_count &&
             !g_ascii_string_to_unsigned(next_count, 10, 1, G_MAXINT, &source.to_number, NULL))
        fail(error, ERROR_INPUT, "--next takes a number of modules, not \"%s\"", next_count);
    if (*error || !ask_checks(&shifts[0], error) ||
        (source.serials && !check_listed(group->nests[0], source.serials, error)))
        return EXIT_USAGE;
    for (int i = 0; i < group->count && !source.serials && !next_count; i++) {
        g_autoptr(GError) due = NULL;
        if (!bench_session_reference_holds(group->nests[i]->session, &due))
            fprintf(stderr, "lcdqa: %s\n", due->message);
    }
    return work_shifts(shifts, group->count, error);
}

static ExitStatus check_reference(G_GNUC_UNUSED char **arguments, GError **error)
{
    GCancellable *interrupt = terminal_interrupt();
    g_autoptr(Db) db = db_open(cli.db, DB_CREATE, error);
    g_autoptr(Nest) nest = db ? nest_new(db, cli.bench, cli_folders(), error) : NULL;
    if (!nest)
        return EXIT_USAGE;
    const ReferenceSetup *reference = bench_file_reference(nest->session->file);
    if (!reference) {
        fail_at(error, cli.bench, 0, "there is no section [reference] to name a reference module");
        return EXIT_USAGE;
    }
    ModuleSource source = {0};
    Shift shift;
    begin_shift(&shift, &source, nest, interrupt);
    test_module(&shift, reference->serial, error);
    return shift.status;
}

const Command command_bench_reference = {
    .name = "bench reference",
    .arguments = "",
    .summary = "Check the bench with its reference module, which is seated",
    .options = REFERENCE_OPTIONS,
    .run = check_reference,
};

const Command command_test = {
    .name = "test",
    .arguments = "LOT [SERIAL... | --next N]",
    .summary = "Test modules of a lot; with no serial, take them from the scanner",
    .min_arguments = 1,
    .max_arguments = -1,
    .options = OPTIONS,
    .run = run,
};
