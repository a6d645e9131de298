/* lcdqa sync: exchanges records with the server. */
#include "station/lot/sync.h"

#include "db/sync/schema.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static gboolean follow, status, server_sql;
static double every = 2;
static int patience = 30;

static const GOptionEntry OPTIONS[] = {
    {"follow", 0, 0, G_OPTION_ARG_NONE, &follow, "Keep syncing until stopped, also after an error",
     NULL},
    {"every", 0, 0, G_OPTION_ARG_DOUBLE, &every, "The pause between rounds of --follow (2)",
     "SECONDS"},
    {"timeout", 0, 0, G_OPTION_ARG_INT, &patience, "How many seconds to wait for the server (30)",
     "SECONDS"},
    {"status", 0, 0, G_OPTION_ARG_NONE, &status, "Say what is waiting, without asking the server",
     NULL},
    {"server-sql", 0, 0, G_OPTION_ARG_NONE, &server_sql,
     "Print the SQL that sets up or upgrades the server", NULL},
    {0},
};

static const char *const HEALTH_NAMES[] = {"unused", "working", "failing", "stopped"};

static void print_status_json(const SyncState *state)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "state", HEALTH_NAMES[sync_health(state)]);
    json_integer(json, "waiting_runs", state->waiting_runs);
    json_integer(json, "waiting_entries", state->waiting_entries);
    json_integer(json, "incoming_entries", state->incoming_entries);
    json_text(json, "tried_at", *state->tried_at ? state->tried_at : NULL);
    json_text(json, "synced_at", *state->synced_at ? state->synced_at : NULL);
    json_text(json, "problem", state->problem);
    json_close(json);
    cli_print_json(json);
}

static void print_status(const SyncState *state)
{
    printf("To send      %" G_GINT64_FORMAT " run%s, in %" G_GINT64_FORMAT " entries\n",
           state->waiting_runs, state->waiting_runs == 1 ? "" : "s", state->waiting_entries);
    printf("To fetch     %" G_GINT64_FORMAT " entries, when last seen\n", state->incoming_entries);
    printf("Last synced  %s\n", *state->synced_at ? state->synced_at : "never");
    printf("Last tried   %s%s\n", state->tried_at,
           sync_health(state) == SYNC_STOPPED ? "; is `lcdqa sync --follow` running?" : "");
    if (state->problem)
        printf("Problem      %s\n", state->problem);
}

static ExitStatus show_status(GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(SyncState) state = db ? db_sync_state(db, error) : NULL;
    if (!state)
        return EXIT_UNDECIDED;
    if (cli.json)
        print_status_json(state);
    else if (state->in_use)
        print_status(state);
    else
        printf("%s has never been synced.\n", cli.db);
    return EXIT_DONE;
}

static void print_traffic(const SyncTraffic *traffic)
{
    if (cli.json) {
        GString *json = g_string_new(NULL);
        json_open(json, NULL);
        json_integer(json, "sent", traffic->sent);
        json_integer(json, "received", traffic->received);
        json_integer(json, "moved", traffic->moved);
        json_close(json);
        cli_print_json(json);
        return;
    }
    if (traffic->moved)
        printf("This file is a copy or a backup of a database that has newer records. Entries "
               "moved to a new "
               "chain: %" G_GINT64_FORMAT ".\n",
               traffic->moved);
    printf("Entries sent: %" G_GINT64_FORMAT ". Received: %" G_GINT64_FORMAT ".\n", traffic->sent,
           traffic->received);
    fflush(stdout);
}

static bool any(const SyncTraffic *traffic)
{
    return traffic->sent || traffic->received || traffic->moved;
}

/* A signal may end this at any moment without losing anything. It logs each change of state, and
 * not each round. */
G_NORETURN static void keep_syncing(Syncer *syncer)
{
    for (char *last_problem = g_strdup("");; g_usleep((gulong)(every * G_USEC_PER_SEC))) {
        SyncTraffic traffic;
        g_autoptr(GError) error = NULL;
        const char *problem = syncer_round(syncer, &traffic, &error) ? NULL : error->message;
        bool changed = g_strcmp0(problem, last_problem) != 0;
        if (traffic.moved || (cli.json && any(&traffic)) || (changed && !problem))
            print_traffic(&traffic);
        if (changed && problem)
            fprintf(stderr, "lcdqa: %s\n", problem);
        g_free(last_problem);
        last_problem = g_strdup(problem);
    }
}

static bool check_options(GError **error)
{
    if (follow + status + server_sql > 1)
        return fail(error, ERROR_INPUT, "give only one of --follow, --status and --server-sql");
    if (!(every >= 0.01 && every <= 120))
        return fail(error, ERROR_INPUT, "--every is from 0.01 to 120 seconds");
    if (patience < 2 || patience > 3600)
        return fail(error, ERROR_INPUT, "--timeout is from 2 to 3600 seconds");
    return true;
}

static ExitStatus run(G_GNUC_UNUSED char **arguments, GError **error)
{
    if (!check_options(error))
        return EXIT_USAGE;
    if (status)
        return show_status(error);
    if (server_sql) {
        g_autofree char *sql = server_schema();
        fputs(sql, stdout);
        return EXIT_DONE;
    }
    g_autoptr(Syncer) syncer = syncer_new(cli.db, patience);
    if (follow)
        keep_syncing(syncer);
    SyncTraffic traffic;
    bool done = syncer_round(syncer, &traffic, error);
    if (done || any(&traffic))
        print_traffic(&traffic);
    return done ? EXIT_DONE : EXIT_UNDECIDED;
}

const Command command_sync = {
    .name = "sync",
    .arguments = "",
    .summary = "Share records with other stations through a PostgreSQL server",
    .options = OPTIONS,
    .run = run,
};
