/* Adds to a lot's receipt. Each call stores all of its entries or none, and then settles the lot,
 * since a check that is open holds it and one that failed rejects it. Refusals are ERROR_INPUT. */
#pragma once

#include "station/lot/receipt.h"
#include "station/lot/signature.h"
#include "station/part/part.h"

enum {
    LARGEST_DOCUMENT = 20 * 1024 * 1024 /* bytes; each travels to every station */
};

/* A receipt as someone gives it. NULL stands for what was not given. */
typedef struct {
    const char *facts[FACT_COUNT];
    const char *const *documents; /* paths, NULL-terminated */
    bool begins_checks;           /* the part's checks of the delivery become required */
    const char *user;             /* NULL for the login name */
} ReceiptForm;

/* The quantity that the form gives as `fact`; 0 if it gives none, or no number. */
int receipt_form_quantity(const ReceiptForm *form, Fact fact);

/* Whether receipt_add() would take the form for this draft of a lot. Nothing is stored. */
bool receipt_form_check(const ReceiptForm *form, const LotRecord *draft, GError **error);

/* Stores the form. A packing draws the positions of the sample. When the ordered and the counted
 * quantity are both known, they answer the check of the quantity. */
bool receipt_add(Db *db, const LotRecord *lot, const Part *part, const ReceiptForm *form,
                 GError **error);

/* Answers a check that has been begun. `note` says what was found, or is NULL. A check that failed
 * cannot be answered again until it is withdrawn. */
bool receipt_answer(Db *db, const LotRecord *lot, const char *check, bool passed, const char *note,
                    const char *user, GError **error);

/* The same with a note that the station wrote itself, which may have any length. */
bool receipt_answer_with_readings(Db *db, const LotRecord *lot, const char *check, bool passed,
                                  const char *note, const char *user, GError **error);

/* Makes a failed check open again. It needs a PIN. */
bool receipt_withdraw(Db *db, const LotRecord *lot, const char *check, const Signature *signature,
                      GError **error);

/* Gives a resubmitted lot the numbers of the earlier one's papers, and its checks to make again. */
bool receipt_carry_over(Db *db, const LotRecord *earlier, const LotRecord *lot, GError **error);
