/* lcdqa gauge: studies that show whether the bench, the operators and the camera are fit. */
#include "ui/report/gauge.h"
#include "station/analysis/gauge/study_file.h"
#include "station/lot/names.h"
#include "station/session/gauge_study.h"
#include "ui/cli/commands.h"
#include "ui/cli/document_output.h"
#include "ui/cli/language_option.h"
#include "ui/cli/terminal.h"
#include "ui/cli/text_table.h"
#include "ui/report/compose.h"

#include <stdio.h>

static GStrv outputs;
static char *stored_name, *tolerance_text, *part, *procedure, *appraisers, *appraiser;
static int trials = 3;
static gboolean by_eye;

static const GOptionEntry OUTPUT_OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs,
     "Also write the report, as .pdf or .html", "FILE"},
    LANGUAGE_ENTRY,
    {0},
};

static const GOptionEntry FILE_OPTIONS[] = {
    {"tolerance", 0, 0, G_OPTION_ARG_STRING, &tolerance_text,
     "The distance between the limits, in the unit of the values", "NUMBER"},
    {"name", 0, 0, G_OPTION_ARG_STRING, &stored_name, "Store the study under this name", "STUDY"},
    {0},
};

static const GOptionEntry OPEN_OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_STRING, &part, "The modules' part", "PART"},
    {"procedure", 0, 0, G_OPTION_ARG_STRING, &procedure,
     "The procedure that tests each module (incoming)", "NAME"},
    {"appraisers", 0, 0, G_OPTION_ARG_STRING, &appraisers,
     "The appraisers, separated by commas; the camera is called camera", "NAMES"},
    {"trials", 0, 0, G_OPTION_ARG_INT, &trials,
     "How many times each appraiser tests each module (3)", "N"},
    {0},
};

static const GOptionEntry RUN_OPTIONS[] = {
    {"appraiser", 0, 0, G_OPTION_ARG_STRING, &appraiser, "Make only this appraiser's tests",
     "NAME"},
    {"by-eye", 0, 0, G_OPTION_ARG_NONE, &by_eye,
     "Answer the prompts yourself, though the bench has a handler", NULL},
    {0},
};

static GString *json_begin(const GaugeResults *results, const char *kind, unsigned turns_left)
{
    GString *out = g_string_new(NULL);
    json_open(out, NULL);
    json_text(out, "study", results->study->name);
    json_text(out, "kind", kind);
    json_bool(out, "simulated", results->simulated);
    json_integer(out, "left", turns_left);
    return out;
}

static void print_measurement(GString *out, const GaugeMeasurement *it)
{
    json_text(out, "measurement", it->name);
    json_text(out, "unit", unit_symbol(it->unit));
    json_text(out, "why_not", it->why_not);
    if (!it->why_not) {
        json_integer(out, "parts", it->rr.modules);
        json_integer(out, "appraisers", it->rr.appraisers);
        json_integer(out, "trials", it->rr.trials);
        json_number(out, "repeatability", it->rr.repeatability);
        json_number(out, "reproducibility", it->rr.reproducibility);
        json_number(out, "grr", it->rr.grr);
        json_number(out, "part_variation", it->rr.part_variation);
        json_number(out, "total_variation", it->rr.total);
        json_number(out, "grr_percent", it->rr.grr_percent);
        json_number(out, "tolerance_percent", it->rr.tolerance_percent);
        json_number(out, "ndc", it->rr.ndc);
        json_number(out, "interaction_p", it->rr.rows[SOURCE_INTERACTION].p);
        json_bool(out, "pooled", it->rr.pooled);
    }
    json_text(out, "fitness", fitness_name(it->why_not ? FITNESS_UNKNOWN : it->rr.fitness));
    json_close(out);
    cli_print_json(out);
}

