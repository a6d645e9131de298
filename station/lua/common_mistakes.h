/* Finds typing and encoding mistakes that Lua would explain badly, or would misread. */
#pragma once

#include "base/error.h"

/* Fails at the first one among the tokens of `path`. Comments may hold anything. */
bool common_mistakes_check(const GArray *tokens, const char *path, GError **error);
