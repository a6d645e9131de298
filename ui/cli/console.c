/* lcdqa console: a Lua prompt on the live bench. */
#include "station/session/console.h"
#include "station/actions/language.h"
#include "ui/cli/commands.h"
#include "ui/cli/line_editor.h"
#include "ui/cli/run_output.h"
#include "ui/cli/terminal.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void show_values(const char *values)
{
    if (!cli.json) {
        puts(values);
        return;
    }
    g_autofree char *valid = g_utf8_make_valid(values, -1);
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "returned", valid);
    json_close(json);
    cli_print_json(json);
}

static void show_records(const StepResult *step)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *measurement = &g_array_index(step->measurements, Measurement, i);
        if (!cli.json) {
            run_output_measurement(measurement);
            continue;
        }
        GString *json = g_string_new(NULL);
        run_output_add_measurement(json, measurement, step->name);
        cli_print_json(json);
    }
    if (step->notes->len > 0)
        fprintf(stderr, "%s\n", step->notes->str);
}

/* Lists the actions whose names hold `word`. */
static void show_help(const char *word)
{
    g_autoptr(GRegex) markup = g_regex_new("\\]\\([^)]*\\)|[[`]", 0, 0, NULL);
    for (Language table = STATION_LANGUAGE; *table; table++) {
        for (const Action *action = *table; action->name; action++) {
            if (!strstr(action->name, word))
                continue;
            fprintf(stderr, "%s(", action->name);
            for (int i = 0; i < MOST_PARAMETERS && action->takes[i].type; i++)
                fprintf(stderr, "%s%s", i ? ", " : "", action->takes[i].name);
            g_autofree char *about = g_regex_replace(markup, action->about, -1, 0, "", 0, NULL);
            fprintf(stderr, ")\n    %s\n", about);
        }
    }
}

static GStrv complete(const char *word, bool in_string, void *console)
{
    return console_complete(console, word, in_string);
}

static char *watch(void *console)
{
    g_autoptr(GError) fault = NULL;
    return console_watch(console, &fault) ? NULL : g_strdup(fault->message);
}

/* One whole statement, which may take several lines. NULL at the end of the input, or after Ctrl-C.
 */
static char *read_statement(Console *console, GCancellable *interrupt)
{
    g_autoptr(GString) text = g_string_new(NULL);
    do {
        g_autofree char *line = isatty(STDIN_FILENO)
                                    ? line_editor_read(text->len ? "  ...> " : "lcdqa> ", interrupt)
                                    : terminal_read_line(NULL, 0, interrupt, NULL);
        if (!line && (text->len == 0 || g_cancellable_is_cancelled(interrupt)))
            return NULL;
        if (!line)
            break;
        g_string_append_printf(text, "%s%s", text->len ? "\n" : "", line);
    } while (!g_str_has_prefix(text->str, "help ") && console_is_unfinished(console, text->str));
    return g_strstrip(g_string_free(g_steal_pointer(&text), FALSE));
}

static bool carry_out(Console *console, const char *text, GError **error)
{
    if (!g_str_equal(text, "help") && !g_str_has_prefix(text, "help "))
        return console_do(console, text, error);
    show_help(text + strlen("help") + strspn(text + strlen("help"), " "));
    return true;
}

/* At a terminal, the console continues after an error. Ctrl-C discards the line being typed, or
 * stops a running line and turns the bench off. */
static void run_interactively(Console *console, const Part *part, GCancellable *interrupt)
{
    g_autofree char *history =
        g_build_filename(g_get_user_data_dir(), "lcdqa", "console-history", NULL);
    LineEditor editor = {history, complete, watch, console};
    line_editor_start(&editor);
    fprintf(stderr,
            "Lua on the bench, for %s. Nothing here is recorded.\n"
            "Start with power.on(part.vdd.nominal). Tab completes, help lists the functions, and "
            "Ctrl-D ends.\n",
            part->full_name);
    while (!terminal_must_end()) {
        g_cancellable_reset(interrupt);
        g_autofree char *text = read_statement(console, interrupt);
        if (text ? g_str_equal(text, "exit") : !g_cancellable_is_cancelled(interrupt))
            return;
        g_autoptr(GError) error = NULL;
        if (text && !carry_out(console, text, &error))
            fprintf(stderr, "%s\n", error->message);
    }
}

/* A script ends at its first error, as the lines after it would find the bench in another state. */
static void follow_script(Console *console, GCancellable *interrupt, GError **error)
{
    for (;;) {
        g_autofree char *text = read_statement(console, interrupt);
        if (!text && g_cancellable_is_cancelled(interrupt))
            fail_stopped(error);
        if (!text || g_str_equal(text, "exit") || !carry_out(console, text, error))
            return;
    }
}

static ExitStatus run(char **arguments, GError **error)
{
    GCancellable *interrupt = terminal_interrupt();
    g_autoptr(Part) part = part_load(cli_folders(), arguments[0], error);
    g_autoptr(BenchSession) session =
        part ? bench_session_new(NULL, cli.bench, cli_folders(), error) : NULL;
    if (!session)
        return EXIT_USAGE;
    bool by_hand = isatty(STDIN_FILENO);
    ConsoleUser user = {by_hand || !session->handler ? terminal_operator() : session->handler,
                        interrupt, show_values, show_records};
    Console *console = console_open(session, part, user, error);
    if (!console)
        return EXIT_UNDECIDED;
    if (by_hand)
        run_interactively(console, part, interrupt);
    else
        follow_script(console, interrupt, error);
    console_close(console, *error ? NULL : error);
    return EXIT_DONE;
}

const Command command_console = {
    .name = "console",
    .arguments = "PART",
    .summary = "Type Lua at the live bench; it counts for no lot",
    .min_arguments = 1,
    .max_arguments = 1,
    .run = run,
};
