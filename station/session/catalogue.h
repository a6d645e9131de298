/* The procedure, part and helper files that are in force, each one checked. */
#pragma once

#include "base/error.h"

typedef enum {
    FILE_PROCEDURE,
    FILE_PART,
    FILE_HELPER,
} FileKind;

typedef struct {
    char *cause;
    char *path;  /* of the file that holds it, which may be a helper of the one that was checked */
    int line;    /* from 1; 0 if it lies in no one line */
    GStrv lines; /* all of that file's; NULL unless `line` is among them */
} Mistake;

typedef struct {
    FileKind kind;
    char *name, *path;
    bool shipped;     /* it is in the last of the folders */
    Mistake *mistake; /* or NULL. A helper has one only if another file met it. */

    /* Unless there is a mistake: the parts that a procedure can test, or a part file describes. */
    GStrv parts;
    GStrv unsuited; /* the parts that a procedure cannot test */
    GStrv warnings; /* of a procedure; NULL for a helper */
} CatalogueEntry;

/* Returns an array of CatalogueEntry, sorted by kind and name. A file is left out if an earlier
 * folder has one of the same name. */
GPtrArray *catalogue_read(const char *const *folders);

/* Returns a text that changes whenever a file in force is changed, added or removed. It is made
 * from the files' contents, so it also notices a save by rename, a new folder, and a change on a
 * network share. The caller frees it. */
char *catalogue_fingerprint(const char *const *folders);
