/* Quick facts about a lot, for work across thousands of them. */
#pragma once

#include "db/db.h"

typedef struct {
    const char *name, *condition, *unit;
    double mean;
} LotMean;

/* LotMean, of each quantity over the runs that count. Counts of faults are left out. */
GArray *db_lot_means(Db *db, const Uuid *lot, GStringChunk *texts, GError **error);

/* The keys of the lot's runs that have no verdict, as one text for db_lot_stamp(). */
char *db_unfinished_runs(Db *db, const Uuid *lot, GError **error);

/* A text that changes whenever a record is added to the lot, here or by sync. It takes the same
 * time however many runs the lot has, because it looks for new verdicts only among `unfinished`,
 * which is from db_unfinished_runs() at the moment of the first stamp. The caller frees it. */
char *db_lot_stamp(Db *db, const Uuid *lot, const char *unfinished, GError **error);

typedef struct {
    Uuid uuid;
    int resubmissions;
} LotKey;

/* LotKey, of every lot, newest first. */
GArray *db_lot_keys(Db *db, GError **error);
