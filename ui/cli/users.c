/* lcdqa user add, list, pin and remove. */
#include "db/users.h"
#include "ui/cli/commands.h"
#include "ui/cli/signing.h"

#include <stdio.h>
#include <unistd.h>

static ExitStatus list(Db *db, GError **error)
{
    g_autoptr(GArray) users = db ? db_users(db, error) : NULL;
    if (!users)
        return EXIT_USAGE;
    if (users->len == 0 && !cli.json)
        puts("There is no QA user yet; `lcdqa user add NAME` adds the first.");
    for (guint i = 0; i < users->len; i++) {
        const UserRecord *user = &g_array_index(users, UserRecord, i);
        if (!cli.json) {
            cli_print_cell(user->name, 24);
            printf("PIN set %.10s%s\n", user->since,
                   user->wrong_pins ? "; the last attempt was wrong" : "");
            continue;
        }
        GString *json = g_string_new(NULL);
        json_open(json, NULL);
        json_text(json, "user", user->name);
        json_text(json, "pin_set_at", user->since);
        json_integer(json, "wrong_pins", user->wrong_pins);
        json_close(json);
        cli_print_json(json);
    }
    return EXIT_DONE;
}

/* A PIN that is typed without echo must be typed twice. */
static char *read_new_pin(const char *user, GError **error)
{
    g_autofree char *pin = signing_read_pin("New PIN of", user);
    g_autofree char *again = pin && isatty(STDIN_FILENO)
                                 ? signing_read_pin("Repeat the new PIN of", user)
                                 : g_strdup(pin);
    if (pin && g_strcmp0(pin, again) == 0)
        return g_steal_pointer(&pin);
    fail(error, ERROR_INPUT, "the new PIN of %s %s", user,
         pin ? "was not the same twice" : "is needed");
    return NULL;
}

static ExitStatus run_add(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_CREATE, error);
    g_autoptr(GArray) users = db ? db_users(db, error) : NULL;
    if (!users)
        return EXIT_USAGE;
    Signature sponsor = users->len ? signing_with_pin(NULL) : signing_plain(NULL);
    g_autofree char *pin = read_new_pin(arguments[0], error);
    return pin && user_add(db, arguments[0], pin, &sponsor, error) ? list(db, error) : EXIT_USAGE;
}

static ExitStatus run_list(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    return list(db, error);
}

static ExitStatus run_pin(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db)
        return EXIT_USAGE;
    Signature by = signing_with_pin(arguments[0]);
    g_autofree char *pin = read_new_pin(arguments[0], error);
    return pin && user_set_pin(db, arguments[0], pin, &by, error) ? list(db, error) : EXIT_USAGE;
}

static ExitStatus run_remove(char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db)
        return EXIT_USAGE;
    Signature by = signing_with_pin(NULL);
    return user_remove(db, arguments[0], &by, error) ? list(db, error) : EXIT_USAGE;
}

const Command command_user_add = {
    .name = "user add",
    .arguments = "NAME [--user SPONSOR]",
    .summary = "Add a QA user; asks for an existing user's PIN, then the new user's",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_add,
};

const Command command_user_list = {
    .name = "user list",
    .arguments = "",
    .summary = "List the QA users",
    .run = run_list,
};

const Command command_user_pin = {
    .name = "user pin",
    .arguments = "NAME",
    .summary = "Change a QA user's PIN, with the old one or with that of --user",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_pin,
};

const Command command_user_remove = {
    .name = "user remove",
    .arguments = "NAME",
    .summary = "Remove a QA user; what they signed stays",
    .min_arguments = 1,
    .max_arguments = 1,
    .is_signed = true,
    .run = run_remove,
};
