/* What the records say of serials, for admitting a module to a lot. */
#pragma once

#include "db/db.h"

typedef enum {
    SERIALS_MEASURED, /* every serial that has a measurement */
    SERIALS_NOT_VOID, /* the same, without those whose runs are all void */
} SerialSet;

/* The serials of a lot's runs, as QA has amended them. */
GStrv db_lot_serials(Db *db, const Uuid *lot, SerialSet set, GError **error);

/* The spellings of `serial` in any lot of `part`, whatever the case of A to Z, oldest first. */
GStrv db_serial_spellings(Db *db, const char *part, const char *serial, GError **error);

/* Sets `by_lot` if a lot has this name, and `by_person` if a QA user or a recent operator has it.
 * ASCII case is ignored. */
bool db_name_is_taken(Db *db, const char *name, bool *by_lot, bool *by_person, GError **error);
