/* lcdqa test: runs a lot's procedure against modules. lcdqa bench reference: tests the bench with
 * its reference module. */
#include "db/reference.h"
#include "station/lot/names.h"
#include "ui/cli/commands.h"
#include "ui/cli/nest_work.h"
#include "ui/cli/receipt.h"
#include "ui/cli/run_output.h"
#include "ui/cli/terminal.h"

#include <stdio.h>
#include <unistd.h>

static char *operator_name, *next_count, **nest_lots;
static gboolean by_eye, brief;

static const GOptionEntry OPTIONS[] = {
    {"next", 0, 0, G_OPTION_ARG_STRING, &next_count, "Test N modules that have no serial", "N"},
    {"nest", 0, 0, G_OPTION_ARG_STRING_ARRAY, &nest_lots,
     "Nest N tests another lot, whose serials are written N=SERIAL", "N=LOT"},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &operator_name, "Who is testing (your login name)",
     "NAME"},
    {"by-eye", 0, 0, G_OPTION_ARG_NONE, &by_eye,
     "Answer the prompts yourself, though the bench has a handler", NULL},
    {"brief", 0, 0, G_OPTION_ARG_NONE, &brief, "Show verdicts and reasons, and no steps", NULL},
    {0},
};

static gboolean replace;

static const GOptionEntry BACKLIGHT_OPTIONS[] = {
    {"replace", 0, 0, G_OPTION_ARG_NONE, &replace,
     "Keep it even if it is unlike the present reference", NULL},
    {"operator", 0, 0, G_OPTION_ARG_STRING, &operator_name, "Who is testing (your login name)",
     "NAME"},
    {0},
};

#define REFERENCE_OPTIONS (OPTIONS + 2)

/* The nests of one command. Those that test one lot share a queue, which the first of them owns. */
typedef struct {
    NestGroup *group;
    int count;
    Db *dbs[MOST_NESTS];
    NestWork works[MOST_NESTS];
    int first_of_lot[MOST_NESTS];
    int main_nest; /* the index of one that tests the lot of the first argument */
} Testing;

