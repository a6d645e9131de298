/* Writes the files that users ask for. */
#pragma once

#include "base/error.h"

/* All of `data` reaches the disk under `path`, or nothing there changes (ERROR_STORAGE). */
bool files_save(const char *path, GBytes *data, GError **error);
