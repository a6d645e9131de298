/* Finds the lot or the run whose key is printed on a tag. */
#pragma once

#include "db/db.h"

/* Sets the lot's name and, for a run, its module's serial, for the caller to free. Both stay NULL
 * if no lot, and no run of a lot, has that key. */
bool db_find_tagged(Db *db, const char *uuid, char **lot, char **serial, GError **error);
