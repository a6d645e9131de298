/* A Lua file or a picture as it was read, which is what a run keeps. */
#pragma once

#include "base/error.h"

typedef struct {
    char *path;      /* for messages */
    char *name;      /* as it is referred to: "incoming.lua", "lib/electrical.lua" */
    char *text;      /* of a picture: its SHA-256, so that texts differ when files do */
    GArray *tokens;  /* tokens.h */
    GBytes *picture; /* the whole file, or NULL for Lua */
} Source;

Source *source_read(const char *path, const char *name, GError **error);

/* A PBM, a PNG or a JPEG, which is refused if it is damaged. */
Source *source_read_picture(const char *path, const char *name, GError **error);

/* Whether `file` is named as one of those. */
bool source_is_picture(const char *file);

void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* These say whether `file` ends in ".lua", and return its name without that ending. Letter case is
 * ignored. */
bool source_is_lua(const char *file);
char *source_stem(const char *file);

/* The names of the Lua files in `subfolder` of the NULL-terminated `folders`, sorted. */
GStrv source_names(const char *const *folders, const char *subfolder);

/* The path of `subfolder`/`name`.lua in the first folder that has it, or NULL. */
char *source_find(const char *const *folders, const char *subfolder, const char *name);
