/* lcdqa test: runs a lot's procedure against modules. lcdqa bench reference: tests the bench with
 * its reference module. */
#include "station/lot/admission.h"
#include "station/session/nest.h"
#include "station/session/seating.h"
#include "ui/cli/commands.h"
#include "ui/cli/receipt.h"
#include "ui/cli/run_output.h"
#include "ui/cli/terminal.h"

#include <stdio.h>
#include <unistd.h>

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

typedef struct {
    Nest *nest;
    TestRequest request;
    ExitStatus status; /* the highest so far */
} Shift;

static void show_step(G_GNUC_UNUSED int index, const StepResult *step, G_GNUC_UNUSED void *data)
{
    run_output_step(step);
}

static void show_wait(double seconds, G_GNUC_UNUSED void *data)
{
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

/* Tests a module that has been admitted. False when testing cannot go on. */
static bool test_module(Shift *shift, const char *serial, GError **error)
{
    shift->request.serial = serial;
    if (shift->request.listener.step_stored)
        printf("\nTesting %s\n", serial);
    g_autoptr(RunResult) result = nest_test(shift->nest, &shift->request, error);
    if (!result)
        return false;
    (cli.json ? run_output_json : run_output_verdict)(shift->nest, result);

    ExitStatus status = result->verdict == VERDICT_PASS   ? EXIT_DONE
                        : result->verdict == VERDICT_FAIL ? EXIT_FAIL
                                                          : EXIT_UNDECIDED;
    shift->status = MAX(shift->status, status);
    return !g_cancellable_is_cancelled(shift->request.cancellable);
}

/* One wrong serial is refused before any module is tested. */
static void test_listed(Shift *shift, char **serials, GError **error)
{
    for (char **serial = serials; *serial; serial++) {
        g_autofree char *admitted = nest_check_serial(shift->nest, *serial, error);
        if (error_is(*error, ERROR_BENCH))
            g_clear_error(error); /* the reference module may come before it in the list */
        else if (!admitted)
            return;
    }
    for (bool go_on = true; go_on && *serials; shift->request.seated = false) {
        g_autofree char *serial = admit(shift, *serials++, error);
        go_on = serial && test_module(shift, serial, error);
    }
    if (*serials && g_cancellable_is_cancelled(shift->request.cancellable))
        shift->status = EXIT_UNDECIDED;
}

static void say_where(const NextModule *next)
{
    if (next->position)
        fprintf(stderr, "Take the next module from %s.\n", next->position);
}

/* Where the bench has a seat switch, seating the module starts its test. */
static bool test_next(Shift *shift, GError **error)
{
    Nest *nest = shift->nest;
    g_autoptr(NextModule) next = admission_next(nest->job->db, nest->job->lot, error);
    g_autofree char *serial = next ? admit(shift, next->serial, error) : NULL;
    if (!serial)
        return false;
    say_where(next);
    shift->request.seated = seating_is_sensed(nest->session);
    if (shift->request.seated) {
        fprintf(stderr, "Seat module %s. Its test starts by itself.\n", serial);
        if (!seating_wait(nest->session, shift->request.cancellable, error))
            return false;
    }
    return test_module(shift, serial, error);
}

static void test_numbered(Shift *shift, GError **error)
{
    guint64 count = 0;
    if (!g_ascii_string_to_unsigned(next_count, 10, 1, G_MAXINT, &count, NULL))
        fail(error, ERROR_INPUT, "--next takes a number of modules, not \"%s\"", next_count);
    while (count > 0 && test_next(shift, error))
        count--;
    if (count > 1 && g_cancellable_is_cancelled(shift->request.cancellable))
        shift->status = EXIT_UNDECIDED;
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
    g_autofree char *scan = terminal_read_scan(
        offered ? "Seat a module, and scan it or press Enter if it has no serial (Ctrl-D ends):"
                : "Seat a module and scan it (Ctrl-D ends):",
        shift->request.cancellable, error);
    return g_strdup(offered && scan && !*scan ? next->serial : scan);
}

static void test_scanned(Shift *shift, GError **error)
{
    g_autoptr(GError) due = NULL;
    if (!bench_session_reference_holds(shift->nest->session, &due))
        fprintf(stderr, "lcdqa: %s\n", due->message);
    for (;;) {
        g_autofree char *line = read_scan(shift, error);
        if (!line)
            return;
        g_autoptr(GError) refusal = NULL;
        g_autofree char *serial = *line ? admit(shift, line, &refusal) : NULL;
        if (serial && !test_module(shift, serial, error)) {
            if (!error_is(*error, ERROR_INPUT))
                return;
            refusal = g_steal_pointer(error);
        }
        if (refusal) {
            fprintf(stderr, "lcdqa: %s\n", refusal->message);
            shift->status =
                MAX(shift->status, error_is(refusal, ERROR_INPUT) ? EXIT_USAGE : EXIT_UNDECIDED);
        }
    }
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

static Shift shift_at(Nest *nest, GCancellable *interrupt)
{
    return (Shift){nest, .request = {
                             .operator_name = operator_name ? operator_name : g_get_user_name(),
                             .person = terminal_operator(),
                             .by_eye = by_eye,
                             .seated = true,
                             .cancellable = interrupt,
                             .listener = {.step_stored = cli.json || brief ? NULL : show_step,
                                          .waiting = show_wait},
                         }};
}

static ExitStatus run(char **arguments, GError **error)
{
    GCancellable *interrupt = terminal_interrupt();
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(Nest) nest = db ? nest_new(db, cli.bench, cli_folders(), error) : NULL;
    if (!nest || !nest_take_lot(nest, arguments[0], error))
        return EXIT_USAGE;

    Shift shift = shift_at(nest, interrupt);
    if (!cli.json)
        run_output_heading(nest);
    if (next_count && arguments[1]) {
        fail(error, ERROR_INPUT, "give serials or --next, not both");
        return EXIT_USAGE;
    }
    if (!ask_checks(&shift, error))
        return EXIT_UNDECIDED;
    if (next_count)
        test_numbered(&shift, error);
    else if (arguments[1])
        test_listed(&shift, arguments + 1, error);
    else
        test_scanned(&shift, error);
    return shift.status;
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
    Shift shift = shift_at(nest, interrupt);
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
