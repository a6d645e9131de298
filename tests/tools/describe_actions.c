/* Writes what follows from the tables of actions: with "lua", their annotations for the Lua
 * language server, and with "markdown", their table in the reference. `./dev api` puts both in
 * place. */
#include "station/actions/language.h"

#include <stdio.h>
#include <string.h>

enum {
    WIDTH = 96
};

static void print_signature(const Action *action)
{
    printf("%s(", action->name);
    for (int i = 0; i < MOST_PARAMETERS && action->takes[i].type; i++)
        printf("%s%s", i ? ", " : "", action->takes[i].name);
    putchar(')');
}

/* As a Lua comment of several lines, without the links. */
static void print_comment(const char *markdown)
{
    g_autoptr(GRegex) link = g_regex_new("\\[([^]]*)\\]\\([^)]*\\)", 0, 0, NULL);
    g_autofree char *text = g_regex_replace(link, markdown, -1, 0, "\\1", 0, NULL);
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    size_t column = 0;
    for (char **word = words; *word; word++) {
        bool wraps = column > 0 && column + strlen(*word) > WIDTH;
        printf("%s%s", wraps ? "\n---" : column ? " " : "---", *word);
        column = (wraps ? 0 : column) + strlen(*word) + 1;
    }
    putchar('\n');
}

static void print_annotation(const Action *action, GHashTable *groups)
{
    const char *dot = strchr(action->name, '.');
    if (dot && g_hash_table_add(groups, g_strndup(action->name, (gsize)(dot - action->name))))
        printf("\n%.*s = {}\n", (int)(dot - action->name), action->name);
    putchar('\n');
    print_comment(action->about);
    for (const Parameter *it = action->takes; it < action->takes + MOST_PARAMETERS && it->type;
         it++)
        printf("---@param %s%s %s\n", it->name, it->optional ? "?" : "", it->type->annotation);
    if (action->gives == GIVES_BOOL)
        puts("---@return boolean");
    if (action->gives == GIVES_TEXT)
        puts("---@return string");
    if (action->gives == GIVES_BYTES)
        puts("---@return integer[]");
    if (action->gives == GIVES_READING && action->own_gauge)
        puts("---@return Quantity|number reading a plain number if it has no unit");
    else if (action->gives == GIVES_READING)
        printf("---@return %s\n---@return string? detail\n", action->unit != UNIT_NONE
                                                                 ? "Quantity reading"
                                                             : action->counts ? "integer count"
                                                                              : "number reading");
    if (action->counts)
        puts("---@return DefectClass? class the worst, where the part's rules give one");
    fputs("function ", stdout);
    print_signature(action);
    puts(" end");
}

static void print_row(const Action *action)
{
    fputs("| `", stdout);
    print_signature(action);
    printf("` | %s |\n", action->about);
}

int main(int argc, char **argv)
{
    bool lua = argc > 1 && g_str_equal(argv[1], "lua");
    g_autoptr(GHashTable) groups = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    puts(
        lua ? "---@meta\n-- The station's actions, for the Lua language server. `./dev api` writes "
              "this file from station/actions/."
            : "| Action | |\n|---|---|");
    for (Language table = STATION_LANGUAGE; *table; table++) {
        for (const Action *action = *table; action->name; action++) {
            if (!action->about) {
                fprintf(stderr, "%s has no `about` in its row\n", action->name);
                return 1;
            }
            if (lua)
                print_annotation(action, groups);
            else
                print_row(action);
        }
    }
    return 0;
}
