/* Checks a procedure, part, instrument or bench file without touching a bench. */
#pragma once

#include "base/error.h"

typedef struct {
    const char *kind; /* "procedure", "part", "instrument" or "bench" */
    GStrv unsuited;   /* the parts that a procedure cannot test; the caller frees it */
    GStrv warnings;   /* of a procedure, each as "FILE:LINE: cause"; the caller frees it */
} CheckReport;

/* Tells the kind from the name and the text. `report` is filled in even when the file is wrong. */
bool check_file(const char *const *folders, const char *path, CheckReport *report, GError **error);
