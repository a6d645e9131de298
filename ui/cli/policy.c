/* lcdqa policy, and its commands on, off, qualify, lock and withdraw. */
#include "station/lot/policy.h"

#include "ui/cli/commands.h"
#include "ui/cli/plan.h"
#include "ui/cli/signing.h"

#include <stdio.h>

static char *last_day, *procedure;

static const GOptionEntry QUALIFY_OPTIONS[] = {
    {"until", 0, 0, G_OPTION_ARG_STRING, &last_day, "The last day of the qualification",
     "YYYY-MM-DD"},
    {0},
};

static const GOptionEntry LOCK_OPTIONS[] = {
    {"procedure", 0, 0, G_OPTION_ARG_STRING, &procedure, "How its modules are tested (incoming)",
     "NAME"},
    {0},
};

static const struct {
    const char *kind, *key, *heading;
} LISTS[] = {
    {POLICY_FILE, "files", "Approved files"},
    {POLICY_PLAN, "plans", "Locked plans"},
    {POLICY_OPERATOR, "operators", "Qualified operators"},
};

static void add_entry(GString *json, const PolicyEntry *entry)
{
    json_open(json, NULL);
    json_text(json, "name", entry->name);
    if (entry->content) {
        json_text(json, "sha256", entry->content);
    } else if (entry->procedure) {
        json_text(json, "procedure", entry->procedure);
        json_text(json, "scheme", entry->scheme);
        json_text(json, "level", entry->level);
        json_number(json, "major", entry->major_aql);
        json_number(json, "minor", entry->minor_aql);
        json_bool(json, "every_module", entry->every_module);
    } else {
        json_text(json, "until", entry->last_day);
        json_bool(json, "expired", policy_has_expired(entry));
    }
    json_text(json, "user", entry->user);
    json_text(json, "made_at", entry->made_at);
    json_close(json);
}

static void print_json(const Policy *policy)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_bool(json, "on", policy_is_on(policy));
    json_text(json, "since", policy->since);
    json_text(json, "user", policy->user);
    for (size_t list = 0; list < G_N_ELEMENTS(LISTS); list++) {
        json_open_list(json, LISTS[list].key);
        for (guint i = 0; i < policy->entries->len; i++)
            if (g_str_equal(g_array_index(policy->entries, PolicyEntry, i).kind, LISTS[list].kind))
                add_entry(json, &g_array_index(policy->entries, PolicyEntry, i));
        json_close_list(json);
    }
    json_close(json);
    cli_print_json(json);
}

static char *describe(const PolicyEntry *entry)
{
    if (entry->content)
        return g_strndup(entry->content, 12);
    if (entry->procedure)
        return policy_plan_text(entry);
    if (!entry->last_day)
        return g_strdup("does not expire");
    return g_strconcat(policy_has_expired(entry) ? "EXPIRED on " : "until ", entry->last_day, NULL);
}

static void print_text(const Policy *policy)
{
    if (policy_is_on(policy))
        printf("The site policy is on, since %s, by %s.\n", policy->since, policy->user);
    else
        puts("The site policy is off, so nothing below is enforced.");
    for (size_t list = 0; list < G_N_ELEMENTS(LISTS); list++) {
        int count = 0;
        printf("%s:\n", LISTS[list].heading);
        for (guint i = 0; i < policy->entries->len; i++) {
            const PolicyEntry *entry = &g_array_index(policy->entries, PolicyEntry, i);
            if (!g_str_equal(entry->kind, LISTS[list].kind))
                continue;
            g_autofree char *text = describe(entry);
            fputs("  ", stdout);
            cli_print_cell(entry->name, 28);
            printf("%s (%s, %.10s)\n", text, entry->user, entry->made_at);
            count++;
        }
        if (count == 0)
            puts(policy_is_on(policy) ? "  none, so no lot can be tested" : "  none");
    }
}

static ExitStatus show(Db *db, GError **error)
{
    g_autoptr(Policy) policy = db_policy(db, NULL, error);
    if (!policy)
        return EXIT_UNDECIDED;
    (cli.json ? print_json : print_text)(policy);
    return EXIT_DONE;
}

