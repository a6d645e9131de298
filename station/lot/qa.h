/* What QA can do to lots and suppliers. Each leaves an action on record with its user and reason;
 * what is not allowed just now is ERROR_INPUT. Overriding and switching need a PIN, as do the
 * corrections of amend.h. */
#pragma once

#include "station/lot/amend.h"
#include "station/lot/lot.h"
#include "station/lot/signature.h"

/* The reason for closing a lot that is decided, when QA gives none. */
#define QA_USUAL_CLOSING N_("inspection is complete")

/* Puts "accept" or "reject" in place of the decision of a lot that is decided, held or closed. The
 * plan's own stays on record, and switching goes by that. */
bool qa_override(Db *db, const LotRecord *lot, const char *decision, const Signature *signature,
                 GError **error);

/* Ends testing, whether the lot is decided or not. A decided one needs no reason. */
bool qa_close(Db *db, const LotRecord *lot, const Signature *signature, GError **error);

/* NULL-terminated: "return", "sort", "use_as_is". */
extern const char *const DISPOSITIONS[];

/* Use-as-is does, while the site policy is on. */
bool qa_disposition_needs_pin(Db *db, const char *disposition);

/* For a lot that is decided or closed. A later disposition supersedes an earlier one. */
bool qa_dispose(Db *db, const LotRecord *lot, const char *disposition, const Signature *signature,
                GError **error);

/* As lot_resubmit(), with who did it and why on the earlier lot's record. */
LotRecord *qa_resubmit(Db *db, const char *const *folders, const LotRecord *earlier,
                       const LotForm *form, const Signature *signature, GError **error);

/* `part` is a full name, with its options. */
bool qa_approve_reduced(Db *db, const char *supplier, const char *part, const Signature *signature,
                        GError **error);
bool qa_resume(Db *db, const char *supplier, const char *part, const Signature *signature,
               GError **error);
