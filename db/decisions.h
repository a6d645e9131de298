/* Stores decisions: those of people (actions, which form the audit trail) and those of a lot's
 * plan. */
#pragma once

#include "db/db.h"

/* Fields that do not apply are NULL. */
typedef struct {
    char *kind;            /* "void", "close", "disposition" ... */
    char *lot, *run;       /* UUIDs */
    char *supplier, *part; /* for an action that is not about one lot */
    char *value;
    char *user, *reason;
    char *made_at, *serial, *lot_name; /* only when read; `serial` is that of `run` */
    bool with_pin;
} ActionRecord;

/* What an action is about, for people: its module, its value, or "OLD to NEW". The caller frees it.
 */
char *action_subject(const ActionRecord *action);

bool db_add_action(Db *db, const ActionRecord *action, GError **error);

/* The same, inside the caller's transaction. It is private to db/. */
Uuid db_insert_action(Db *db, const ActionRecord *action);

/* Returns an array of ActionRecord, oldest first. If `lot` is NULL, it has every action. */
GArray *db_actions(Db *db, const Uuid *lot, GError **error);

/* The edition of the rules for a lot that this program applies. Raise it when they change so that a
 * decided lot could come out differently: each lot keeps the decision of an earlier edition. */
enum {
    RULES_EDITION = 2
};

/* The plan's decision on a lot and on each class, as stored. */
typedef struct {
    char decision[12], major[12], minor[12];
    int major_points, minor_points; /* toward the switching score, or -1 */
    int rules;                      /* the edition that gave it */
    char imposed[12]; /* only when read: the decision that QA put in its place, or "" */
} DecisionRecord;

/* A lot with no stored decision reads as pending. */
bool db_read_decision(Db *db, const Uuid *lot, DecisionRecord *record, GError **error);
bool db_add_decision(Db *db, const Uuid *lot, const DecisionRecord *record, GError **error);

/* Whether the supplier's lots of this part have simulated runs, and no real one. */
bool db_has_only_simulated_lots(Db *db, const char *supplier, const char *part, bool *only,
                                GError **error);

/* One event that the switching rules count: the original inspection of one class of a lot, or an
 * action on the supplier and part. */
typedef struct {
    char what[24];     /* the class's decision, or the action's kind */
    char severity[12]; /* "" for an action */
    char scheme[12];
    int points; /* as in a DecisionRecord */
} SwitchingRecord;

/* SwitchingRecord, oldest first. Lots with no real run are left out unless `simulated` is set. So
 * are cancelled lots, and the acceptance of a class in a lot that is pending or was opened twice.
 */
GArray *db_switching_records(Db *db, const char *supplier, const char *part,
                             const char *defect_class, bool simulated, GError **error);
