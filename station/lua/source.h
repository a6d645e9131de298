/* The text of a Lua file as it was read, which is what a run keeps. */
#pragma once

#include "base/error.h"

typedef struct {
    char *path; /* for messages */
    char *name; /* as it is referred to: "incoming.lua", "lib/electrical.lua" */
    char *text;
    GArray *tokens; /* tokens.h */
} Source;

Source *source_read(const char *path, const char *name, GError **error);
void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* Whether `file` ends in ".lua", and its name without that. Letter case never matters here. */
bool source_is_lua(const char *file);
char *source_stem(const char *file);

/* The names of the Lua files in `subfolder` of the NULL-terminated `folders`, sorted. */
GStrv source_names(const char *const *folders, const char *subfolder);

/* The path of `subfolder`/`name`.lua in the first folder that has it, or NULL. */
char *source_find(const char *const *folders, const char *subfolder, const char *name);
