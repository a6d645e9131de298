/* Writes the files that users ask for. */
#pragma once

#include "base/error.h"

#include <stdio.h>

/* All of `data` reaches the disk under `path`, or nothing there changes (ERROR_STORAGE). */
bool files_save(const char *path, GBytes *data, GError **error);

/* The same for a file that is written in pieces. It gets its name in draft_keep(), and is deleted
 * if it is freed before then. Errors in writing to `stream` show when it is kept. */
typedef struct {
    FILE *stream;
    char *path, *temporary;
} Draft;

Draft *draft_new(const char *path, GError **error);
bool draft_keep(Draft *draft, GError **error);
void draft_free(Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

/* Whether the two paths name the same file. The file need not exist yet. */
bool files_are_same(const char *one, const char *other);

/* A path in `folder` that no file has yet: "NAME.EXTENSION", else "NAME (2).EXTENSION" and so on.
 * `name` is any UTF-8; what Linux or Windows would read as more than a name becomes "_". The caller
 * frees the result. */
char *files_fresh_path(const char *folder, const char *name, const char *extension);
