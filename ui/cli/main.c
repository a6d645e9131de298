/* lcdqa: finds the command, reads its options, and turns its error into an exit status. */
#include "base/text.h"
#include "ui/cli/commands.h"
#include "ui/cli/signing.h"
#include "ui/places.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

// clang-format off
static const Command *const COMMANDS[] = {
    &command_lot_open,
    &command_lot_show,
    &command_lot_receipt, &command_lot_check,
    &command_test,
    &command_lot_void,
    &command_lot_amend,
    &command_lot_cancel,
    &command_lot_override,
    &command_lot_close,
    &command_lot_dispose,
    &command_lot_sorted,
    &command_lot_resubmit,
    &command_report, &command_tag,
    &command_request_list, &command_request_show, &command_request_reply,
    &command_request_remind, &command_request_close,
    &command_tray_open, &command_tray_inspect, &command_tray_expose, &command_tray_take_out,
    &command_tray_drop, &command_tray_cancel, &command_tray_show, &command_tray_list,
    &command_lot_list,
    &command_history,
    &command_trend, &command_scorecard, &command_publish,
    &command_plan,
    &command_switching,
    &command_gauge_open, &command_gauge_run, &command_gauge_show, &command_gauge_list,
    &command_gauge, /* after those that start with its name */
    &command_supplier_list, &command_supplier_add,
    &command_supplier_merge, &command_supplier_serials,
    &command_policy_review, &command_policy_approve, &command_policy_lock, &command_policy_qualify,
    &command_policy_withdraw, &command_policy_on, &command_policy_off,
    &command_policy, /* after those that start with its name */
    &command_user_add,
    &command_user_list,
    &command_user_pin,
    &command_user_remove,
    &command_audit,
    &command_verify,
    &command_backup,
    &command_sync,
    &command_bench_flash, &command_bench_test, &command_bench_reference, &command_bench_backlight,
    &command_bench, /* after those that start with its name */
    &command_parts,
    &command_check,
    &command_console,
    &command_timing, &command_cosmetic,
    &command_dots,
    &command_capture,
    &command_attachment,
    &command_temperatures,
    NULL,
};
// clang-format on

static const GOptionEntry COMMON_OPTIONS[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &cli.json, "Print JSON alone, one object a line", NULL},
    {0},
};

static void print_help(FILE *to)
{
    fputs("Usage: lcdqa COMMAND [OPTION...]\n\nTests incoming lots of graphic LCD modules.\n\n",
          to);
    for (const Command *const *command = COMMANDS; *command; command++)
        fprintf(to, "  %-16s %s\n", (*command)->name, (*command)->summary);
    fputs("\n`lcdqa COMMAND --help` lists a command's options.\n"
          "Exit status: 0 pass or done, 1 fail, 2 bad usage or input, 3 error, aborted or "
          "unresolved.\n",
          to);
}

/* Takes the common options out of `words`, so that they may come before the command too. */
static bool parse_common_options(GStrv *words, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_ignore_unknown_options(context, TRUE);
    g_option_context_set_strict_posix(context, TRUE);
    g_option_context_add_main_entries(context, PLACES_OPTIONS, NULL);
    g_option_context_add_main_entries(context, COMMON_OPTIONS, NULL);
    return g_option_context_parse_strv(context, words, error);
}

/* Finds the command named by the first one or two of `words`, and says how many those were. */
static const Command *find_command(char **words, int *used, GError **error)
{
    g_autofree char *pair = g_strjoin(" ", words[0], words[1], NULL);
    g_autofree char *group = g_strconcat(words[0], " ", NULL);
    const char *names[G_N_ELEMENTS(COMMANDS)] = {0};
    g_autoptr(GString) members = g_string_new(NULL);
    for (size_t i = 0; COMMANDS[i]; i++) {
        names[i] = COMMANDS[i]->name;
        *used = strchr(names[i], ' ') ? 2 : 1;
        if (g_str_equal(names[i], *used == 2 ? pair : words[0]))
            return COMMANDS[i];
        if (g_str_has_prefix(names[i], group))
            g_string_append_printf(members, "%s%s", members->len ? ", " : "",
                                   names[i] + strlen(group));
    }
    g_autofree char *hint = text_suggest(words[0], names);
    if (members->len > 0)
        fail(error, ERROR_INPUT, "\"%s\" is followed by one of: %s", words[0], members->str);
    else
        fail(error, ERROR_INPUT, "unknown command \"%s\"%s", words[0],
             *hint ? hint : "; see lcdqa --help");
    return NULL;
}

/* `words[0]` is the command's last word. */
static ExitStatus run_command(const Command *command, char **words, GError **error)
{
    g_autofree char *name = g_strconcat("lcdqa ", command->name, NULL);
    g_set_prgname(name);
    g_auto(GStrv) all = g_strdupv(words);
    g_auto(GStrv) arguments = NULL;
    const GOptionEntry rest[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments, NULL, NULL},
        {0},
    };

    g_autoptr(GOptionContext) context = g_option_context_new(command->arguments);
    g_option_context_set_summary(context, command->summary);
    if (command->options)
        g_option_context_add_main_entries(context, command->options, NULL);
    if (command->shared_options)
        g_option_context_add_main_entries(context, command->shared_options, NULL);
    if (command->is_signed)
        g_option_context_add_main_entries(context, SIGNATURE_OPTIONS, NULL);
    g_option_context_add_main_entries(context, PLACES_OPTIONS, NULL);
    g_option_context_add_main_entries(context, COMMON_OPTIONS, NULL);
    g_option_context_add_main_entries(context, rest, NULL);
    if (!g_option_context_parse_strv(context, &all, error))
        return EXIT_USAGE;

    if (!arguments)
        arguments = g_new0(char *, 1);
    int count = (int)g_strv_length(arguments);
    if (count < command->min_arguments ||
        (command->max_arguments >= 0 && count > command->max_arguments)) {
        fail(error, ERROR_INPUT, "usage: %s %s; see %s --help", name, command->arguments, name);
        return EXIT_USAGE;
    }
    cli.db = places()->db;
    cli.bench = places()->bench;
    return command->run(arguments, error);
}

static ExitStatus run(GStrv *words, GError **error)
{
    if (!parse_common_options(words, error))
        return EXIT_USAGE;
    const char *first = (*words)[1];
    if (!first || text_index(first, (const char *[]){"--help", "-h", "help", NULL}) >= 0) {
        print_help(first ? stdout : stderr);
        return first ? EXIT_DONE : EXIT_USAGE;
    }
    if (g_str_equal(first, "--version")) {
        puts("lcdqa " LCDQA_VERSION);
        return EXIT_DONE;
    }
    int used = 0;
    const Command *command = find_command(*words + 1, &used, error);
    return command ? run_command(command, *words + used, error) : EXIT_USAGE;
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    /* Arguments and output are UTF-8 and numbers have a point, whatever the user's locale. */
    setlocale(LC_CTYPE, "C.UTF-8");
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN); /* so that a write past the size limit fails and is reported */

    g_auto(GStrv) words = g_strdupv(argv);
    g_autoptr(GError) error = NULL;
    ExitStatus status = run(&words, &error);
    if (!error && (fflush(stdout) != 0 || ferror(stdout)))
        fail(&error, ERROR_STORAGE, "the output could not be written");
    if (!error)
        return (int)status;
    fprintf(stderr, "lcdqa: %s\n", error->message);
    return error->domain == G_OPTION_ERROR || error_is(error, ERROR_INPUT) ? EXIT_USAGE
                                                                           : EXIT_UNDECIDED;
}
