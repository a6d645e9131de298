/* Who signs for an action, and QA's users, who prove it with a PIN. Refusals are ERROR_INPUT. */
#pragma once

#include "db/decisions.h"

typedef struct {
    const char *user, *reason;
    const char *pin; /* only where one is needed */
} Signature;

/* Checks that its user and reason are valid. It does not check the PIN. */
bool signature_check(const Signature *signature, GError **error);

/* Stores `action` with the signature's user and reason. If `action.with_pin` is set, the user must
 * be a QA user with the right PIN. A wrong PIN is recorded. From the third in a row, each doubles
 * the time for which the user is refused. */
bool signature_record(Db *db, ActionRecord action, const Signature *signature, GError **error);

/* The checks of signature_record(), for an action that the caller stores. It fills in the action's
 * user and reason, which the caller frees whatever the result. */
bool signature_apply(Db *db, ActionRecord *action, const Signature *signature, GError **error);

/* These need no reason. The first user needs no `sponsor`, and the last cannot be removed. A PIN
 * is changed by its user, or by another. */
bool user_add(Db *db, const char *name, const char *pin, const Signature *sponsor, GError **error);
bool user_set_pin(Db *db, const char *name, const char *pin, const Signature *by, GError **error);
bool user_remove(Db *db, const char *name, const Signature *by, GError **error);
