/* lcdqa attachment: saves a file that was kept with a run. */
#include "base/files.h"
#include "db/lots.h"
#include "db/runs.h"
#include "ui/cli/commands.h"

static char *output;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "The file to write", "FILE"},
    {0},
};

static ExitStatus run(char **arguments, GError **error)
{
    if (!output) {
        fail(error, ERROR_INPUT, "say where to save the attachment with -o FILE");
        return EXIT_USAGE;
    }
    if (files_are_same(output, cli.db)) {
        fail(error, ERROR_INPUT, "%s is the database itself", output);
        return EXIT_USAGE;
    }
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    g_autoptr(GBytes) file =
        lot ? db_find_attachment(db, &lot->uuid, arguments[1], arguments[2], error) : NULL;
    if (!file || !files_save(output, file, error))
        return EXIT_UNDECIDED;
    cli_print_saved(output);
    return EXIT_DONE;
}

const Command command_attachment = {
    .name = "attachment",
    .arguments = "LOT SERIAL NAME -o FILE",
    .summary = "Save an attachment or a curve of a module's latest run that has it",
    .min_arguments = 3,
    .max_arguments = 3,
    .options = OPTIONS,
    .run = run,
};
