/* The actions by which QA corrects a lot's records, or ends a sort. Each is added whole or not at
 * all, and changes no earlier record. */
#pragma once

#include "db/decisions.h"
#include "db/lots.h"

typedef struct {
    int released, scrapped;
} SortRecord;

/* An Amendment borrows all that it points to. Fields that do not apply are NULL. */
typedef struct {
    ActionRecord action;
    char *const *runs;     /* UUIDs: the action is stored once for each */
    const LotRecord *plan; /* the lot with its new code letter and plans */
    char *const *sample;   /* the whole drawn sample from now on */
    const SortRecord *sort;
    bool decides_again; /* a decision by earlier rules is made again */
} Amendment;

bool db_add_amendment(Db *db, const Amendment *amendment, GError **error);

/* Leaves `sort` as it is unless a sort of the lot has ended. */
bool db_read_sort(Db *db, const Uuid *lot, SortRecord *sort, GError **error);
