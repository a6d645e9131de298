/* Finds typing and encoding mistakes that Lua would explain badly, or would misread. */
#pragma once

#include "base/error.h"

/* Fails at the first such mistake in the `tokens` of the file `path`. Comments are not checked. */
bool common_mistakes_check(const GArray *tokens, const char *path, GError **error);
