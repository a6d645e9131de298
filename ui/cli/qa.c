/* What QA decides: lcdqa lot override, close and dispose, and lcdqa switching. */
#include "station/lot/qa.h"
#include "station/lot/approved_files.h"
#include "station/lot/sample.h"
#include "ui/cli/commands.h"
#include "ui/cli/signing.h"

#include <stdio.h>

static char *part_name;
static gboolean approve_reduced, resume;

static const GOptionEntry SWITCHING_OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &part_name, "The part, with its options", "PART"},
    {"approve-reduced", 0, 0, G_OPTION_ARG_NONE, &approve_reduced,
     "Go to reduced inspection, once it is earned", NULL},
    {"resume", 0, 0, G_OPTION_ARG_NONE, &resume, "Resume a discontinued inspection, on tightened",
     NULL},
    {0},
};

static bool close_lot(Db *db, const LotRecord *lot, G_GNUC_UNUSED const char *argument,
                      const Signature *by, GError **error)
{
    return qa_close(db, lot, by, error);
}

static ExitStatus run_override(char **arguments, GError **error)
{
    return signing_act(qa_override, true, arguments, error);
}

static ExitStatus run_close(char **arguments, GError **error)
{
    return signing_act(close_lot, false, arguments, error);
}

static ExitStatus run_dispose(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    return db ? signing_act(qa_dispose, qa_disposition_needs_pin(db, arguments[1]), arguments,
                            error)
              : EXIT_USAGE;
}

static void show_class(GString *json, const char *name, const Switching *state)
{
    if (!json) {
        printf("  %s: %s, as %s; %d accepted in a row", name, severity_name(state->severity),
               state->why, state->accepted_in_a_row);
        if (state->scheme == SCHEME_ISO_2859 && state->severity == SEVERITY_NORMAL)
            printf("; switching score %d", state->score);
        puts(switching_may_reduce(state) ? ", so QA may approve reduced" : "");
        return;
    }
    json_open(json, name);
    json_text(json, "severity", severity_name(state->severity));
    json_text(json, "why", state->why);
    json_integer(json, "accepted_in_a_row", state->accepted_in_a_row);
    json_text(json, "scheme", SCHEME_NAMES[state->scheme]);
    json_integer(json, "score", state->score);
    json_bool(json, "may_reduce", switching_may_reduce(state));
    json_close(json);
}

static void show_due(const char *supplier, const char *part, const Due *due)
{
    GString *json = cli.json ? g_string_new(NULL) : NULL;
    if (json) {
        json_open(json, NULL);
        json_text(json, "supplier", supplier);
        json_text(json, "part", part);
        json_bool(json, "simulated", due->simulated);
    } else {
        printf("The next lot of %s from %s%s:\n", part, supplier,
               due->simulated ? ", based on simulated lots" : "");
    }
    show_class(json, "major", &due->major);
    show_class(json, "minor", &due->minor);
    if (json) {
        json_close(json);
        cli_print_json(json);
    }
}

static ExitStatus run_switching(char **arguments, GError **error)
{
    if (!part_name) {
        fail(error, ERROR_INPUT, "say which part with --part");
        return EXIT_USAGE;
    }
    const char *supplier = g_strstrip(arguments[0]);
    g_autoptr(Part) part = NULL;
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db || !approved_load(db, cli_folders(), part_name, NULL, &part, NULL, error))
        return EXIT_USAGE;
    Signature by = (resume || approve_reduced) ? signing_with_pin(NULL) : (Signature){0};
    Due due;
    if ((resume && !qa_resume(db, supplier, part->full_name, &by, error)) ||
        (approve_reduced && !qa_approve_reduced(db, supplier, part->full_name, &by, error)) ||
        !sample_due(db, supplier, part->full_name, sample_bench_is_real(cli.bench), &due, error))
        return EXIT_USAGE;
    show_due(supplier, part->full_name, &due);
    return EXIT_DONE;
}

const Command command_lot_override = {
    .name = "lot override",
    .arguments = "LOT accept|reject --reason TEXT",
    .summary = "Decide a held lot, or override a lot's decision, with a QA user's PIN",
    .min_arguments = 2,
    .max_arguments = 2,
    .is_signed = true,
    .run = run_override,
};

const Command command_lot_close = {
    .name = "lot close",
    .arguments = "LOT",
    .summary = "End the testing of a lot",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_close,
};

const Command command_lot_dispose = {
    .name = "lot dispose",
    .arguments = "LOT return|sort|use-as-is --reason TEXT",
    .summary = "Record what is to be done with a lot",
    .min_arguments = 2,
    .max_arguments = 2,
    .is_signed = true,
    .run = run_dispose,
};

const Command command_switching = {
    .name = "switching",
    .arguments = "SUPPLIER --part PART",
    .summary = "Show the severity due for a supplier's next lot, or approve a change",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = SWITCHING_OPTIONS,
    .is_signed = true,
    .run = run_switching,
};
