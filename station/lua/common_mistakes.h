/* Slips of typing and saving that Lua would explain badly, or take to mean something else. */
#pragma once

#include "base/error.h"

/* Fails at the first one among the tokens of `path`. Comments may hold anything. */
bool slips_check(const GArray *tokens, const char *path, GError **error);
