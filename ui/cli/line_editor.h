/* Reads lines at a terminal with GNU Readline, which allows one editor in a program. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
    const char *history; /* the file that keeps the lines from one session to the next */

    /* What `word` may become, as a list that the editor frees. */
    GStrv (*complete)(const char *word, bool in_string, void *data);

    /* Called once a second while a line is typed. It returns a message to show and free, or NULL.
     */
    char *(*tick)(void *data);
    void *data;
} LineEditor;

/* Borrows `editor` for the rest of the program. */
void line_editor_start(const LineEditor *editor);

/* A line for the caller to free. NULL at the end of the input, and once `cancellable` is cancelled.
 */
char *line_editor_read(const char *prompt, GCancellable *cancellable);
