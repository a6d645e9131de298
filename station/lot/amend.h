/* QA's corrections to a lot. Each needs a PIN, and is an added record: what it corrects stays on
 * file. The lot is then decided again, so the caller must find it again too. What is not allowed is
 * ERROR_INPUT. */
#pragma once

#include "db/lots.h"
#include "station/lot/signature.h"

/* Voids the run that counts for a module, so that its next decided run does. A module with no
 * such run is voided whole, as by qa_void_module(). */
bool qa_void(Db *db, const LotRecord *lot, const char *serial, const Signature *signature,
             GError **error);

/* Voids every run of a module, which gives up its place in the sample. If it was drawn from a
 * serial list, another module is drawn for that place. */
bool qa_void_module(Db *db, const LotRecord *lot, const char *serial, const Signature *signature,
                    GError **error);

/* Looks the plan up again for the new size, with the same level, AQLs and severity. A drawn sample
 * is cut short, or more modules are drawn. */
bool qa_amend_size(Db *db, const LotRecord *lot, int size, const Signature *signature,
                   GError **error);

/* Puts every run of `mistyped` in this lot under `right`. If that module has runs of its own, the
 * worse of the two first results counts. */
bool qa_amend_serial(Db *db, const LotRecord *lot, const char *mistyped, const char *right,
                     const Signature *signature, GError **error);

/* For a lot that was opened by mistake. It is closed, has no decision, and is no part of its
 * supplier's record. The failures stay in the records of its modules. */
bool qa_cancel(Db *db, const LotRecord *lot, const Signature *signature, GError **error);

/* Ends the sort of a lot whose disposition is "sort". The modules that are neither released nor
 * scrapped go back to the supplier. A later count supersedes an earlier one. */
bool qa_end_sort(Db *db, const LotRecord *lot, int released, int scrapped,
                 const Signature *signature, GError **error);
