#include "ui/cli/line_editor.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

enum {
    MOST_HISTORY = 1000,
    POLL_MS = 100,
};

/* Readline's callbacks take no data. */
static struct {
    const LineEditor *editor;
    GStrv words; /* the completions that are being offered */
    char *line;
    bool ended;
} state;

static char *next_word(G_GNUC_UNUSED const char *word, int count)
{
    return state.words[count] ? strdup(state.words[count]) : NULL;
}

static char **complete(const char *word, int start, G_GNUC_UNUSED int end)
{
    int quotes = 0;
    for (int i = 0; i < start; i++)
        quotes += rl_line_buffer[i] == '"' || rl_line_buffer[i] == '\'';
    state.words = state.editor->complete(word, quotes % 2 == 1, state.editor->data);
    char **matches = rl_completion_matches(word, next_word);
    g_clear_pointer(&state.words, g_strfreev);
    rl_attempted_completion_over = true; /* so that it offers no file names */
    rl_completion_suppress_append = true;
    return matches;
}

void line_editor_start(const LineEditor *editor)
{
    state.editor = editor;
    rl_readline_name = "lcdqa";
    rl_outstream = stderr;
    rl_catch_signals = false;
    rl_completer_word_break_characters = " \t\"'(){}[],;=<>~+-*/%^#";
    rl_attempted_completion_function = complete;
    g_autofree char *folder = g_path_get_dirname(editor->history);
    g_mkdir_with_parents(folder, 0700);
    stifle_history(MOST_HISTORY);
    read_history(editor->history);
}

static void take_line(char *line)
{
    rl_callback_handler_remove();
    state.line = g_strdup(line);
    state.ended = true;
    if (line && *line) {
        add_history(line);
        write_history(state.editor->history);
    }
    free(line);
}

static void tick(void)
{
    g_autofree char *message = state.editor->tick(state.editor->data);
    if (!message)
        return;
    fprintf(stderr, "\n%s\n", message);
    rl_forced_update_display();
}

char *line_editor_read(const char *prompt, GCancellable *cancellable)
{
    fflush(stdout);
    state.ended = false;
    rl_callback_handler_install(prompt, take_line);
    int64_t due = g_get_monotonic_time() + G_TIME_SPAN_SECOND;
    while (!state.ended && !g_cancellable_is_cancelled(cancellable)) {
        if (g_poll(&(GPollFD){STDIN_FILENO, G_IO_IN, 0}, 1, POLL_MS) > 0) {
            rl_callback_read_char();
        } else if (g_get_monotonic_time() >= due) {
            tick();
            due = g_get_monotonic_time() + G_TIME_SPAN_SECOND;
        }
    }
    if (!state.ended) {
        rl_free_line_state();
        rl_callback_sigcleanup();
        rl_callback_handler_remove();
    }
    if (!state.line)
        fputc('\n', stderr);
    return g_steal_pointer(&state.line);
}
