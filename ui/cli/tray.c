/* lcdqa tray: takes many modules through the unpowered reliability tests together. */
#include "ui/report/tray.h"

#include "station/lot/tray_actions.h"
#include "station/session/tray_work.h"
#include "ui/cli/commands.h"
#include "ui/cli/document_output.h"
#include "ui/cli/language_option.h"
#include "ui/cli/run_output.h"
#include "ui/cli/signing.h"
#include "ui/cli/terminal.h"

#include <stdio.h>

static char *lot, *tests, *procedure, *operator_name;
static GStrv outputs;
static gboolean monitor, by_eye, brief, all;
static int next_count;

static const GOptionEntry OPEN_OPTIONS[] = {
    {"lot", 0, 0, G_OPTION_ARG_STRING, &lot, "The lot that its modules are from", "LOT"},
    {"tests", 0, 0, G_OPTION_ARG_STRING, &tests,
     "The part's tests that it takes, with commas between (storage and cycling)", "NAMES"},
    {"procedure", 0, 0, G_OPTION_ARG_STRING, &procedure, "The procedure (" TRAY_USUAL_PROCEDURE ")",
     "NAME"},
    {"monitor", 0, 0, G_OPTION_ARG_NONE, &monitor,
     "Let the lot be accepted before the tray is finished", NULL},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &operator_name, "Who opens it (your login name)",
     "NAME"},
    {0},
};

static const GOptionEntry INSPECT_OPTIONS[] = {
    {"next", 0, 0, G_OPTION_ARG_INT, &next_count,
     "Take the next N modules that are due, or load N that have no serial", "N"},
    {"brief", 0, 0, G_OPTION_ARG_NONE, &brief, "Show verdicts and reasons, and no steps", NULL},
    {0},
};

static const GOptionEntry BENCH_OPTIONS[] = {
    {"operator", 0, 0, G_OPTION_ARG_STRING, &operator_name, "Who is testing (your login name)",
     "NAME"},
    {"by-eye", 0, 0, G_OPTION_ARG_NONE, &by_eye,
     "Answer the prompts yourself, though the bench has a handler", NULL},
    {0},
};

static const GOptionEntry SHOW_OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs,
     "Write the report instead, as .pdf, .html or .json; may be given more than once", "FILE"},
    {0},
};

static const GOptionEntry LIST_OPTIONS[] = {
    {"all", 0, 0, G_OPTION_ARG_NONE, &all, "Include the trays that have ended", NULL},
    {0},
};

static TestRequest new_request(void)
{
    return (TestRequest){.operator_name = operator_name ? operator_name : g_get_user_name(),
                         .person = terminal_operator(),
                         .by_eye = by_eye,
                         .cancellable = terminal_interrupt()};
}

static void print_advice(const Tray *tray)
{
    g_autoptr(Document) words = document_new();
    printf("Tray %s of lot %s: %s. %s\n", tray->record->name, tray->record->lot_name,
           tray_word(tray).text, tray_advice(words, tray));
}

static void print_summary(const Tray *tray)
{
    if (!cli.json) {
        print_advice(tray);
        return;
    }
    GString *json = g_string_new(NULL);
    tray_add_summary_json(json, tray);
    cli_print_json(json);
}

/* Ends a command by saying where the tray now stands. */
static ExitStatus conclude(Db *db, const char *name, GError **error)
{
    g_autoptr(Tray) tray = tray_read(db, name, error);
    if (tray)
        print_summary(tray);
    return tray ? EXIT_DONE : EXIT_UNDECIDED;
}

static ExitStatus run_open(char **arguments, GError **error)
{
    if (!lot) {
        fail(error, ERROR_INPUT, "say with --lot which lot the tray's modules are from");
        return EXIT_USAGE;
    }
    TrayPlan plan = {g_strstrip(arguments[0]),
                     lot,
                     procedure ? procedure : TRAY_USUAL_PROCEDURE,
                     operator_name ? operator_name : g_get_user_name(),
                     tests,
                     monitor};
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db || !tray_open(db, cli_folders(), &plan, error))
        return EXIT_USAGE;
    return conclude(db, plan.name, error);
}

/* The inspections of one command. */
typedef struct {
    Nest *nest;
    const char *tray;
    TestRequest request;
    ExitStatus status; /* the highest so far */
} TrayShift;

static void print_step(G_GNUC_UNUSED int index, const StepResult *step, G_GNUC_UNUSED void *data)
{
    run_output_step(step);
}

