/* Writes the files that users ask for. */
#pragma once

#include "base/error.h"

#include <stdio.h>

/* All of `data` reaches the disk under `path`, or nothing there changes (ERROR_STORAGE). */
bool files_save(const char *path, GBytes *data, GError **error);

/* The same for a file that is written bit by bit: it takes its name when it is kept, and vanishes
 * if it is freed before then. Errors in writing to `stream` show when it is kept. */
typedef struct {
    FILE *stream;
    char *path, *temporary;
} Draft;

Draft *draft_new(const char *path, GError **error);
bool draft_keep(Draft *draft, GError **error);
void draft_free(Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

/* Whether writing to one would replace the other, which need not exist yet. */
bool files_are_same(const char *one, const char *other);
