/* What the commands of `lcdqa` share: the options that work everywhere, output and exit status. */
#pragma once

#include "base/error.h"
#include "base/json.h"
#include "ui/places.h"

typedef enum {
    EXIT_DONE = 0, /* or pass */
    EXIT_FAIL = 1,
    EXIT_USAGE = 2,
    EXIT_UNDECIDED = 3, /* error, aborted or unresolved */
} ExitStatus;

typedef struct {
    const char *name;      /* "lot open" */
    const char *arguments; /* "LOT" */
    const char *summary;
    int min_arguments, max_arguments;   /* -1: any number */
    const GOptionEntry *options;        /* or NULL */
    const GOptionEntry *shared_options; /* those that other commands have too, or NULL */
    bool is_signed;                     /* it takes the options of signing.h */

    /* `arguments` is NULL-terminated. If `error` is set, it is printed and decides the status. */
    ExitStatus (*run)(char **arguments, GError **error);
} Command;

typedef struct {
    gboolean json;
    const char *db;
    const char *bench;
} CliOptions;

extern CliOptions cli;

static inline const char *const *cli_folders(void)
{
    return places()->folders;
}

/* The width of `text` in columns of the terminal. */
int cli_text_width(const char *text);

/* Prints `text` and at least one space, to `width` columns of the terminal. */
void cli_print_cell(const char *text, int width);

/* Prints `json` as a line and frees it. */
void cli_print_json(GString *json);

/* Says that a file was written. */
void cli_print_saved(const char *path);
