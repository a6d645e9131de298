/* QA's users and the hashes of their PINs. Names match whatever the case of A to Z. */
#pragma once

#include "db/decisions.h"

typedef struct {
    char *name, *pin_hash;
    char *since;        /* when the PIN was set */
    int wrong_pins;     /* since then, and since the user last signed */
    double wrong_since; /* seconds since the last of those; negative if the clock was set back */
} UserRecord;

/* UserRecord, in order of name. */
GArray *db_users(Db *db, GError **error);

/* Stores `action`, whose value is a user's name, with that user's new hash; NULL removes them. */
bool db_set_pin(Db *db, const ActionRecord *action, const char *pin_hash, GError **error);