static void print_agreement(GString *out, const Agreement *it)
{
    json_text(out, "appraiser", it->appraiser);
    json_number(out, "kappa", it->kappa);
    json_number(out, "correct", it->correct);
    json_number(out, "miss_rate", it->miss.share);
    json_number(out, "miss_rate_at_most", it->miss.at_most);
    json_number(out, "false_alarm_rate", it->false_alarm.share);
    json_number(out, "false_alarm_rate_at_most", it->false_alarm.at_most);
    json_text(out, "fitness", fitness_name(it->fitness));
    json_close(out);
    cli_print_json(out);
}

static ExitStatus show(GaugeStudy *study, GError **error)
{
    g_autoptr(GArray) left = gauge_turns_left(study, NULL, NULL);
    g_autoptr(GaugeResults) results = gauge_results_new(study);
    g_autoptr(Document) document = gauge_compose(results, left->len, letterhead_plain());
    if (!cli.json)
        document_output_print(document);
    for (guint i = 0; cli.json && i < results->measurements->len; i++)
        print_measurement(json_begin(results, "grr", left->len),
                          &g_array_index(results->measurements, GaugeMeasurement, i));
    for (guint i = 0; cli.json && i < results->agreements->len; i++)
        print_agreement(json_begin(results, "agreement", left->len),
                        &g_array_index(results->agreements, Agreement, i));
    if (!outputs)
        return EXIT_DONE;
    g_autoptr(Letterhead) letterhead = letterhead_read(error);
    if (!letterhead || !language_option_apply(error))
        return EXIT_USAGE;
    g_autoptr(Document) saved = gauge_compose(results, left->len, letterhead);
    compose_signatures(saved, (const char *[]){_("Approved by (QA)"), NULL});
    return document_output_save(saved, outputs, error) ? EXIT_DONE : EXIT_UNDECIDED;
}

static ExitStatus run_file(char **arguments, GError **error)
{
    g_autofree char *name = stored_name ? name_clean("study's name", stored_name, error)
                                        : g_filename_display_basename(arguments[0]);
    g_autoptr(GaugeStudy) study =
        name ? gauge_file_read(arguments[0], name, tolerance_text, error) : NULL;
    g_autoptr(Db) db = study && stored_name ? db_open(cli.db, DB_CREATE, error) : NULL;
    if (!study || (stored_name && !(db && db_add_gauge_study(db, study, error))))
        return EXIT_USAGE;
    return show(study, error);
}

static ExitStatus run_show(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(GaugeStudy) study = db ? db_read_gauge_study(db, arguments[0], error) : NULL;
    return study ? show(study, error) : EXIT_USAGE;
}

static ExitStatus run_open(char **arguments, GError **error)
{
    if (!part || !appraisers) {
        fail(error, ERROR_INPUT, "a study needs --part and --appraisers");
        return EXIT_USAGE;
    }
    g_auto(GStrv) names = g_strsplit(appraisers, ",", 0);
    GaugePlan plan = {
        .name = arguments[0],
        .part = part,
        .procedure = procedure ? procedure : "incoming",
        .modules = (const char *const *)arguments + 1,
        .appraisers = (const char *const *)names,
        .trials = trials,
    };
    g_autoptr(Db) db = db_open(cli.db, DB_CREATE, error);
    if (!db || !gauge_study_open(db, cli_folders(), &plan, error))
        return EXIT_USAGE;
    if (!cli.json)
        printf("The study is open, and has %u tests. Make them with lcdqa gauge run.\n",
               g_strv_length(arguments + 1) * g_strv_length(names) * (unsigned)trials);
    return EXIT_DONE;
}

