/* lcdqa backup: copies the database while stations use it. */
#include "db/backup.h"
#include "ui/cli/commands.h"

static ExitStatus run(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db || !db_backup(db, arguments[0], error))
        return EXIT_UNDECIDED;
    cli_print_saved(arguments[0]);
    return EXIT_DONE;
}

const Command command_backup = {
    .name = "backup",
    .arguments = "FILE",
    .summary = "Copy the database as it is at one moment, while testing goes on",
    .min_arguments = 1,
    .max_arguments = 1,
    .run = run,
};
