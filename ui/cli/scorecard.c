/* lcdqa scorecard: shows the suppliers' scorecards. */
#include "ui/report/scorecard.h"
#include "ui/cli/commands.h"
#include "ui/cli/document_output.h"
#include "ui/cli/language_option.h"
#include "ui/report/sheets.h"

#include <stdio.h>

static Period period;
static GStrv outputs;

static const GOptionEntry OPTIONS[] = {
    {"from", 0, 0, G_OPTION_ARG_STRING, &period.from, "Lots opened on this day or later",
     "YYYY-MM-DD"},
    {"to", 0, 0, G_OPTION_ARG_STRING, &period.to, "Lots opened on this day or earlier",
     "YYYY-MM-DD"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs,
     "A .pdf, .html, .xlsx or .json file; may be given more than once", "FILE"},
    {0},
};

static void print_scorecard(const Scorecard *card, const Letterhead *site)
{
    if (cli.json) {
        g_autoptr(GPtrArray) sheets = scorecard_sheets(card);
        g_autoptr(GBytes) json = sheets_to_json(sheets);
        fwrite(g_bytes_get_data(json, NULL), 1, g_bytes_get_size(json), stdout);
    } else {
        g_autoptr(Document) document = scorecard_compose(card, site);
        document_output_print(document);
    }
}

static ExitStatus run_scorecard(G_GNUC_UNUSED char **arguments, GError **error)
{
    for (char **path = outputs; path && *path; path++)
        if (!scorecard_check_path(*path, error))
            return EXIT_USAGE;
    g_autoptr(Letterhead) site = language_option_apply(error) ? letterhead_read(error) : NULL;
    g_autoptr(Db) db = site ? db_open(cli.db, DB_EXISTING, error) : NULL;
    period.zone = site ? site->zone : NULL;
    g_autoptr(Scorecard) card = db ? scorecard_read(db, &period, error) : NULL;
    if (!card)
        return EXIT_USAGE;
    if (!outputs)
        print_scorecard(card, site);
    for (char **path = outputs; path && *path; path++) {
        if (!scorecard_save(card, *path, error))
            return EXIT_UNDECIDED;
        cli_print_saved(*path);
    }
    return EXIT_DONE;
}

const Command command_scorecard = {
    .name = "scorecard",
    .arguments = "",
    .summary = "Compare all suppliers over a period",
    .options = OPTIONS,
    .shared_options = LANGUAGE_OPTION,
    .run = run_scorecard,
};
