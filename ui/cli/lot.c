/* lcdqa lot open, resubmit and show. */
#include "station/lot/approved_files.h"
#include "station/lot/intake.h"
#include "station/lot/order_code.h"
#include "station/lot/qa.h"
#include "ui/cli/commands.h"
#include "ui/cli/lot_output.h"
#include "ui/cli/plan.h"
#include "ui/cli/receipt.h"
#include "ui/cli/signing.h"

#include <stdio.h>
#include <unistd.h>

static LotForm form;
static char *label_text;

static const GOptionEntry OPEN_OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &form.part, "The part, with its options", "PART"},
    {"supplier", 0, 0, G_OPTION_ARG_STRING, &form.supplier, "Who sent it", "NAME"},
    {"label", 0, 0, G_OPTION_ARG_FILENAME, &label_text,
     "A scan of its label, for lot, part and size", "TEXT"},
    RECEIPT_OPTIONS,
    {"procedure", 0, 0, G_OPTION_ARG_FILENAME, &form.procedure,
     "How to test its modules (" DEFAULT_PROCEDURE ")", "NAME|FILE"},
    {"serials", 0, 0, G_OPTION_ARG_FILENAME, &form.serials, "The list of its serial numbers",
     "FILE"},
    {"off-plan", 0, 0, G_OPTION_ARG_NONE, &form.off_plan,
     "Use another plan than the site policy's; QA must then decide the lot", NULL},
    {0},
};

/* A resubmission keeps its part, supplier and receipt, so it takes only the last three. */
#define RESUBMIT_OPTIONS (OPEN_OPTIONS + G_N_ELEMENTS(OPEN_OPTIONS) - 4)

static void fill_form(const char *name)
{
    form.name = name;
    form.bench = cli.bench;
    form.size = plan_options.size;
    form.plan = plan_options.request;
    form.severity = plan_options.severity;
}

static ExitStatus run_open(char **arguments, GError **error)
{
    fill_form(arguments[0]);
    g_autoptr(Label) label = label_text ? label_parse_at_bench(label_text, cli.bench, error) : NULL;
    if (label_text && !label)
        return EXIT_USAGE;

    /* A form that is refused must not leave a new database behind. */
    bool exists = g_file_test(cli.db, G_FILE_TEST_EXISTS);
    g_autoptr(Db) db = exists ? db_open(cli.db, DB_CREATE, error) : NULL;
    g_auto(GStrv) approved = db ? approved_folders(db, cli_folders(), error) : NULL;
    if (exists && !approved)
        return EXIT_USAGE;
    if (label)
        order_code_resolve(label, approved ? (const char *const *)approved : cli_folders());
    form.label = label;
    form.receipt = receipt_options_form();
    g_autoptr(LotRecord) draft = lot_draft(db, cli_folders(), &form, error);
    if (!draft || !receipt_form_check(&form.receipt, draft, error))
        return EXIT_USAGE;
    db = db ?: db_open(cli.db, DB_CREATE, error);
    g_autofree char *notice = NULL;
    g_autoptr(LotRecord) lot =
        db ? intake_store(db, cli_folders(), draft, &form, &notice, error) : NULL;
    if (lot && notice)
        fprintf(stderr, "%s\n", notice);
    if (lot && isatty(STDIN_FILENO) && !cli.json && !receipt_ask(db, lot, NULL, NULL, error))
        return EXIT_UNDECIDED;
    return lot ? lot_output(db, lot, error) : EXIT_USAGE;
}

static ExitStatus run_resubmit(char **arguments, GError **error)
{
    fill_form(arguments[1]);
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) earlier = db ? db_find_lot(db, arguments[0], error) : NULL;
    Signature by = signing_plain(NULL);
    g_autoptr(LotRecord) lot =
        earlier ? qa_resubmit(db, cli_folders(), earlier, &form, &by, error) : NULL;
    return lot ? lot_output(db, lot, error) : EXIT_USAGE;
}

static ExitStatus run_show(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    return lot ? lot_output(db, lot, error) : EXIT_USAGE;
}

const Command command_lot_open = {
    .name = "lot open",
    .arguments = "LOT --part PART --size N | --label TEXT",
    .summary = "Open a lot, and set its sampling plan",
    .max_arguments = 1,
    .options = OPEN_OPTIONS,
    .shared_options = PLAN_OPTIONS,
    .run = run_open,
};

const Command command_lot_resubmit = {
    .name = "lot resubmit",
    .arguments = "LOT NEW_LOT --reason TEXT",
    .summary = "Open a rejected lot again, under a new name",
    .min_arguments = 2,
    .max_arguments = 2,
    .options = RESUBMIT_OPTIONS,
    .shared_options = PLAN_OPTIONS,
    .is_signed = true,
    .run = run_resubmit,
};

const Command command_lot_show = {
    .name = "lot show",
    .arguments = "LOT",
    .summary = "Show a lot's plan, counts and decision",
    .min_arguments = 1,
    .max_arguments = 1,
    .run = run_show,
};
