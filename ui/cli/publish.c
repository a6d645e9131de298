/* lcdqa publish: writes the lots' pages to a folder. */
#include "ui/report/publish.h"
#include "ui/cli/commands.h"
#include "ui/cli/language_option.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>

enum {
    LONGEST_PAUSE = 86400 /* seconds */
};

static gboolean watch;
static int pause_seconds = 30;
static char *from;
static volatile sig_atomic_t stopping;

static const GOptionEntry OPTIONS[] = {
    {"watch", 0, 0, G_OPTION_ARG_NONE, &watch, "Keep the site up to date until stopped", NULL},
    {"every", 0, 0, G_OPTION_ARG_INT, &pause_seconds, "With --watch, the pause between passes (30)",
     "SECONDS"},
    {"from", 0, 0, G_OPTION_ARG_STRING, &from, "The first day of the scorecard", "YYYY-MM-DD"},
    {0},
};

static void print_pass(const char *folder, const Published *it)
{
    if (cli.json) {
        GString *json = g_string_new(NULL);
        json_open(json, NULL);
        json_integer(json, "lots", it->lots);
        json_integer(json, "updated", it->updated);
        json_integer(json, "written", it->written);
        json_close(json);
        cli_print_json(json);
    } else {
        printf("%s is up to date. Lots: %d, of which updated: %d.\n", folder, it->lots,
               it->updated);
    }
    fflush(stdout);
}

static void ask_to_stop(G_GNUC_UNUSED int number)
{
    stopping = 1;
}

/* If the folder cannot be written, that is reported once and it is tried again. The first signal
 * lets the pass finish, and a second ends the program at once. */
static bool keep_publishing(Db *db, const char *folder, GError **error)
{
    struct sigaction once = {.sa_handler = ask_to_stop, .sa_flags = (int)SA_RESETHAND | SA_RESTART};
    sigaction(SIGINT, &once, NULL);
    sigaction(SIGTERM, &once, NULL);
    g_autofree char *told = NULL;
    for (bool first = true; !stopping; first = false) {
        g_autoptr(GError) failure = NULL;
        Published published;
        if (publish_site(db, folder, from, &published, &failure)) {
            if (first || told || published.written > 0)
                print_pass(folder, &published);
            g_clear_pointer(&told, g_free);
        } else if (first && error_is(failure, ERROR_INPUT)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return false;
        } else if (g_strcmp0(told, failure->message) != 0) {
            fprintf(stderr, "lcdqa: %s; trying again every %d s\n", failure->message,
                    pause_seconds);
            g_free(told);
            told = g_strdup(failure->message);
        }
        for (int waited = 0; waited < pause_seconds && !stopping; waited++)
            poll(NULL, 0, 1000);
    }
    return true;
}

static ExitStatus run_publish(char **arguments, GError **error)
{
    if (pause_seconds < 1 || pause_seconds > LONGEST_PAUSE) {
        fail(error, ERROR_INPUT, "--every takes 1 to %d seconds", LONGEST_PAUSE);
        return EXIT_USAGE;
    }
    g_autoptr(Db) db = language_option_apply(error) ? db_open(cli.db, DB_EXISTING, error) : NULL;
    if (!db)
        return EXIT_USAGE;
    if (watch)
        return keep_publishing(db, arguments[0], error) ? EXIT_DONE : EXIT_USAGE;
    Published published;
    if (!publish_site(db, arguments[0], from, &published, error))
        return EXIT_UNDECIDED;
    print_pass(arguments[0], &published);
    return EXIT_DONE;
}

const Command command_publish = {
    .name = "publish",
    .arguments = "FOLDER",
    .summary = "Keep a static site of all lots, with their decisions as JSON",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPTIONS,
    .shared_options = LANGUAGE_OPTION,
    .run = run_publish,
};
