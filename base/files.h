/* Writes the files that users ask for. */
#pragma once

#include "base/error.h"

#include <stdio.h>

/* Writes all of `data` to the disk as `path`. On a failure (ERROR_STORAGE), `path` is unchanged. */
bool files_save(const char *path, GBytes *data, GError **error);

/* Fails as files_save() would, but leaves no file. */
bool files_try_saving(const char *path, GBytes *data, GError **error);

/* A file that is written in pieces. It gets its name in draft_keep(), and is deleted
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

/* Returns an unused path in `folder`: "NAME.EXTENSION", or else "NAME (2).EXTENSION" and so on.
 * `name` is any UTF-8. Characters that Linux or Windows do not allow in a file name become "_". The
 * caller frees the result. */
char *files_fresh_path(const char *folder, const char *name, const char *extension);
