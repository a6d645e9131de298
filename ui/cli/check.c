/* lcdqa check: finds mistakes in procedure, part, instrument and bench files. */
#include "station/session/check.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static void print_json(const char *path, const CheckReport *report, const GError *error)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "file", path);
    json_text(json, "kind", report->kind);
    json_bool(json, "ok", !error);
    json_text(json, "error", error ? error->message : NULL);
    json_texts(json, "unsuited", report->unsuited);
    json_texts(json, "warnings", report->warnings);
    json_close(json);
    cli_print_json(json);
}

static ExitStatus run(char **paths, G_GNUC_UNUSED GError **unused)
{
    ExitStatus status = EXIT_DONE;
    g_auto(Checker) checker = {.folders = cli_folders()};
    for (; *paths; paths++) {
        g_autoptr(GError) error = NULL;
        CheckReport report;
        if (!check_file(&checker, *paths, &report, &error)) {
            fprintf(stderr, "%s\n", error->message);
            status = EXIT_USAGE;
        }
        for (char **warning = report.warnings; *warning; warning++)
            fprintf(stderr, "warning: %s\n", *warning);
        g_autofree char *unsuited = g_strjoinv(", ", report.unsuited);
        if (cli.json)
            print_json(*paths, &report, error);
        else if (!error)
            printf("%s: a valid %s file%s%s\n", *paths, report.kind,
                   *unsuited ? ", though it cannot test " : "", unsuited);
        g_strfreev(report.unsuited);
        g_strfreev(report.warnings);
    }
    return status;
}

const Command command_check = {
    .name = "check",
    .arguments = "FILE...",
    .summary = "Find mistakes in procedure, part, instrument and bench files, without a bench",
    .min_arguments = 1,
    .max_arguments = -1,
    .run = run,
};
