/* A lot's receipt: the papers of the delivery, the checks of it as a whole, and where to take the
 * sample from. This reads it; receipt_entry.h adds to it. */
#pragma once

#include "db/lots.h"
#include "db/receipts.h"

typedef enum {
    FACT_ORDER,
    FACT_DELIVERY,
    FACT_SUPPLIER_LOT,
    FACT_ORDERED,
    FACT_COUNTED,
    FACT_PACKING,
    FACT_COUNT,
} Fact;

typedef struct {
    const char *name, *title; /* in the records and in JSON, and for people */
} FactName;

extern const FactName FACT_NAMES[FACT_COUNT];

/* The value of a check's entry. */
#define CHECK_OPEN "open"
#define CHECK_PASSED "pass"
#define CHECK_FAILED "fail"
#define CHECK_WITHDRAWN "withdrawn" /* only in the records: it makes a failed check open again */

/* The note of a check that has bounds, and was answered with a plain yes. */
#define NO_READINGS "no readings were entered"

/* The arrays hold ReceiptEntry. */
typedef struct {
    const char *facts[FACT_COUNT]; /* NULL where not given */
    GArray *checks;                /* as each now stands; none if the checks were never begun */
    GArray *documents;
    GArray *positions; /* of the modules numbered 1, 2 and so on; none if they were not drawn */
    GStringChunk *texts;
} Receipt;

/* A lot that was opened without a receipt has an empty one. */
Receipt *receipt_read(Db *db, const LotRecord *lot, GError **error);
void receipt_free(Receipt *receipt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Receipt, receipt_free)

/* NULL if the lot has no such check. */
const ReceiptEntry *receipt_find_check(const Receipt *receipt, const char *name);

/* How many checks have this value. */
int receipt_count_checks(const Receipt *receipt, const char *value);

/* Where the module with this number is to be taken from, or NULL. */
const char *receipt_position(const Receipt *receipt, int number);

/* For the lot's standing: adds a phrase to `open` for each check that awaits its answer, and to
 * `faults` for each that failed. The arrays own the phrases. */
bool delivery_findings(Db *db, const LotRecord *lot, GPtrArray *open, GPtrArray *faults,
                       GError **error);
