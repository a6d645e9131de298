/* What was decided: by people (actions, which are the audit trail) and by a lot's plan. */
#pragma once

#include "db/db.h"

/* What does not apply is NULL. */
typedef struct {
    char *kind;            /* "void", "close", "disposition" ... */
    char *lot, *run;       /* UUIDs */
    char *supplier, *part; /* for what concerns no one lot */
    char *value;
    char *user, *reason;
    char *made_at, *serial, *lot_name; /* only when read; `serial` is that of `run` */
    bool with_pin;
} ActionRecord;

bool db_add_action(Db *db, const ActionRecord *action, GError **error);

/* The same within a transaction, for db/ alone. */
Uuid db_insert_action(Db *db, const ActionRecord *action);

/* ActionRecord, oldest first: those of one lot, or with NULL all that there are. */
GArray *db_actions(Db *db, const Uuid *lot, GError **error);

/* Stores a lot's decision and that of each class, unless they stand so already. */
bool db_settle_lot(Db *db, const Uuid *lot, const char *decision, const char *major,
                   const char *minor, GError **error);

/* An original inspection of one class, or an action that concerns the supplier and part. */
typedef struct {
    char what[24];     /* the class's decision, or the action's kind */
    char severity[12]; /* "" for an action */
} SwitchingRecord;

/* SwitchingRecord, oldest first. A lot that was opened twice is not accepted twice. */
GArray *db_switching_records(Db *db, const char *supplier, const char *part,
                             const char *defect_class, GError **error);
