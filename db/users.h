/* QA's users and the hashes of their PINs. ASCII case is ignored in names. */
#pragma once

#include "db/decisions.h"

typedef struct {
    char *name, *pin_hash;
    char *since;    /* when the PIN was set */
    int wrong_pins; /* since the PIN was set and since the user last signed */
    /* The seconds since the last wrong PIN. It is negative if the clock was set back. */
    double wrong_since;
} UserRecord;

/* UserRecord, in order of name. */
GArray *db_users(Db *db, GError **error);

/* Stores `action`, whose value is a user's name, with that user's new hash. A NULL hash removes the
 * user. */
bool db_set_pin(Db *db, const ActionRecord *action, const char *pin_hash, GError **error);