static bool inspect(TrayShift *shift, const char *scan, GError **error)
{
    g_autofree char *serial =
        tray_admit_scan(shift->nest, shift->tray, scan, shift->request.operator_name, error);
    if (!serial)
        return false;
    if (shift->request.listener.step_stored)
        printf("\nTesting %s\n", serial);
    shift->request.serial = serial;
    g_autoptr(RunResult) result = tray_inspect(shift->nest, shift->tray, shift->request, error);
    if (!result)
        return false;
    (cli.json ? run_output_json : run_output_verdict)(shift->nest, result);
    if (result->verdict == VERDICT_FAIL && !cli.json)
        puts("    Set it aside for QA. It must not go back on the tray.");
    shift->status = MAX(shift->status, run_output_status(result));
    return true;
}

/* A module that is refused is named, and the others go on. False if they cannot. */
static bool inspect_or_refuse(TrayShift *shift, const char *scan, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    if (inspect(shift, scan, &refusal))
        return !g_cancellable_is_cancelled(shift->request.cancellable);
    if (!error_is(refusal, ERROR_INPUT)) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    fprintf(stderr, "lcdqa: %s\n", refusal->message);
    shift->status = MAX(shift->status, EXIT_USAGE);
    return true;
}

static void inspect_listed(TrayShift *shift, char **serials, GError **error)
{
    shift->request.seated = !serials[1];
    while (*serials && inspect_or_refuse(shift, *serials, error))
        serials++;
}

/* A module that could not be judged stays next, so that ends the series. */
static void inspect_next(TrayShift *shift, GError **error)
{
    for (int i = 0; i < next_count && shift->status != EXIT_UNDECIDED; i++) {
        g_autoptr(Tray) tray = tray_read(shift->nest->session->db, shift->tray, error);
        g_autofree char *serial = tray ? tray_next_module(tray) : NULL;
        if (tray && !serial && i == 0)
            tray_check_inspectable(tray, error);
        if (!serial || !inspect(shift, serial, error))
            return;
    }
}

/* Takes scans until the input ends, or until nothing is due on a tray that is no longer loading. */
static void inspect_scanned(TrayShift *shift, GError **error)
{
    shift->request.seated = true;
    for (bool first = true;; first = false) {
        g_autoptr(Tray) tray = tray_read(shift->nest->session->db, shift->tray, error);
        if (!tray || !tray_check_inspectable(tray, first ? error : NULL))
            return;
        g_autofree char *due = tray_serials(tray, MODULE_DUE, ", ");
        if (*due)
            fprintf(stderr, "Due: %s\n", due);
        g_autofree char *scan = terminal_read_scan(
            "Seat a module and scan it (Ctrl-D ends):", shift->request.cancellable, error);
        if (!scan || (*scan && !inspect_or_refuse(shift, scan, error)))
            return;
    }
}

static ExitStatus run_inspect(char **arguments, GError **error)
{
    TrayShift shift = {.tray = arguments[0], .request = new_request()};
    if (next_count < 0 || (next_count > 0 && arguments[1])) {
        fail(error, ERROR_INPUT, "give either serials, or --next with a number of modules");
        return EXIT_USAGE;
    }
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(Nest) nest = db ? nest_new(db, cli.bench, cli_folders(), error) : NULL;
    if (!nest || !tray_take(nest, shift.tray, error))
        return EXIT_USAGE;
    shift.nest = nest;
    shift.request.listener.step_stored = cli.json || brief ? NULL : print_step;

    if (arguments[1])
        inspect_listed(&shift, arguments + 1, error);
    else
        (next_count > 0 ? inspect_next : inspect_scanned)(&shift, error);
    if (!*error && !cli.json)
        conclude(db, shift.tray, error);
    return g_cancellable_is_cancelled(shift.request.cancellable) ? EXIT_UNDECIDED : shift.status;
}

/* Says each change of phase or set point, and not every reading. */
static void print_temperature(const TemperatureReading *reading, void *data)
{
    TemperatureReading *said = data;
    if (reading->phase == said->phase && reading->set_point == said->set_point)
        return;
    *said = *reading;
    fprintf(stderr,
            reading->phase == CHAMBER_SOAK ? "Soaking at %s. The tray is at %s.\n"
                                           : "Waiting for %s. The tray is at %s.\n",
            quantity_text(reading->set_point, UNIT_CELSIUS).text,
            quantity_text(reading->module, UNIT_CELSIUS).text);
}

static void print_soak(double seconds, G_GNUC_UNUSED void *data)
{
    fprintf(stderr, "This soak has %s left. `lcdqa tray list` shows how far it has come.\n",
            duration_text(seconds).text);
}

static ExitStatus work_chamber(TrayChamberWork *work, const char *name, GError **error)
{
    TemperatureReading said = {.phase = CHAMBER_RETURN};
    TestRequest request = new_request();
    request.listener =
        (RunListener){.waiting = print_soak, .temperature_read = print_temperature, .data = &said};
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(BenchSession) session =
        db ? bench_session_new(db, cli.bench, cli_folders(), error) : NULL;
    return session && work(session, name, &request, error) ? conclude(db, name, error) : EXIT_USAGE;
}

