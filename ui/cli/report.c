/* lcdqa report and lcdqa tag: the documents of one lot. */
#include "station/lot/tag_code.h"
#include "ui/cli/commands.h"
#include "ui/cli/language_option.h"
#include "ui/report/notice.h"
#include "ui/report/save.h"
#include "ui/report/tag.h"

static GStrv outputs;
static gboolean as_notice, no_request, all_failed, to_printer;
static char *due, *user, *tag_output;

static const GOptionEntry REPORT_OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs,
     "A .pdf, .html, .xlsx, .csv or .json file; may be given more than once", "FILE"},
    {"notice", 0, 0, G_OPTION_ARG_NONE, &as_notice,
     "Write the page for the supplier, and issue its corrective action request", NULL},
    {"due", 0, 0, G_OPTION_ARG_STRING, &due, "When the supplier must reply (in 14 days)",
     "YYYY-MM-DD"},
    {"user", 0, 0, G_OPTION_ARG_STRING, &user, "Who issues the request (your login name)", "NAME"},
    {"no-request", 0, 0, G_OPTION_ARG_NONE, &no_request, "Write the notice, but issue no request",
     NULL},
    {0},
};

static const GOptionEntry TAG_OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &tag_output, "A .pdf file", "FILE"},
    {"print", 0, 0, G_OPTION_ARG_NONE, &to_printer, "Send the tags to the printer", NULL},
    {"failed", 0, 0, G_OPTION_ARG_NONE, &all_failed, "A tag for each failed module", NULL},
    {0},
};

static bool check_report_options(GError **error)
{
    if (!outputs)
        return fail(error, ERROR_INPUT, "say where the report goes, such as -o report.pdf");
    if (!as_notice && (due || user || no_request))
        return fail(error, ERROR_INPUT, "--due, --user and --no-request go with --notice");
    if (due && no_request)
        return fail(error, ERROR_INPUT, "with --no-request there is no due date");
    for (char **path = outputs; *path; path++)
        if (!(as_notice ? document_check_path : report_check_path)(*path, error))
            return false;
    return language_option_apply(error);
}

static ExitStatus write_notice(Db *db, const char *lot, GError **error)
{
    NoticeRequest request = {due, user ? user : g_get_user_name()};
    if (!notice_save(db, lot, no_request ? NULL : &request, (const char *const *)outputs, error))
        return EXIT_UNDECIDED;
    for (char **path = outputs; *path; path++)
        cli_print_saved(*path);
    return EXIT_DONE;
}

static ExitStatus run_report(char **arguments, GError **error)
{
    g_autoptr(Db) db = check_report_options(error) ? db_open(cli.db, DB_EXISTING, error) : NULL;
    g_autofree char *lot = db ? tag_to_lot(db, arguments[0], error) : NULL;
    if (lot && as_notice)
        return write_notice(db, lot, error);
    g_autoptr(Report) report = lot ? report_read(db, lot, error) : NULL;
    if (!report)
        return EXIT_USAGE;
    for (char **path = outputs; *path; path++) {
        if (!report_save(report, *path, error))
            return EXIT_UNDECIDED;
        cli_print_saved(*path);
    }
    return EXIT_DONE;
}

static bool check_tag_options(char **serials, GError **error)
{
    if (!tag_output && !to_printer)
        return fail(error, ERROR_INPUT, "say where the tags go: -o tags.pdf, or --print");
    if (all_failed && *serials)
        return fail(error, ERROR_INPUT, "give either serials or --failed");
    return language_option_apply(error);
}

static ExitStatus run_tag(char **arguments, GError **error)
{
    char **serials = arguments + 1;
    g_autoptr(Db) db =
        check_tag_options(serials, error) ? db_open(cli.db, DB_EXISTING, error) : NULL;
    g_autofree char *lot = db ? tag_to_lot(db, arguments[0], error) : NULL;
    g_autoptr(Report) report = lot ? report_read(db, lot, error) : NULL;
    if (!report)
        return EXIT_USAGE;
    g_autoptr(Tags) tags =
        all_failed || *serials
            ? tags_for_modules(report, all_failed ? NULL : (const char *const *)serials, error)
            : tags_for_lot(report, error);
    if (!tags || (tag_output && !tags_save(tags, tag_output, error)))
        return EXIT_UNDECIDED;
    if (tag_output)
        cli_print_saved(tag_output);
    return !to_printer || tags_print(tags, error) ? EXIT_DONE : EXIT_UNDECIDED;
}

const Command command_report = {
    .name = "report",
    .arguments = "LOT -o FILE",
    .summary = "Write a lot's report, or the notice to its supplier",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = REPORT_OPTIONS,
    .shared_options = LANGUAGE_OPTION,
    .run = run_report,
};

const Command command_tag = {
    .name = "tag",
    .arguments = "LOT [SERIAL...]",
    .summary = "Print the tag of a lot, or those of failed modules, or write them as PDF",
    .min_arguments = 1,
    .max_arguments = -1,
    .options = TAG_OPTIONS,
    .shared_options = LANGUAGE_OPTION,
    .run = run_tag,
};
