#include "ui/cli/cli.h"

#include <stdio.h>

CliOptions cli;

void cli_print_json(GString *json)
{
    puts(json->str);
    fflush(stdout);
    g_string_free(json, TRUE);
}
