/* Files for tests: a scratch folder, the source tree and the reference data beside it. */
#pragma once

#include <glib.h>

/* A path in a folder that is removed when the test program exits. The caller frees it. */
char *scratch_path(const char *name);

/* Writes or replaces scratch_path(name), making folders on the way, and returns the path. */
char *scratch_file(const char *name, const char *text);
char *scratch_bytes(const char *name, const void *bytes, size_t size);

char *source_path(const char *name);

/* A file of the reference data, or NULL, with the test marked as skipped, where that is absent. */
char *reference_path(const char *name);
