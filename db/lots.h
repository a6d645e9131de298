/* Lots, with their plans and serial lists, and the runs that count for them. */
#pragma once

#include "db/db.h"

typedef struct {
    double aql;
    char severity[12];
    int n, ac, re; /* n is no more than the lot's size */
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

    char level[4], letter[2];
    bool every_module; /* 100% inspection was asked for */
    PlanRecord major, minor;
    char *resubmits; /* the name of the lot that this one submits again, or NULL */

    GStrv serials; /* in the order listed; empty if there is no list */
    GStrv sample;  /* those that were drawn, in that order */
} LotRecord;

void lot_record_free(LotRecord *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotRecord, lot_record_free)

/* `uuid` and `opened_at` are ignored. A name that is taken is ERROR_INPUT. */
bool db_add_lot(Db *db, const LotRecord *lot, GError **error);

/* An unknown name is ERROR_INPUT. */
LotRecord *db_find_lot(Db *db, const char *name, GError **error);

/* The names of the lots that submit this one again, as "A, B" or "", for the caller to free. */
char *db_resubmissions(Db *db, const Uuid *lot, GError **error);

/* The same for the lots that other stations opened under this one's name. `any_failed` says whether
 * one of the same part has a module that counts as failed. */
char *db_namesakes(Db *db, const Uuid *lot, bool *any_failed, GError **error);

/* The names of the newest lots that are neither decided nor closed. */
GStrv db_unfinished_lots(Db *db, int most, GError **error);

/* Who made the last thousand runs, the latest first. */
GStrv db_recent_operators(Db *db, int most, GError **error);

/* A module's first run in its lot that was decided and is not void; or the worst, if stations
 * that were apart each made one. */
typedef struct {
    Uuid run;
    char *serial;
    char defect_class[8]; /* "" if it passed */
    int draw;             /* its place in the drawn sample, from 1; else 0 */
    int place;            /* if it failed, its place in the order tested, as known then; else 0 */
    bool simulated;
} CountedRecord;

/* CountedRecord, in the order tested: of one module, or with NULL of all. */
GArray *db_counted_runs(Db *db, const Uuid *lot, const char *serial, GError **error);
