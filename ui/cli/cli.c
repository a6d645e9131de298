#include "ui/cli/cli.h"

#include <stdio.h>

CliOptions cli;

void cli_print_json(GString *json)
{
    puts(json->str);
    fflush(stdout);
    g_string_free(json, TRUE);
}

void cli_print_saved(const char *path)
{
    if (!cli.json) {
        printf("Saved %s\n", path);
        return;
    }
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "file", path);
    json_close(json);
    cli_print_json(json);
}

int cli_text_width(const char *text)
{
    int width = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        width += g_unichar_iswide(g_utf8_get_char(at)) ? 2 : 1;
    return width;
}

void cli_print_cell(const char *text, int width)
{
    width -= cli_text_width(text);
    printf("%s%*s", text, MAX(width, 1), "");
}
