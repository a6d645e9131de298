/* Runs a part file in the sandbox and collects its statements. describe.h interprets them. */
#pragma once

#include "station/part/statement.h"

/* What option() or flag() declared. A flag's choices are "" and its name. */
typedef struct {
    char *name;
    GStrv choices;
    unsigned chosen;
    bool missing; /* it is required and was not given; the file ran with the first choice */
    const Source *source;
    int line;
} Option;

typedef struct {
    GPtrArray *sources;    /* Source: the part file, then its helper files */
    GPtrArray *statements; /* Statement, in order */
    GArray *options;       /* Option, in order */
    const char *const *words;
    GError *error; /* the first error in a statement */
} Script;

/* `words` is the NULL-terminated list of chosen options, and is borrowed. Fails if the Lua code
 * fails. */
Script *script_run(const char *const *folders, const char *path, const char *const *words,
                   GError **error);
void script_free(Script *script);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Script, script_free)

/* Fails unless `words` has exactly one choice for each option. It may also have any of the
 * flags. */
bool script_check_options(const Script *script, GError **error);

/* The chosen options in their declared order, as ":white,wide" or "". The caller frees it. */
char *script_chosen_options(const Script *script);

/* Returns the statement of this kind and name, where a NULL name matches any. If there is none,
 * both return NULL, and script_need() also sets the script's error. */
const Statement *script_find(const Script *script, const char *kind, const char *name);
const Statement *script_need(Script *script, const char *kind, const char *name);