static ExitStatus run_expose(char **arguments, GError **error)
{
    return work_chamber(tray_expose, arguments[0], error);
}

static ExitStatus run_take_out(char **arguments, GError **error)
{
    return work_chamber(tray_take_out, arguments[0], error);
}

/* With a serial it drops that module, and without one it cancels the tray. */
static ExitStatus run_signed(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(Tray) tray = db ? tray_read(db, arguments[0], error) : NULL;
    if (!tray)
        return EXIT_USAGE;
    Signature signature = (arguments[1] ? signing_plain : signing_with_pin)(NULL);
    bool done = arguments[1] ? tray_drop(db, tray, arguments[1], &signature, error)
                             : tray_cancel(db, tray, &signature, error);
    return done ? conclude(db, arguments[0], error) : EXIT_USAGE;
}

static void print_report(const TrayReport *report)
{
    if (cli.json) {
        GString *json = g_string_new(NULL);
        tray_add_json(json, report, false);
        cli_print_json(json);
        return;
    }
    g_autoptr(Document) document = document_new();
    document->title = _("Tray");
    document->subject = report->tray->record->name;
    tray_compose_status(document, report);
    tray_compose_tests(document, report);
    document_output_print(document);
}

static ExitStatus run_show(char **arguments, GError **error)
{
    for (char **path = outputs; path && *path; path++)
        if (!tray_report_check_path(*path, error))
            return EXIT_USAGE;
    g_autoptr(Db) db = language_option_apply(error) ? db_open(cli.db, DB_EXISTING, error) : NULL;
    g_autoptr(TrayReport) report = db ? tray_report_read(db, arguments[0], error) : NULL;
    if (!report)
        return EXIT_USAGE;
    if (!outputs)
        print_report(report);
    for (char **path = outputs; path && *path; path++) {
        if (!tray_report_save(report, *path, error))
            return EXIT_UNDECIDED;
        cli_print_saved(*path);
    }
    return EXIT_DONE;
}

static ExitStatus run_list(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(GPtrArray) trays =
        db ? (all ? tray_read_all(db, NULL, error) : tray_read_open(db, error)) : NULL;
    if (!trays)
        return EXIT_USAGE;
    for (guint i = 0; i < trays->len; i++)
        print_summary(trays->pdata[i]);
    if (trays->len == 0 && !cli.json)
        puts(all ? "There is no tray." : "No tray is open. --all lists those that have ended.");
    return EXIT_DONE;
}

const Command command_tray_open = {
    .name = "tray open",
    .arguments = "TRAY --lot LOT",
    .summary = "Open a tray for the unpowered reliability tests of many modules",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPEN_OPTIONS,
    .run = run_open,
};

const Command command_tray_inspect = {
    .name = "tray inspect",
    .arguments = "TRAY [SERIAL... | --next N]",
    .summary = "Load modules onto a tray by inspecting them, or inspect those that are due",
    .min_arguments = 1,
    .max_arguments = -1,
    .options = INSPECT_OPTIONS,
    .shared_options = BENCH_OPTIONS,
    .run = run_inspect,
};

const Command command_tray_expose = {
    .name = "tray expose",
    .arguments = "TRAY",
    .summary = "Put a tray through its next test, or resume one that was interrupted",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = BENCH_OPTIONS,
    .run = run_expose,
};

const Command command_tray_take_out = {
    .name = "tray take-out",
    .arguments = "TRAY",
    .summary = "Take a tray out of the chamber, so that other tests can use that",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = BENCH_OPTIONS,
    .run = run_take_out,
};

const Command command_tray_drop = {
    .name = "tray drop",
    .arguments = "TRAY SERIAL",
    .summary = "Give up a module of a tray that is lost or cannot be inspected",
    .min_arguments = 2,
    .max_arguments = 2,
    .is_signed = true,
    .run = run_signed,
};

const Command command_tray_cancel = {
    .name = "tray cancel",
    .arguments = "TRAY",
    .summary = "End a tray with no result (needs a PIN)",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_signed,
};

const Command command_tray_show = {
    .name = "tray show",
    .arguments = "TRAY",
    .summary = "Show where a tray stands and its modules' drift, or write its report",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = SHOW_OPTIONS,
    .shared_options = LANGUAGE_OPTION,
    .run = run_show,
};

const Command command_tray_list = {
    .name = "tray list",
    .arguments = "",
    .summary = "List the open trays, with what is due and when",
    .options = LIST_OPTIONS,
    .run = run_list,
};
