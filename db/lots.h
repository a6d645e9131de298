/* Lots and their serial lists. */
#pragma once

#include "db/db.h"
#include "db/uuid.h"

typedef struct {
    Uuid uuid;
    char *name;
    char *part;
    char *part_file;
    char *procedure;
    int size;
    char *supplier; /* "" if not given */
    char *opened_at;
    GStrv serials; /* in the order listed; empty if there is no list */
} LotRecord;

void lot_record_free(LotRecord *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotRecord, lot_record_free)

/* `uuid` and `opened_at` are ignored. A name that is taken is ERROR_INPUT. */
bool db_add_lot(Db *db, const LotRecord *lot, GError **error);

/* An unknown name is ERROR_INPUT. */
LotRecord *db_find_lot(Db *db, const char *name, GError **error);

/* Modules by the verdict of their first decided run. */
typedef struct {
    int passed, failed;
    bool simulated; /* any run of the lot was made on a simulated bench */
} LotCounts;

bool db_count_lot(Db *db, const LotRecord *lot, LotCounts *counts, GError **error);
