/* lcdqa audit: lists the actions that people have taken. */
#include "db/decisions.h"
#include "db/lots.h"
#include "ui/cli/commands.h"

#include <stdio.h>

static void print_json(const ActionRecord *action)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "made_at", action->made_at);
    json_text(json, "user", action->user);
    json_bool(json, "with_pin", action->with_pin);
    json_text(json, "kind", action->kind);
    json_text(json, "value", action->value);
    json_text(json, "reason", action->reason);
    json_text(json, "lot", action->lot_name);
    json_text(json, "serial", action->serial);
    json_text(json, "run", action->run);
    json_text(json, "supplier", action->supplier);
    json_text(json, "part", action->part);
    json_close(json);
    cli_print_json(json);
}

static void print_text(const ActionRecord *action)
{
    printf("%.19sZ %s%s: %s", action->made_at, action->user, action->with_pin ? ", with PIN" : "",
           action->kind);
    const char *const details[][2] = {
        {" ", action->value}, {" ", action->serial},        {", lot ", action->lot_name},
        {", ", action->part}, {" from ", action->supplier},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(details); i++)
        if (details[i][1])
            printf("%s%s", details[i][0], details[i][1]);
    printf(" (%s)\n", action->reason);
}

static ExitStatus run(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(LotRecord) lot = db && *arguments ? db_find_lot(db, *arguments, error) : NULL;
    g_autoptr(GArray) actions = *error ? NULL : db_actions(db, lot ? &lot->uuid : NULL, error);
    if (!actions)
        return EXIT_USAGE;
    if (actions->len == 0 && !cli.json)
        puts("Nothing has been signed.");
    for (guint i = 0; i < actions->len; i++)
        (cli.json ? print_json : print_text)(&g_array_index(actions, ActionRecord, i));
    return EXIT_DONE;
}

const Command command_audit = {
    .name = "audit",
    .arguments = "[LOT]",
    .summary = "List who decided what and why, oldest first",
    .max_arguments = 1,
    .run = run,
};
