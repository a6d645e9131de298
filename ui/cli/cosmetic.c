/* lcdqa cosmetic: judges a list of one module's defects by its part's rules. */
#include "station/inspection/cosmetic/defect_list.h"
#include "station/inspection/cosmetic/judge.h"
#include "ui/cli/commands.h"
#include "ui/cli/cosmetic_output.h"

static char *part_name;

static const GOptionEntry OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_FILENAME, &part_name, "The part whose rules apply", "PART"},
    {0},
};

static void add_finding(GString *json, const Finding *finding, const GArray *lines)
{
    json_open(json, NULL);
    json_text(json, "rule", finding->rule->name);
    json_text(json, "origin", finding->origin);
    json_text(json, "class", defect_class_name(finding->rule->defect_class));
    json_text(json, "verdict", finding->undecided ? "unresolved" : "fail");
    json_open_list(json, "lines");
    for (guint i = 0; i < finding->defects->len; i++)
        json_integer(json, NULL,
                     g_array_index(lines, int, g_array_index(finding->defects, guint, i)));
    json_close_list(json);
    json_close(json);
}

static void print_json(const Part *part, const CosmeticVerdict *verdict, const GArray *defects,
                       const GArray *lines)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "part", part->full_name);
    json_text(json, "verdict", outcome_name(verdict->outcome));
    json_text(json, "class", defect_class_name(verdict->defect_class));
    json_open_list(json, "reasons");
    for (guint i = 0; i < verdict->findings->len; i++)
        json_text(json, NULL, g_array_index(verdict->findings, Finding, i).reason);
    json_close_list(json);

    json_open_list(json, "findings");
    for (guint i = 0; i < verdict->findings->len; i++)
        add_finding(json, &g_array_index(verdict->findings, Finding, i), lines);
    json_close_list(json);

    json_open_list(json, "defects");
    for (guint i = 0; i < defects->len; i++) {
        json_open(json, NULL);
        json_integer(json, "line", g_array_index(lines, int, i));
        cosmetic_output_defect_json(json, &g_array_index(defects, Defect, i));
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_text(const Part *part, const CosmeticVerdict *verdict, const GArray *defects)
{
    printf("%s, %u defect%s listed\n", part->full_name, defects->len, defects->len == 1 ? "" : "s");
    for (guint i = 0; i < defects->len; i++) {
        const Defect *defect = &g_array_index(defects, Defect, i);
        g_autofree char *text = defects_describe(defect, 1);
        fputs("  ", stdout);
        cli_print_cell(text, 48);
        puts(defect->rule ? defect->rule : "-");
    }
    cosmetic_output_verdict(verdict->outcome, verdict->defect_class, verdict);
}

static ExitStatus run(char **arguments, GError **error)
{
    if (!part_name) {
        fail(error, ERROR_INPUT, "say which part's rules apply with --part; see lcdqa parts");
        return EXIT_USAGE;
    }
    g_autoptr(Part) part = part_load(cli_folders(), part_name, error);
    g_autoptr(GArray) defects = g_array_new(FALSE, FALSE, sizeof(Defect));
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(int));
    if (!part || !defect_list_read(part, arguments[0], defects, lines, error))
        return EXIT_USAGE;
    g_autoptr(CosmeticVerdict) verdict =
        cosmetic_judge(part, (Defect *)(void *)defects->data, defects->len, error);
    if (!verdict)
        return EXIT_USAGE;

    if (cli.json)
        print_json(part, verdict, defects, lines);
    else
        print_text(part, verdict, defects);
    return cosmetic_output_status(verdict->outcome);
}

const Command command_cosmetic = {
    .name = "cosmetic",
    .arguments = "FILE.csv --part PART",
    .summary = "Judge a list of one module's blemishes",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = OPTIONS,
    .run = run,
};