static void testing_clear(Testing *it)
{
    for (int i = 0; i < MOST_NESTS; i++) {
        if (it->first_of_lot[i] == i)
            g_clear_pointer(&it->works[i].queue, module_queue_free);
        g_clear_pointer(&it->works[i].unjudged, g_strv_builder_unref);
        g_clear_pointer(&it->works[i].nest, nest_free);
        g_clear_pointer(&it->dbs[i], db_close);
    }
    g_clear_pointer(&it->group, nest_group_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Testing, testing_clear)

static NestWork work_for(Nest *nest, GCancellable *interrupt)
{
    return (NestWork){.nest = nest,
                      .operator_name = operator_name ? operator_name : g_get_user_name(),
                      .by_eye = by_eye,
                      .brief = brief,
                      .interrupt = interrupt};
}

static bool open_nests(Testing *it, GCancellable *interrupt, GError **error)
{
    g_auto(GStrv) paths = nest_group_paths(cli.bench, error);
    if (!paths)
        return false;
    it->count = (int)g_strv_length(paths);
    it->group = it->count > 1 ? nest_group_new() : NULL;
    for (int i = 0; i < it->count; i++) {
        it->dbs[i] = db_open(cli.db, DB_EXISTING, error);
        Nest *nest = it->dbs[i] ? nest_new(it->dbs[i], paths[i], cli_folders(), error) : NULL;
        it->works[i] = work_for(nest, interrupt);
        it->works[i].unjudged = g_strv_builder_new();
        if (!nest || (it->group && !nest_join(nest, it->group, i + 1, error)))
            return false;
    }
    return true;
}

/* The index of the nest that `text` names before its "=", or -1. */
static int nest_named_in(const Testing *it, const char *text)
{
    return text[0] >= '1' && text[0] < '1' + it->count && text[1] == '=' ? text[0] - '1' : -1;
}

static bool take_lots(Testing *it, const char *main_lot, GError **error)
{
    const char *lots[MOST_NESTS] = {0};
    for (char **choice = nest_lots; choice && *choice; choice++) {
        int index = nest_named_in(it, *choice);
        if (index < 0 || !(*choice)[2])
            return fail(error, ERROR_INPUT,
                        "--nest takes a nest from 1 to %d and a lot, as in 2=L7, not \"%s\"",
                        it->count, *choice);
        if (lots[index])
            return fail(error, ERROR_INPUT, "--nest gives nest %d two lots", index + 1);
        lots[index] = *choice + 2;
    }
    it->main_nest = -1;
    for (int i = it->count - 1; i >= 0; i--)
        if (!lots[i] || g_str_equal(lots[i], main_lot))
            it->main_nest = i;
    if (it->main_nest < 0)
        return fail(error, ERROR_INPUT, "--nest leaves no nest for lot %s", main_lot);

    for (int i = 0; i < it->count; i++) {
        if (!nest_take_lot(it->works[i].nest, lots[i] ? lots[i] : main_lot, error))
            return false;
        if (!cli.json)
            run_output_heading(it->works[i].nest);
    }
    return true;
}

static const LotRecord *lot_of(const Testing *it, int index)
{
    return it->works[index].nest->job->lot;
}

static bool make_queues(Testing *it, bool listed, GError **error)
{
    guint64 count = 0;
    if (next_count && listed)
        return fail(error, ERROR_INPUT, "give serials or --next, not both");
    if (next_count && !g_ascii_string_to_unsigned(next_count, 10, 1, G_MAXINT, &count, NULL))
        return fail(error, ERROR_INPUT, "--next takes a number of modules, not \"%s\"", next_count);
    for (int i = 0; i < it->count; i++) {
        int first = 0;
        while (!g_str_equal(lot_of(it, first)->uuid.text, lot_of(it, i)->uuid.text))
            first++;
        NestWork *work = &it->works[i];
        it->first_of_lot[i] = first;
        work->source = listed ? MODULES_LISTED : next_count ? MODULES_NUMBERED : MODULES_SCANNED;
        work->queue = first == i ? module_queue_new((guint)count) : it->works[first].queue;
        module_queue_add_nest(work->queue, work->nest);
    }
    return true;
}

/* Only a person is asked. Under a script the checks stay open, and hold the lot. */
static bool ask_checks(const Testing *it, GError **error)
{
    for (int i = 0; i < it->count && isatty(STDIN_FILENO); i++) {
        const NestWork *work = &it->works[i];
        Job *job = work->nest->job;
        if (it->first_of_lot[i] != i || job->standing->closed)
            continue;
        if (nest_lots)
            fprintf(stderr, "\nLOT %s\n", job->lot->name);
        if (!receipt_ask(job->db, job->lot, work->operator_name, work->interrupt, error) ||
            !job_refresh(job, NULL, error))
            return false;
    }
    return true;
}

/* One nest retests a serial that is listed twice. Two would have it at the same time. */
static bool check_listed_once(ModuleQueue *queue, const char *serial, GError **error)
{
    g_auto(GStrv) earlier = module_queue_serials_left(queue);
    for (char **other = earlier; *other; other++)
        if (names_look_alike(*other, serial))
            return fail(error, ERROR_INPUT, "module %s is listed twice", serial);
    return true;
}

/* All the serials are checked first, so that a wrong one is refused before any module is tested. */
static bool queue_serials(Testing *it, char **arguments, GError **error)
{
    for (char **argument = arguments; *argument; argument++) {
        int named = it->group || nest_lots ? nest_named_in(it, *argument) : -1;
        if (named >= 0 && !nest_lots)
            return fail(error, ERROR_INPUT,
                        "%s is a serial of the lot in nest %d, but no --nest gives that lot",
                        *argument, named + 1);
        const char *serial = named < 0 ? *argument : *argument + 2;
        NestWork *work = &it->works[named < 0 ? it->main_nest : named];
        g_autofree char *admitted = nest_check_serial(work->nest, serial, error);
        if (error_is(*error, ERROR_BENCH))
            g_clear_error(error); /* the reference module may come before it in the list */
        else if (!admitted)
            return false;
        if (it->group && !check_listed_once(work->queue, serial, error))
            return false;
        module_queue_add_serial(work->queue, serial);
    }
    for (int i = 0; i < it->count && *arguments; i++)
        if (module_queue_left(it->works[i].queue) == 0)
            return fail(error, ERROR_INPUT,
                        "no serial is given for lot %s: write its serials as %d=SERIAL",
                        lot_of(it, i)->name, i + 1);
    return true;
}

/* Names the modules that still need a test, as they are easily missed among several nests. */
static void list_what_is_left(const Testing *it)
{
    for (int i = 0; i < it->count; i++) {
        g_auto(GStrv) unjudged = g_strv_builder_end(it->works[i].unjudged);
        g_auto(GStrv) untested = module_queue_serials_left(it->works[i].queue);
        g_autofree char *again = g_strjoinv(" ", unjudged), *left = g_strjoinv(" ", untested);
        if (*again)
            fprintf(stderr, "lcdqa: not judged in nest %d, to be tested again: %s\n", i + 1, again);
        if (*left && it->first_of_lot[i] == i)
            fprintf(stderr, "lcdqa: not tested, of lot %s: %s\n", lot_of(it, i)->name, left);
    }
}

/* Runs every nest until the modules are used up. */
static ExitStatus run_nests(Testing *it, GError **error)
{
    GThread *threads[MOST_NESTS] = {0};
    for (int i = 1; i < it->count; i++)
        threads[i] = g_thread_new("nest", nest_work_run, &it->works[i]);
    nest_work_run(&it->works[0]);
    for (int i = 1; i < it->count; i++)
        g_thread_join(threads[i]);
    if (it->group)
        list_what_is_left(it);

    ExitStatus status = EXIT_DONE;
    for (NestWork *work = it->works; work < it->works + it->count; work++) {
        status = MAX(status, module_queue_left(work->queue) > 0 ? EXIT_UNDECIDED : work->status);
        g_autoptr(GError) cause = g_steal_pointer(&work->error);
        if (cause && !*error)
            g_propagate_error(error, g_steal_pointer(&cause));
        else if (cause && !g_str_equal(cause->message, (*error)->message))
            fprintf(stderr, "lcdqa: %s\n", cause->message);
    }
    return status;
}

static ExitStatus run(char **arguments, GError **error)
{
    GCancellable *interrupt = terminal_interrupt();
    g_auto(Testing) it = {0};
    if (!open_nests(&it, interrupt, error) || !take_lots(&it, arguments[0], error) ||
        !make_queues(&it, arguments[1] != NULL, error) || !ask_checks(&it, error) ||
        !queue_serials(&it, arguments + 1, error))
        return EXIT_USAGE;
    for (int i = 0; i < it.count && it.works[i].source == MODULES_SCANNED; i++) {
        g_autoptr(GError) due = NULL;
        if (!bench_session_reference_holds(it.works[i].nest->session, &due))
            fprintf(stderr, "lcdqa: %s\n", due->message);
    }
    return run_nests(&it, error);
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
    NestWork work = work_for(nest, interrupt);
    nest_work_test_seated(&work, reference->serial, error);
    return work.status;
}

static ExitStatus measure_backlight(char **arguments, GError **error)
{
    GCancellable *interrupt = terminal_interrupt();
    g_autoptr(Db) db = db_open(cli.db, DB_CREATE, error);
    g_autoptr(Nest) nest = db ? nest_new(db, cli.bench, cli_folders(), error) : NULL;
    const char *procedure = replace ? NEW_BACKLIGHT_PROCEDURE : BACKLIGHT_PROCEDURE;
    if (!nest || !nest_take_trial(nest, arguments[0], procedure, NULL, error))
        return EXIT_USAGE;
    if (!bench_file_instrument(nest->session->file, ROLE_CAMERA)) {
        fail_at(error, cli.bench, 0, "there is no section [camera] to measure a backlight with");
        return EXIT_USAGE;
    }
    if (nest->job->part->backlight.drive == BACKLIGHT_NONE) {
        fail(error, ERROR_INPUT, "%s has no backlight", nest->job->part->full_name);
        return EXIT_USAGE;
    }
    NestWork work = work_for(nest, interrupt);
    nest_work_test_seated(&work, arguments[1], error);
    if (!cli.json && !*error)
        printf(work.status == EXIT_DONE ? "This is now the reference backlight for %s.\n"
                                        : "The reference backlight for %s is unchanged.\n",
               nest->job->part->full_name);
    return work.status;
}

const Command command_bench_backlight = {
    .name = "bench backlight",
    .arguments = "PART SERIAL",
    .summary = "Keep the backlight of a seated good module as the camera's reference",
    .options = BACKLIGHT_OPTIONS,
    .min_arguments = 2,
    .max_arguments = 2,
    .run = measure_backlight,
};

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