/* No value or verdict is shown during the study, so that one trial cannot influence the next. */
static ExitStatus run_turns(char **arguments, GError **error)
{
    TestRequest request = {
        .person = terminal_operator(), .by_eye = by_eye, .cancellable = terminal_interrupt()};
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(GaugeStudy) study = db ? db_read_gauge_study(db, arguments[0], error) : NULL;
    if (!study)
        return EXIT_USAGE;
    if (!study->part) {
        fail(error, ERROR_INPUT, "this study was read from a file, and has no tests to make");
        return EXIT_USAGE;
    }
    g_autoptr(GArray) turns = gauge_turns_left(study, appraiser, error);
    g_autoptr(Nest) nest = turns ? nest_new(db, cli.bench, cli_folders(), error) : NULL;
    if (!nest || !nest_take_trial(nest, study->part, study->procedure, NULL, error))
        return EXIT_USAGE;
    for (guint i = 0; i < turns->len; i++) {
        const GaugeTurn *turn = &g_array_index(turns, GaugeTurn, i);
        fprintf(stderr, "Test %u of %u: trial %d by %s.\n", i + 1, turns->len, turn->trial,
                turn->appraiser);
        if (!gauge_take_turn(nest, study, turn, request, error))
            return EXIT_UNDECIDED;
    }

    g_autoptr(GaugeStudy) now = db_read_gauge_study(db, arguments[0], error);
    g_autoptr(GArray) left = now ? gauge_turns_left(now, NULL, error) : NULL;
    if (!left)
        return EXIT_UNDECIDED;
    if (left->len == 0)
        return show(now, error);
    fprintf(stderr, "Tests still to be made by the other appraisers: %u.\n", left->len);
    return EXIT_DONE;
}

static void list_study(TextTable *table, GaugeStudy *study)
{
    g_autoptr(GArray) left = gauge_turns_left(study, NULL, NULL);
    if (table) {
        text_table_add(table, "%s", study->name);
        text_table_add(table, "%.10s", study->opened_at);
        text_table_add(table, "%s", study->part ? study->part : "from a file");
        text_table_add(table, "%u", left->len);
        return;
    }
    GString *out = g_string_new(NULL);
    json_open(out, NULL);
    json_text(out, "study", study->name);
    json_text(out, "opened_at", study->opened_at);
    json_text(out, "part", study->part);
    json_integer(out, "left", left->len);
    json_close(out);
    cli_print_json(out);
}

static ExitStatus run_list(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_auto(GStrv) names = db ? db_list_gauge_studies(db, error) : NULL;
    if (!names)
        return EXIT_USAGE;
    TextTable *table =
        cli.json ? NULL
                 : text_table_new((const char *[]){"Study", "Opened", "Part", "Tests left", NULL});
    for (char **name = names; *name && !*error; name++) {
        g_autoptr(GaugeStudy) study = db_read_gauge_study(db, *name, error);
        if (study)
            list_study(table, study);
    }
    if (table)
        text_table_print(table, 0);
    return EXIT_DONE;
}

const Command command_gauge_open = {
    .name = "gauge open",
    .arguments = "STUDY SERIAL[=pass|=fail]...",
    .summary = "Plan a gauge study of the bench, the operators or the camera",
    .min_arguments = 3,
    .max_arguments = -1,
    .options = OPEN_OPTIONS,
    .run = run_open,
};

const Command command_gauge_run = {
    .name = "gauge run",
    .arguments = "STUDY",
    .summary = "Make the tests that a gauge study still needs",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = RUN_OPTIONS,
    .shared_options = OUTPUT_OPTIONS,
    .run = run_turns,
};

const Command command_gauge_show = {
    .name = "gauge show",
    .arguments = "STUDY",
    .summary = "Show the results of a gauge study, or write its report",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OUTPUT_OPTIONS,
    .run = run_show,
};

const Command command_gauge_list = {
    .name = "gauge list",
    .arguments = "",
    .summary = "List the gauge studies",
    .run = run_list,
};

const Command command_gauge = {
    .name = "gauge",
    .arguments = "FILE.csv",
    .summary = "Analyse a gauge study that is in a table",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = FILE_OPTIONS,
    .shared_options = OUTPUT_OPTIONS,
    .run = run_file,
};
