/* The text of a Lua file as it was read, which is what a run keeps. */
#pragma once

#include "base/error.h"

typedef struct {
    char *path; /* for messages */
    char *name; /* as it is referred to: "incoming.lua", "lib/electrical.lua" */
    char *text;
} Source;

Source *source_read(const char *path, const char *name, GError **error);
void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)
