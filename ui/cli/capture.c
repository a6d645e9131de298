/* lcdqa capture: saves the bus capture that was kept with a run. */
#include "base/files.h"
#include "db/lots.h"
#include "db/runs.h"
#include "station/run/result.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static char *output;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "The .sr file to write", "FILE"},
    {0},
};

static ExitStatus run(char **arguments, GError **error)
{
    if (!output) {
        fail(error, ERROR_INPUT, "say where to save the capture with -o FILE.sr");
        return EXIT_USAGE;
    }
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db ? db_find_lot(db, arguments[0], error) : NULL;
    g_autoptr(GBytes) capture =
        lot ? db_find_attachment(db, &lot->uuid, arguments[1], CAPTURE_ATTACHMENT, error) : NULL;
    if (!capture || !files_save(output, capture, error))
        return EXIT_UNDECIDED;
    cli_print_saved(output);
    return EXIT_DONE;
}

const Command command_capture = {
    .name = "capture",
    .arguments = "LOT SERIAL -o FILE.sr",
    .summary = "Save a module's failing bus capture, for PulseView",
    .min_arguments = 2,
    .max_arguments = 2,
    .options = OPTIONS,
    .run = run,
};
