/* lcdqa report */
#include "ui/cli/commands.h"
#include "ui/report/save.h"

static GStrv outputs;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs,
     "A .pdf, .html, .xlsx, .csv or .json file; may be given more than once", "FILE"},
    {0},
};

static ExitStatus run_report(char **arguments, GError **error)
{
    if (!outputs) {
        fail(error, ERROR_INPUT, "say where the report goes, such as -o report.pdf");
        return EXIT_USAGE;
    }
    for (char **path = outputs; *path; path++)
        if (!report_check_path(*path, error))
            return EXIT_USAGE;

    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(Report) report = db ? report_read(db, arguments[0], error) : NULL;
    if (!report)
        return EXIT_USAGE;
    for (char **path = outputs; *path; path++) {
        if (!report_save(report, *path, error))
            return EXIT_UNDECIDED;
        cli_print_saved(*path);
    }
    return EXIT_DONE;
}

const Command command_report = {
    .name = "report",
    .arguments = "LOT -o FILE",
    .summary = "Write a lot's report as PDF, HTML, XLSX, CSV or JSON",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPTIONS,
    .run = run_report,
};
