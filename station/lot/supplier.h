/* Who a lot is from, and what QA can do to the list of suppliers (db/suppliers.h). */
#pragma once

#include "db/lots.h"
#include "db/suppliers.h"
#include "station/lot/signature.h"

/* Gives a draft the listed name of its supplier. `*notice` gets a sentence for whoever opens the
 * lot if the name was changed, or is new and close to a listed one; else NULL. The caller frees it.
 */
bool supplier_identify(Db *db, LotRecord *draft, char **notice, GError **error);

/* Lists a supplier before its first lot. It needs no PIN and no reason. */
bool supplier_add(Db *db, const char *name, const Signature *signature, GError **error);

/* The rest need a PIN. `from` becomes another spelling of `into`, which must be listed, and their
 * lots make one history for switching. */
bool supplier_merge(Db *db, const char *from, const char *into, const Signature *signature,
                    GError **error);

/* `pattern` is as for text_fits_pattern(); "" takes it away. */
bool supplier_set_pattern(Db *db, const char *name, const char *pattern, const Signature *signature,
                          GError **error);

/* Moves a lot to another supplier's history. The lot keeps the plan that it was opened with. */
bool supplier_amend_lot(Db *db, const LotRecord *lot, const char *name, const Signature *signature,
                        GError **error);
