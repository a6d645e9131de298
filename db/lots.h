/* Lots, with their plans and serial lists. */
#pragma once

#include "db/db.h"

typedef struct {
    double aql;
    char severity[12];
    int n, ac, re; /* n is at most the lot's size */
} PlanRecord;

typedef struct {
    Uuid uuid;
    char *name;
    char *part;
    char *part_file;
    char *procedure;
    int size;
    char *supplier;  /* "" if not given */
    char *date_code; /* from the label, or NULL */
    char *opened_at;

    char scheme[12];          /* "mil105e", for which "" also stands; "iso2859" or "c0" */
    char level[4], letter[2]; /* both "" in a scheme that has none */
    bool every_module;        /* 100% inspection was asked for */
    PlanRecord major, minor;
    char *resubmits; /* the name of the lot that this one submits again, or NULL */

    GStrv serials; /* in the order listed; empty if there is no list */
    GStrv sample;  /* those that were drawn, in that order */
} LotRecord;

void lot_record_free(LotRecord *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotRecord, lot_record_free)

/* `uuid` and `opened_at` are ignored. A name that is already in use is ERROR_INPUT. */
bool db_add_lot(Db *db, const LotRecord *lot, GError **error);

/* The lot as QA has amended it. An unknown name is ERROR_INPUT. */
LotRecord *db_find_lot(Db *db, const char *name, GError **error);

/* Reads again what QA can amend: the size, supplier, plan and drawn sample. */
bool db_read_amendments(Db *db, LotRecord *lot, GError **error);

/* The names of the lots that resubmit this one, as "A, B" or "". The caller frees the result. */
char *db_resubmissions(Db *db, const Uuid *lot, GError **error);

/* The same for the lots that other stations opened under this lot's name. `any_failed` says whether
 * such a lot of the same part has a module that counts as failed. */
char *db_lots_of_same_name(Db *db, const Uuid *lot, bool *any_failed, GError **error);

/* The names of the newest lots that are neither decided nor closed. */
GStrv db_unfinished_lots(Db *db, int most, GError **error);

/* The operators of the last thousand runs, most recent first. */
GStrv db_recent_operators(Db *db, int most, GError **error);
