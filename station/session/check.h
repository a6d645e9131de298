/* Checks a procedure, part, instrument or bench file without touching a bench. */
#pragma once

#include "base/error.h"

typedef struct {
    const char *kind; /* "procedure", "part", "instrument" or "bench" */
    GStrv unsuited;   /* the parts that a procedure cannot test; the caller frees it */
    GStrv warnings;   /* of a procedure, each as "FILE:LINE: cause"; the caller frees it */
} CheckReport;

/* Checks any number of files, and loads the parts only once. It starts with `folders` set and the
 * rest zero. */
typedef struct {
    const char *const *folders;
    GPtrArray *parts;
} Checker;

void checker_clear(Checker *checker);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Checker, checker_clear)

/* As part_load_all(). The checker keeps them. */
const GPtrArray *checker_parts(Checker *checker);

/* Finds the kind of file from its name and text, and checks it. `report` is filled in even if the
 * file is wrong. */
bool check_file(Checker *checker, const char *path, CheckReport *report, GError **error);