static ExitStatus run_show(char **arguments, GError **error)
{
    if (*arguments) {
        fail(error, ERROR_INPUT,
             "\"policy\" is followed by one of: on, off, review, approve, lock, qualify, withdraw");
        return EXIT_USAGE;
    }
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    return db ? show(db, error) : EXIT_USAGE;
}

typedef bool PolicyAction(Db *db, char **arguments, const Signature *by, GError **error);

static ExitStatus act(PolicyAction *action, char **arguments, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    if (!db)
        return EXIT_USAGE;
    Signature by = signing_with_pin(NULL);
    return action(db, arguments, &by, error) ? show(db, error) : EXIT_USAGE;
}

static bool switch_on(Db *db, G_GNUC_UNUSED char **arguments, const Signature *by, GError **error)
{
    return policy_switch(db, true, by, error);
}

static bool switch_off(Db *db, G_GNUC_UNUSED char **arguments, const Signature *by, GError **error)
{
    return policy_switch(db, false, by, error);
}

static bool qualify(Db *db, char **arguments, const Signature *by, GError **error)
{
    return policy_qualify(db, arguments[0], last_day, by, error);
}

static bool lock(Db *db, char **arguments, const Signature *by, GError **error)
{
    return policy_lock_plan(db, cli_folders(), arguments[0], procedure, &plan_options.request, by,
                            error);
}

static bool withdraw(Db *db, char **arguments, const Signature *by, GError **error)
{
    for (size_t list = 0; list < G_N_ELEMENTS(LISTS); list++)
        if (g_str_equal(arguments[0], LISTS[list].kind))
            return policy_withdraw(db, arguments[0], arguments[1], by, error);
    return fail(error, ERROR_INPUT, "withdraw a file, a plan or an operator, not \"%s\"",
                arguments[0]);
}

static ExitStatus run_on(char **arguments, GError **error)
{
    return act(switch_on, arguments, error);
}

static ExitStatus run_off(char **arguments, GError **error)
{
    return act(switch_off, arguments, error);
}

static ExitStatus run_qualify(char **arguments, GError **error)
{
    return act(qualify, arguments, error);
}

static ExitStatus run_lock(char **arguments, GError **error)
{
    return act(lock, arguments, error);
}

static ExitStatus run_withdraw(char **arguments, GError **error)
{
    return act(withdraw, arguments, error);
}

const Command command_policy = {
    .name = "policy",
    .arguments = "",
    .summary = "Show the site policy: approved files, locked plans and operators",
    .max_arguments = -1,
    .run = run_show,
};

const Command command_policy_on = {
    .name = "policy on",
    .arguments = "--reason TEXT",
    .summary = "Enforce the site policy at every station, with a PIN",
    .is_signed = true,
    .run = run_on,
};

const Command command_policy_off = {
    .name = "policy off",
    .arguments = "--reason TEXT",
    .summary = "Stop enforcing the site policy, with a PIN",
    .is_signed = true,
    .run = run_off,
};

const Command command_policy_qualify = {
    .name = "policy qualify",
    .arguments = "OPERATOR --reason TEXT",
    .summary = "Qualify an operator to test lots, with a PIN",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = QUALIFY_OPTIONS,
    .is_signed = true,
    .run = run_qualify,
};

const Command command_policy_lock = {
    .name = "policy lock",
    .arguments = "PART --reason TEXT",
    .summary = "Lock a part's procedure and sampling plan, with a PIN",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = LOCK_OPTIONS,
    .shared_options = PLAN_CHOICE_OPTIONS,
    .is_signed = true,
    .run = run_lock,
};

const Command command_policy_withdraw = {
    .name = "policy withdraw",
    .arguments = "file|plan|operator NAME --reason TEXT",
    .summary = "End an approval, a locked plan or a qualification, with a PIN",
    .min_arguments = 2,
    .max_arguments = 2,
    .is_signed = true,
    .run = run_withdraw,
};
