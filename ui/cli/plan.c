/* lcdqa plan: looks up a sampling plan. */
#include "ui/cli/plan.h"

#include "base/quantity.h"
#include "station/lot/sampling/risk.h"
#include "ui/cli/commands.h"

#include <math.h>
#include <stdio.h>

PlanOptions plan_options;

/* G_OPTION_ARG_INT would read a size of 0100, copied from a label, as octal. */
static gboolean parse_size(const char *option, const char *text, G_GNUC_UNUSED void *data,
                           GError **error)
{
    guint64 size = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &size, NULL))
        return fail(error, ERROR_INPUT, "%s needs a number of modules, not \"%s\"", option, text);
    plan_options.size = (int)size;
    return true;
}

const GOptionEntry PLAN_OPTIONS[] = {
    {"size", 0, 0, G_OPTION_ARG_CALLBACK, G_GNUC_EXTENSION(void *) parse_size,
     "How many modules the lot has", "N"},
    {"severity", 0, 0, G_OPTION_ARG_STRING, &plan_options.severity, "normal, tightened or reduced",
     "SEVERITY"},
    {"scheme", 0, 0, G_OPTION_ARG_STRING, &plan_options.request.scheme,
     "The tables: mil105e, iso2859 or c0 (mil105e)", "SCHEME"},
    {"level", 0, 0, G_OPTION_ARG_STRING, &plan_options.request.level,
     "Inspection level: I, II, III, S-1 to S-4 (II)", "LEVEL"},
    {"major", 0, 0, G_OPTION_ARG_STRING, &plan_options.request.major, "AQL for major defects (0.4)",
     "AQL"},
    {"minor", 0, 0, G_OPTION_ARG_STRING, &plan_options.request.minor, "AQL for minor defects (1.5)",
     "AQL"},
    {"every-module", 0, 0, G_OPTION_ARG_NONE, &plan_options.request.every_module, "100% inspection",
     NULL},
    {0},
};

static void add_class(GString *json, const char *name, const ClassPlan *plan)
{
    json_open(json, name);
    json_number(json, "aql", plan->aql);
    json_integer(json, "n", plan->n);
    json_integer(json, "ac", plan->ac);
    json_integer(json, "re", plan->re);
    json_integer(json, "table_n", plan->table_n);
    json_number(json, "p95", plan_quality_at(plan->n, plan->re, 0.95));
    json_number(json, "p10", plan_quality_at(plan->n, plan->re, 0.10));
    json_close(json);
}

static void print_json(const Plan *plan)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_integer(json, "size", plan_options.size);
    json_text(json, "scheme", SCHEME_NAMES[plan->scheme]);
    json_text(json, "level", plan->level);
    json_text(json, "severity", severity_name(plan->major.severity));
    json_text(json, "letter", plan->letter);
    add_class(json, "major", &plan->major);
    add_class(json, "minor", &plan->minor);
    json_close(json);
    cli_print_json(json);
}

static void print_class(const char *name, const ClassPlan *plan)
{
    printf("  %s, AQL %s: inspect %s%d; accept with %d defective, reject with %d\n", name,
           number_text(plan->aql).text, plan->n == plan_options.size ? "all " : "", plan->n,
           plan->ac, plan->re);
    double good = plan_quality_at(plan->n, plan->re, 0.95);
    double bad = plan_quality_at(plan->n, plan->re, 0.10);
    if (!isnan(good) && !isnan(bad))
        printf("    It accepts 95 %% of lots at %.3g %% defective, and 10 %% at %.3g %%.\n", good,
               bad);
}

static void print_text(const Plan *plan)
{
    const char *title = SCHEME_TITLES[plan->scheme],
               *severity = severity_name(plan->major.severity);
    if (*plan->level)
        printf("%s, lot of %d, level %s, %s inspection: code letter %s\n", title, plan_options.size,
               plan->level, severity, plan->letter);
    else
        printf("%s, lot of %d, %s inspection\n", title, plan_options.size, severity);
    print_class("Major", &plan->major);
    print_class("Minor", &plan->minor);
    puts("  Critical: one defect rejects the lot");
}

static ExitStatus run(G_GNUC_UNUSED char **arguments, GError **error)
{
    Severity severity = SEVERITY_NORMAL;
    Plan plan;
    if (plan_options.size == 0) {
        fail(error, ERROR_INPUT, "give the lot's size with --size");
        return EXIT_USAGE;
    }
    if ((plan_options.severity && !severity_parse(plan_options.severity, &severity, error)) ||
        !plan_find(plan_options.size, &plan_options.request, severity, severity, &plan, error))
        return EXIT_USAGE;
    (cli.json ? print_json : print_text)(&plan);
    return EXIT_DONE;
}

const Command command_plan = {
    .name = "plan",
    .arguments = "--size N",
    .summary = "Look up a sampling plan, and what it lets through",
    .shared_options = PLAN_OPTIONS,
    .run = run,
};
