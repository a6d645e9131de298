/* Keeps a static site of all lots up to date in a folder (docs/reference/publish.md). */
#pragma once

#include "station/analysis/scorecard/scorecard.h"

typedef struct {
    int lots;    /* on the site */
    int updated; /* of those, read again */
    int written; /* files */
} Published;

/* One pass, in the thread's language. The folder is made if its parent exists. The scorecard is of
 * the lots opened on the day `from` or later, or with NULL of all. This only reads the database,
 * and holds no lock on it while it waits for the folder. */
bool publish_site(Db *db, const char *folder, const char *from, Published *published,
                  GError **error);
