/* What QA can do to lots and suppliers. Each leaves an action on record with its user and reason;
 * what is not allowed just now is ERROR_INPUT. */
#pragma once

#include "station/lot/lot.h"

typedef struct {
    const char *user, *reason;
} Signature;

/* Strikes out the run that counts for a module, so that its next decided run does. */
bool qa_void(Db *db, const LotRecord *lot, const char *serial, const Signature *signature,
             GError **error);

/* Ends testing, whether the lot is decided or not. A decided one needs no reason. */
bool qa_close(Db *db, const LotRecord *lot, const Signature *signature, GError **error);

/* NULL-terminated: "return", "sort", "use_as_is". */
extern const char *const DISPOSITIONS[];

/* For a lot that is decided or closed. A later disposition supersedes an earlier one. */
bool qa_dispose(Db *db, const LotRecord *lot, const char *disposition, const Signature *signature,
                GError **error);

/* As lot_resubmit(), with who did it and why on the earlier lot's record. */
bool qa_resubmit(Db *db, const char *const *folders, const LotRecord *earlier, const LotForm *form,
                 const Signature *signature, GError **error);

/* `part` is a full name, with its options. */
bool qa_approve_reduced(Db *db, const char *supplier, const char *part, const Signature *signature,
                        GError **error);
bool qa_resume(Db *db, const char *supplier, const char *part, const Signature *signature,
               GError **error);
