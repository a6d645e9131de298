/* Searches for lots, and gives the decision and the counts of each. */
#pragma once

#include "db/db.h"

/* A NULL field matches every lot. Supplier, part and search ignore ASCII case. */
typedef struct {
    const char *supplier;
    /* A full name, or a name without options, which matches that part with any options. */
    const char *part;
    bool exact_part;       /* a name without options matches only the part without options */
    const char *from, *to; /* the first and last day of opening, "2025-03-01", in UTC */
    const char *decision;
    const char *search; /* a piece of the lot's name, supplier or part, or a whole tested serial */
    int limit;          /* how many of the newest; 0 for all */
    const char *uuid;   /* of the one lot that is wanted */
} LotFilter;

typedef struct {
    Uuid uuid;
    const char *name, *supplier, *part, *opened_at, *decision;
    const char *disposition, *resubmits; /* or NULL */
    const char *decided_at;              /* by the plan; or NULL */
    int size;
    int inspected, failed; /* modules with a run that counts, in the sample or not */
    bool closed, cancelled, simulated;
    bool held; /* only station/analysis/history/search.h knows this */
} LotRow;

typedef struct {
    GArray *rows; /* LotRow, newest first */
    int matching; /* how many there would be with no limit */
    GStringChunk *texts;
} LotList;

/* Takes the filter as it is; station/analysis/history/search.h checks one that a person typed. */
LotList *db_list_lots(Db *db, const LotFilter *filter, GError **error);

void lot_list_free(LotList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotList, lot_list_free)

/* These return names in sorted order, for the caller to free. `part` is NULL, or as in a
 * LotFilter. */
GStrv db_suppliers(Db *db, GError **error);
GStrv db_supplier_parts(Db *db, const char *supplier, const char *part, GError **error);
