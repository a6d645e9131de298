/* Opens lots, and says which modules belong to one. */
#pragma once

#include "db/lots.h"

#define DEFAULT_PROCEDURE "incoming"

/* A lot as someone describes it. NULL and 0 stand for what was not given. */
typedef struct {
    const char *name;
    const char *part;
    const char *procedure;
    const char *supplier;
    int size;
} LotForm;

/* Checks the form, the part and the procedure, and stores the lot. */
LotRecord *lot_open(Db *db, const char *const *folders, const LotForm *form, GError **error);

/* ERROR_INPUT unless a module with this serial may be tested as part of the lot. */
bool lot_admits(const LotRecord *lot, const char *serial, GError **error);
