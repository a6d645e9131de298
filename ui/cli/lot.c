/* lcdqa lot open and lcdqa lot show. */
#include "station/lot/lot.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static LotForm form;
static char *label_text;

/* G_OPTION_ARG_INT would read a size of 0100, copied from a label, as octal. */
static gboolean parse_size(const char *option, const char *text, void *data G_GNUC_UNUSED,
                           GError **error)
{
    guint64 size = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &size, NULL))
        return fail(error, ERROR_INPUT, "%s needs a number of modules, not \"%s\"", option, text);
    form.size = (int)size;
    return true;
}

static const GOptionEntry OPEN_OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &form.part, "The part, with its options", "PART"},
    {"size", 0, 0, G_OPTION_ARG_CALLBACK, G_GNUC_EXTENSION(void *) parse_size,
     "How many modules the lot has", "N"},
    {"procedure", 0, 0, G_OPTION_ARG_FILENAME, &form.procedure,
     "How to test them (" DEFAULT_PROCEDURE ")", "NAME|FILE"},
    {"supplier", 0, 0, G_OPTION_ARG_STRING, &form.supplier, "Who sent it", "NAME"},
    {"serials", 0, 0, G_OPTION_ARG_FILENAME, &form.serials, "The list of its serial numbers",
     "FILE"},
    {"label", 0, 0, G_OPTION_ARG_FILENAME, &label_text,
     "A scan of its label, for lot, part and size", "TEXT"},
    {0},
};

static void print_json(const LotRecord *lot, const LotCounts *counts)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "lot", lot->name);
    json_text(json, "part", lot->part);
    json_text(json, "supplier", lot->supplier);
    json_text(json, "procedure", lot->procedure);
    json_text(json, "opened_at", lot->opened_at);
    json_integer(json, "size", lot->size);
    json_integer(json, "inspected", counts->passed + counts->failed);
    json_integer(json, "passed", counts->passed);
    json_integer(json, "failed", counts->failed);
    json_bool(json, "simulated", counts->simulated);
    json_text(json, "decision", "pending");
    json_open_list(json, "serials");
    for (char **serial = lot->serials; *serial; serial++)
        json_text(json, NULL, *serial);
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_text(const LotRecord *lot, const LotCounts *counts)
{
    printf("Lot %s: %d × %s%s%s\n", lot->name, lot->size, lot->part, *lot->supplier ? " from " : "",
           lot->supplier);
    printf("Opened %s, tested with %s\n", lot->opened_at, lot->procedure);
    if (*lot->serials)
        printf("Serials listed: %u\n", g_strv_length(lot->serials));
    printf("%d inspected: %d passed, %d failed%s\n", counts->passed + counts->failed,
           counts->passed, counts->failed, counts->simulated ? " (SIMULATED bench)" : "");
}

static ExitStatus show(Db *db, const LotRecord *lot, GError **error)
{
    LotCounts counts = {0};
    if (!lot || !db_count_lot(db, lot, &counts, error))
        return EXIT_USAGE;
    (cli.json ? print_json : print_text)(lot, &counts);
    return EXIT_DONE;
}

static ExitStatus run_open(char **arguments, GError **error)
{
    form.name = arguments[0];
    g_autoptr(Label) label = label_text ? label_parse_at_bench(label_text, cli.bench, error) : NULL;
    if (label_text && !label)
        return EXIT_USAGE;
    form.label = label;
    g_autoptr(LotRecord) draft = lot_draft(cli_folders(), &form, error);
    g_autoptr(Db) db = draft ? db_open(cli.db, DB_CREATE, error) : NULL;
    g_autoptr(LotRecord) lot = db ? lot_open(db, draft, error) : NULL;
    return show(db, lot, error);
}

static ExitStatus run_show(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    return show(db, lot, error);
}

const Command command_lot_open = {
    .name = "lot open",
    .arguments = "LOT --part PART --size N | --label TEXT",
    .summary = "Open a lot for testing",
    .max_arguments = 1,
    .options = OPEN_OPTIONS,
    .run = run_open,
};

const Command command_lot_show = {
    .name = "lot show",
    .arguments = "LOT",
    .summary = "Show how a lot stands",
    .min_arguments = 1,
    .max_arguments = 1,
    .run = run_show,
};
