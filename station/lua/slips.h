/* Slips of typing and saving that Lua would explain badly, or take to mean something else. */
#pragma once

#include "base/error.h"

/* Fails at the first one in `text`, which text_read_file() gave for `path`. Comments may hold
 * anything. */
bool slips_check(const char *text, const char *path, GError **error);
